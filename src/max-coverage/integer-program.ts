// Maximum coverage as an integer program (Church and ReVelle, 1974), solved by HiGHS.
import type { Highs } from "highs";
import { accumulate } from "../graph/csr.js";
import { type Costs, meets } from "../problem/costs.js";
import { type Checks, filled, type Program, solveProgram } from "../set-cover/exact/highs.js";
import type { Clock } from "../util/clock.js";
import { bestOf, type Choice, CoverageState, choiceOf, type MaxCoverage, objectiveOf } from "./model.js";

/** A row of fractions, or of very large numbers, is scaled to have this limit. */
const USUAL_LIMIT = 1e6;

export interface Proof {
  readonly best: Choice;
  /** No feasible choice has a lower objective. */
  readonly bound: number;
  /** Under a budget: no choice misses as little and costs less. */
  readonly isCheapest?: boolean;
}

/** Lowers the objective as far as it goes. */
export function proveObjective(highs: Highs, problem: MaxCoverage, known: Proof, checks: Checks, left: Clock): Proof {
  const { instance, worths, prices, mostMissed } = problem;
  const costs =
    mostMissed === undefined ? padded(instance.columnCount, worths, 0) : padded(0, prices, instance.rowCount);
  const { best, bound } = minimise(highs, problem, known.best, costs, checks, left);
  const isValid = bound > known.bound && meets(bound, objectiveOf(problem, best));
  return { best, bound: isValid ? bound : known.bound };
}

/** Under a budget: lowers the cost, and misses no more than the best choice does. */
export function proveTies(highs: Highs, problem: MaxCoverage, known: Proof, checks: Checks, left: Clock): Proof {
  const { costs, rowCount } = problem.instance;
  if (!costs) return known;
  const first = known.best;
  const { best, bound } = minimise(highs, problem, first, padded(0, costs, rowCount), checks, left, first.missed);
  return { ...known, best, isCheapest: meets(best.cost, bound) };
}

function padded(before: number, { values, isWhole }: Costs, after: number): Costs {
  const all = new Float64Array(before + values.length + after);
  all.set(values, before);
  return { values: all, isWhole };
}

function minimise(
  highs: Highs,
  problem: MaxCoverage,
  first: Choice,
  costs: Costs,
  checks: Checks,
  millisLeft: Clock,
  mostMissed = problem.mostMissed,
): Proof {
  const { count } = new CoverageState(problem, first.cover);
  const start = Uint8Array.from([...first.cover, ...count.map((coverers) => Number(coverers === 0))]);
  const program = { ...programOf({ ...problem, mostMissed }), costs };
  const { found, bound } = solveProgram(highs, program, start, checks, millisLeft);
  // HiGHS keeps a limit only within its tolerance, so its choice is checked.
  return { best: bestOf(problem, first, [choiceOf(problem, found.slice(0, first.cover.length))]), bound };
}

/** A variable for each column, and one for each row that says it is missed. Each limit is one more row. */
function programOf(problem: MaxCoverage): Omit<Program, "costs"> {
  const { instance, worths, prices, maxSize, maxCost, mostMissed = Number.POSITIVE_INFINITY } = problem;
  const { rowCount, columnCount, rowsOf } = instance;
  const limits = [
    scaled(0, { values: filled(columnCount, 1), isWhole: true }, maxSize),
    scaled(0, prices, maxCost),
    scaled(columnCount, worths, mostMissed),
  ].filter(({ limit }) => Number.isFinite(limit));
  const start = new Int32Array(columnCount + rowCount + 1);
  const rows: number[] = [];
  const values: number[] = [];
  for (let variable = 0; variable < columnCount + rowCount; variable++) {
    const before = rows.length;
    const own =
      variable < columnCount
        ? rowsOf.nodes.subarray(rowsOf.start[variable], rowsOf.start[variable + 1])
        : [variable - columnCount];
    for (const row of own) values[rows.push(row) - 1] = 1;
    for (const [place, { first, amounts }] of limits.entries()) {
      if (amounts[variable - first] > 0) values[rows.push(rowCount + place) - 1] = amounts[variable - first];
    }
    start[variable + 1] = rows.length - before;
  }
  accumulate(start);
  const rowUpper = filled(rowCount + limits.length, Number.POSITIVE_INFINITY);
  rowUpper.set(
    limits.map(({ limit }) => limit),
    rowCount,
  );
  return {
    rowsOf: { start, nodes: Int32Array.from(rows) },
    values: Float64Array.from(values),
    rowLower: filled(rowUpper.length, 1).fill(0, rowCount),
    rowUpper,
    wholeCount: columnCount,
  };
}

/** A limit on the sum of the amounts of the variables from `first` on, in numbers that HiGHS's tolerances suit. */
function scaled(first: number, { values, isWhole }: Costs, limit: number) {
  if (!Number.isFinite(limit) || limit === 0) return { first, amounts: values.map(Math.sign), limit };
  const [given, usual] = isWhole && limit <= USUAL_LIMIT ? [1, 1] : [limit, USUAL_LIMIT];
  // Lowering an amount keeps the bound valid.
  const amounts = values.map((amount) => Math.min((amount / given) * usual, USUAL_LIMIT ** 1.5));
  return { first, amounts, limit: (limit / given) * usual };
}
