// An edge table or list as a graph.
import { MOST_NODES } from "../../../common/capacity.js";
import { badLine } from "../../../common/errors.js";
import { NodeIds } from "../../../common/node-ids.js";
import { isNumeral } from "../../../common/numeral.js";
import { counted, grouped, quote } from "../../../common/phrases.js";
import type { Convention } from "../common/edges.js";
import type { Interpretation } from "../common/interpretation.js";
import { type FileGraph, type FileOptions, type IdSpaces, namesColumns, type Reading } from "../common/reading.js";
import type { Table, TableStart } from "../common/table.js";
import { type Census, checkCensus, FEW_WORDS } from "./census.js";
import { EdgeRows } from "./edge-rows.js";
import { endColumns, type Layout, layoutOf } from "./layout.js";

export async function readEdges(table: Table, reading: Reading): Promise<FileGraph> {
  const { options, context } = reading;
  const layout = layoutOf(table, options);
  const rows = new EdgeRows(layout, table, reading);
  await table.read(rows);
  const { spellings, edges, prefixes, directions } = rows;
  const { ids } = spellings;
  rows.marks.check(table.name, table.dialect?.delimiter);
  checkCensus(censusOf(rows), layout, table, options, context);
  addNumberedNodes(layout, ids, prefixes ?? [""], table.name);
  const bare = prefixes ? withoutPrefixes(ids, prefixes) : ids;
  if (!bare) {
    context.warn(
      `${table.name}: an id is in both id spaces, so each id starts with its space, as ${quote(ids.at(0))}.`,
    );
  }
  const hint = directions.find(({ column }) => column.isNamedSo)?.other;
  const type = layout.header?.names[directions.find(({ isUsed }) => isUsed)?.column.index ?? -1];
  return {
    ids: bare ?? ids,
    // Only a node table needs the spaces, and they keep a second copy of the ids in memory.
    idSpaces: options.nodes === undefined ? undefined : idSpacesOf(layout, ids),
    declaredNodeCount: declaredNodeCount(layout),
    inputFormat: formatOf(layout, table, options),
    ...describe(layout, rows.loneCount, type),
    ...edges.finish(conventionOf(layout, options, type !== undefined, hint), table.stated ?? layout.preamble.stated),
  };
}

/** By naming the columns, the user has said which is the source. `hint` is an unknown word for a direction. */
export function conventionOf(
  { ends, preamble }: Layout,
  options: FileOptions,
  hasTypes: boolean,
  hint?: string,
): Convention {
  return {
    type: "directed",
    basis: "an arc goes from its source to its target",
    reason: hasTypes ? "those were read as directed" : undefined,
    doubt:
      preamble.doubt ??
      (hint && `its column of directions has ${quote(hint)}`) ??
      (namesColumns(options) ? undefined : ends.doubt),
  };
}

export function declaredNodeCount({ preamble, isList }: Layout): number | undefined {
  return isList ? undefined : preamble.counts?.nodes.reduce((sum, count) => sum + count);
}

/** A name that, given as `inputFormat`, reads the file in the same way. */
export function formatOf(layout: Layout, { dialect }: TableStart, options: FileOptions): string {
  const { header, preamble } = layout;
  const [{ role, isApoc }] = endColumns(layout);
  if (dialect?.isOfBrowser) return "neo4j-browser-csv";
  if (role === "start_id" && !isApoc) return "neo4j-admin";
  if (header && !header.row.mark) return dialect?.delimiter === "\t" ? "tsv" : "csv";
  return preamble.format ?? (preamble.stated ? "snap" : (options.inputFormat ?? (header ? "csv" : "edgelist")));
}

function censusOf({ spellings: { ids }, edges, loops, prefixes, rowCount, loneCount }: EdgeRows): Census {
  const find = (id: string): number => Math.max(...(prefixes ?? [""]).map((prefix) => ids.find(prefix + id)));
  const words: string[] = [];
  for (let node = 0; node < ids.count && words.length <= FEW_WORDS && !ids.areAllNumbers && !prefixes; node++) {
    if (!isNumeral(ids.at(node))) words.push(ids.at(node));
  }
  const blocks = edges.lists.flatMap((list) => list.blocks());
  function soleNeighbour(id: string): string | undefined {
    const node = find(id);
    if (node < 0 || loops.at(node) > 0) return undefined;
    let found = -1;
    for (const ends of blocks) {
      for (let index = ends.indexOf(node); index >= 0; index = ends.indexOf(node, index + 1)) {
        if (found >= 0 && found !== ends[index ^ 1]) return undefined;
        found = ends[index ^ 1];
      }
    }
    return found < 0 ? "" : ids.at(found);
  }
  return {
    rowCount,
    edgeCount: rowCount - loneCount,
    nodeCount: ids.count,
    words,
    last: ids.count > 0 ? ids.at(ids.count - 1) : undefined,
    has: (id) => find(id) >= 0,
    isSource: (id) => blocks.some((ends) => ends.indexOf(find(id)) % 2 === 0),
    soleNeighbour,
  };
}

/** KONECT numbers its nodes from 1, so those that no edge names are known. SNAP's ids are arbitrary. */
function addNumberedNodes({ preamble }: Layout, ids: NodeIds, prefixes: readonly string[], file: string): void {
  const { counts, format } = preamble;
  const declared = counts?.nodes.reduce((sum, count) => sum + count) ?? 0;
  if (!counts || format !== "konect" || declared <= ids.count) return;
  if (declared > MOST_NODES)
    throw badLine(file, counts.line, `more than ${grouped(MOST_NODES)} nodes are too many. Check this line.`);
  for (let node = 0; node < ids.count; node++) {
    const side = prefixes.findIndex((prefix) => ids.at(node).startsWith(prefix));
    const number = ids.at(node).slice(prefixes[side].length);
    if (!/^[1-9]\d*$/.test(number) || Number(number) > counts.nodes[side]) return;
  }
  for (const [side, prefix] of prefixes.entries()) {
    for (let number = 1; number <= counts.nodes[side]; number++) ids.add(prefix + number);
  }
}

/** The ids without their prefixes, or undefined if two would then be equal. */
function withoutPrefixes(ids: NodeIds, prefixes: readonly string[]): NodeIds | undefined {
  const bare = new NodeIds();
  for (let node = 0; node < ids.count; node++) {
    const id = ids.at(node);
    if (bare.add(id.slice(prefixes.find((prefix) => id.startsWith(prefix))?.length)) !== node) return undefined;
  }
  return bare;
}

/** `ids` are as they were read, with any prefixes. */
function idSpacesOf(layout: Layout, ids: NodeIds): IdSpaces | undefined {
  const names = [...new Set(endColumns(layout).map(({ space }) => space))];
  if (!names.some(Boolean)) return undefined;
  return { names, find: (space, id) => ids.find(names.length > 1 ? `${space}:${id}` : id) };
}

function describe(
  { header, ends, weight }: Layout,
  loneCount: number,
  type: string | undefined,
): Omit<Interpretation, "direction"> {
  const [source, target, ofWeight] = [ends.source, ends.target, weight].map((at) => header?.names[at] ?? at + 1);
  const notes = [header ? `Line ${header.row.line} is the header.` : "It has no header."];
  if (loneCount > 0) notes.push(`Rows with one end give a node and no arc: it has ${counted(loneCount, "such row")}.`);
  return {
    columns: { source, target, ...(type !== undefined && { type }), ...(weight >= 0 && { weight: ofWeight }) },
    notes,
  };
}
