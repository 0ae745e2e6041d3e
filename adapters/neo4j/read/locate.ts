import { anyOf } from "../common/cypher.js";
import { eachRow, type Queries, type Transaction } from "../common/queries.js";
import { isNoRecord } from "../common/run-record.js";
import type { NodeDirectory } from "./directory.js";
import type { Keys } from "./keys.js";
import { lookUp } from "./look-up.js";
import type { Subgraph } from "./subgraph.js";

/**
 * Finds the stored node behind each id that came without one: a value that a query returned, or a neighbour
 * that the scan missed because the graph was changing.
 */
export async function locateNodes(database: Queries, directory: NodeDirectory, subgraph: Subgraph): Promise<void> {
  const wanted = directory.unlocated();
  if (wanted.length === 0) return;
  const { keys, nodeLabels } = subgraph;
  await database.read((transaction) =>
    keys === undefined
      ? locateByElementId(transaction, directory, wanted)
      : locateByKey(transaction, directory, keys, nodeLabels),
  );
}

function locateByElementId(transaction: Transaction, directory: NodeDirectory, wanted: number[]): Promise<void> {
  const elementIds = wanted.map((node) => directory.ids.at(node));
  return lookUp(transaction, elementIds, "elementId(n)", (record) => {
    const node = directory.ids.find(record.get(0));
    if (node >= 0) directory.locate(node, record.get(0));
  });
}

/** Scans all nodes once and matches the keys on the client. Without an index, a lookup would scan once for each key. */
function locateByKey(
  transaction: Transaction,
  directory: NodeDirectory,
  keys: Keys,
  nodeLabels: readonly string[],
): Promise<void> {
  const key = keys.expression("n");
  const cypher = `MATCH (n${anyOf(nodeLabels)}) WHERE ${key} IS NOT NULL AND ${isNoRecord("n")} RETURN elementId(n), ${key}`;
  return eachRow(transaction.run(cypher), (record) => {
    const id = directory.idOf(record.get(1));
    const node = id === undefined ? -1 : directory.ids.find(id);
    if (node >= 0) directory.locate(node, record.get(0));
  });
}
