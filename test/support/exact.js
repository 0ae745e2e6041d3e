// Instances for the exact methods, as in set-cover.js, and a reference that is too simple to share their faults.
import fc from "fast-check";
import { expect } from "vitest";
import { Incumbent } from "../../dist/src/set-cover/model/incumbent.js";
import { Budget } from "../../dist/src/util/budget.js";
import { Random } from "../../dist/src/util/random.js";
import { unlimited } from "./core.js";
import { range } from "./graphs.js";
import { isCover, toInstance } from "./set-cover.js";

export const COSTS = {
  unit: undefined,
  whole: (random) => 1 + random.below(4),
  "widely spread": (random) => 1 + random.below(10 ** (1 + random.below(6))),
  fractional: (random) => 0.1 + random.fraction(),
};

export const ample = () => new Budget(1e10, unlimited);
export const allChosen = (problem) =>
  new Incumbent(toInstance(problem), new Uint8Array(problem.columnCount).fill(1), 0);
export const costIn = ({ costs }, cover) => cover.reduce((sum, one, column) => sum + one * (costs?.[column] ?? 1), 0);

/** Drops repeated rows and unused columns, and draws the costs. */
export function problemOf(lists, cost, random) {
  const rows = [...new Map(lists.map((row) => [row.toSorted((a, b) => a - b).join(), row])).values()];
  const used = new Map([...new Set(rows.flat())].map((column, place) => [column, place]));
  return {
    columnCount: used.size,
    rows: rows.map((row) => row.map((column) => used.get(column))),
    costs: cost && range(used.size).map(() => cost(random)),
  };
}

/** Each row draws its length from `lengths`, and its columns from `span` neighbouring ones at a random place. */
export function randomRows(random, columns, count, lengths, span = columns) {
  return range(count).map(() => {
    const [row, first, length] = [new Set(), random.below(columns), lengths[random.below(lengths.length)]];
    while (row.size < length) row.add((first + random.below(span)) % columns);
    return [...row];
  });
}

/** The closed neighbourhoods of a grid that lacks a share of its edges. */
export function meshRows(random, width, height, lacking = 0.2) {
  const rows = range(width * height).map((node) => [node]);
  for (let node = 0; node < rows.length; node++) {
    for (const other of [node % width > 0 ? node - 1 : -1, node - width]) {
      if (other < 0 || random.fraction() < lacking) continue;
      rows[node].push(other);
      rows[other].push(node);
    }
  }
  return rows.filter((row) => row.length > 1);
}

/** The vertex cover instance of a 3-SAT formula: an edge for each variable, and a triangle for each clause. */
export function formulaRows(variables, clauses) {
  const rows = range(variables).map((variable) => [2 * variable, 2 * variable + 1]);
  clauses.forEach((literals, clause) => {
    const corner = (place) => 2 * variables + 3 * clause + (place % 3);
    for (const [place, literal] of literals.entries())
      rows.push([corner(place), corner(place + 1)], [corner(place), literal]);
  });
  return rows;
}

export const randomClauses = (random, variables, count, lengths = [3]) =>
  randomRows(random, variables, count, lengths).map((row) => row.map((variable) => 2 * variable + random.below(2)));

/** The least cost of a cover, by branching on each column of a shortest row. */
export function leastCost({ rows, costs }) {
  let least = Number.POSITIVE_INFINITY;
  const branch = (left, spent) => {
    if (spent >= least) return;
    if (left.length === 0) least = spent;
    const shortest = left.reduce((one, other) => (other.length < one.length ? other : one), left[0]) ?? [];
    shortest.forEach((column, tried) => {
      const barred = shortest.slice(0, tried);
      const rest = left.filter((row) => !row.includes(column)).map((row) => row.filter((one) => !barred.includes(one)));
      branch(rest, spent + (costs?.[column] ?? 1));
    });
  };
  branch(rows, 0);
  return least;
}

export const forSeeds = (numRuns, holds) =>
  fc.assert(
    fc.property(fc.noShrink(fc.noBias(fc.integer())), (seed) => void holds(new Random(seed))),
    { numRuns },
  );

export function expectMinimum(problem, cover, least = leastCost(problem)) {
  expect(isCover(problem, cover)).toBe(true);
  expect(costIn(problem, cover)).toBeCloseTo(least, 8);
}
