// The plan for a `maxSize` that is too small for the cheapest cover, which is a maximum coverage problem.

import type { Proof } from "../max-coverage/integer-program.js";
import { better, type Choice, type MaxCoverage } from "../max-coverage/model.js";
import { type Costs, costOf, sizeOf } from "../problem/costs.js";
import { type Cover, entryCount } from "../set-cover/model/instance.js";
import type { Task } from "../tasks/registry.js";
import { type BoundedCover, type BudgetResult, type RowModel, sizeOfModel } from "../tasks/row-model.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import { solveModel } from "./cheapest.js";
import { drafting, type Effort, hasTimeToSpend, passes } from "./effort.js";
import { isCloseEnough, withMovesCharged } from "./moves.js";
import { type Plan, single } from "./plan.js";

const { widestGapToProve } = TUNING.countedProofs;
const {
  surchargeTries,
  firstSurchargeFactor,
  surchargeFactorDecay,
  mostEntriesToSearchEachTry,
  boundWork,
  fewestBoundSteps,
  mostBoundSteps,
  annealingWork,
  fewestAnnealingPasses,
  mostAnnealingPasses,
  leastLongWork,
  leastMillisToHalve,
  startTemperatures,
  mostEntriesToProveIfClose,
  mostEntriesToProveIfFar,
} = TUNING.maxCoverage;

/** `full` is a cheapest cover, unless the budget is so small that none was looked for. */
export function* bestWithin(
  model: RowModel,
  maxSize: number,
  full: BoundedCover | undefined,
  effort: Effort,
): Plan<BudgetResult> {
  const { columnCount, rows, costs, previous } = model;
  const bound = full?.bound ?? 0;
  const empty: Cover = new Uint8Array(columnCount);
  if (maxSize === 0) return { cover: empty, bound, fewestMissed: rows.start.length - 1 };

  const firsts = full ? [empty, full.cover] : [empty];
  let smallest = full;
  if (full && (costs || previous)) {
    smallest = yield* solveModel({ columnCount, rows }, drafting(effort));
    const fits = costs && sizeOf(smallest.cover) <= maxSize;
    firsts.push(fits ? yield* cheapestThatFits(model, costs, smallest.cover, maxSize, effort) : smallest.cover);
  }

  const size = sizeOfModel(model);
  const charged = { ...model, costs: previous ? withMovesCharged(costs, previous) : costs };
  const budget = { instance: yield* single("layOut", { model: charged }, size), maxSize };
  const tasks = [...(previous ? [previous] : []), ...firsts].map(
    (first): Task => ({ name: "fit", input: { ...budget, first, seed: effort.seed } }),
  );
  const choices = (yield { tasks, size }) as Choice[];
  // One more column for each missed row would make a full cover, which has at least `smallest.bound` columns.
  const fewestMissed = Math.max((smallest?.bound ?? 0) - maxSize, 0);
  const proof = yield* improve(budget, { best: choices.reduce(better), fewestMissed, isCheapest: false }, effort);
  const keepsWarm = previous && isNotWorthMoving(model, choices[0], proof);
  return { cover: (keepsWarm ? choices[0] : proof.best).cover, bound, fewestMissed: proof.fewestMissed };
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

function* improve(budget: MaxCoverage, first: Proof, effort: Effort): Plan<Proof> {
  const { millisLeft, threads } = effort;
  const { instance } = budget;
  const size = entryCount(instance);
  const random = new Random(effort.seed);
  let { best, fewestMissed, isCheapest } = first;

  function* search(count: number, work: number, millis: number): Plan<void> {
    const tasks = Array.from({ length: count }, (): Task => {
      const startTemperature = startTemperatures[searches++ % startTemperatures.length];
      const seed = random.below(2 ** 32);
      return {
        name: "anneal",
        input: { ...budget, first: best.cover, seed, startTemperature, work, millis, fewestMissed },
      };
    });
    best = ((yield { tasks, size, isLong: work > leastLongWork }) as Choice[]).reduce(better, best);
  }

  let searches = 0;
  const steps = passes(boundWork, size, fewestBoundSteps, mostBoundSteps);
  fewestMissed = Math.max(fewestMissed, yield* single("missedBound", { ...budget, best, steps }, size));
  const countedWork = passes(annealingWork, size, fewestAnnealingPasses, mostAnnealingPasses) * size;
  const isOpen = (): boolean => best.missed > fewestMissed && millisLeft() > 0;
  if (isOpen()) yield* search(startTemperatures.length, countedWork, millisLeft());
  const isClose = best.missed - fewestMissed <= widestGapToProve;
  if (size <= (isClose ? mostEntriesToProveIfClose : mostEntriesToProveIfFar) && (isOpen() || instance.costs)) {
    const proof: Proof | undefined = yield* single("proveBudget", { ...budget, best, fewestMissed }, size);
    if (proof) ({ best, fewestMissed, isCheapest } = proof);
    // If HiGHS was cut short, its choice may leave part of the budget unspent.
    if (!isCheapest) best = yield* single("fit", { ...budget, first: best.cover, seed: effort.seed }, size);
  }
  while (isOpen() && hasTimeToSpend(effort)) {
    yield* search(
      threads,
      Number.POSITIVE_INFINITY,
      millisLeft() > leastMillisToHalve && threads === 1 ? millisLeft() / 2 : millisLeft(),
    );
  }
  return { best, fewestMissed, isCheapest };
}

/** Whether the best choice gains too little on the one that grew from the previous monitors. */
function isNotWorthMoving({ rows, costs }: RowModel, warm: Choice, { best, fewestMissed, isCheapest }: Proof): boolean {
  const rowCount = rows.start.length - 1;
  if (isCheapest || (best.missed === fewestMissed && warm.missed > best.missed)) return false;
  return (
    isCloseEnough(rowCount - best.missed, rowCount - warm.missed) &&
    isCloseEnough(costOf(warm.cover, costs), costOf(best.cover, costs))
  );
}
