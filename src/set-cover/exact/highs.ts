// Set cover as an integer program, solved by HiGHS (Huangfu and Hall, 2018) from the incumbent as a warm start.
import type { Highs } from "highs";
import type { Adjacency } from "../../graph/csr.js";
import { type Costs, costOf, meets, roundedUp } from "../../problem/costs.js";
import type { Clock } from "../../util/clock.js";
import { TUNING } from "../../util/tuning.js";
import { type Cover, covers, type SetCover } from "../model/instance.js";

const { checksTimesEntries, fewestChecks, mostChecks } = TUNING.highs;

/** HiGHS computes in floating point. A bound is rounded up only from this far above a whole number. */
const TOLERANCE = 1e-4;
/** Fractional or very large costs are scaled to this total, of which `TOLERANCE` is a trillionth. */
const USUAL_TOTAL = 1e8;
/** If a solution costs less than this share of the first, the scale was too coarse, and the program is solved again. */
const LEAST_SHARE_OF_FIRST = 0.25;

// The search has found the cover, so HiGHS's own heuristics would only delay the proof.
const SETTINGS = {
  output_flag: false,
  mip_rel_gap: 0,
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};

// For a run with a limit of checks. Restarts, strong branching and cuts below the root pay only in a long run.
const SHORT_RUN_SETTINGS = {
  mip_pscost_minreliable: 0,
  mip_allow_restart: false,
  mip_allow_cut_separation_at_nodes: false,
};

/**
 * Passed in by the caller, since the package needs Node modules and a file, which a browser bundle must not include.
 */
export type HighsLoader = () => Promise<Highs>;

/** Minimise the cost of variables from 0 to 1, such that the sum of those in each row is within its limits. */
export interface Program {
  readonly costs: Costs;
  readonly rowsOf: Adjacency;
  /** The coefficient of each of its entries, if not all are 1. */
  readonly values?: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  /** The first `wholeCount` variables must be 0 or 1. The others are continuous. */
  readonly wholeCount: number;
  /** No solution is known, so `first` only gives the scale of the costs. */
  readonly mayBeInfeasible?: boolean;
}

/** Limits and counts the work: a *check* is a callback from HiGHS, after each round of cuts and each branch. */
export interface Checks {
  readonly most: number;
  done: number;
}

/** Solves an instance, and replaces `best` by any cheaper cover that it finds. Returns a lower bound. */
export function boundByHighs(highs: Highs, instance: SetCover, best: Cover, checks: Checks, millisLeft: Clock): number {
  const { rowCount, columnCount, rowsOf, costs = { values: filled(columnCount, 1), isWhole: true } } = instance;
  const [rowLower, rowUpper] = [
    instance.demands ? Float64Array.from(instance.demands) : filled(rowCount, 1),
    filled(rowCount, highs.infinity),
  ];
  const program = { costs, rowsOf, rowLower, rowUpper, wholeCount: columnCount };
  const { found, bound } = solveProgram(highs, program, best, checks, millisLeft);
  if (costOf(found, costs) < costOf(best, costs) && covers(found, instance)) best.set(found);
  return bound > 0 && meets(bound, costOf(best, costs)) ? bound : 0;
}

/** `first` must be a solution, unless `mayBeInfeasible`. The bound is infinite if the program has none. */
export function solveProgram(
  highs: Highs,
  program: Program,
  first: Uint8Array,
  checks: Checks,
  millisLeft: Clock,
): { found: Uint8Array; bound: number } {
  const { costs, rowsOf, rowLower, rowUpper, wholeCount, mayBeInfeasible } = program;
  const [numCols, numRows] = [first.length, rowLower.length];
  const starts = rowsOf.start.map((entry) => entry - rowsOf.start[0]);
  const indices = rowsOf.nodes.slice(rowsOf.start[0], rowsOf.start[numCols]);
  const { values = filled(indices.length, 1) } = program;
  const magnitude = magnitudeOf(first, costs);
  if (magnitude === 0 && !mayBeInfeasible) return { found: first, bound: 0 };
  const isWhole = costs.isWhole && magnitude <= USUAL_TOTAL;
  // Costs are scaled by `usual / given`, in two steps, since that quotient may overflow.
  const [given, usual] = isWhole || magnitude === 0 ? [1, 1] : [magnitude, USUAL_TOTAL];
  const model = highs.createModel({
    numCols,
    numRows,
    // HiGHS takes a very large cost for infinite. Lowering one keeps the bound valid.
    colCost: costs.values.map((cost) => Math.min((cost / given) * usual, 4 * USUAL_TOTAL)),
    colLower: filled(numCols, 0),
    colUpper: filled(numCols, 1),
    rowLower,
    rowUpper,
    integrality: new Int32Array(numCols).fill(highs.constants.variableType.integer, 0, wholeCount),
    matrix: { format: "csc", numRows, numCols, starts, indices, values },
  });
  try {
    // With whole costs, a bound that is less than 1 below a solution's cost proves it optimal.
    model.options.set({ ...SETTINGS, mip_abs_gap: isWhole ? 0.99 : TOLERANCE / 100 });
    if (Number.isFinite(checks.most)) model.options.set(SHORT_RUN_SETTINGS);
    if (Number.isFinite(millisLeft())) model.options.set("time_limit", Math.max(millisLeft(), 1) / 1000);
    if (!mayBeInfeasible) model.setSolution({ colValue: Float64Array.from(first) });
    model.run({
      [highs.constants.callbackType.mipInterrupt](event) {
        if (++checks.done > checks.most || millisLeft() <= 0) event.interrupt();
      },
    });
    if (mayBeInfeasible && model.getModelStatus() === highs.constants.modelStatus.infeasible) {
      return { found: first, bound: Number.POSITIVE_INFINITY };
    }
    const found = Uint8Array.from(model.getSolution().colValue, (value) => Number(value > 0.5));
    const bound = Number(model.info.get("mip_dual_bound"));
    const cost = costOf(found, costs);
    // Costs were scaled to the first solution. If that cost far more, those that now matter may be below the tolerance.
    const isCoarse = !isWhole && magnitudeOf(found, costs) < LEAST_SHARE_OF_FIRST * magnitude;
    if (isCoarse && model.getModelStatus() === highs.constants.modelStatus.optimal)
      return solveProgram(highs, { ...program, mayBeInfeasible: false }, found, checks, millisLeft);
    const isProven = !isCoarse && Math.abs(bound - (cost / given) * usual) <= TOLERANCE;
    return { found, bound: isProven ? cost : roundedUp(((bound - TOLERANCE) / usual) * given, costs) };
  } finally {
    model.dispose();
  }
}

/** The scale of the objective: no variable of a better solution has a cost of larger absolute value. */
function magnitudeOf(solution: Uint8Array, { values }: Costs): number {
  return values.reduce((sum, cost, variable) => (solution[variable] || cost < 0 ? sum + Math.abs(cost) : sum), 0);
}

export function filled(length: number, value: number): Float64Array {
  return new Float64Array(length).fill(value);
}

/**
 * The checks for each program in a run without a time limit, from the entries of all. They take a few seconds at most.
 */
export function checksFor(entries: number): Checks {
  return { most: Math.min(Math.max(Math.round(checksTimesEntries / entries), fewestChecks), mostChecks), done: 0 };
}

export function unlimitedChecks(): Checks {
  return { most: Number.POSITIVE_INFINITY, done: 0 };
}
