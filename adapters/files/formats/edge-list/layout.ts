import { badInput } from "../../../common/errors.js";
import { isQuotedAgain, kindOf } from "../../parsing/rows/cells.js";
import { splitFields, startsWithHashId, withoutAttributes } from "../../parsing/rows/fields.js";
import { commonDelimiter, DELIMITERS, firstLines, isRow, isWhole, type Line } from "../../parsing/rows/sample.js";
import { namesColumns, type Reading } from "../common/reading.js";
import type { Header } from "./candidate.js";
import { type Columns, FIRST_TWO, numberedColumns } from "./columns.js";
import { checkLooksLikeEdges, checkNoStrayWords, type SplitLine } from "./doubts.js";
import { findHeader } from "./header.js";
import { type Preamble, readPreamble } from "./preamble.js";
import { checkNotShortened } from "./printed-table.js";
import { SampleColumn } from "./sample-rows.js";

/** How an edge list or table is written, judged from its first lines. */
export interface Layout {
  /**
   * The header's delimiter, or one that most lines have; ids may then hold spaces. Undefined: blanks and commas.
   */
  readonly delimiter: string | undefined;
  readonly header: Header | undefined;
  readonly columns: Columns;
  readonly preamble: Preamble;
  /** Ids are Python's tuples, as NetworkX writes the nodes of a grid. */
  readonly hasTuples: boolean;
  /** The first lines are numbered, as a list of nodes would be. */
  readonly mayBeTgf: boolean;
  /** Strings have Neo4j Browser's second pair of quotes. */
  readonly isOfBrowser: boolean;
}

const LINES_FOR_HEADER = 200;
const LINES_FOR_DOUBTS = 2000;
const TUPLE = /\([^()"]*\)/g;
const TUPLE_EDGE = /^(\([^()"]*\)|[^\s(),"]+)\s+(\([^()"]*\)|[^\s(),"]+)(\s+\{.*\}|(\s+[\d.e+-]+)*)\s*$/;

export function detectLayout(head: string, reading: Reading): Layout {
  const { inputFormat, hashLines } = reading.options;
  const lines = firstLines(head);
  for (const { text, line } of lines) checkNotShortened(text, line, reading.input.name);
  const preamble = readPreamble(lines, reading);
  const rows = lines.filter((line) => isRow(line) || (hashLines === "edges" && startsWithHashId(line.text)));
  const sample = rows.slice(0, LINES_FOR_HEADER);
  const hasTuples =
    sample.every(({ text }) => TUPLE_EDGE.test(text)) && sample.some(({ text }) => /\(.*,.*\)/.test(text));
  const marks = inputFormat === "tsv" ? ["\t"] : inputFormat === "csv" ? [";", ","] : DELIMITERS;
  const usual = hasTuples
    ? undefined
    : (commonDelimiter(sample, marks) ?? (marks === DELIMITERS ? undefined : marks.at(-1)));
  // A delimiter comes before blanks, which would split a name such as "Source node".
  const others = [...marks.filter((mark) => mark !== " "), "|", "\u2502"];
  const tried = [...new Set(usual === undefined ? [...others, usual] : [usual, ...others])];
  if (inputFormat === "csv") tried.push(undefined);
  const start = lines.filter(({ line }) => line <= (sample.at(-1)?.line ?? 0) + 1);
  const isList = inputFormat === "edgelist" || preamble.format === "konect" || hasTuples;
  const header = isList ? undefined : findHeader(start, tried, usual, reading);
  const delimiter = header ? header.delimiter : usual;
  const columns = header ?? columnsByNumber(reading);
  const below = rows.filter(({ line }) => line > (header?.line ?? 0));
  const isNamed = namesColumns(reading.options);
  const isInDoubt = header
    ? !isNamed && numberedColumns(header.fields) !== undefined && header.fields.every((name) => /^$|\d$/.test(name))
    : !isList && !preamble.counts && inputFormat !== "snap";
  const split = splitAll(below.slice(0, isInDoubt ? LINES_FOR_DOUBTS : LINES_FOR_HEADER), delimiter);
  if (isInDoubt) {
    const fromSource = split.map((line) => ({ ...line, fields: line.fields.slice(header?.fields[0] === "" ? 1 : 0) }));
    checkLooksLikeEdges(fromSource, reading.input.name);
  }
  if (inputFormat !== "edgelist") checkNoStrayWords(split, columns, header, reading.input.name);
  const mayBeTgf =
    isInDoubt && !header && !isWhole(head) && new SampleColumn(split.map(({ fields }) => fields[0])).isIndex;
  const isOfBrowser = header !== undefined && (inputFormat === "neo4j-browser-csv" || hasBrowserQuotes(split, header));
  return { delimiter, header, columns, preamble, hasTuples, mayBeTgf, isOfBrowser };
}

export function withTuplesQuoted(text: string): string {
  return withoutAttributes(text).replace(TUPLE, '"$&"');
}

function splitAll(lines: readonly Line[], delimiter: string | undefined): SplitLine[] {
  // Skip the lines that continue a quoted field.
  let isInQuotes = false;
  return lines
    .filter(({ text }) => {
      const isOutside = !isInQuotes;
      if (text.split('"').length % 2 === 0) isInQuotes = !isInQuotes;
      return isOutside;
    })
    .map((line) => ({ ...line, fields: splitFields(line.text, delimiter) ?? [] }))
    .filter(({ fields }) => fields.length > 0);
}

function hasBrowserQuotes(lines: readonly SplitLine[], { sourceColumn, targetColumn }: Columns): boolean {
  const ends = lines.flatMap(({ fields }) => [fields[sourceColumn] ?? "", fields[targetColumn] ?? ""]);
  const strings = ends.filter((text) => text !== "" && text !== "null" && kindOf(text) === "word");
  return 2 * strings.filter(isQuotedAgain).length > strings.length;
}

/** The source and target columns of a list without a header, which the options give as numbers. */
function columnsByNumber({ input, options }: Reading): Columns {
  const given = [options.sourceColumn, options.targetColumn];
  if (given.every((name) => name === undefined)) return FIRST_TWO;
  if (!given.every((name) => /^[1-9]\d*$/.test(name ?? "")) || given[0] === given[1]) {
    throw badInput(
      `${input.name} is read as a list with no header, so its columns have no names. ` +
        "Give `sourceColumn` and `targetColumn` as two numbers from 1.",
    );
  }
  return { sourceColumn: Number(given[0]) - 1, targetColumn: Number(given[1]) - 1 };
}
