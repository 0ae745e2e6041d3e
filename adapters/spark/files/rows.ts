// The rows of a table on Spark, as cells of text. A line of text is split as files/parsing/rows/fields.ts splits it.
import { badInput } from "../../common/errors.js";
import { printable, quote } from "../../common/phrases.js";
import { BEFORE_REMARK } from "../../files/parsing/rows/fields.js";
import type { Checkpoint, Cluster } from "../connect/cluster.js";
import { type Columns, identifier, isAmong, literal, matches, selection } from "../connect/sql.js";
import type { OpenColumns, OpenText } from "./open.js";

const QUOTED = '"(?:[^"]++|"")*+"';
/** The white space that separates fields, and the wider kind that is trimmed from them. */
const BLANKS =
  "\t\v\f \u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u2028\u2029\u205f\u3000\ufeff";
const NO_BREAK_SPACES = "\u00a0\u2007\u202f";
const END_OF_DOS_FILE = "\x1a";
const WHOLE_TYPES = /^(tinyint|smallint|int|bigint|decimal\(\d+,0\))$/;
/** An id of this size or more in a column of floats may have been rounded. */
const EXACT_BELOW: Readonly<Record<string, number>> = { float: 2 ** 24, double: 2 ** 53 };

/** A condition that no row may meet, and the words that follow the quoted row in the refusal. */
export type Fault = readonly [condition: string, problem: string];

export interface Rows {
  /** A query with `line`, and whatever the expressions below need. */
  readonly sql: string;
  /** Null if it is empty. */
  cell(column: number): string;
  id(column: number): { readonly text: string; readonly faults: readonly Fault[] };
  readonly faults: readonly Fault[];
  readonly isHeader: string;
  /** Every file must have the header. */
  readonly checksHeaders: boolean;
}

export interface TextLayout {
  /** Without a delimiter, blanks and commas separate the fields. */
  readonly delimiter: string | undefined;
  /** In lines that meet this condition, blanks and commas separate the fields despite the delimiter. */
  readonly lacksDelimiter?: string;
  readonly header: { readonly text: string; readonly width: number } | undefined;
  /** The lines above the first row. */
  readonly leading: readonly string[];
  readonly isComment: string;
}

export function rowsOfText({ view, fileCount }: Omit<OpenText, "lines">, layout: TextLayout): Rows {
  const { delimiter, lacksDelimiter, header, leading, isComment } = layout;
  const [usual, byBlanks] = [splitter(delimiter), splitter(undefined)];
  const either = (part: "fields" | "isValid"): string =>
    lacksDelimiter ? `IF(${lacksDelimiter}, ${byBlanks[part]}, ${usual[part]})` : usual[part];
  const isSkipped = `${matches("line", /^[\s,;|]*$/)} OR ${isComment} OR ${isAmong("line", [...leading, END_OF_DOS_FILE])}`;
  const isHeader = header ? `line = ${literal(header.text)}` : "false";
  const hasRemark = `(contains(line, '#') OR contains(line, '{')) AND ${matches("line", BEFORE_REMARK)}`;
  // Most lines have bare ASCII between single separators. They are split several times as fast.
  const mark = delimiter ?? " ";
  const bare = `[!-~&&[^"#{,${mark}]]++`;
  const isPlain = `line RLIKE ${literal(`^${bare}(?:[${mark}]${bare})++\\z`)}`;
  const lines = `SELECT *, ${isPlain} AS isPlain, IF(${hasRemark}, regexp_extract(line, ${literal(BEFORE_REMARK.source)}), line) AS text FROM (
      SELECT file, IF(startswith(value, ${literal("\ufeff")}), substring(value, 2), value) AS line FROM ${view})
    WHERE ${isHeader} OR NOT (${isSkipped})`;
  const cell = (column: number): string => {
    const field = `get(fields, ${column})`;
    const inner = `replace(substring(trim(${field}), 2, length(trim(${field})) - 2), '""', '"')`;
    const trimmed = `btrim(${field}, ${literal(BLANKS + NO_BREAK_SPACES)})`;
    return `IF(isPlain, ${field}, nullif(IF(startswith(ltrim(${field}), '"'), ${inner}, ${trimmed}), ''))`;
  };
  const faults: Fault[] = [
    ["NOT is_valid_utf8(line)", "is not UTF-8. Save the file as UTF-8."],
    [
      `contains(line, '"') AND NOT ${either("isValid")}`,
      "has a quote that does not close in its field. On Spark, a row is one line.",
    ],
  ];
  if (header) {
    faults.push([
      `size(fields) > ${header.width} AND trim(array_join(slice(fields, ${header.width + 1}, size(fields)), '')) <> ''`,
      `has more fields than the header's ${header.width}. Name every column, and put quotes around a value that holds a separator.`,
    ]);
  }
  return {
    sql: `SELECT *, IF(isPlain, split(line, ${literal(mark.replace("|", "\\|"))}), ${either("fields")}) AS fields FROM (${lines})`,
    cell,
    id: (column) => ({ text: cell(column), faults: [] }),
    faults,
    isHeader,
    checksHeaders: header !== undefined && fileCount > 1,
  };
}

function splitter(delimiter: string | undefined): Record<"fields" | "isValid", string> {
  const isBlank = delimiter === undefined || delimiter === " ";
  const marks = delimiter ?? `${BLANKS},`;
  const separator =
    delimiter === undefined ? `[${BLANKS}]*+,[${BLANKS}]*+|[${BLANKS}]++` : `[${delimiter}]${isBlank ? "++" : ""}`;
  const field = `(${isBlank ? QUOTED : ` *+${QUOTED} *+`}|(?! *")[^${marks}]*+)(?:${separator})`;
  const ended = `concat(${isBlank ? `btrim(text, ${literal(BLANKS)})` : "text"}, ${literal(delimiter ?? ",")})`;
  return {
    fields: `regexp_extract_all(${ended}, ${literal(`\\G${field}`)})`,
    isValid: `${ended} RLIKE ${literal(`^(?:${field})*+\\z`)}`,
  };
}

/** `shown` are the columns by which a message quotes a row. */
export function rowsOfColumns({ view, columns }: OpenColumns, shown: readonly number[], name: string): Rows {
  const cell = (column: number): string => {
    const value = `stored.${identifier(columns[column].name)}`;
    const known = columns[column].type in EXACT_BELOW ? `nanvl(${value}, NULL)` : value;
    return `nullif(collate(CAST(${known} AS STRING), 'UTF8_BINARY'), '')`;
  };
  const id: Rows["id"] = (column) => {
    const { name: title, type } = columns[column];
    if (WHOLE_TYPES.test(type) || /^(string|(var)?char)\b/.test(type)) return { text: cell(column), faults: [] };
    if (!(type in EXACT_BELOW)) {
      throw badInput(
        `${name}: the column ${quote(title)} is of the type ${printable(type)}. On Spark, ids are text or whole numbers. Cast it to one of those.`,
      );
    }
    const value = `nanvl(stored.${identifier(title)}, NULL)`;
    const isInexact = `${value} <> rint(${value}) OR abs(${value}) >= ${EXACT_BELOW[type]}`;
    return {
      text: `CAST(try_cast(${value} AS BIGINT) AS STRING)`,
      faults: [
        [
          isInexact,
          "has an id that is a fraction, or a float that may have been rounded. Export ids as text or as integers.",
        ],
      ],
    };
  };
  const line = `concat_ws(',', ${shown.map((column) => `coalesce(${cell(column)}, '')`).join(", ")})`;
  const sql = `SELECT *, ${line} AS line FROM (SELECT struct(*) AS stored FROM ${view})`;
  return { sql, cell, id, faults: [], isHeader: "false", checksHeaders: false };
}

export function hasWholeNumbers({ columns }: OpenColumns, column: number): boolean {
  return /int$/.test(columns[column].type) && WHOLE_TYPES.test(columns[column].type);
}

export interface Checking {
  readonly name: string;
  readonly columns: Columns;
  /** Faults to check besides those of every table. Their conditions may use `columns`. */
  readonly faults: readonly Fault[];
}

/** A query with `columns`, `isHeader`, and the first `fault` of each row. A header has no values. */
export function checkedRows(rows: Rows, { columns, faults }: Checking): string {
  const cases = [...rows.faults, ...faults].map(([condition], kind) => `WHEN ${condition} THEN ${kind}`);
  const values = Object.fromEntries(
    Object.entries(columns).map(([name, value]) => [name, value && `IF(${rows.isHeader}, NULL, ${value})`]),
  );
  const judged = `SELECT *, CASE WHEN ${rows.isHeader} THEN NULL ${cases.join(" ")} END AS kind FROM (SELECT *, ${selection(values)} FROM (${rows.sql}))`;
  const kept = Object.fromEntries(Object.entries(columns).map(([name, value]) => [name, value && name]));
  const fault = "IF(kind IS NULL, NULL, struct(kind, make_valid_utf8(substring(line, 1, 200)) AS line))";
  return `SELECT ${selection({ ...kept, fault, isHeader: rows.isHeader, file: rows.checksHeaders && "file" })} FROM (${judged})`;
}

/** Saves `checkedRows`, and refuses the first fault. */
export async function saveRows<Figures>(
  cluster: Cluster,
  rows: Rows,
  checking: Checking,
  figures: Record<keyof Figures, string | false>,
): Promise<Checkpoint<Figures>> {
  const { name, faults } = checking;
  const saved = await cluster.checkpoint<{ fault?: { kind: number; line: string } }>(
    checkedRows(rows, checking),
    { ...figures, fault: "min(fault)" },
    { "parquet.enable.dictionary#file": "true" },
  );
  if (saved.fault) {
    throw badInput(
      `${name}: the row ${quote(saved.fault.line.trim())} ${[...rows.faults, ...faults][saved.fault.kind][1]}`,
    );
  }
  const [headless] = rows.checksHeaders
    ? await cluster.rows<{ file: string }>(
        `SELECT file FROM ${saved.table} GROUP BY file HAVING NOT max(isHeader) ORDER BY file LIMIT 1`,
      )
    : [];
  if (headless) {
    throw badInput(
      `${printable(headless.file)} lacks the header of the first file in ${name}, so its columns may differ. Give all files the same one.`,
    );
  }
  return saved as Checkpoint<Figures>;
}
