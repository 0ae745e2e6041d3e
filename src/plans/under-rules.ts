// The plan of a run under placement rules.

import type { Needs } from "../problem/check-rules.js";
import {
  GoalOutOfReach,
  NoBackbone,
  NoIndependentSet,
  TooManyEntries,
  UnobservableTargets,
} from "../problem/refusals.js";
import { hasBudget, isPartial, type Problem } from "../problem/rules.js";
import { coverBoundOf, type Solution } from "../problem/solution.js";
import type { BoundedCover, BudgetResult } from "../tasks/row-model.js";
import { nodesWhere } from "../util/nodes-where.js";
import { TUNING } from "../util/tuning.js";
import { cheapestCover } from "./cheapest.js";
import { solveConnected } from "./connected.js";
import { COUNTED, drafting, type Effort } from "./effort.js";
import { solveIndependent } from "./independent.js";
import { fitsBudget, isFarTooLittle, needsAll, reachGoal, withinBudget } from "./partial.js";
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
  const needs = yield* attainableNeeds(problem);
  const request = yield* requestFor(problem, needs, limits);
  const { required } = problem.rules;
  const known =
    fresh && !isPartial(problem.rules)
      ? { cover: fresh.occupied.map((flag, node) => (required?.[node] ? 0 : flag)), bound: coverBoundOf(fresh) }
      : undefined;
  const result = yield* solveRequest({ ...request, fresh: known }, needs, effort);
  return yield* single("finishUnderRules", { ...problem, ...result, needs }, sizeOfReach(problem));
}

/** Measures a given set against the bounds of a run of its own. */
export function* judgeUnderRules(problem: Problem, occupied: Uint8Array, limits: Limits): Plan<Solution> {
  const { request, needs } = yield* preprocess(problem, limits);
  let bounds: Pick<BudgetResult, "bound" | "fewestMissed"> | undefined;
  try {
    if ((needs.mostMissed ?? 0) >= 0) bounds = yield* solveRequest({ ...request, previous: undefined }, needs, COUNTED);
  } catch (error) {
    // The verdict needs no bound.
    if (![TooManyEntries, NoIndependentSet, NoBackbone].some((refusal) => error instanceof refusal)) throw error;
  }
  const input = { ...problem, bound: 0, fewestMissed: 0, ...bounds, needs, occupied };
  return { ...(yield* single("judgeSetUnderRules", input, sizeOfReach(problem))), lacksBound: !bounds };
}

/** About how many entries a run will hold at once. With `needsAllRows`, it will also find roles or list sets. */
export function* entriesUnderRules(problem: Problem, limits: Limits, needsAllRows: boolean): Plan<number> {
  const { request, needs } = yield* preprocess(problem, limits);
  const { mostMissed = 0 } = needs;
  if (needsAllRows || problem.rules.independent) return yield* entriesOfWhole(request, true);
  if (!needsAll(request, mostMissed)) return yield* entriesOfWhole(request, false);
  const entries = yield* entriesToCover(request, COUNTED);
  if (!hasBudget(problem.rules)) return entries;
  // If no full cover fits the budget, every row must be listed. One is looked for here only where that is cheap.
  const mayFit = !isFarTooLittle(request) && entries <= request.allowance + request.hubAllowance;
  const fits =
    mayFit && fitsBudget(request, (yield* coverTargets(request, { ...drafting(COUNTED), isRough: true })).cover);
  return fits ? entries : yield* entriesOfWhole(request, false);
}

/** Throws if no set can observe what the rules ask for. */
export function* attainableNeeds(problem: Problem): Plan<Needs> {
  const needs = yield* single("needsOf", problem, problem.graph.nodeCount + problem.graph.arcCount);
  const { unobservable, mostMissed, observableWorth, totalWorth } = needs;
  if (mostMissed === undefined) {
    if (unobservable.length > 0 && !problem.rules.allowsUnobserved) throw new UnobservableTargets(unobservable);
  } else if (mostMissed < 0) throw new GoalOutOfReach(observableWorth / totalWorth, unobservable);
  return needs;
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

function* solveRequest(request: CoverRequest, { mostMissed }: Needs, effort: Effort): Plan<BudgetResult> {
  const { rules } = request;
  if (hasBudget(rules)) return yield* withinBudget(request, effort);
  const plan =
    rules.independent || rules.connected
      ? coverIndependentOrConnected(request, effort)
      : mostMissed === undefined
        ? coverTargets(request, effort)
        : reachGoal(request, mostMissed, effort);
  return { ...(yield* plan), fewestMissed: 0 };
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
