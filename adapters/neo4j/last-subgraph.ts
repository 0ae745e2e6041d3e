// `clear` has no subgraph of its own. This tells it which nodes with the label but no tags lie in the last write's.
import { DomsetError } from "../common/errors.js";
import type { Context } from "../common/graph-source.js";
import type { Access, Neo4jOptions } from "./access.js";
import { anyOf } from "./common/cypher.js";
import type { RunRecord } from "./common/run-record.js";
import { checkSubgraph } from "./read/check-subgraph.js";
import { lookUp } from "./read/look-up.js";
import type { BareLabel, TagsInDatabase } from "./read/read-tags.js";
import { subgraphOf } from "./read/subgraph.js";

type IsInside = (bare: BareLabel) => boolean;

export async function lastSubgraph(
  access: Access,
  { bareLabels }: TagsInDatabase,
  record: RunRecord | undefined,
  context: Context,
): Promise<IsInside> {
  const options: Partial<Neo4jOptions> | undefined = record?.lastRun?.options;
  if (!options || bareLabels.length === 0) return () => false;
  if (options.query !== undefined) return byQuery(access, options, context);
  const { nodeLabels } = subgraphOf(options);
  if (nodeLabels.length === 0) return () => true;
  const inside = new Set<string>();
  const elementIds = bareLabels.map(({ elementId }) => elementId);
  await access.database.read((transaction) =>
    lookUp(transaction, elementIds, `elementId(n), n${anyOf(nodeLabels)}`, (row) => {
      if (row.get(1)) inside.add(row.get(0));
    }),
  );
  return ({ elementId }) => inside.has(elementId);
}

async function byQuery(
  { database, readerOf }: Access,
  { query, parameters, keyProperty, keyProperties, writePrefix = "", ...named }: Partial<Neo4jOptions>,
  context: Context,
): Promise<IsInside> {
  const options = { query, parameters, keyProperty, keyProperties };
  try {
    const subgraph = await checkSubgraph(
      database,
      subgraphOf(options),
      { ...named, writePrefix, wanted: [] },
      { ...context, warn() {} },
    );
    // With a scheme, the reader finds the node behind each key.
    const { directory } = await readerOf(subgraph)({ wanted: [], scheme: { writePrefix, labels: [] } });
    return ({ elementId }) => directory.nodeAt(elementId) >= 0;
  } catch (error) {
    // A query that no longer fits the database has no nodes.
    if (error instanceof DomsetError && error.code === "BAD_INPUT") return () => false;
    throw error;
  }
}
