// The properties that `nodeQuery` computes.
import { badInput } from "../../common/errors.js";
import type { Context } from "../../common/graph-source.js";
import { PropertyValues } from "../../common/properties.js";
import { eachRow, type Queries } from "../common/queries.js";
import { explainQueryError } from "../common/server-errors.js";
import { idText, isNode } from "../common/values.js";
import type { NodeDirectory } from "./directory.js";
import { setProperties } from "./read-properties.js";
import type { Subgraph } from "./subgraph.js";

export function isComputed({ nodeColumns }: Subgraph, { name, kind }: Pick<PropertyValues, "name" | "kind">): boolean {
  return kind !== "label" && nodeColumns.includes(name);
}

/** A property that the query has a column for is taken from the query alone. */
export async function withNodeQuery(
  stored: PropertyValues[],
  database: Queries,
  subgraph: Subgraph,
  directory: NodeDirectory,
  context: Context,
): Promise<PropertyValues[]> {
  const { nodeQuery, parameters } = subgraph;
  if (nodeQuery === undefined || !stored.some((property) => isComputed(subgraph, property))) return stored;
  return database.read(async (transaction) => {
    const values = stored.map((property) =>
      isComputed(subgraph, property) ? new PropertyValues(property, "nodeQuery") : property,
    );
    const computed = values.filter((property) => isComputed(subgraph, property));
    let done = 0;
    await eachRow(transaction.run(nodeQuery, parameters), (record) => {
      if (done++ % 1024 === 0) context.progress({ stage: "Reading the nodes' values", done });
      const node = nodeFrom(record.get("node"), directory);
      if (node < 0) return;
      setProperties(
        computed,
        node,
        computed.map(({ name }) => record.get(name)),
      );
    }).catch((error: unknown) => Promise.reject(explainQueryError(error, "nodeQuery")));
    return values;
  });
}

/** -1 for null, and for a node outside the subgraph. */
function nodeFrom(value: unknown, directory: NodeDirectory): number {
  if (value === null) return -1;
  if (isNode(value)) return directory.nodeAt(value.elementId);
  // An element id is accepted, but not a key: two labels may share a key's value, and the row would not show which was
  // meant.
  if (/^\d+:[^:]+:\d+$/.test(idText(value) ?? "")) return directory.nodeAt(value as string);
  throw badInput(
    "`nodeQuery` returned something as node that is no node or element id. Return the node itself: n AS node",
  );
}
