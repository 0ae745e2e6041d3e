import type { ManagedTransaction } from "neo4j-driver";
import type { ArcList } from "../../src/arc-list.js";
import { newArcList } from "../capacity.js";
import { badInput } from "../errors.js";
import type { Context } from "../home.js";
import { emptyValues, type PropertyValues, type WantedProperty } from "../properties.js";
import { anyOf, identifier } from "./cypher.js";
import { Directory } from "./directory.js";
import { propertyList, setProperties } from "./read-properties.js";
import { explainQueryError } from "./server-errors.js";
import type { Subgraph } from "./subgraph.js";
import { idText, isNode, totalCount } from "./values.js";

export interface Pulled {
  readonly directory: Directory;
  readonly arcs: ArcList;
  /** Those of the located nodes, if they came with the graph. */
  readonly values?: PropertyValues[];
}

const stage = "Reading from Neo4j";
const ROWS_BETWEEN_REPORTS = 1024;

/** One row a node, with its successors as a list: rows cost the driver far more than values do. */
export async function pullByLabels(
  transaction: ManagedTransaction,
  subgraph: Subgraph,
  wanted: readonly WantedProperty[],
  context: Context,
): Promise<Pulled> {
  const { nodeLabels, relationshipTypes, keyProperty } = subgraph;
  const labels = anyOf(nodeLabels);
  const [key, neighbour] =
    keyProperty === undefined
      ? ["null", "elementId(m)"]
      : [`n.${identifier(keyProperty)}`, `m.${identifier(keyProperty)}`];
  const total = await estimateNodes(transaction, nodeLabels);
  const directory = new Directory(keyProperty);
  const arcs = newArcList();
  const values = emptyValues(wanted);
  let done = 0;
  for await (const record of transaction.run(
    `MATCH (n${labels}) RETURN elementId(n) AS id, ${key} AS key, ` +
      `[(n)-[${anyOf(relationshipTypes)}]->(m${labels}) | ${neighbour}] AS successors` +
      (wanted.length > 0 ? `, ${propertyList(values)} AS properties` : ""),
  )) {
    if (done++ % ROWS_BETWEEN_REPORTS === 0) context.progress({ stage, done, total: Math.max(done, total) });
    const tail = directory.addLocated(record.get(0), record.get(1));
    if (wanted.length > 0) setProperties(values, tail, record.get(3));
    for (const successor of record.get(2) as unknown[]) {
      // A successor without a key is refused in its own row, where it can be named.
      const id = idText(successor);
      if (id !== undefined) arcs.add(tail, directory.ids.add(id));
    }
  }
  return { directory, arcs, values };
}

/** From the count store, for the progress bar only: a node with two of the labels counts twice. */
async function estimateNodes(transaction: ManagedTransaction, nodeLabels: readonly string[]): Promise<number> {
  const patterns = nodeLabels.length === 0 ? [""] : nodeLabels.map((label) => anyOf([label]));
  const result = await transaction.run(
    patterns.map((label) => `MATCH (n${label}) RETURN count(n) AS nodes`).join(" UNION ALL "),
  );
  return totalCount(result);
}

export async function pullByQuery(
  transaction: ManagedTransaction,
  query: string,
  keyProperty: string | undefined,
  context: Context,
): Promise<Pulled> {
  const directory = new Directory(keyProperty);
  const arcs = newArcList();
  const add = (value: unknown, column: string): number => {
    if (isNode(value)) return directory.addLocated(value.elementId, keyProperty && value.properties[keyProperty]);
    const id = idText(value);
    if (id !== undefined) return directory.ids.add(id);
    throw badInput(
      `\`query\` returned ${value === null ? "null" : "something that is no node, string or number"} as ${column}. ` +
        "Return a node as source, and a node or null as target.",
    );
  };
  let done = 0;
  try {
    for await (const record of transaction.run(query)) {
      if (done++ % ROWS_BETWEEN_REPORTS === 0) context.progress({ stage, done });
      const tail = add(record.get("source"), "source");
      const target: unknown = record.get("target");
      if (target !== null) arcs.add(tail, add(target, "target"));
    }
  } catch (error) {
    throw explainQueryError(error);
  }
  return { directory, arcs };
}
