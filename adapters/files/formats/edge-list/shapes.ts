// Tells the rows of other kinds of data from those of an edge list, whose further columns hold weights or times.
import { entryIn, kindOf, numberIn } from "../../parsing/rows/cells.js";
import { type Row, SampleColumn, type SampleRows } from "./sample-rows.js";

/** Rows of this many numbers are taken for a matrix, since no edge list has so many weights. */
const WIDE = 12;
/** Numbers from here on are taken for Unix times, which have had nine digits since 1973. */
const EPOCH_FROM = 1e8;

/** Whether the rows look like an adjacency matrix, with or without names for its columns and rows. */
export function isMatrix({ rows, width, first }: SampleRows): boolean {
  if (width < 3) return false;
  const [top, ...below] = rows;
  if (top[0] === "" && below.length > 1 && below.slice(0, 3).some(([name]) => top.includes(name))) return true;
  if (rows.some((row) => row.length !== width)) return false;
  const mayBeHeader = below.length > 1 && new Set(top).size === width;
  // A cross table of numbered nodes has its only word in its corner.
  const isWordInCorner =
    kindOf(top[0]) === "word" && rows.flat().filter((cell) => kindOf(cell) === "word").length === 1;
  if (mayBeHeader && isWordInCorner && first.isUnique) return true;
  return [rows, ...(mayBeHeader ? [below] : [])].some((body) =>
    [0, 1].some((skipped) => areMatrixEntries(body, skipped, body === rows)),
  );
}

/**
 * Whether the cells after the first `skipped` columns look like matrix entries. `isAll` is false if the first row was
 * set aside as a header: four edges could then form a square by chance.
 */
function areMatrixEntries(rows: readonly Row[], skipped: number, isAll: boolean): boolean {
  const entries = rows.map((row) => row.slice(skipped).map(entryIn));
  const size = entries[0].length;
  if (size < 3 || entries.some((row) => row.some(Number.isNaN))) return false;
  const isBinary = entries.every((row) => row.every((entry) => entry === 0 || entry === 1));
  if (size >= WIDE || (isBinary && rows.length * size >= 8 && (skipped === 0 || size > 3))) return true;
  if (rows.length !== size) return false;
  const isSymmetric = entries.every((row, at) => row.every((entry, other) => entry === entries[other][at]));
  return entries.every((row, at) => row[at] === 0) || (isAll && (size > 4 || isSymmetric));
}

/** Whether the list is transposed, as NumPy saves one: a row of sources above a row of targets. */
export function isTransposed({ rows, width, ends, rest }: SampleRows): boolean {
  return rows.length === 2 && width > 4 && ends.kind === "whole" && rest.kind === "whole" && rest.largest < EPOCH_FROM;
}

/** As in `web: api, db`. */
export function hasColonAfterSource({ rows }: SampleRows): boolean {
  return rows.every(([source]) => /[^:]:($|\s)/.test(source));
}

/** Whether each row is a number, and then one cell with a list of numbers. */
export function hasListsOfTargets({ first, second }: SampleRows): boolean {
  const isList = (text: string): boolean => /^\d+([ ,;|]+\d+)+$/.test(text);
  return (
    first.kind === "whole" && second.values.some(isList) && second.values.every((id) => isList(id) || /^\d+$/.test(id))
  );
}

/** The first row in which a separator has cut a tuple, list or map in two. */
export function rowWithCutBrackets({ rows }: SampleRows): number {
  const surplus = (text: string): number => text.split(/[([{]/).length - text.split(/[)\]}]/).length;
  const isCut = (row: Row): boolean => row.slice(0, 2).some((id) => surplus(id) > 0) && surplus(row.join()) === 0;
  return rows.findIndex(isCut);
}

/** Whether the rows look like nodes, each with a name or a measurement. */
export function isNodeList({ rows, first, second }: SampleRows): boolean {
  if (rows.length < 2 || !first.isUnique || first.sharedWith(second) > 0) return false;
  const isArxivId = second.values.every((id) => /^\d{4}\.\d{4,5}$/.test(id));
  if (second.kind === "decimal") return !isArxivId && second.values.some((value) => numberIn(value) % 1 !== 0);
  return (
    second.kind === "time" ||
    (first.kind === "whole" && second.kind === "word" && rows.length >= (first.isIndex ? 3 : 10))
  );
}

/**
 * Whether the words after the second column may be ids. They pass as labels only if they are unlike the ids, and the
 * first two columns are alike.
 */
export function hasFurtherIds({ first, second, ends, rest }: SampleRows): boolean {
  const words = new SampleColumn(rest.values.filter((value) => kindOf(value) === "word" && !value.startsWith("{")));
  if (words.values.length === 0) return false;
  if (10 * words.sharedWith(ends) > words.distinct.size) return true;
  if (ends.kind === "whole") return false;
  const repeat = 2 * words.distinct.size <= words.values.length;
  if (first.sharedWith(second) > 0) return first.isUnique && !repeat;
  return !repeat || first.kind !== second.kind || 2 * words.distinct.size > second.distinct.size;
}

/** Whether the third column may be an end, because one of the first two looks like a time, a layer or an edge type. */
export function hasEndsElsewhere(sample: SampleRows): boolean {
  const { rows, first, second, third } = sample;
  if (third.kind !== "whole") return false;
  const isConstantWord = ({ kind, distinct }: SampleColumn): boolean =>
    kind === "word" && (distinct.size === 1 ? rows.length > 1 : 4 * distinct.size <= third.distinct.size);
  if (first.kind === "whole" && third.distinct.size > 1 && isConstantWord(second)) return true;
  if (second.values.every((value) => /^<?[-=]+>?$/.test(value))) return true;
  if (second.kind !== "whole" || third.largest >= EPOCH_FROM) return false;
  if (first.kind === "time" || first.kind === "decimal") return true;
  const shared = second.sharedWith(third);
  if (first.kind === "word") return shared > 0 && isConstantWord(first);
  if (first.values.every((id) => Number(id) >= EPOCH_FROM) && second.largest < EPOCH_FROM && shared > 0) return true;
  const areAlike = third.distinct.size >= 8 && 3 * shared >= second.distinct.size + third.distinct.size - shared;
  if (!areAlike) return false;
  const isApart = 5 * first.sharedWith(second) < Math.min(first.distinct.size, second.distinct.size);
  return isApart || (2 * pairCount(rows, 0) <= rows.length && pairCount(rows, 1) >= 2 * pairCount(rows, 0));
}

function pairCount(rows: readonly Row[], column: number): number {
  return new Set(rows.map((row) => `${row[column]} ${row[column + 1]}`)).size;
}

/**
 * Whether the numbers after the second column may be ids. That needs each source to occur once, as in an adjacency list
 * or an index column.
 */
export function hasFurtherNumberedIds(sample: SampleRows): boolean {
  const { rows, first, second, ends, rest } = sample;
  if (rows.length < 2 || !first.isUnique || ends.kind !== "whole" || rest.kind !== "whole") return false;
  if (rest.largest > 2 * Math.max(ends.largest, rows.length * sample.width)) return false;
  if (new Set(rows.filter(([source, target]) => source !== target).map((row) => row.length)).size > 1) return true;
  const isFromZero = first.isIndex && first.values[0] === "0";
  if (isFromZero && rows.some((row) => row.length > 2 && row[0] === row[1])) return true;
  if (rows.length >= 3 && !isGapless(ends.distinct) && isGapless(new Set([...ends.distinct, ...rest.distinct]))) {
    if (rows.every((row) => new Set(row).size === row.length)) return true;
  }
  if (rows.length < (isFromZero ? 4 : 6)) return false;
  const countAt = (column: number, step: number): number =>
    rows.filter((row) => Number(row[column]) === Number(row[0]) + step).length;
  // Rows "i i+1 w" are usually a weighted path or cycle. But if w is i+2 or i-1 throughout, they are a ring lattice's
  // neighbours.
  if (countAt(1, 1) >= rows.length - 1) return Math.max(countAt(2, 2), countAt(2, -1)) >= rows.length - 2;
  return second.distinct.size === 1 ? rest.isUnique : rest.distinct.size >= Math.max(second.distinct.size / 2, 2);
}

function isGapless(ids: ReadonlySet<string>): boolean {
  const numbers = [...ids].map(Number);
  return Math.max(...numbers) - Math.min(...numbers) + 1 === ids.size;
}
