// What a database shell or a data frame prints around the rows of a table.
import { badLine } from "../../../common/errors.js";
import { counted, grouped, quote } from "../../../common/phrases.js";
import type { Row } from "./sample-rows.js";

const ROW_COUNT = /^[\s(|\u2502]*(\d+) rows?\b( in set| available| affected|\)|\s*$|\s+\d+ columns)/;
/** The line that cypher-shell prints below its row count. */
const TIMING = /^ready to start consuming\b/;
const SHORTENED = /^only showing top \d+ rows?|^\[\d+ rows x \d+ columns\]|^\W*\d+ rows \(\d+ shown\)/;
const ELLIPSIS = /^(\.{2,3}|[\u2026\u22ee\u00b7])$/;
const TYPE = /^(varchar|str|string|text|u?int(eger|\d+)?|bigint|[iuf](32|64)|<(chr|int|dbl|fct)>)$/i;
const CURE = "Export the whole table as CSV.";

export function checkNotShortened(text: string, line: number, file: string): void {
  if (SHORTENED.test(text)) throw badLine(file, line, `${quote(text.trim())} shows that rows are left out. ${CURE}`);
}

/** Whether the line counts the rows above it. Refuses a table that is not all there. */
export function isFooter(text: string, line: number, rowCount: number, file: string): boolean {
  checkNotShortened(text, line, file);
  const count = ROW_COUNT.exec(text)?.[1];
  if (count === undefined) return TIMING.test(text);
  if (Number(count) === rowCount) return true;
  const problem = `this counts ${counted(Number(count), "row")}, but the table has ${grouped(rowCount)}.`;
  throw badLine(file, line, `${problem} ${CURE}`);
}

export function checkNoEllipsis(ends: Row, line: number, file: string): void {
  if (ends.every((id) => ELLIPSIS.test(id)))
    throw badLine(file, line, `dots stand for rows that are left out. ${CURE}`);
}

/** DuckDB, Polars and R print the columns' types below their names. */
export function areTypes(ends: Row): boolean {
  return ends.every((text) => TYPE.test(text));
}
