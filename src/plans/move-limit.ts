// The plan for a set that is too many moves from the last monitors: it makes those that the graph forces, and of the
// others the ones that gain the most.
import type { Needs } from "../problem/check-rules.js";
import type { Problem } from "../problem/rules.js";
import type { Solution } from "../problem/solution.js";
import { compareValue, movesBetween } from "../tasks/moves/placement.js";
import type { Nearby } from "../tasks/moves/search.js";
import type { Effort } from "./effort.js";
import { goalOf } from "./moves.js";
import { Neighbourhood } from "./nearby.js";
import { type Plan, single } from "./plan.js";
import { sizeOfWalks } from "./row-generation.js";
import type { Limits } from "./under-rules.js";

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

  function* search(needs: Needs): Plan<Nearby> {
    const around = new Neighbourhood(problem, needs, from, options);
    const nearest = yield* around.nearest(solved.occupied);
    const isBehind = compareValue(nearest, goalOf(solved)) > 0;
    return yield* around.bestWithin(most, nearest.occupied, solved.occupied, isBehind);
  }

  const needs = yield* single("needsOf", problem, sizeOfWalks(problem));
  let found = yield* search(needs);
  // `glr` leaves the core unobserved, so nothing forces a move for its sake.
  if (found.moves > most && !solved.isValid)
    found = yield* search({ ...needs, demands: solved.observers.map((count) => Math.min(count, 1)) });
  return yield* new Neighbourhood(problem, needs, from, options).checked(found.occupied, solved);
}
