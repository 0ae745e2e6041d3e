// The plan for a set that is too many moves from the last monitors: it makes those that the graph forces, and of the
// others the ones that gain the most.
import type { Problem } from "../problem/rules.js";
import type { Solution } from "../problem/solution.js";
import { compareValue, movesBetween } from "../tasks/moves/placement.js";
import type { Nearby } from "../tasks/moves/search.js";
import { TUNING } from "../util/tuning-plans.js";
import type { Effort } from "./effort.js";
import { goalOf } from "./moves.js";
import { Neighbourhood } from "./nearby.js";
import { type Plan, single } from "./plan.js";
import { sizeOfWalks } from "./row-generation.js";
import type { Limits } from "./under-rules.js";

const { priceIfSpentUnder, firstMovesPerMonitor, priceTries, firstPriceFactor, priceFactorDecay } = TUNING.warmStart;

export interface MoveLimit {
  /** Flags the last monitors. */
  readonly from: Uint8Array;
  /** How many may be added and removed in all. It may be 0 or less. */
  readonly most: number;
}

/** The best valid set that it finds within the limit, or else the one with the fewest moves. */
export function* withinLimit(
  problem: Problem,
  solved: Solution,
  { from, most }: MoveLimit,
  options: Effort & Limits,
): Plan<Solution> {
  if (movesBetween(solved.occupied, from) <= Math.max(most, 0)) return solved;

  const needs = yield* single("needsOf", problem, sizeOfWalks(problem));
  const around = new Neighbourhood(problem, needs, from, options);
  let found = yield* searched(around, solved, most);
  // `glr` leaves the core unobserved, so nothing forces a move for its sake.
  if (found.moves > most && !solved.isValid) {
    const demands = solved.observers.map((count) => Math.min(count, 1));
    found = yield* searched(new Neighbourhood(problem, { ...needs, demands }, from, options), solved, most);
  }

  const goal = goalOf(solved);
  const isBehind = (): boolean => compareValue(found, goal) > 0 && found.moves < most && options.millisLeft() > 0;
  // Chains are short. Where they leave moves unspent, the solver gets a price on each, which is sought by bisection.
  if (solved.isValid && found.moves < priceIfSpentUnder * most) {
    let moves: number = firstMovesPerMonitor;
    for (let tries = 0, factor: number = firstPriceFactor; tries < priceTries && isBehind(); tries++) {
      const priced = yield* around.cheapestAt(moves, 1 / (priceTries + 1 - tries));
      if (!priced) break;
      const fits = movesBetween(priced, from) <= most;
      const other = yield* around.bestWithin(most, fits ? priced : found.occupied, fits ? solved.occupied : priced);
      if (compareValue(other, found) < 0) found = other;
      moves = Math.round(fits ? moves * factor : moves / factor);
      if (!fits || factor < firstPriceFactor) factor **= priceFactorDecay;
    }
  }
  return yield* around.checked(found.occupied, solved);
}

function* searched(around: Neighbourhood, solved: Solution, most: number): Plan<Nearby> {
  const nearest = yield* around.nearest(solved.occupied);
  const looksAhead = compareValue(nearest, goalOf(solved)) > 0;
  return yield* around.bestWithin(most, nearest.occupied, solved.occupied, { looksAhead });
}
