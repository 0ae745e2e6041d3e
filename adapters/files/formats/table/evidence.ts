// Whether the first rows of a table bear out that two columns are the ends of arcs. Each function gives its doubt as
// the words after the file's name in a refusal.
import { quote } from "../../../common/phrases.js";
import { areGenerated, type Ends } from "../common/end-names.js";
import type { Row, TableStart } from "../common/table.js";
import { holdsSeveral, kindOf, kindOfAll, wholeIn } from "./cells.js";

/** A node, a map or a list, as Cypher prints it. Two nodes may print alike. */
const WHOLE_VALUE = /^(\{.*:.*\}|\{\}|\(\w*:.*\)|\[.*,.*\]|\[["'].*\]|\[\])$/s;
/** Classes of nodes take few values: beside a column that counts this many rows, or each pair this many times. */
const MANY_ROWS = 30;

export function columnOf(rows: readonly Row[], column: number): string[] {
  return rows.map(({ cells }) => cells[column] ?? "");
}

/** Whether the row has a word in this column, and those below have none. */
export function isAboveNumbers({ cells }: Row, below: readonly Row[], column: number): boolean {
  return kindOfAll([cells[column] ?? ""]) === "word" && (kindOfAll(columnOf(below, column)) ?? "word") !== "word";
}

/** A cell that lists several ids, if many do. */
export function listOfIds(rows: readonly Row[], { source, target }: Ends): string | undefined {
  const [sources, targets] = [columnOf(rows, source), columnOf(rows, target)];
  const ids = new Set([...sources, ...targets]);
  const isList = (id: string): boolean => /^\[(['"\d].*)?\]$/.test(id);
  const lists = [...ids].filter((id) => !/^[\d ]+$/.test(id) && holdsSeveral(id, ids));
  if (targets.every(isList) && !sources.some(isList)) return targets[0];
  return 10 * lists.length >= ids.size ? lists[0] : undefined;
}

/** Beside other columns, a pair such as from and to may be the start and the end of a time. */
export function columnDoubt(rows: readonly Row[], ends: Ends, hasOthers = false): string | undefined {
  const columns = [ends.source, ends.target].map((column) => columnOf(rows, column));
  const ids = new Set(columns.flat());
  if (rows.length === 0 && ends.doubt) return "its only row may be a header or an edge";
  const kinds = columns.map(kindOfAll);
  const hasMeasures = kinds.includes("time") || (kinds.includes("fraction") && kinds.includes("word"));
  if (hasOthers && hasMeasures) return "an end would be a column of dates, times or measurements";
  const list = [...ids].find((id) => WHOLE_VALUE.test(id) || holdsSeveral(id, ids));
  return list && `${quote(list)} may be a list of ids, a map or a whole node, and not one id`;
}

/** For two columns that nothing names. They must hold the same kind of thing. */
export function pairDoubt(rows: readonly Row[], ends: Ends, { sample, name, dialect }: TableStart): string | undefined {
  // The first row may be a header.
  const [sources, targets] = [ends.source, ends.target].map((end) =>
    columnOf(rows.slice(Number(rows.length > 1)), end),
  );
  const kinds = [sources, targets].map(kindOfAll);
  const known = new Set(sources);
  const isApart = targets.every((id) => !known.has(id));
  const isIndex = rows.length >= MANY_ROWS && sources.every((id, at) => Number(id) === Number(sources[0]) + at);
  const classCount = new Set(targets).size;
  const pairCount = new Set(sources.map((id, at) => `${id} ${targets[at]}`)).size;
  const hasClasses = isIndex
    ? classCount > 1 && 8 * classCount <= rows.length
    : kinds[0] === "whole" && pairCount > 1 && MANY_ROWS * pairCount <= rows.length;
  const areUnlike = kinds[0] !== kinds[1] && !kinds.includes(undefined) && isApart;
  if (kinds.includes("fraction") || kinds.includes("time") || areUnlike || hasClasses)
    return "this may be a node table, with a value beside each id";
  if (rows.length > 0 && sources.every((id) => id.endsWith(":"))) return "each first id ends in a colon";
  // In LGL such a comment names the source of the lines below it, and in TGF a bare one ends the nodes.
  const heading = sample.find(({ mark, text = "" }, at) => {
    const [, id] = /^# (\S+)$/.exec(text) ?? [];
    if (text.trim() === "#")
      return at > 1 && sample.slice(0, at).every(({ cells }, row) => Number(cells[0]) === row + 1);
    return mark && id && (known.has(id) || /\.lgl$/i.test(name)) && sample[at + 1]?.cells[0] !== id;
  });
  if (heading) return `the comment on line ${heading.line} may be part of another format, such as TGF`;
  const { text = "", line } = sample[sample.indexOf(rows[0]) - 1] ?? {};
  const [, one, mark = "", other] = /^[#%] ?([a-z]\w*)([,;\t ]) ?([a-z]\w*)\s*$/i.exec(text) ?? [];
  // Between blanks, two plain words are more often a title.
  const areNames = mark === dialect?.delimiter && one !== other && (mark !== " " || text.includes("_"));
  if (areNames && !/directed/i.test(text)) return `the comment on line ${line} may name the columns`;
  return columnDoubt(rows, ends);
}

/** Whether the ends have the shape of ids below them. Words have no shape, since names of columns are words. */
export function isLikeOthers(cells: readonly string[], below: readonly Row[], { source, target }: Ends): boolean {
  const shapeOf = (id: string): string =>
    wholeIn(id)
      .replace(/^-?\d+$|\d+/g, "0")
      .replace(/^\p{L}$/u, "0a");
  const shapes = new Set([source, target].flatMap((end) => columnOf(below, end).map(shapeOf)));
  const own = [cells[source], cells[target]].filter(Boolean).map(shapeOf);
  const alike = own.filter((shape) => shape.includes("0") && shapes.has(shape));
  // A year may head a column of numbers, so one number alone shows nothing.
  return alike.length === own.length || alike.some((shape) => shape !== "0");
}

/** The first row is an edge if it is like the others, or if its ids come again. Only all rows can show the latter. */
export function firstRowDoubt(
  [first, ...below]: readonly Row[],
  ends: Ends,
  { dialect }: TableStart,
  isWeighted: boolean,
): { readonly doubt?: string; readonly mustRecur?: readonly string[] } {
  const ids = [first.cells[ends.source] ?? "", first.cells[ends.target] ?? ""];
  if (below.length === 0) return {};
  if (ids[0] === ids[1]) {
    const isKnown = ({ cells }: Row): boolean => cells.includes(ids[0]) || cells[ends.source] === cells[ends.target];
    return isLikeOthers(first.cells, below, ends) || below.some(isKnown) ? {} : { doubt: notAnEdge(first) };
  }
  if (kindOf(ids[0]) === "whole" && areGenerated(first.cells) && dialect?.delimiter !== " ") {
    // pandas' header `0,1` is like any edge. A list that starts so goes on counting, and is a path or names 0 again.
    const next = below[0].cells.map(Number);
    if (isWeighted || Math.min(...next) > 2) return { doubt: notAnEdge(first) };
    const isPath = below.every(({ cells }, at) => Number(cells[0]) === at + 1 && Number(cells[1]) === at + 2);
    return isPath ? {} : { mustRecur: ["0"] };
  }
  const isTurned = below.some(({ cells }) => cells[ends.source] === ids[1] && cells[ends.target] === ids[0]);
  return isTurned || isLikeOthers(first.cells, below, ends) ? {} : { mustRecur: ids.filter(Boolean) };
}

export function notAnEdge({ line }: Row): string {
  return `line ${line} may be a header or an edge`;
}
