import { findHeaderLine, type HeaderLine } from "../../parsing/rows/header-line.js";
import { apocColumns } from "../common/neo4j-columns.js";

/** The first line with the columns `_id`, `_labels`, `_start` and `_end`. */
export function findHeader(head: string): HeaderLine | undefined {
  return findHeaderLine(head, (names) => apocColumns(names) !== undefined);
}

/** Also matches an export with an unsupported delimiter, so that the reader can explain the problem. */
export function resemblesApocCsv(start: string): boolean {
  if (!/_labels/i.test(start)) return false;
  return findHeader(start) !== undefined || /^"?_id\b\S{1,7}_labels\b.*_start\b.*_end\b/.test(start);
}
