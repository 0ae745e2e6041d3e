// The p-center problem (Hakimi, 1964), by bisection: does a cover within this distance fit the budget (Minieka, 1970)?
import type { Needs } from "../problem/check-rules.js";
import { atDistance, type Problem } from "../problem/rules.js";
import { TUNING } from "../util/tuning.js";
import { CenterSearch, type Centers, entriesOfAll } from "./center-search.js";
import { drafting, type Effort, hasTimeToSpend, savingTime, shareOfTime } from "./effort.js";
import type { Plan } from "./plan.js";
import { type Limits, requestFor } from "./under-rules.js";

const {
  nearShare,
  shareForBisection,
  unprovenPrecision,
  stepsForBound,
  firstTurnMillis,
  turnGrowth,
  leastEntriesForAll,
  leastStepShare,
  sampledEntriesPerNode,
} = TUNING.pCenter;

/** Throws if it finds no set within the budget that reaches every observable target. */
export function* leastDistance(problem: Problem, needs: Needs, effort: Effort, limits: Limits): Plan<Centers> {
  const search = yield* CenterSearch.started(problem, needs, effort, limits);
  yield* bisect(search, drafting(shareOfTime(effort, shareForBisection)));
  // A cover that was not proven may have left monitors to spare.
  yield* search.bisectGreedily(search.cover, unprovenPrecision);
  // A proof is tried only just below the best distance, where it would end the search.
  for (let before = Number.POSITIVE_INFINITY; search.isOpen() && search.distance < before; ) {
    before = search.distance;
    const isNear = search.distanceBound >= (1 - nearShare) * search.distance;
    yield* search.decide(search.justBelow(), savingTime(isNear ? effort : shareOfTime(effort, 1 - shareForBisection)));
    if (!isNear) break;
  }
  yield* raiseBound(search, drafting(effort));
  for (let millis: number = firstTurnMillis; search.isOpen() && hasTimeToSpend(effort); ) {
    const before = search.distance;
    yield* search.decide(search.justBelow(), effort, millis);
    if (search.distance === before) millis *= turnGrowth;
  }
  const { cover, distance, distanceBound, fewest } = search;
  return { cover, distance, distanceBound, fewest };
}

/** A failure narrows the range whether or not it is proven. */
function* bisect(search: CenterSearch, effort: Effort): Plan<void> {
  for (let [floor, hasFailed] = [search.distanceBound, false]; search.isOpen() && floor <= search.justBelow(); ) {
    const share = 1 - floor / search.distance;
    if (effort.millisLeft() <= 0 || (floor > search.distanceBound && share <= unprovenPrecision)) return;
    const isNear = share <= nearShare;
    const distance =
      isNear && hasFailed ? search.justBelow() : nextBetween(search, floor, isNear ? undefined : search.guess);
    const isLast = distance === search.justBelow();
    yield* search.decide(distance, effort);
    hasFailed = !search.isWithin(distance);
    if (hasFailed) floor = isLast ? search.distance : Math.max(distance, search.distanceBound);
  }
}

/** The middle, or a guess that is kept away from both ends, so that the range always shrinks. */
function nextBetween(search: CenterSearch, floor: number, guess: number | undefined): number {
  if (guess === undefined) return search.between(floor, search.distance);
  const margin = leastStepShare * (search.distance - floor);
  return Math.min(Math.max(guess, floor + margin), search.distance - margin, search.justBelow());
}

/** Bisects for the largest distance whose failure is easy to prove. */
function* raiseBound(search: CenterSearch, effort: Effort): Plan<void> {
  for (let [step, ceiling] = [0, search.distance]; step < stepsForBound && effort.millisLeft() > 0; step++) {
    const before = search.distanceBound;
    const distance = search.between(before, ceiling);
    if (before >= ceiling || distance === search.justBelow()) return;
    yield* search.decide(distance, effort);
    ceiling = Math.min(search.distanceBound === before ? distance : ceiling, search.distance);
  }
}

/**
 * About how many entries `leastDistance` will hold at once. Where all rows are too many, that is a guess at its sample.
 */
export function* entriesOfCenters(problem: Problem, needs: Needs, effort: Effort, limits: Limits): Plan<number> {
  const { distance } = yield* CenterSearch.started(problem, needs, effort, limits);
  const request = yield* requestFor(atDistance(problem, distance), needs, limits);
  return (
    (yield* entriesOfAll(request)) ?? Math.max(leastEntriesForAll, sampledEntriesPerNode * problem.graph.nodeCount)
  );
}
