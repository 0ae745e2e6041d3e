// A cheapest cover of a model's rows, and among the cheapest one that is small or that moves few monitors.

import { type Costs, costOf, meets } from "../problem/costs.js";
import { NoIndependentSet } from "../problem/refusals.js";
import type { Cover } from "../set-cover/model/instance.js";
import { wholeCover } from "../set-cover/reduce/kernel.js";
import { type BoundedCover, type RowModel, sizeOfModel } from "../tasks/row-model.js";
import { TUNING } from "../util/tuning.js";
import { type Effort, savingTime, shareOfTime } from "./effort.js";
import { isCloseEnough, withMovesCharged } from "./moves.js";
import { type Plan, single } from "./plan.js";
import { solveSetCover } from "./set-cover.js";

const { shareBeforeWarmStart } = TUNING.timeShares;

/** Minimises the model's costs and nothing else. `first` is a warm start. */
export type Solver = (model: RowModel, effort: Effort, first?: Cover) => Plan<BoundedCover>;

/** With `solver`, covers must keep a further rule, which only that solver knows. */
export function* cheapestCover(model: RowModel, effort: Effort, solver?: Solver): Plan<BoundedCover> {
  const { costs, previous } = model;
  const solve = solver ?? solveModel;
  const { cover, bound } =
    model.fresh ?? (yield* solve(model, previous ? shareOfTime(effort, shareBeforeWarmStart) : effort));
  const fresh =
    !solver && costs?.values.includes(0) ? yield* withFewFree(model, costs, cover, savingTime(effort)) : cover;
  if (!previous) return { cover: fresh, bound };

  const freshCost = costOf(fresh, costs);
  const isProven = meets(freshCost, bound);
  const charged = { ...model, costs: withMovesCharged(costs, previous) };
  // Only the reductions of set cover can take a cost below 0.
  if (solver) charged.costs.values.set(charged.costs.values.map((cost) => Math.max(cost, 0)));
  let warm = fresh;
  try {
    warm = (yield* solve(charged, isProven ? savingTime(effort) : effort, previous)).cover;
  } catch (error) {
    if (!(error instanceof NoIndependentSet)) throw error;
  }
  const cost = costOf(warm, costs);
  if (isProven ? meets(cost, freshCost) : isCloseEnough(cost, freshCost)) return { cover: warm, bound };
  return {
    cover: solver ? fresh : yield* single("mergeCovers", { model: charged, fresh, warm }, sizeOfModel(model)),
    bound,
  };
}

/** The `Solver` for set cover. */
export function* solveModel(model: RowModel, effort: Effort, first?: Cover): Plan<BoundedCover> {
  const kernel = yield* single("reduceModel", { model }, sizeOfModel(model));
  const warmStart = first && new Uint8Array(kernel.components.origin.map((column) => first[column]));
  const { cover, bound } = yield* solveSetCover(kernel.components, effort, warmStart);
  return { cover: wholeCover(kernel, cover), bound: costOf(kernel.occupied, model.costs) + bound };
}

/** The reductions take every column of cost 0. This keeps the other chosen columns, and as few of those as will do. */
function* withFewFree(model: RowModel, costs: Costs, cover: Cover, effort: Effort): Plan<Cover> {
  const values = costs.values.map((cost, column) => (cost === 0 ? 1 : cover[column] ? 0 : Number.POSITIVE_INFINITY));
  return (yield* solveModel({ ...model, costs: { values, isWhole: true } }, effort)).cover;
}
