// Adjacency matrices: an entry that is not zero is an arc from its row to its column.
import { checkCapacity } from "../../../common/capacity.js";
import { badInput, badLine } from "../../../common/errors.js";
import { IntList } from "../../../common/int-list.js";
import { counted, grouped, quote } from "../../../common/phrases.js";
import { Edges, warnOfZeros } from "../common/edges.js";
import type { FileGraph, Reading } from "../common/reading.js";
import { type Row, type RowReader, type Table, type TableStart, widthOf } from "../common/table.js";
import { entryIn, kindOf } from "./cells.js";
import { DecimalMarks } from "./decimals.js";
import { plainRows } from "./header.js";
import { type Frame, namesOf } from "./matrix-names.js";
import { Spellings } from "./spellings.js";

const CHECKED_EVERY = 1 << 22;
const ROWS_SAMPLED = 20;
const CONVENTION = { type: "directed", basis: "an entry is an arc from its row to its column" } as const;

/** Rows of numbers that start with the names in the header. A matrix without names could be an edge list. */
export function isNamedMatrix(table: TableStart): boolean {
  const all = plainRows(table).map(({ cells }) => cells);
  const [header = [], ...rows] = all.slice(all.findIndex((cells) => !isTitle(cells))).slice(0, ROWS_SAMPLED);
  if (rows.length < 2) return false;
  const lacksCorner = widthOf(rows[0]) === header.length + 1;
  const names = new Set(header.slice(lacksCorner ? 0 : 1).filter(Boolean));
  const firsts = new Set(rows.map(([name]) => name));
  if (firsts.size < rows.length || [...firsts].some((name) => !names.has(name))) return false;
  // A few entries that are none are for the reader to name.
  const entries = rows.flatMap((row) => row.slice(1).map(entryIn));
  if (header[0] !== "" && 5 * entries.filter(Number.isNaN).length > entries.length) return false;
  // Numbers as names could be a first edge, or pandas' header above edges.
  const hasCorner = lacksCorner || kindOf(header[0]) === "word";
  return (
    [...names].some((name) => kindOf(name) === "word") ||
    (hasCorner && names.size > 2 && rows.length >= Math.min(names.size, 3))
  );
}

export async function readMatrix(table: Table, reading: Reading): Promise<FileGraph> {
  const { name } = table;
  const grid = new Grid(name, reading.options.relationshipWeightProperty !== undefined);
  await table.read(grid);
  if (grid.firstColumn.length === 0) throw badInput(`${name} has no row of a matrix. Check the step that produced it.`);
  const { hasHeader, hasRowNames, rows, columns } = namesOf(grid, name);
  for (const [column, text] of grid.firstRow.entries()) if (!hasHeader && column > 0) grid.add(0, column, text, 1);
  for (const [row, text] of grid.firstColumn.entries()) {
    if (!hasRowNames && row >= Number(hasHeader)) grid.add(row, 0, text, row + 1);
  }
  const spellings = new Spellings(true);
  const { ids } = spellings;
  const [tails, heads] = [rows, columns].map((names) => names.map((one) => spellings.nodeOf(one)));
  const edges = new Edges(reading);
  grid.marks.check(name, table.dialect?.delimiter);
  if (grid.varies || grid.values[0] !== 1) edges.note("weight", grid.values[0]);
  const entries = grid.entries.view();
  for (let index = 0; index < entries.length; index += 2) {
    const head = heads[entries[index + 1] - Number(hasRowNames)];
    if (head === undefined) throw badInput(`${name}: a column has no name, though others have. Name it.`);
    edges.add(
      tails[entries[index] - Number(hasHeader)],
      head,
      undefined,
      grid.keepsValues ? edges.note("weight", grid.values[index / 2]) : undefined,
    );
  }
  const areApart = ids.count === rows.length + columns.length;
  if (areApart) reading.context.warn(`${name}: no row has the name of a column, so they were read as different nodes.`);
  const [arcCount, pairCount] = [
    edges.untyped.count,
    areApart ? rows.length * columns.length : ids.count * (ids.count - 1),
  ];
  const isTriangle = 2 * arcCount === pairCount && !(grid.hasUpper && grid.hasLower);
  if (grid.varies && pairCount >= 6) checkNotFull(arcCount / pairCount, isTriangle && pairCount > 6, reading);
  const doubt = grid.keepsValues && isTriangle && !areApart ? "only one triangle of it is filled" : undefined;
  if (arcCount < pairCount && !doubt) warnOfZeros(reading);
  const notes = hasHeader || hasRowNames ? [] : ["It has no names, so the nodes are numbered from 1."];
  return { ids, notes, ...edges.finish({ ...CONVENTION, doubt }) };
}

/** Distances, correlations and flows join nearly all pairs, in the whole matrix or in one triangle of it. */
function checkNotFull(share: number, isTriangle: boolean, { input, options }: Reading): void {
  const isWeighted = options.relationshipWeightProperty !== undefined;
  const isNearlyFull = options.inputFormat !== "matrix" && (share >= 0.9 || (isTriangle && !isWeighted));
  if (share < 1 ? !isNearlyFull : isWeighted) return;
  const anyway = share < 1 ? " If each entry but 0 is an arc, set `inputFormat` to matrix." : "";
  const problem = isWeighted
    ? "its few gaps may be arcs with the number 0. If they are, list the edges in a table."
    : "it may hold distances or scores, and not arcs. Set the entries of pairs that do not observe each other to 0, " +
      "or set `relationshipWeightProperty` to weight, with `maxDistance` or `minRelationshipWeight`.";
  throw badInput(`${input.name} is a ${anyway && "nearly "}full matrix, so ${problem}${anyway}`);
}

/** A line above the matrix that has one cell. */
function isTitle(cells: readonly string[]): boolean {
  return /\p{L}{2}/u.test(cells[0]) && widthOf(cells) === 1;
}

/** All cells. Whether the first row and column are names is known only at the end, so they are kept as text. */
class Grid implements RowReader, Frame {
  firstRow: string[] = [];
  readonly firstColumn: string[] = [];
  lacksCorner = false;
  hasEntryBelowDiagonal = false;
  /** The row and the column of each entry that is not zero. */
  readonly entries = new IntList();
  /** The value of the first, or of all if they are wanted. */
  readonly values: number[] = [];
  varies = false;
  hasUpper = false;
  hasLower = false;
  readonly marks = new DecimalMarks();
  private readonly file: string;
  readonly keepsValues: boolean;

  constructor(file: string, keepsValues: boolean) {
    this.file = file;
    this.keepsValues = keepsValues;
  }

  holdsIds(column: number): boolean {
    return column === 0;
  }

  read({ cells, line, mark }: Row): void {
    const row = this.firstColumn.length;
    if (mark || (row === 0 && isTitle(cells))) return;
    if (row === 0) this.firstRow = [...cells];
    if (row === 1 && cells.length === this.firstRow.length + 1 && cells.at(-1) !== "") {
      this.lacksCorner = true;
      this.firstRow.unshift("");
      this.firstColumn[0] = "";
    }
    const width = this.firstRow.length;
    if (cells.length < width || widthOf(cells) > width) {
      const problem = `the row has ${counted(cells.length, "cell")}, but the first has ${grouped(width)}.`;
      throw badLine(this.file, line, `${problem} Get a whole copy, or fill in the matrix, with 0 for no arc.`);
    }
    // A copy, since a slice would keep its whole line in memory.
    this.firstColumn.push(structuredClone(cells[0]));
    for (let column = 1; row > 0 && column < width; column++)
      if (cells[column] !== "0") this.add(row, column, cells[column], line);
  }

  add(row: number, column: number, text: string, line: number): void {
    const entry = entryIn(this.keepsValues ? this.marks.read(text, line) : text);
    if (entry === 0) return;
    if (Number.isNaN(entry)) {
      const cure = "Write 0 or nothing for no arc, and another number for one.";
      throw badLine(this.file, line, `${quote(text)} is no entry of an adjacency matrix. ${cure}`);
    }
    this.entries.push(row);
    this.entries.push(column);
    if (this.keepsValues || this.values.length === 0) this.values.push(entry);
    this.varies ||= entry !== this.values[0];
    this.hasUpper ||= row < column;
    this.hasLower ||= row > column;
    this.hasEntryBelowDiagonal ||= row === column + 1;
    const arcCount = this.entries.length / 2;
    if (arcCount % CHECKED_EVERY === 0) checkCapacity({ nodeCount: 0, arcCount }, "hybrid");
  }
}
