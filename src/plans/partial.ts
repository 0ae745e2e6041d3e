// The plan under a budget or a goal, where some targets may go unobserved.
import type { Proof } from "../max-coverage/integer-program.js";
import { bestOf, bindingLimit, type Choice, type MaxCoverage } from "../max-coverage/model.js";
import { boundLess, type Costs, costOf, meets, sizeOf, sumOf } from "../problem/costs.js";
import { Reach } from "../problem/reach.js";
import { spareBudget } from "../problem/spare.js";
import type { Cover } from "../set-cover/model/instance.js";
import type { Task } from "../tasks/registry.js";
import { type BoundedCover, type BudgetResult, type RowModel, sizeOfModel } from "../tasks/row-model.js";
import { TUNING } from "../util/tuning.js";
import { solveModel } from "./cheapest.js";
import { drafting, type Effort } from "./effort.js";
import { solveCoverage } from "./max-coverage.js";
import { isCloseEnough, withMovesCharged } from "./moves.js";
import { type Plan, single } from "./plan.js";
import { type CoverRequest, coverTargets, wholeModel } from "./row-generation.js";

const {
  farTooFewDivisor,
  mostRoughExcess,
  surchargeTries,
  firstSurchargeFactor,
  surchargeFactorDecay,
  mostEntriesToSearchEachTry,
} = TUNING.maxCoverage;

/** Observes as much as the budget allows, and all at the least cost if it allows that. */
export function* withinBudget(request: CoverRequest, effort: Effort): Plan<BudgetResult> {
  const { costs } = request.rules;
  const rough = isFarTooLittle(request)
    ? undefined
    : yield* coverTargets(request, { ...drafting(effort), isRough: true });
  const mayFit = rough && fitsBudget(request, rough.cover, mostRoughExcess);
  const full =
    mayFit && !meets(costOf(rough.cover, costs), rough.bound) ? yield* coverTargets(request, drafting(effort)) : rough;
  if (!full || !fitsBudget(request, full.cover)) return yield* mostWithinBudget(request, full, effort);
  const cost = costOf(full.cover, costs);
  const final = effort.millisLeft() > 0 && !meets(cost, full.bound) ? yield* coverTargets(request, effort) : full;
  const isBetter = fitsBudget(request, final.cover) && meets(costOf(final.cover, costs), cost);
  return { cover: (isBetter ? final : full).cover, bound: Math.max(full.bound, final.bound), fewestMissed: 0 };
}

/** Whether the goal leaves no target to spare, so that the plans for a full cover serve it. */
export function needsAll({ rules: { worths }, targets }: CoverRequest, mostMissed: number): boolean {
  return targets.every((node) => (worths?.values[node] ?? 1) > mostMissed);
}

/** The cheapest set that misses no more worth than this. */
export function* reachGoal(request: CoverRequest, mostMissed: number, effort: Effort): Plan<BoundedCover> {
  if (needsAll(request, mostMissed)) return yield* coverTargets(request, effort);
  const { model, problem } = yield* coverageOf(request, mostMissed);
  const { previous, columnCount } = model;
  const choices = yield* fitted(problem, [...(previous ? [previous] : []), new Uint8Array(columnCount)], model, effort);
  const { best, bound } = yield* solveCoverage(
    problem,
    { best: bestOf(problem, choices[0], choices), bound: 0 },
    effort,
  );
  const [{ spent }] = choices;
  const keepsWarm = previous && (meets(best.spent, bound) ? meets(spent, bound) : isCloseEnough(spent, best.spent));
  return { cover: (keepsWarm ? choices[0] : best).cover, bound };
}

/** Whether the cover is within the budget, or within so many times that. */
export function fitsBudget({ rules }: CoverRequest, cover: Cover, times = 1): boolean {
  const { maxSize, maxCost } = spareBudget(rules);
  return sizeOf(cover) <= times * maxSize && costOf(cover, rules.costs) <= times * maxCost;
}

/** Whether the budget can observe so few of the targets that a full cover would be no help in spending it. */
export function isFarTooLittle({ graph, rules, targets }: CoverRequest): boolean {
  const { start } = graph.successors;
  let degree = 0;
  for (let node = 0; node < graph.nodeCount; node++) degree = Math.max(degree, start[node + 1] - start[node]);
  const mostObserved = Math.min((degree + 1) ** new Reach({ graph, rules }).mostArcs, graph.nodeCount);
  const { maxSize, maxCost } = spareBudget(rules);
  const cheapest = rules.costs?.values.reduce((least, cost) => Math.min(least, cost)) ?? 1;
  const count = Math.min(maxSize, cheapest > 0 ? maxCost / cheapest : maxSize);
  return count * mostObserved < targets.length / farTooFewDivisor;
}

function* coverageOf(request: CoverRequest, mostMissed?: number): Plan<{ model: RowModel; problem: MaxCoverage }> {
  const { rules } = request;
  const model = yield* wholeModel(request, false);
  const { columnCount, costs, previous } = model;
  const charged = previous && mostMissed === undefined ? withMovesCharged(costs, previous) : costs;
  const prices = costs ?? { values: new Float64Array(columnCount).fill(1), isWhole: true };
  const { maxSize, maxCost } = spareBudget(rules);
  const problem = {
    instance: yield* single("layOut", { model: { ...model, costs: charged } }, sizeOfModel(model)),
    worths: {
      values: Float64Array.from(model.listed, (node) => rules.worths?.values[node] ?? 1),
      isWhole: rules.worths?.isWhole ?? true,
    },
    prices,
    maxSize,
    maxCost: bindingLimit(maxCost, prices),
    mostMissed,
  };
  return { model, problem };
}

/** Only the previous monitors get swaps here, since they may be kept as they then are. */
function* fitted(problem: MaxCoverage, firsts: readonly Cover[], model: RowModel, { seed }: Effort): Plan<Choice[]> {
  const tasks = firsts.map(
    (first): Task => ({ name: "fit", input: { problem, first, seed, isRough: first !== model.previous } }),
  );
  return (yield { tasks, size: sizeOfModel(model) }) as Choice[];
}

/** `full` is a cheap cover, unless the budget is so small that none was looked for. */
function* mostWithinBudget(request: CoverRequest, full: BoundedCover | undefined, effort: Effort): Plan<BudgetResult> {
  const { model, problem } = yield* coverageOf(request);
  const { columnCount, rows, costs, previous } = model;
  const { maxSize, maxCost, worths } = problem;
  const bound = full?.bound ?? 0;
  const empty: Cover = new Uint8Array(columnCount);
  if (maxSize === 0 || worths.values.length === 0) return { cover: empty, bound, fewestMissed: sumOf(worths.values) };

  const firsts = full ? [empty, full.cover] : [empty];
  let fewestColumns = costs ? 0 : bound;
  if (full && (costs || previous) && sizeOf(full.cover) > maxSize) {
    const smallest = yield* solveModel({ columnCount, rows }, drafting(effort));
    const fits = costs && sizeOf(smallest.cover) <= maxSize;
    firsts.push(fits ? yield* cheapestThatFits(model, costs, smallest.cover, maxSize, effort) : smallest.cover);
    fewestColumns = smallest.bound;
  }
  const choices = yield* fitted(problem, [...(previous ? [previous] : []), ...firsts], model, effort);

  // One more column for each missed row would make a full cover, which has at least so many columns and costs `bound`.
  const dearest = problem.prices.values.reduce((most, price) => Math.max(most, price), 0);
  const rowsMissed = Math.max(fewestColumns - maxSize, Math.ceil(boundLess(bound, maxCost, costs) / dearest) || 0, 0);
  const fewestMissed = sumOf(worths.values.toSorted().subarray(0, rowsMissed));
  const known = { best: bestOf(problem, choices[0], choices), bound: fewestMissed };
  const proof = yield* solveCoverage(problem, known, effort);
  const keepsWarm = previous && isNotWorthMoving(problem, choices[0], proof);
  return { cover: (keepsWarm ? choices[0] : proof.best).cover, bound, fewestMissed: proof.bound };
}

/** A surcharge on every column favours small covers. This looks for the least under which the cover fits `maxSize`. */
function* cheapestThatFits(
  model: RowModel,
  costs: Costs,
  smallest: Cover,
  maxSize: number,
  effort: Effort,
): Plan<Cover> {
  let best = smallest;
  const fitsWith = function* (surcharge: number, isRough: boolean): Plan<boolean> {
    const values = costs.values.map((cost) => cost + surcharge);
    const { cover } = yield* solveModel(
      { ...model, costs: { values, isWhole: false } },
      { ...drafting(effort), isRough },
    );
    if (sizeOf(cover) <= maxSize && costOf(cover, costs) < costOf(best, costs)) best = cover;
    return sizeOf(cover) <= maxSize;
  };
  const isRough = sizeOfModel(model) > mostEntriesToSearchEachTry;
  let surcharge = costOf(smallest, costs) / sizeOf(smallest);
  let leastThatFits: number | undefined;
  let factor: number = firstSurchargeFactor;
  for (let tries = 0; tries < surchargeTries && surcharge > 0 && effort.millisLeft() > 0; tries++) {
    const fits = yield* fitsWith(surcharge, isRough);
    if (fits) leastThatFits = surcharge;
    surcharge *= fits ? 1 / factor : factor;
    factor **= surchargeFactorDecay;
  }
  if (isRough && surcharge > 0 && effort.millisLeft() > 0) yield* fitsWith(leastThatFits ?? surcharge, false);
  return best;
}

/** Whether the best choice gains too little on the one that grew from the previous monitors. */
function isNotWorthMoving({ worths }: MaxCoverage, warm: Choice, { best, bound, isCheapest }: Proof): boolean {
  const total = sumOf(worths.values);
  if (isCheapest || (meets(best.missed, bound) && !meets(warm.missed, bound))) return false;
  return isCloseEnough(total - best.missed, total - warm.missed) && isCloseEnough(warm.spent, best.spent);
}
