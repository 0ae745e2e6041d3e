import type { ManagedTransaction, Record } from "neo4j-driver";
import { badInput } from "../errors.js";
import { counted, quote, quoteAll } from "../phrases.js";
import { anyOf, identifier } from "./cypher.js";
import type { Database } from "./database.js";
import type { Directory } from "./directory.js";
import type { Subgraph } from "./subgraph.js";
import { idText } from "./values.js";

const IDS_PER_LOOKUP = 10_000;

/**
 * Finds the stored node behind each id that came without one: a value that a query returned, or a neighbour
 * that the scan missed because the graph was changing.
 */
export async function locateNodes(database: Database, directory: Directory, subgraph: Subgraph): Promise<void> {
  const wanted = directory.unlocated();
  if (wanted.length === 0) return;
  const { keyProperty, nodeLabels, query } = subgraph;
  await database.read((transaction) =>
    keyProperty === undefined
      ? locateByElementId(transaction, directory, wanted)
      : locateByKey(transaction, directory, keyProperty, nodeLabels),
  );
  const lost = directory.unlocated();
  if (query === undefined || lost.length === 0) return;
  const examples = lost.slice(0, 3).map((node) => directory.ids.at(node));
  const property = keyProperty === undefined ? "element id" : quote(keyProperty);
  throw badInput(
    `\`query\` returned ${counted(lost.length, "value")} that no node has as its ${property}: ` +
      `${quoteAll(examples, 3, lost.length)}. Return the nodes themselves, or set \`keyProperty\` to the property returned.`,
  );
}

async function locateByElementId(
  transaction: ManagedTransaction,
  directory: Directory,
  wanted: number[],
): Promise<void> {
  const elementIds = wanted.map((node) => directory.ids.at(node));
  for await (const record of lookUp(transaction, elementIds, "elementId(n)")) {
    const node = directory.ids.find(record.get(0));
    if (node >= 0) directory.locate(node, record.get(0));
  }
}

/** A row of `columns` for each node `n` that is still there. */
export async function* lookUp(
  transaction: ManagedTransaction,
  elementIds: readonly string[],
  columns: string,
): AsyncIterable<Record> {
  for (let from = 0; from < elementIds.length; from += IDS_PER_LOOKUP) {
    const ids = elementIds.slice(from, from + IDS_PER_LOOKUP);
    yield* transaction.run(`UNWIND $ids AS id MATCH (n) WHERE elementId(n) = id RETURN ${columns}`, { ids });
  }
}

/** One scan, joined here. Without an index, a lookup for each key would scan once for each. */
async function locateByKey(
  transaction: ManagedTransaction,
  directory: Directory,
  keyProperty: string,
  nodeLabels: readonly string[],
): Promise<void> {
  const key = `n.${identifier(keyProperty)}`;
  const cypher = `MATCH (n${anyOf(nodeLabels)}) WHERE ${key} IS NOT NULL RETURN elementId(n), ${key}`;
  for await (const record of transaction.run(cypher)) {
    const id = idText(record.get(1));
    const node = id === undefined ? -1 : directory.ids.find(id);
    if (node >= 0) directory.locate(node, record.get(0));
  }
}
