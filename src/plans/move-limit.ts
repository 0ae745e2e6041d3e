// The plan for a set that is too many moves from the last monitors. A move adds or removes one monitor. It makes the
// moves that a valid set needs, and then those that gain the most.
import type { Problem } from "../problem/rules.js";
import type { Solution } from "../problem/solution.js";
import { compareValue, movesBetween } from "../tasks/moves/placement.js";
import type { Nearby } from "../tasks/moves/search.js";
import { TUNING } from "../util/tuning.js";
import type { Effort } from "./effort.js";
import { goalOf } from "./moves.js";
import { Neighbourhood } from "./nearby.js";
import { type Plan, single } from "./plan.js";
import { sizeOfReach } from "./row-generation.js";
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

  const needs = yield* single("needsOf", problem, sizeOfReach(problem));
  const nearby = new Neighbourhood(problem, needs, from, options);
  let found = yield* searched(nearby, solved, most);
  // `glr` leaves the core unobserved, so only the nodes that its set observes may force a move.
  if (found.moves > most && !solved.isValid) {
    const demands = solved.observers.map((count) => Math.min(count, 1));
    found = yield* searched(new Neighbourhood(problem, { ...needs, demands }, from, options), solved, most);
  }

  const goal = goalOf(solved);
  const isBehind = (): boolean => compareValue(found, goal) > 0 && found.moves < most && options.millisLeft() > 0;
  // Ejection chains find only local gains. If they leave moves unspent, solve again with a price on each, by bisection.
  if (solved.isValid && found.moves < priceIfSpentUnder * most) {
    let moves: number = firstMovesPerMonitor;
    for (let tries = 0, factor: number = firstPriceFactor; tries < priceTries && isBehind(); tries++) {
      const priced = yield* nearby.cheapestAt(moves, 1 / (priceTries + 1 - tries));
      if (!priced) break;
      const fits = movesBetween(priced, from) <= most;
      const other = yield* nearby.bestWithin(most, fits ? priced : found.occupied, fits ? solved.occupied : priced);
      if (compareValue(other, found) < 0) found = other;
      moves = Math.round(fits ? moves * factor : moves / factor);
      if (!fits || factor < firstPriceFactor) factor **= priceFactorDecay;
    }
  }
  return yield* nearby.checked(found.occupied, solved);
}

function* searched(nearby: Neighbourhood, solved: Solution, most: number): Plan<Nearby> {
  const nearest = yield* nearby.nearest(solved.occupied);
  const looksAhead = compareValue(nearest, goalOf(solved)) > 0;
  return yield* nearby.bestWithin(most, nearest.occupied, solved.occupied, { looksAhead });
}
