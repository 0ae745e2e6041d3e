import type { ArcList } from "../../../src/graph/arc-list.js";
import { newArcList } from "../../common/capacity.js";
import { badInput } from "../../common/errors.js";
import type { Context } from "../../common/graph-source.js";
import { RECORD_LABEL } from "../../common/own-marks.js";
import { emptyValues, numberOf, type PropertyValues, type WantedProperty } from "../../common/properties.js";
import { anyOf } from "../common/cypher.js";
import { eachRow, type Row, type Transaction } from "../common/queries.js";
import { findRecords, isNoRecord } from "../common/run-record.js";
import { explainQueryError } from "../common/server-errors.js";
import { checkIsNoLostUuid, idText, isNode, plain, totalCount } from "../common/values.js";
import { NodeDirectory } from "./directory.js";
import { propertyList, setProperties } from "./read-properties.js";
import { type TagScheme, TagsInDatabase } from "./read-tags.js";
import type { Subgraph } from "./subgraph.js";
import { FAR, hasOwnDirections, scanWithNeighbours } from "./subgraph.js";

/** What is read besides the arcs. */
export interface NodeDataRequest {
  readonly wanted: readonly WantedProperty[];
  /** Without it, tags are not read and nodes need not be found again. */
  readonly scheme?: TagScheme;
}

export interface RawSubgraph {
  readonly directory: NodeDirectory;
  readonly arcs: ArcList;
  /** Where rows are the arcs: their further columns that hold numbers, as far as the first rows show. */
  readonly numericColumns?: readonly string[];
  /** The wanted properties of the located nodes, if they were read along with the arcs. */
  readonly values?: PropertyValues[];
  /** The tags in the whole database, if they were read along with the arcs. */
  readonly tags?: TagsInDatabase;
}

const stage = "Reading from Neo4j";
const ROWS_BETWEEN_REPORTS = 1024;
/** How many arcs are looked at to find out where they have numbers. */
export const ARCS_SAMPLED = 1000;

/** Reads one row for each node, with its successors as a list: rows cost the driver far more than values do. */
export async function pullByLabels(
  transaction: Transaction,
  subgraph: Subgraph,
  { wanted, scheme }: NodeDataRequest,
  context: Context,
): Promise<RawSubgraph> {
  const { nodeLabels, keys, parameters, relationshipFilter } = subgraph;
  const total = await estimateNodes(transaction, nodeLabels);
  const directory = new NodeDirectory(keys);
  const isWeighted = subgraph.relationshipWeightProperty !== undefined;
  const arcs = newArcList(isWeighted);
  const values = emptyValues(wanted);
  const tags = scheme && new TagsInDatabase(scheme);

  // Testing each neighbour's label takes time, so it is done only if a run record has relationships.
  const conditions = (await findRecords(transaction)).areLinked ? [isNoRecord(FAR)] : [];
  const scan = scanWithNeighbours(subgraph, keys?.expression(FAR) ?? `elementId(${FAR})`, ...conditions);
  const isOriented = hasOwnDirections(subgraph);
  const columns = [
    "elementId(n) AS id",
    `${keys?.expression("n") ?? "null"} AS key`,
    "successors",
    `${wanted.length > 0 ? propertyList(values) : "null"} AS properties`,
    `${tags?.column ?? "null"} AS tags`,
    ...(isOriented ? ["predecessors"] : []),
  ];
  const eachNeighbour = (list: readonly unknown[], use: (node: number, weight?: number) => void): void => {
    for (const entry of list) {
      const pair = isWeighted ? (entry as readonly unknown[]) : undefined;
      // A neighbour without a key is refused in its own row, where it can be named.
      const id = directory.idOf(pair ? pair[0] : entry);
      if (id !== undefined) use(directory.ids.add(id), pair && numberOf(plain(pair[1])));
    }
  };
  let done = 0;
  await eachRow(transaction.run(`${scan} RETURN ${columns.join()}`, parameters), (record) => {
    if (done++ % ROWS_BETWEEN_REPORTS === 0) context.progress({ stage, done, total: Math.max(done, total) });
    const node = directory.addLocated(record.get(0), record.get(1));
    eachNeighbour(record.get(2), (head, weight) => arcs.add(node, head, weight));
    if (isOriented) eachNeighbour(record.get(5), (tail, weight) => arcs.add(tail, node, weight));
    if (wanted.length > 0) setProperties(values, node, record.get(3));
    tags?.note(node, record.get(0), record.get(4));
  }).catch((error: unknown) =>
    Promise.reject(relationshipFilter ? explainQueryError(error, "relationshipFilter") : error),
  );
  // The tags of a neighbour that the scan missed were not read, so the caller must scan for tags afresh.
  if (directory.unlocated().length > 0) return { directory, arcs, values };
  if (nodeLabels.length > 0) await tags?.scan(transaction, directory, nodeLabels, context);
  return { directory, arcs, values, tags };
}

/** From the count store, for the progress bar only: a node with two of the labels counts twice. */
async function estimateNodes(transaction: Transaction, nodeLabels: readonly string[]): Promise<number> {
  const patterns = nodeLabels.length === 0 ? [""] : nodeLabels.map((label) => anyOf([label]));
  const result = await transaction.run(
    patterns.map((label) => `MATCH (n${label}) RETURN count(n) AS nodes`).join(" UNION ALL "),
  );
  return totalCount(result);
}

export async function pullByQuery(
  transaction: Transaction,
  query: string,
  { keys, parameters, arcColumns, relationshipWeightProperty: weight }: Subgraph,
  context: Context,
): Promise<RawSubgraph> {
  const directory = new NodeDirectory(keys);
  const arcs = newArcList(weight !== undefined);
  const numericColumns = new Set<string>();
  const add = (value: unknown, column: string): number => {
    if (isNode(value)) {
      const key = keys?.keyOf(
        (label) => value.labels.includes(label),
        (name) => value.properties[name],
      );
      return directory.addLocated(value.elementId, key);
    }
    const id = idText(value);
    if (id !== undefined) return directory.ids.add(id);
    checkIsNoLostUuid(value);
    throw unusable(value, column);
  };
  const { elementIds: records } = await findRecords(transaction);
  const isRecord = (value: unknown): boolean =>
    isNode(value) ? value.labels.includes(RECORD_LABEL) : records.includes(value as string);
  // A query for the keys of all nodes gives a row of nulls for each run record.
  let blankRows = 0;
  let givesKeys = false;
  let done = 0;
  await eachRow(transaction.run(query, parameters), (record) => {
    if (done++ % ROWS_BETWEEN_REPORTS === 0) context.progress({ stage, done });
    const source: unknown = record.get("source");
    const target: unknown = record.get("target");
    if (source === null && target === null && ++blankRows <= records.length) return;
    givesKeys ||= !isNode(source);
    const tail = isRecord(source) ? -1 : add(source, "source");
    const head = target === null || isRecord(target) ? -1 : add(target, "target");
    if (tail < 0 || head < 0) return;
    if (arcs.count < ARCS_SAMPLED) {
      for (const column of arcColumns) if (!Number.isNaN(numberIn(record, column))) numericColumns.add(column);
    }
    arcs.add(tail, head, weight === undefined ? undefined : numberIn(record, weight));
  }).catch((error: unknown) => Promise.reject(explainQueryError(error, "query")));
  if (blankRows > 0 && !givesKeys) throw unusable(null, "source");
  return { directory, arcs, numericColumns: arcColumns.filter((column) => numericColumns.has(column)) };
}

function numberIn(record: Row, column: string): number {
  return numberOf(plain(record.get(column)));
}

function unusable(value: unknown, column: string): Error {
  return badInput(
    `\`query\` returned ${value === null ? "null" : "something that is no node, string or number"} as ${column}. ` +
      "Return a node as source, and a node or null as target.",
  );
}
