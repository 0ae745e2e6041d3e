// Which columns of a node table hold the ids, the labels and each property.
import { badInput, badLine } from "../../../common/errors.js";
import { quote } from "../../../common/phrases.js";
import { findHeaderLine, type HeaderLine } from "../../parsing/rows/header-line.js";
import { textLines } from "../../parsing/rows/lines.js";
import { apocColumns, columnsWith, isIdColumn, type Neo4jColumn, parseColumn } from "../common/neo4j-columns.js";

export interface TableHeader extends HeaderLine {
  /** If the table is a whole export of APOC, the relationships' columns are left out. */
  readonly columns: readonly Neo4jColumn[];
}

/** The header is the first line with a column of ids beside others, or else with that column alone. */
export function findHeader(head: string, file: string): TableHeader {
  if (head.includes("\0")) throw badInput(`${file} is not a text file. Save the table as CSV.`);
  const hasIds = (names: readonly string[]): boolean => names.some(isIdColumn);
  const header = findHeaderLine(head, hasIds) ?? findHeaderLine(head, hasIds, 1);
  if (header) {
    const apoc = apocColumns(header.names);
    const end = apoc && apoc.start > Math.max(apoc.id, apoc.labels) ? apoc.start : undefined;
    return { ...header, columns: header.names.slice(0, end).map(parseColumn) };
  }
  const first = textLines(head).find((line) => line.trim() !== "");
  throw badInput(
    `${file} ${first === undefined ? "is empty" : `starts with ${quote(first)}, and has no header with a column id`}. ` +
      "Start it with a line such as id,cost,labels or name:ID,cost:int,:LABEL.",
  );
}

/** Finds a column by its exact name, or else without its type, or else in another letter case. -1 if there is none. */
export function columnOf({ names, columns, line }: TableHeader, name: string, file: string): number {
  const spellings = [names.slice(0, columns.length), columns.map((column) => column.name)];
  for (const matches of [(other: string) => other === name, (other: string) => isAlike(other, name)]) {
    for (const spelled of spellings) {
      const count = spelled.filter(matches).length;
      if (count > 1) throw badLine(file, line, `two columns are named ${quote(name)}. Rename one.`);
      if (count === 1) return spelled.findIndex(matches);
    }
  }
  return -1;
}

/**
 * The columns of labels; neo4j-admin allows several. Beside its `:LABEL` or APOC's `_labels`, a column `labels` is a
 * property.
 */
export function labelColumnsOf({ columns }: TableHeader): number[] {
  const marked = columnsWith("label", columns);
  if (marked.length > 0) return marked;
  return columns.flatMap(({ name }, index) => (/^labels(\s*\(\w+\))?$/i.test(name) ? [index] : []));
}

function isAlike(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}
