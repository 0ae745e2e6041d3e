// Adjacency lists, which have a node and all its targets in one line, and their multiline form.
import { badInput } from "../../../common/errors.js";
import { counted, quote } from "../../../common/phrases.js";
import { Edges } from "../common/edges.js";
import type { FileGraph, Reading } from "../common/reading.js";
import { type Row, type Table, widthOf } from "../common/table.js";
import { Body } from "./body.js";
import { holdsSeveral, NULL_WORDS } from "./cells.js";
import { checkNulls } from "./census.js";
import { PROBLEMS, weightAmong } from "./edge-rows.js";
import { plainRows } from "./header.js";
import { CONTROL, hasFractions, NO_ID, PLAIN, Spellings } from "./spellings.js";
import { isAttributes, split } from "./split.js";

/** As in `web: api, db` or `web -> [api, db]`. */
const LABELLED = /^\s*"?(.*?[^\s"])"?\s*(?::(?=\s|$|\[)|->)\s*\[?(.*?)\]?\s*$/;
const HEADER = /^(node|source|id|vertex|from)\w* (neighbou?r|target|adjacen|friend|to\b)/i;
const OF_NETWORKX = "NetworkX lists an undirected edge at one end only";
const CONVENTION = {
  type: "directed",
  basis: "a list gives the targets of its node",
  reason: "they were read as directed",
} as const;

export function readLists(table: Table, reading: Reading): Promise<FileGraph> {
  const sample = plainRows(table);
  if (!reading.options.inputFormat && mayBeMultiline(sample)) {
    throw badInput(
      `${table.name} may give a node's targets in its line, or their number there and one in each line below. ` +
        "Set `inputFormat` to adjlist or to multiline-adjlist.",
    );
  }
  const top = sample.slice(0, 1).find(({ cells }) => HEADER.test(cells.join(" ")));
  const isLabelled = sample.some(({ text = "" }) => LABELLED.test(text));
  const idsIn = ({ cells, text = "" }: Row): readonly string[] => {
    if (!isLabelled && cells.every((cell) => PLAIN.test(cell))) return cells;
    const [, source, rest] = (isLabelled && LABELLED.exec(text)) || [];
    const all = source === undefined ? cells : [source, ...(split(rest, rest.includes(",") ? "," : " ") ?? ["{}"])];
    return all.flatMap((cell) => (/^\d+[\s,;][\d\s,;]*$/.test(cell) ? cell.split(/[\s,;]+/) : cell));
  };
  const known = new Set(sample.flatMap(idsIn));
  return readRows(table, reading, top, (row, { spellings, edges, body }) => {
    const [source, ...targets] = idsIn(row);
    if (source === "" || targets.some(isAttributes)) {
      throw body.refusal(row, "is not a node and its targets. Start it with an id, and leave out attributes.");
    }
    const joined = [source, ...targets].find(
      (id) => !PLAIN.test(id) && holdsSeveral(id.replaceAll(" ", ","), known) && !row.text?.includes(`"${id}"`),
    );
    if (joined)
      throw body.refusal(
        row,
        `has ${quote(joined)}, which may be one id or several. Put the same separator between all ids, and quotes around one that holds another.`,
      );
    const tail = spellings.nodeOf(source);
    for (const target of targets) {
      const isMissing = target === "" || (reading.options.nulls === "missing" && NULL_WORDS.includes(target));
      if (!isMissing) edges.add(tail, spellings.nodeOf(target));
    }
  });
}

/** NetworkX's multiline form: a node and its number of targets, then a line for each target. */
export function readMultiline(table: Table, reading: Reading): Promise<FileGraph> {
  let [tail, awaited] = [-1, 0];
  const onRow = (row: Row, { spellings, edges, body }: Parts): void => {
    const cells = row.cells.slice(0, widthOf(row.cells));
    const isMarked = isAttributes(cells[cells.length - 1]);
    const id = cells.slice(0, awaited === 0 || isMarked ? -1 : undefined).join(" ");
    // A target line without `{…}` must be one word, or it could be the next node and its count.
    const isRight = awaited === 0 ? /^\d+$/.test(cells[cells.length - 1]) : isMarked || cells.length === 1;
    if (!isRight || id === "") {
      const expected = awaited === 0 ? "node and its number of targets" : "target";
      throw body.refusal(row, `is no ${expected}. Correct the line, or the count above it.`);
    }
    if (awaited === 0) [tail, awaited] = [spellings.nodeOf(id), Number(cells.at(-1)) + 1];
    else edges.add(tail, spellings.nodeOf(id), undefined, weightAmong(cells, edges));
    awaited--;
  };
  return readRows(table, reading, undefined, onRow, ({ spellings: { ids } }) => {
    if (awaited === 0) return;
    throw badInput(
      `${table.name} is cut off: ${quote(ids.at(tail))} lacks ${counted(awaited, "target")}. Get a whole copy.`,
    );
  });
}

/** Whether each line that has a node and a count is followed by that many lines of one id. */
function mayBeMultiline(rows: readonly Row[]): boolean {
  let awaited = 0;
  for (const { cells } of rows) {
    if (widthOf(cells) !== (awaited === 0 ? 2 : 1)) return false;
    awaited = awaited === 0 ? Number(cells[1]) : awaited - 1;
  }
  return rows.some(({ cells }) => widthOf(cells) === 1);
}

interface Parts {
  readonly spellings: Spellings;
  readonly edges: Edges;
  readonly body: Body;
}

async function readRows(
  table: Table,
  reading: Reading,
  top: Row | undefined,
  onRow: (row: Row, parts: Parts) => void,
  onEnd?: (parts: Parts) => void,
): Promise<FileGraph> {
  const { hashLines } = reading.options;
  const holdsIds = (): boolean => true;
  const parts = {
    spellings: new Spellings(hasFractions(table.sample, holdsIds)),
    edges: new Edges(reading),
    body: new Body(table, undefined),
  };
  const {
    spellings: { ids },
    edges,
    body,
  } = parts;
  await table.read({
    top,
    holdsIds,
    read(row) {
      if (row.mark === "hash" && hashLines === undefined && ids.count > 0) throw body.refusal(row, PROBLEMS.hash);
      if (row.mark && (row.mark === "comment" || hashLines !== "edges")) return;
      if (CONTROL.test(row.text ?? row.cells.join(""))) throw body.refusal(row, NO_ID.control);
      onRow(row, parts);
    },
  });
  onEnd?.(parts);
  const named = table.sample.find(
    ({ mark, cells }) => mark === "hash" && !hashLines && cells.some((cell) => ids.find(cell) >= 0),
  );
  if (named) throw body.refusal(named, PROBLEMS.hash);
  checkNulls((id) => ids.find(id) >= 0, table.name, reading.options);
  return { ids, ...edges.finish({ ...CONVENTION, doubt: reading.options.inputFormat ? undefined : OF_NETWORKX }) };
}
