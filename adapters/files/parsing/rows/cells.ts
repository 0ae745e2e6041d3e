// What the text of one cell looks like.
import { isNumeral } from "../../../common/numeral.js";

export type CellKind = "whole" | "decimal" | "time" | "word";

/** What databases, R, pandas and spreadsheets write for a missing value. No node is likely to have such a name. */
export const SURE_NULLS: readonly string[] = ["null", "NULL", "\\N", "<null>", "(null)", "[NULL]", "<NA>", "#N/A"];
/** Those, and words for a missing value that could also be real names, as NA is Namibia's. */
export const NULL_WORDS: readonly string[] = [
  ...SURE_NULLS,
  "Null",
  "NA",
  "N/A",
  "n/a",
  "NaN",
  "nan",
  "None",
  "-",
  "?",
];

const TIME =
  /^(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3\d{4}|\d\d?\/\d\d?\/\d\d|\d\d?:\d\d(:\d\d)?)([T +Z,].*|\.\d+)?$/;

/** A number may have a decimal comma, and a whole one may be written as a float. */
export function kindOf(text: string): CellKind {
  if (/^\d+(\.0*)?$/.test(text)) return "whole";
  if (isNumeral(text.replace(",", "."))) return "decimal";
  return TIME.test(text) ? "time" : "word";
}

/** NaN if it is no number. */
export function numberIn(text: string): number {
  const plain = text.replace(",", ".");
  return isNumeral(plain) ? Number(plain) : Number.NaN;
}

/** The value of an entry of an adjacency matrix, where a blank is 0. NaN if it is none. */
export function entryIn(text: string): number {
  if (text === "" || /^false$/i.test(text)) return 0;
  return /^true$/i.test(text) ? 1 : numberIn(text);
}

/** Neo4j Browser puts quotes around a string, and then those of CSV around that. */
export function isQuotedAgain(text: string): boolean {
  return text.length >= 2 && text.startsWith('"') && text.endsWith('"');
}

/** The value in a cell of Neo4j Browser's CSV, or "" for null. */
export function browserValue(text: string): string {
  if (isQuotedAgain(text)) return text.slice(1, -1).replaceAll('\\"', '"');
  return text === "null" ? "" : text;
}
