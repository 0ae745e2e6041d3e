// Maximum coverage as an integer program (Church and ReVelle, 1974), solved by HiGHS.
import type { Adjacency } from "../graph/csr.js";
import { meets, sizeOf } from "../problem/costs.js";
import { checksFor, filled, type HighsLoader, solveProgram } from "../set-cover/exact/highs.js";
import type { Clock } from "../util/clock.js";
import { nodesWhere } from "../util/nodes-where.js";
import { better, type Choice, choiceOf, type MaxCoverage, stateAt } from "./model.js";

export interface Proof {
  readonly best: Choice;
  readonly fewestMissed: number;
  /** No choice misses as few and costs less. */
  readonly isCheapest: boolean;
}

/** Gives HiGHS two programs in turn: miss the fewest rows, and then cost the least while missing no more. */
export async function proveBudget(
  input: MaxCoverage & Omit<Proof, "isCheapest">,
  millisLeft: Clock,
  loadHighs: HighsLoader,
): Promise<Proof> {
  const { instance, maxSize } = input;
  const { rowCount, rowsOf, costs } = instance;
  let { best, fewestMissed } = input;
  const highs = await loadHighs();
  const columns = nodesWhere(
    instance.columnCount,
    (column) => rowsOf.start[column] < rowsOf.start[column + 1] || (costs && costs.values[column] < 0),
  );
  const variableCount = columns.length + rowCount;
  const matrix = matrixOf(rowsOf, columns, rowCount);

  const minimise = (values: Float64Array, isWhole: boolean): number => {
    const rowLower = filled(rowCount + 2, 1).fill(0, rowCount);
    const rowUpper = filled(rowCount + 2, highs.infinity);
    rowUpper.set([maxSize, best.missed], rowCount);
    const { count } = stateAt(instance, best.cover);
    const first = Uint8Array.from([
      ...columns.map((column) => best.cover[column]),
      ...count.map((n) => Number(n === 0)),
    ]);
    const program = { costs: { values, isWhole }, rowsOf: matrix, rowLower, rowUpper, wholeCount: columns.length };
    const { found, bound } = solveProgram(highs, program, first, checksFor(matrix.nodes.length), millisLeft);
    const cover = new Uint8Array(instance.columnCount);
    for (const [variable, column] of columns.entries()) cover[column] = found[variable];
    if (sizeOf(cover) <= maxSize) best = better(best, choiceOf(stateAt(instance, cover), instance));
    return bound;
  };

  if (best.missed > fewestMissed) {
    const bound = minimise(filled(variableCount, 1).fill(0, 0, columns.length), true);
    if (bound > fewestMissed && bound <= best.missed) fewestMissed = bound;
  }
  if (!costs || best.missed > fewestMissed || millisLeft() <= 0) return { best, fewestMissed, isCheapest: false };
  const values = filled(variableCount, 0);
  for (const [variable, column] of columns.entries()) values[variable] = costs.values[column];
  const leastCost = minimise(values, costs.isWhole);
  return { best, fewestMissed, isCheapest: meets(best.cost, leastCost) };
}

/** A variable for each column, and one for each row that says it is missed. Two more rows sum those two kinds. */
function matrixOf({ start, nodes }: Adjacency, columns: Int32Array, rowCount: number): Adjacency {
  const starts = [0];
  const rows: number[] = [];
  for (const column of columns) starts.push(rows.push(...nodes.subarray(start[column], start[column + 1]), rowCount));
  for (let row = 0; row < rowCount; row++) starts.push(rows.push(row, rowCount + 1));
  return { start: Int32Array.from(starts), nodes: Int32Array.from(rows) };
}
