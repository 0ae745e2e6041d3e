// The cells of a row of an adjacency matrix.
import { splitFields, widthOf } from "../../parsing/rows/fields.js";
import { isRow, type Line } from "../../parsing/rows/sample.js";

/** Judges by a row below the header, since names may hold any character. Undefined means that blanks separate. */
export function delimiterOf(lines: readonly Line[]): string | undefined {
  const bare = (lines.filter(isRow).slice(0, 4).at(-1)?.text ?? "").replace(/"[^"]*"/g, "q").trimEnd();
  const hasDecimalCommas = /\d +-?\d/.test(bare.replace(/^[^,]*/, "")) || /^(\S+ +){2,}-?\d+,\d+$/.test(bare);
  return (
    ["\t", ";", "|"].find((mark) => bare.includes(mark)) ?? (bare.includes(",") && !hasDecimalCommas ? "," : undefined)
  );
}

/** The cells of a row, including empty ones at its end. Undefined if its quotes do not pair up. */
export function cellsOf(text: string, delimiter: string | undefined): string[] | undefined {
  if (delimiter === undefined) return text.includes('"') ? splitFields(text.trim(), " ") : text.trim().split(/[ \t]+/);
  const row = delimiter === "|" ? text.trim().replace(/^\|(.*)\|$/, "$1") : text;
  if (!row.includes('"')) return row.split(delimiter).map((cell) => cell.trim());
  const fields = splitFields(row, delimiter);
  return fields && Array.from({ length: widthOf(row, delimiter) }, (_, column) => fields[column] ?? "");
}

/** A line above the matrix that has one cell. */
export function isTitle(cells: readonly string[]): boolean {
  return /\p{L}{2}/u.test(cells[0]) && cells.slice(1).every((cell) => cell === "");
}
