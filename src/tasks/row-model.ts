// The set cover instance that the rules give, stored by rows only, and the tasks that take such an instance whole.

import type { Costs } from "../problem/costs.js";
import { mergeInto } from "../set-cover/local-search/merge.js";
import { type Cover, instanceOfRows, type Rows, type SetCover } from "../set-cover/model/instance.js";
import { type Kernel, kernelOf } from "../set-cover/reduce/kernel.js";
import type { Clock } from "../util/clock.js";
import type { Work } from "../util/work.js";

/** Its columns are the graph's nodes. Those that are required or forbidden are in no row. */
export interface RowModel {
  readonly columnCount: number;
  readonly rows: Rows;
  readonly costs?: Costs;
  readonly previous?: Cover;
  /** A cover that was found without `previous`, if one is known. */
  readonly fresh?: BoundedCover;
}

export function sizeOfModel({ columnCount, rows }: RowModel): number {
  return columnCount + rows.nodes.length;
}

/** A copy that is stored by rows and by columns, with its lists in ascending order. */
function toInstance({ columnCount, rows, costs }: RowModel): SetCover {
  return { ...instanceOfRows(rows, columnCount, costs), demands: rows.demands };
}

export function* layOut({ model }: { model: RowModel }): Work<SetCover> {
  yield { stage: "Applying the rules", done: 0 };
  return toInstance(model);
}

export function* reduceModel({ model }: { model: RowModel }, millisLeft: Clock): Work<Kernel> {
  yield { stage: "Reducing", done: 0 };
  return yield* kernelOf(toInstance(model), millisLeft);
}

/** Takes from `fresh` only the parts that are cheaper than what `warm` has there. */
export function* mergeCovers({ model, fresh, warm }: { model: RowModel; fresh: Cover; warm: Cover }): Work<Cover> {
  yield { stage: "Merging", done: 0 };
  const merged = fresh.slice();
  mergeInto(merged, warm, toInstance(model));
  return merged;
}

export interface BoundedCover {
  readonly cover: Cover;
  /** No cover costs less. */
  readonly bound: number;
}

export interface BudgetResult extends BoundedCover {
  /** No choice within the budget leaves fewer rows uncovered. */
  readonly fewestMissed: number;
}
