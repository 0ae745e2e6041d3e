// Refuses rows that could as well be something other than an edge list, and names the option that settles it.
import { badLine } from "../../../common/errors.js";
import { quote, quoteAll } from "../../../common/phrases.js";
import { kindOf, NULL_WORDS } from "../../parsing/rows/cells.js";
import type { Line } from "../../parsing/rows/sample.js";
import type { Header } from "./candidate.js";
import { COLUMNS_SHOWN, type Columns, NAME_THE_COLUMNS } from "./columns.js";
import { type Row, SampleRows } from "./sample-rows.js";
import * as shapes from "./shapes.js";

export interface SplitLine extends Line {
  readonly fields: Row;
}

const AS_EDGES = "`inputFormat` to edgelist, with `sourceColumn` and `targetColumn` as numbers from 1";
const AS_LISTS = "adjlist if a line is a node and all its targets";

export function checkLooksLikeEdges(lines: readonly SplitLine[], file: string): void {
  if (lines.length === 0) return;
  const sample = new SampleRows(lines.map(({ fields }) => fields));
  const cut = shapes.rowWithCutBrackets(sample);
  if (cut >= 0) {
    const cure = "Put quotes around ids that hold a separator, and leave out brackets around whole edges";
    const problem = `${quote(lines[cut].text.trim())} has a bracket that closes in another column. ${cure}.`;
    throw badLine(file, lines[cut].line, problem);
  }
  const doubt = doubtAbout(sample);
  if (doubt === undefined) return;
  const [top] = lines;
  if (sample.width > 2 && isLikeHeader(top.fields, sample)) throw unclearHeader(top, file);
  const { text, line } = lines.find(({ fields }) => fields.length === sample.width) ?? top;
  throw badLine(file, line, `${quote(text.trim())} ${doubt}`);
}

/**
 * Refuses a single row of words among rows of numbers: it is probably a second header, or units. The first line of a
 * list is left to `checkNotHeader`.
 */
export function checkNoStrayWords(
  lines: readonly SplitLine[],
  columns: Columns,
  header: Header | undefined,
  file: string,
): void {
  const endsOf = ({ fields }: SplitLine): string[] => [
    fields[columns.sourceColumn] ?? "",
    fields[columns.targetColumn] ?? "",
  ];
  const rows = lines
    .slice(header ? 0 : 1)
    .filter((row) => !endsOf(row).includes("") && `${row.fields}` !== `${header?.fields}`);
  const others = rows.filter((row) => endsOf(row).some((id) => kindOf(id) !== "whole"));
  if (others.length !== 1 || rows.length < 4) return;
  const [source, target] = endsOf(others[0]);
  const isStray = (id: string): boolean => kindOf(id) === "word" && !NULL_WORDS.includes(id);
  if (source === target || !isStray(source) || !isStray(target) || /^[.\u2026]+$/.test(source)) return;
  const problem = `${quote(others[0].text.trim())} has words where other rows have numbers, so it may be no edge.`;
  throw badLine(
    file,
    others[0].line,
    `${problem} Remove it or, if it is an edge, add a row that makes its source its own target.`,
  );
}

export function unclearHeader({ fields, line }: Omit<SplitLine, "text">, file: string): Error {
  const problem = `this header does not say which of ${quoteAll(fields, COLUMNS_SHOWN)} are source and target.`;
  const matrix = fields.length > 2 ? " For an adjacency matrix, set it to matrix." : "";
  return badLine(file, line, `${problem} ${NAME_THE_COLUMNS}${matrix}`);
}

/** What else the rows could be, as the words after the quoted line in a message. Undefined if they look like edges. */
function doubtAbout(sample: SampleRows): string | undefined {
  if (shapes.isMatrix(sample)) {
    return "looks like a row of an adjacency matrix. Set `inputFormat` to matrix, or to edgelist if each line is one arc.";
  }
  if (shapes.isTransposed(sample)) {
    return "may be all sources, above all targets. Save one edge a line, or set `inputFormat` to edgelist if it is so.";
  }
  if (sample.first.values.some((id) => /^[\u2500-\u257f]+$/.test(id))) {
    return "starts a drawing of a graph. Save its edges, one a line.";
  }
  if (shapes.hasColonAfterSource(sample)) {
    return `has a colon after its first id. Set \`inputFormat\` to ${AS_LISTS}, or to edgelist if the colon is part of the id.`;
  }
  if (shapes.hasListsOfTargets(sample)) {
    return `starts a file in which a target may be several. Set \`inputFormat\` to ${AS_LISTS}, or to edgelist if not.`;
  }
  if (shapes.hasFurtherIds(sample) || shapes.hasEndsElsewhere(sample) || shapes.hasFurtherNumberedIds(sample)) {
    return (
      "may have more than two ids, or its ends in other columns than the first two. If each line is one arc, set " +
      `${AS_EDGES}. Otherwise set \`inputFormat\` to ${AS_LISTS}, or to sif if it is a node, a relation and targets. ` +
      "Ids that hold spaces need quotes."
    );
  }
  if (!shapes.isNodeList(sample)) return undefined;
  return (
    "looks like a row of a node table: no source comes twice, and none is a target. Give the edges as the file, " +
    `or if each line is one arc, set ${AS_EDGES}.`
  );
}

/** Whether `names` are words that occur in no other row, and no other row is wider. */
function isLikeHeader(names: Row, { rows }: SampleRows): boolean {
  const below = rows.slice(1);
  if (below.length === 0 || names.some((name) => kindOf(name) !== "word")) return false;
  if (below.some((row) => row.some((value) => value !== "" && names.includes(value)))) return false;
  return below.every((row) => row.length <= names.length);
}
