// The tasks that give components to domset's own provers: for a counted effort, or for a given time.
import { dualOf } from "../set-cover/bounds/lagrangian.js";
import { componentAt } from "../set-cover/model/components.js";
import { Provers } from "../set-cover/provers/choose.js";
import { regionBound } from "../set-cover/regions/region-bound.js";
import { Budget } from "../util/budget.js";
import { type Clock, sharing, within } from "../util/clock.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { type Board, countProvers, exchange, untilOver } from "./board.js";
import { type Assignment, Draft, type TaskResult } from "./incumbents.js";

const {
  turnTimeDivisor,
  sweepsForRegions,
  sweepTimeDivisor,
  firstProofMillis,
  proofTurnGrowth,
  fewestTurnsLeft,
  shareForStructure,
} = TUNING.race;

interface Counted extends Assignment {
  readonly work: number;
  /** An upper limit. The task ends when its work is done, even if time is left. */
  readonly millis: number;
}

export function* proveByStructure(input: Counted, millisLeft: Clock): Work<TaskResult> {
  const budget = new Budget(input.work, within(input.millis, millisLeft));
  const provers = new Provers(new Random(input.seed));
  const draft = new Draft(input);
  for (const index of input.indices) {
    const incumbent = draft.incumbentAt(index);
    yield* provers.byStructure(incumbent, budget);
    draft.bounds[index] = incumbent.bound;
  }
  return draft.result();
}

/** Stops at the first component that it cannot prove, since the whole set can then no longer be proven. */
export function* proveByGap(input: Counted, millisLeft: Clock): Work<TaskResult> {
  const budget = new Budget(input.work, within(input.millis, millisLeft));
  const provers = new Provers(new Random(input.seed));
  const draft = new Draft(input);
  for (const index of input.indices) {
    const incumbent = draft.incumbentAt(index);
    yield* provers.byGap(incumbent, budget);
    draft.bounds[index] = incumbent.bound;
    if (!incumbent.isProven()) break;
  }
  return draft.result();
}

interface Timed extends Assignment {
  readonly millis: number;
  readonly mostBytes: number;
  readonly board: Board;
}

/** Gives the components turns of growing length, so that a long limit does not delay an easy proof. */
export function* proveInTime(input: Timed, millisLeft: Clock): Work<TaskResult> {
  const { components, board } = input;
  const allLeft = within(input.millis, untilOver(board, millisLeft));
  const provers = new Provers(new Random(input.seed), input.mostBytes);
  const draft = new Draft(input);
  let open = input.indices.map((index) => ({ index, incumbent: draft.incumbentAt(index) }));
  for (let [millis, isLast] = [firstProofMillis, false]; open.length > 0 && !isLast; millis *= proofTurnGrowth) {
    isLast = allLeft() < fewestTurnsLeft * millis;
    for (const [place, { index, incumbent }] of open.entries()) {
      const most = place === open.length - 1 ? allLeft() : allLeft() / turnTimeDivisor;
      const left = within(isLast ? most : Math.min(millis, most), allLeft);
      const until = (clock: Clock): Budget =>
        new Budget(Number.POSITIVE_INFINITY, () => {
          exchange(board, components, index, incumbent);
          return incumbent.isProven() ? 0 : clock();
        });
      yield* provers.byStructure(incumbent, until(within(shareForStructure * left(), left)));
      yield* provers.byGap(incumbent, until(left));
      exchange(board, components, index, incumbent);
      draft.bounds[index] = incumbent.bound;
    }
    open = open.filter(({ incumbent }) => !incumbent.isProven());
  }
  countProvers(board, -1);
  return draft.result();
}

/** Raises the bounds of components that pass `isMeshLike`. */
export function* boundByRegions(
  input: Assignment & { millis: number; board?: Board },
  millisLeft: Clock,
): Work<TaskResult> {
  const { components, indices, board } = input;
  const random = new Random(input.seed);
  const bounds = new Float64Array(components.count);
  const instances = indices.map((index) => componentAt(components, index));
  const columns = instances.reduce((sum, { columnCount }) => sum + columnCount, 0);
  const timeFor = sharing(columns, within(input.millis, untilOver(board, millisLeft)));
  for (const [place, instance] of instances.entries()) {
    const left = timeFor(instance.columnCount);
    const { multipliers, unitsOfOne } = yield* dualOf(
      instance,
      sweepsForRegions,
      within(left() / sweepTimeDivisor, left),
      true,
    );
    const prices = multipliers.map((units) => units / unitsOfOne);
    bounds[indices[place]] = yield* regionBound(instance, prices, new Budget(Number.POSITIVE_INFINITY, left), random);
  }
  return { indices, bounds };
}
