// Tells a header from an edge, and from a title above it.

import { badInput, badLine } from "../../../common/errors.js";
import { isNumeral } from "../../../common/numeral.js";
import { quote, quoteAll } from "../../../common/phrases.js";
import { didYouMean } from "../../../common/suggest.js";
import { isQuotedAgain, kindOf, numberIn } from "../../parsing/rows/cells.js";
import { isComment } from "../../parsing/rows/fields.js";
import { isRow, isRuler, type Line } from "../../parsing/rows/sample.js";
import { parseColumn } from "../common/neo4j-columns.js";
import { namesColumns, type Reading } from "../common/reading.js";
import { Candidate, type Header } from "./candidate.js";
import {
  COLUMNS_SHOWN,
  columnOf,
  isIdName,
  NAME_THE_COLUMNS,
  numberedColumns,
  possibleColumns,
  usualColumns,
} from "./columns.js";
import { unclearHeader } from "./doubts.js";
import type { Row } from "./sample-rows.js";

const MOST_LINES_ABOVE = 50;

/**
 * `lines` are the first lines that are not blank. `delimiters` are tried in turn, and `usual` is the one that most
 * lines have.
 */
export function findHeader(
  lines: readonly Line[],
  delimiters: readonly (string | undefined)[],
  usual: string | undefined,
  reading: Reading,
): Header | undefined {
  const { sourceColumn, targetColumn } = reading.options;
  const isNamed = namesColumns(reading.options);
  if (reading.input.hasHeader) return certainHeader(new Candidate(lines[0], ",", lines), isNamed, reading);
  const candidates = lines
    .filter(({ text }) => (isNamed || !isComment(text)) && !isRuler(text))
    .slice(0, MOST_LINES_ABOVE)
    .flatMap((line) => delimiters.map((delimiter) => new Candidate(line, delimiter, lines)))
    .filter(({ fields }) => fields.filter(Boolean).length >= 2);
  for (const candidate of candidates) {
    const header = asKnownHeader(candidate, isNamed, reading);
    if (header) return header;
  }
  const top = lines.find(isRow)?.line;
  const first = candidates.find(({ delimiter }) => delimiter === usual) ?? candidates.find(({ line }) => line === top);
  if (!isNamed && first) checkNotOfNeo4j(first, reading.input.name);
  if (!isNamed) return first && asUnknownHeader(first, reading);
  if (first && usualColumns(first.fields, reading.options) && first.delimiter === undefined) {
    const cure = "Name every column, and put quotes around ids that hold spaces.";
    throw badLine(reading.input.name, first.line, `the rows below have another number of fields. ${cure}`);
  }
  const wanted = [sourceColumn, targetColumn].map((name, end) => (name ? quote(name) : ["a source", "a target"][end]));
  const found = first ? `Line ${first.line} has ${quoteAll(first.fields, COLUMNS_SHOWN)}.` : "It has no header.";
  const cure = /^\d+$/.test(sourceColumn ?? "")
    ? "To take the columns of a list by their numbers, set `inputFormat` to edgelist."
    : "Check `sourceColumn` and `targetColumn`.";
  throw badInput(`${reading.input.name} has no header with ${wanted.join(" and ")}. ${found} ${cure}`);
}

/** For Parquet, whose first line is known to be the names of its columns. */
function certainHeader(candidate: Candidate, isNamed: boolean, { input, options, context }: Reading): Header {
  const { fields } = candidate;
  const columns = usualColumns(fields, options) ?? (isNamed ? undefined : possibleColumns(fields));
  if (columns && columns.sourceColumn !== columns.targetColumn) return candidate.with(columns);
  if (!isNamed) checkNotOfNodes(candidate, candidate.rows("below"), input.name);
  const absent = [options.sourceColumn, options.targetColumn].find(
    (name) => name !== undefined && columnOf(fields, name, 0, -1) < 0,
  );
  if (absent !== undefined) {
    const cure = didYouMean(absent, fields, "Check `sourceColumn` and `targetColumn`.");
    throw badInput(`${input.name} has no column ${quote(absent)}, but ${quoteAll(fields, COLUMNS_SHOWN)}. ${cure}`);
  }
  if (isNamed || fields.length !== 2 || fields.includes("")) {
    const cure = "Name two of them by `sourceColumn` and `targetColumn`, or for a matrix set `inputFormat` to matrix.";
    throw badInput(`${input.name} has the columns ${quoteAll(fields, COLUMNS_SHOWN)}. ${cure}`);
  }
  context.warn(`${input.name}: arcs were read from ${quote(fields[0])} to ${quote(fields[1])}.`);
  return candidate.with({ sourceColumn: 0, targetColumn: 1 });
}

/**
 * Refuses a header of neo4j-admin or APOC that lacks a start or an end. A single name such as `user:id` passes, since
 * it could be a node's id.
 */
function checkNotOfNeo4j({ fields, line }: Candidate, file: string): void {
  const columns = fields.map(parseColumn);
  const id = columns.find(({ role }) => role === "id");
  const otherwise = "or set `inputFormat` to edgelist if the line is an edge.";
  if (id && (id.name === "" || id.space !== "" || columns.some(({ role }) => role === "label"))) {
    const cure = "Give the relationships as the file and this one as `nodes`,";
    throw badLine(file, line, `this is the header of a table of nodes. ${cure} ${otherwise}`);
  }
  if (fields.some((field) => /:(START|END)_ID\b/.test(field))) {
    throw badLine(file, line, `this header needs both :START_ID and :END_ID. Correct it, ${otherwise}`);
  }
}

function asKnownHeader(
  candidate: Candidate,
  isNamed: boolean,
  { input, options, context }: Reading,
): Header | undefined {
  const { fields, delimiter, line } = candidate;
  const usual = usualColumns(fields, options);
  const columns = usual ?? (isNamed ? undefined : possibleColumns(fields));
  if (!columns) return undefined;
  const endsOf = (row: Row): string[] => [row[columns.sourceColumn], row[columns.targetColumn]];
  const below = candidate.rows("below").filter((row) => row.join() !== fields.join());
  // Split at blanks, a title such as "Calls from web to db" has column names in it. So require a row below of the same
  // width.
  if (delimiter === undefined && below.length > 0 && !below.some((row) => row.length === fields.length))
    return undefined;
  // Numbers name columns only in the first line. Further down they are an edge.
  if (fields.every((name) => name === "" || isNumeral(name)) && candidate.rows("above").length > 0) return undefined;
  if (!isNamed) {
    const ids = new Set(below.flatMap(endsOf));
    const above = candidate.rows("above").filter((row) => row.length === fields.length);
    const recurs = fields[0] !== "" && endsOf(fields).some((name) => ids.has(name));
    if (recurs && (delimiter === undefined || !usual || above.length > 0)) return undefined;
    if (!usual && !isUnlikeIds(endsOf(fields), [...ids], candidate)) return undefined;
    // In a dynamic graph's node table, "start" and "end" are times, and not the ends of an edge.
    const isSpan = ids.size > 0 && [...ids].every((id) => !id || kindOf(id) === "time");
    if (isSpan || (!usual && /^start$/i.test(endsOf(fields)[0]))) checkNotOfNodes(candidate, below, input.name);
    if (above.some((row) => delimiter === undefined || endsOf(row).some((id) => ids.has(id)))) return undefined;
    if (above.length > 0) context.warn(`${input.name}: what is above line ${line} was skipped as a title.`);
  }
  if (columns.sourceColumn === columns.targetColumn) {
    throw badInput("`sourceColumn` and `targetColumn` name the same column. Name two.");
  }
  const twice = endsOf(fields).find((name) => fields.indexOf(name) !== fields.lastIndexOf(name));
  if (twice !== undefined) throw badLine(input.name, line, `two columns are named ${quote(twice)}. Rename one.`);
  return candidate.with(columns);
}

/**
 * Whether the names are unlike the ids below. `node1` is like the id `node3`. In a file split at blanks, two words
 * count as ids unless all ids below are numbers.
 */
function isUnlikeIds(names: Row, ids: readonly string[], { fields, delimiter }: Candidate): boolean {
  const stemOf = (id: string | undefined): string | undefined => id?.replace(/\d+$/, "");
  // An empty first cell is pandas' unnamed index, the only thing that tells its header `0,1` from an edge.
  if (fields[0] === "") return true;
  if (ids.length === 0 || ids.some((id) => stemOf(id) === stemOf(names[0]))) return false;
  return delimiter !== undefined || numberedColumns(fields) !== undefined || ids.every(isNumeral);
}

/** Words above a ruler or a column of numbers are a header, whatever they say. */
function asUnknownHeader(candidate: Candidate, { input, context }: Reading): Header | undefined {
  const { fields, line, isAboveRuler } = candidate;
  const below = candidate.rows("below");
  const recurs = below.some((row) => row.some((id) => id && fields.includes(id)));
  if (!isAboveRuler && (recurs || fields.some(isNumeral))) return undefined;
  const named = fields.flatMap((name, column) => (name === "" ? [] : [column]));
  checkNotOfNodes(candidate, below, input.name);
  const isValue = (text = ""): boolean => text === "null" || Number.isInteger(numberIn(text)) || isQuotedAgain(text);
  const isOfValues = named.map((column) => below.length >= 2 && below.every((row) => isValue(row[column])));
  const hasNumbers = below.length >= 2 && named.some((column) => below.every((row) => isNumeral(row[column] ?? "")));
  const hasIndex = fields[0] === "" && below.every(([first]) => first !== "");
  if (hasIndex || (named.length > 2 && (isAboveRuler || isOfValues.includes(true) || hasNumbers))) {
    throw unclearHeader(candidate, input.name);
  }
  if (!isAboveRuler && isOfValues.includes(false)) return undefined;
  const [sourceColumn, targetColumn] = named;
  context.warn(
    `${input.name}: line ${line} was taken for a header, with arcs from ${quote(fields[sourceColumn])} to ` +
      `${quote(fields[targetColumn])}. If it is an edge, set \`inputFormat\` to edgelist.`,
  );
  return candidate.with({ sourceColumn, targetColumn });
}

/** Refuses what looks like a node table: it has a column named like an id, in which no value occurs twice. */
function checkNotOfNodes({ fields, line }: Candidate, below: readonly Row[], file: string): void {
  const column = fields.findIndex(isIdName);
  const ids = below.map((row) => row[column]);
  if (column < 0 || new Set(ids).size < ids.length) return;
  throw badLine(
    file,
    line,
    `this looks like a node table: its header does not say which of ${quoteAll(fields, COLUMNS_SHOWN)} are source and ` +
      `target. Give the edges as the file, and this one as \`nodes\`. If two columns do hold edges: ${NAME_THE_COLUMNS.replace("N", "n")}`,
  );
}
