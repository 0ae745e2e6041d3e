// The plan of a run under placement rules.

import type { Needs } from "../problem/check-rules.js";
import { costOf, meets, sizeOf } from "../problem/costs.js";
import { Reach } from "../problem/reach.js";
import { NoBackbone, NoIndependentSet, TooManyEntries, UnobservableTargets } from "../problem/refusals.js";
import type { Problem } from "../problem/rules.js";
import { coverBoundOf, type Solution } from "../problem/solution.js";
import type { BoundedCover, BudgetResult } from "../tasks/row-model.js";
import { nodesWhere } from "../util/nodes-where.js";
import { TUNING } from "../util/tuning.js";
import { cheapestCover } from "./cheapest.js";
import { solveConnected } from "./connected.js";
import { COUNTED, drafting, type Effort } from "./effort.js";
import { solveIndependent } from "./independent.js";
import { bestWithin } from "./max-coverage.js";
import { type Plan, single } from "./plan.js";
import {
  type CoverRequest,
  coverTargets,
  entriesOfWhole,
  entriesToCover,
  sizeOfReach,
  wholeModel,
} from "./row-generation.js";

const { leastAllowance, allowancePerArc, leastHubAllowance, hubAllowancePerArc } = TUNING.rowGeneration;
const { farTooFewDivisor } = TUNING.maxCoverage;

export interface Limits {
  /** How many entries of the set cover instance memory can hold. */
  readonly mostEntries: number;
  /** How many entries to list in one round of row generation. */
  readonly allowance?: number;
  /** How many entries to hold of the rows that lead through hubs. */
  readonly hubAllowance?: number;
}

/** `fresh` is the solution without `previous`, if that is known. */
export function* solveUnderRules(problem: Problem, effort: Effort, limits: Limits, fresh?: Solution): Plan<Solution> {
  const { request, needs } = yield* preprocess(problem, limits);
  if (needs.unobservable.length > 0 && !problem.rules.allowsUnobserved)
    throw new UnobservableTargets(needs.unobservable);
  const { required, maxSize } = problem.rules;
  const known =
    fresh && maxSize === undefined
      ? { cover: fresh.occupied.map((flag, node) => (required?.[node] ? 0 : flag)), bound: coverBoundOf(fresh) }
      : undefined;
  const result = yield* solveRequest({ ...request, fresh: known }, effort);
  return yield* single("finishUnderRules", { ...problem, ...result, needs }, sizeOfReach(problem));
}

/** Measures a given set against the bounds of a run of its own. */
export function* judgeUnderRules(problem: Problem, occupied: Uint8Array, limits: Limits): Plan<Solution> {
  const { request, needs } = yield* preprocess(problem, limits);
  let bounds: Pick<BudgetResult, "bound" | "fewestMissed"> | undefined;
  try {
    bounds = yield* solveRequest({ ...request, previous: undefined }, COUNTED);
  } catch (error) {
    // The verdict needs no bound.
    if (![TooManyEntries, NoIndependentSet, NoBackbone].some((refusal) => error instanceof refusal)) throw error;
  }
  const input = { ...problem, bound: 0, fewestMissed: 0, ...bounds, needs, occupied };
  return { ...(yield* single("judgeSetUnderRules", input, sizeOfReach(problem))), lacksBound: !bounds };
}

/** About how many entries a run will hold at once. With `needsAllRows`, it will also find roles or list sets. */
export function* entriesNeeded(problem: Problem, limits: Limits, needsAllRows: boolean): Plan<number> {
  const { request } = yield* preprocess(problem, limits);
  const { required, maxSize, independent } = problem.rules;
  if (needsAllRows || independent) return yield* entriesOfWhole(request, true);
  const entries = yield* entriesToCover(request, COUNTED);
  if (maxSize === undefined) return entries;
  // If no full cover fits the budget, every row must be listed. One is looked for here only where that is cheap.
  const spare = maxSize - (required ? sizeOf(required) : 0);
  const mayFit = !isFarTooFew(spare, request) && entries <= request.allowance + request.hubAllowance;
  const fits = mayFit && sizeOf((yield* coverTargets(request, { ...drafting(COUNTED), isRough: true })).cover) <= spare;
  return fits ? entries : yield* entriesOfWhole(request, false);
}

export function* preprocess(problem: Problem, limits: Limits): Plan<{ request: CoverRequest; needs: Needs }> {
  const needs = yield* single("needsOf", problem, problem.graph.nodeCount + problem.graph.arcCount);
  return { request: yield* requestFor(problem, needs, limits), needs };
}

export function* requestFor(problem: Problem, { demands }: Needs, limits: Limits): Plan<CoverRequest> {
  const { graph, rules } = problem;
  const { required, forbidden } = rules;
  const size = graph.nodeCount + graph.arcCount;
  let targets = nodesWhere(graph.nodeCount, (node) => demands[node]);
  if (required) targets = yield* single("lackingTargets", { ...problem, occupied: required, targets, demands }, size);
  const movable = rules.previous?.map((was, node) => (required?.[node] || forbidden?.[node] ? 0 : was));
  const { mostEntries, allowance = Math.max(leastAllowance, allowancePerArc * size) } = limits;
  const { hubAllowance = Math.max(leastHubAllowance, hubAllowancePerArc * size) } = limits;
  const previous = movable?.includes(1) ? movable : undefined;
  return { ...problem, targets, demands, previous, allowance, hubAllowance, mostEntries };
}

function* solveRequest(request: CoverRequest, effort: Effort): Plan<BudgetResult> {
  const { costs, required, maxSize, independent, connected } = request.rules;
  if (independent || connected) return { ...(yield* coverIndependentOrConnected(request, effort)), fewestMissed: 0 };
  if (maxSize === undefined) return { ...(yield* coverTargets(request, effort)), fewestMissed: 0 };

  const spare = Math.min(maxSize, request.graph.nodeCount) - (required ? sizeOf(required) : 0);
  const full = isFarTooFew(spare, request) ? undefined : yield* coverTargets(request, drafting(effort));
  if (!full || sizeOf(full.cover) > spare)
    return yield* bestWithin(yield* wholeModel(request, false), spare, full, effort);
  const cost = costOf(full.cover, costs);
  const final = effort.millisLeft() > 0 && !meets(cost, full.bound) ? yield* coverTargets(request, effort) : full;
  const isBetter = sizeOf(final.cover) <= spare && meets(costOf(final.cover, costs), cost);
  return { cover: (isBetter ? final : full).cover, bound: Math.max(full.bound, final.bound), fewestMissed: 0 };
}

/** These rules tie the monitors to each other, so each has a solver of its own. */
function* coverIndependentOrConnected(request: CoverRequest, effort: Effort): Plan<BoundedCover> {
  const { graph, rules, demands } = request;
  if (rules.independent) {
    return yield* cheapestCover(yield* wholeModel(request, true), effort, (...rest) =>
      solveIndependent({ graph, rules }, ...rest),
    );
  }
  // A backbone must reach the required nodes, so here they are columns like any other.
  const targets = nodesWhere(graph.nodeCount, (node) => demands[node]);
  const model = yield* wholeModel({ ...request, targets, rules: { ...rules, required: undefined } }, false);
  return yield* cheapestCover(model, effort, (...rest) => solveConnected(request, ...rest));
}

/** Whether `count` monitors can observe so few of the targets that a full cover would be no help in placing them. */
function isFarTooFew(count: number, { graph, rules, targets }: CoverRequest): boolean {
  const { start } = graph.successors;
  let degree = 0;
  for (let node = 0; node < graph.nodeCount; node++) degree = Math.max(degree, start[node + 1] - start[node]);
  const mostObserved = Math.min((degree + 1) ** new Reach({ graph, rules }).mostArcs, graph.nodeCount);
  return count * mostObserved < targets.length / farTooFewDivisor;
}
