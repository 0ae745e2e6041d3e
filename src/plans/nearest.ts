// The plan under `minimizesDistance`: find the least distance, and then a set for it as under `maxDistance`.
import type { Needs } from "../problem/check-rules.js";
import { meets } from "../problem/costs.js";
import { TooFewToReachAll, TooManyEntries } from "../problem/refusals.js";
import { atDistance, type Problem } from "../problem/rules.js";
import type { Solution } from "../problem/solution.js";
import { TUNING } from "../util/tuning.js";
import { type Centers, entriesOfAll } from "./center-search.js";
import { COUNTED, drafting, type Effort, savingTime, shareOfTime } from "./effort.js";
import { type MoveLimit, withinLimit } from "./move-limit.js";
import { isCloseEnough } from "./moves.js";
import { leastDistance } from "./p-center.js";
import { type Plan, single } from "./plan.js";
import { sizeOfReach } from "./row-generation.js";
import { attainableNeeds, type Limits, requestFor, solveUnderRules } from "./under-rules.js";
import { warmStart } from "./warm-start.js";

const { shareBeforeMoves } = TUNING.timeShares;

export function* solveNearest(problem: Problem, options: Effort & Limits & { moveLimit?: MoveLimit }): Plan<Solution> {
  const { graph, rules } = problem;
  const { required, forbidden, costs } = rules;
  const previous = rules.previous?.includes(1) ? rules.previous : undefined;
  const needs = yield* attainableNeeds(problem);
  const effort = costs || previous || options.moveLimit ? shareOfTime(options, shareBeforeMoves) : options;
  const centers = yield* leastDistance(problem, needs, effort, options);
  const measure = (occupied: Uint8Array): Plan<Solution> => measured(problem, needs, occupied, centers);
  const withRequired = (cover: Uint8Array): Uint8Array =>
    cover.map((flag, node) => (forbidden?.[node] ? 0 : flag | (required?.[node] ?? 0)));

  const unmoved = previous && (yield* measure(withRequired(previous)));
  const isProven = centers.distanceBound === centers.distance;
  if (unmoved?.isValid && (isProven ? unmoved.optimal : isCloseEnough(unmoved.distance ?? 0, centers.distance))) {
    return unmoved;
  }

  // Every target counts here, also one that a budget would pass over as worth nothing.
  const fixed = {
    graph,
    rules: { ...rules, maxDistance: centers.distance, minimizesDistance: undefined, worths: undefined },
  };
  const fresh = { graph, rules: { ...fixed.rules, previous: undefined } };
  const known = { cover: centers.cover, bound: costs ? 0 : centers.fewest, fewestMissed: 0, needs };
  let solution = yield* single("finishUnderRules", { ...fresh, ...known }, sizeOfReach(fresh));
  // The set stands without these refinements, which take all pairs.
  const mayRefine =
    (costs ?? previous) && (yield* entriesOfAll(yield* requestFor(fresh, needs, options))) !== undefined;
  const take = function* (plan: Plan<Solution>, isWanted: (other: Solution) => boolean): Plan<void> {
    if (!mayRefine || options.millisLeft() <= 0) return;
    try {
      const other = yield* plan;
      if (other.isComplete && isWanted(other)) solution = other;
    } catch (error) {
      if (!(error instanceof TooManyEntries)) throw error;
    }
  };
  if (costs) yield* take(solveUnderRules(fresh, drafting(options), options), ({ cost }) => meets(cost, solution.cost));
  if (previous) yield* take(warmStart(fixed, previous, solution, { ...options, ...savingTime(options) }), () => true);
  if (options.moveLimit) {
    const limited = yield* measure((yield* withinLimit(fixed, solution, options.moveLimit, options)).occupied);
    if (limited.isValid) return limited;
  }
  const result = yield* measured(problem, needs, solution.occupied, centers, solution.coverBound);
  if (result.isValid && meets(centers.distanceBound, result.distance ?? 0)) return result;
  throw new Error(
    `The set failed its check: its distance is ${result.distance}, and the bound ${centers.distanceBound}.`,
  );
}

/** Measures a given set against the bound of a search of its own. */
export function* judgeNearest(problem: Problem, occupied: Uint8Array, limits: Limits): Plan<Solution> {
  const needs = yield* single("needsOf", problem, sizeOfReach(problem));
  try {
    return yield* measured(problem, needs, occupied, yield* leastDistance(problem, needs, COUNTED, limits));
  } catch (error) {
    // The verdict needs no bound.
    if (!(error instanceof TooFewToReachAll || error instanceof TooManyEntries)) throw error;
    return { ...(yield* measured(problem, needs, occupied, { distanceBound: 0 })), lacksBound: true };
  }
}

/** `bound` is on the cost of a cover within this set's distance. */
function* measured(
  problem: Problem,
  needs: Needs,
  occupied: Uint8Array,
  { distanceBound }: Pick<Centers, "distanceBound">,
  bound = 0,
): Plan<Solution> {
  const size = sizeOfReach(problem);
  const distance = yield* single("farthestDistance", { ...problem, occupied }, size);
  const input = { ...atDistance(problem, distance), needs, occupied, bound, fewestMissed: 0 };
  const solution = yield* single("judgeSetUnderRules", input, size);
  const optimal = solution.isValid && meets(distance, distanceBound);
  return { ...solution, distance, distanceBound: optimal ? distance : distanceBound, optimal };
}
