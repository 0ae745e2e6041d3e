// Test instances are `{ columnCount, rows, costs }`, each row a list of columns, and `costs` optional.
// The reference solvers here use none of the product's code.

import fc from "fast-check";
import { split } from "../../dist/src/set-cover/model/components.js";
import { Lines } from "../../dist/src/set-cover/model/lines.js";
import { range } from "./graphs.js";

/** Every column covers at least one row. */
export const smallInstances = fc
  .integer({ min: 1, max: 11 })
  .chain((columnCount) =>
    fc.array(fc.uniqueArray(fc.nat(columnCount - 1), { minLength: 1, maxLength: 4 }), {
      minLength: 1,
      maxLength: 22,
      size: "max",
    }),
  )
  .map((rows) => {
    const used = [...new Set(rows.flat())].sort((a, b) => a - b);
    return { columnCount: used.length, rows: rows.map((row) => row.map((column) => used.indexOf(column))) };
  });

export function rowsOfGraph({ n, arcs }) {
  const rows = range(n).map((node) => new Set([node]));
  for (const [tail, head] of arcs) rows[head].add(tail);
  return { columnCount: n, rows: rows.map((row) => [...row]) };
}

export function toInstance({ columnCount, rows, costs }) {
  const columns = range(columnCount).map(() => []);
  for (const [index, row] of rows.entries()) for (const column of row) columns[column].push(index);
  const adjacency = (lists) => {
    const start = new Int32Array(lists.length + 1);
    for (const [index, list] of lists.entries()) start[index + 1] = start[index] + list.length;
    return { start, nodes: Int32Array.from(lists.flatMap((list) => list.toSorted((a, b) => a - b))) };
  };
  return {
    rowCount: rows.length,
    columnCount,
    rowsOf: adjacency(columns),
    columnsOf: adjacency(rows),
    costs: costs && { values: Float64Array.from(costs), isWhole: costs.every(Number.isInteger) },
  };
}

export const isCover = ({ rows }, cover) => rows.every((row) => row.some((column) => cover[column]));
export const countOf = (cover) => cover.filter(Boolean).length;

/** Iterative deepening on the cover's size, branching on each column of a shortest row. */
export function minimumCover({ rows }) {
  const fits = (left, size) => {
    if (left.length === 0) return true;
    const sorted = left.toSorted((a, b) => a.length - b.length);
    const seen = new Set();
    const apart = sorted.filter(
      (row) => !row.some((column) => seen.has(column)) && row.every((column) => seen.add(column)),
    );
    if (apart.length > size) return false;
    return sorted[0].some((column, tried) => {
      const barred = sorted[0].slice(0, tried);
      const rest = left
        .filter((row) => !row.includes(column))
        .map((row) => row.filter((other) => !barred.includes(other)));
      return fits(rest, size - 1);
    });
  };
  return range(rows.length + 1).find((size) => fits(rows, size));
}

export const totalCost = ({ costs }, cover) => costs.reduce((sum, cost, column) => sum + (cover[column] ? cost : 0), 0);

/** Tries every set of columns. */
export function cheapestCover(problem) {
  const masks = problem.rows.map((row) => row.reduce((mask, column) => mask | (1 << column), 0));
  let least = Number.POSITIVE_INFINITY;
  for (let set = 0; set < 2 ** problem.columnCount; set++) {
    if (!masks.every((mask) => mask & set)) continue;
    least = Math.min(
      least,
      totalCost(
        problem,
        problem.costs.map((_, column) => (set >> column) & 1),
      ),
    );
  }
  return least;
}

/** Each column gets a cost that `cost` draws. */
export const forAllWithCosts = (cost, holds, numRuns = 200) => {
  const withCosts = (problem) =>
    fc
      .array(fc.noBias(cost), { minLength: problem.columnCount, maxLength: problem.columnCount })
      .map((costs) => ({ ...problem, costs }));
  fc.assert(fc.property(fc.noBias(smallInstances).chain(withCosts), fc.integer(), holds), { numRuns });
};

export const forAllInstances = (holds, numRuns = 500) =>
  fc.assert(fc.property(smallInstances, fc.integer(), holds), { numRuns });

/** The components of an unreduced problem, and that problem with the components' numbers for its columns. */
export function componentsOf(given) {
  const instance = toInstance(given);
  const components = split(new Lines(instance.columnsOf), new Lines(instance.rowsOf), () => false, instance);
  const { origin } = components;
  const rows = given.rows.map((row) => row.map((column) => origin.indexOf(column)));
  return {
    components,
    problem: { ...given, rows, costs: given.costs && Array.from(origin, (one) => given.costs[one]) },
  };
}
