// The order of `auto`'s stages on the components of a reduced set cover instance.
import { sumOf } from "../problem/costs.js";
import { type Components, entriesInAll } from "../set-cover/model/components.js";
import type { Cover } from "../set-cover/model/instance.js";
import { unfolded } from "../set-cover/rewrite/folded-kernel.js";
import { openIn } from "../tasks/incumbents.js";
import type { BoundedCover } from "../tasks/row-model.js";
import { TUNING } from "../util/tuning.js";
import {
  boundOnly,
  isSmallEnoughToProve,
  polishAll,
  proveAll,
  proveByStructure,
  startAndBound,
  startOnly,
} from "./counted.js";
import { COUNTED, type Effort, hasTimeToSpend } from "./effort.js";
import { type Plan, single } from "./plan.js";
import { Scheduler } from "./scheduler.js";
import { improveUntilTimeIsUp } from "./timed.js";

const { structureTimeDivisor } = TUNING.timeShares;
const { shareIfNoProofIsNeeded } = TUNING.countedProofs;

/** With `warmStart`, the covers that are not solved outright grow from it by local steps only. */
export function* solveSetCover(components: Components, effort: Effort, warmStart?: Cover): Plan<BoundedCover> {
  const stages = function* (scheduler: Scheduler): Plan<void> {
    if (effort.isRough) return yield* startOnly(scheduler);
    const share = warmStart || effort.isDraft ? shareIfNoProofIsNeeded : 1;
    yield* proveByStructure(scheduler, share, effort.millisLeft() / structureTimeDivisor);
    yield* searchAndProve(scheduler, effort, warmStart);
  };
  return yield* (warmStart ? asGiven : folded)(components, effort.seed, stages);
}

/** Goes only as far as it takes to show whether a cover costs at most `most`. The cheap stages come first. */
export function decideSetCover(components: Components, most: number, effort: Effort): Plan<BoundedCover> {
  const { threads, millisLeft, isDraft } = effort;
  return folded(components, effort.seed, function* (scheduler, offset) {
    const isOpen = (): boolean => {
      const { costs, bounds } = scheduler.incumbents;
      return offset + sumOf(costs) > most && offset + sumOf(bounds) <= most && millisLeft() > 0;
    };
    yield* startAndBound(scheduler);
    if (isOpen()) yield* polishAll(scheduler, threads * millisLeft());
    if (isOpen())
      yield* proveByStructure(scheduler, isDraft ? shareIfNoProofIsNeeded : 1, millisLeft() / structureTimeDivisor);
    if (isOpen() && !isDraft) yield* proveAll(scheduler, millisLeft, true);
    if (isOpen() && hasTimeToSpend(effort)) yield* improveUntilTimeIsUp(scheduler, undefined, effort);
  });
}

/** Only the bound is wanted, so covers are searched for only where that may lead to a proof. */
export function boundSetCover(components: Components): Plan<BoundedCover> {
  return folded(components, COUNTED.seed, function* (scheduler) {
    yield* proveByStructure(scheduler, 1, COUNTED.millisLeft());
    const isSmall = isSmallEnoughToProve(scheduler, openIn(scheduler.incumbents));
    yield* isSmall ? searchAndProve(scheduler, COUNTED) : boundOnly(scheduler);
  });
}

function* searchAndProve(scheduler: Scheduler, effort: Effort, warmStart?: Cover): Plan<void> {
  const { threads, millisLeft } = effort;
  yield* startAndBound(scheduler, warmStart);
  const decimatedCosts = warmStart ? undefined : scheduler.incumbents.costs;
  if (millisLeft() > 0) yield* polishAll(scheduler, threads * millisLeft());
  if (!warmStart && !effort.isDraft) yield* proveAll(scheduler, millisLeft);
  if (hasTimeToSpend(effort)) yield* improveUntilTimeIsUp(scheduler, decimatedCosts, effort);
}

/** `offset` is what the whole costs beyond the scheduler's components. */
type Stages = (scheduler: Scheduler, offset: number) => Plan<void>;

function* asGiven(components: Components, seed: number, stages: Stages, offset = 0): Plan<BoundedCover> {
  const scheduler = new Scheduler(components, seed);
  yield* stages(scheduler, offset);
  return { cover: scheduler.incumbents.cover, bound: sumOf(scheduler.incumbents.bounds) };
}

function* folded(components: Components, seed: number, stages: Stages): Plan<BoundedCover> {
  const entries = entriesInAll(components);
  const kernel = components.count > 0 ? yield* single("foldKernel", { components }, entries) : undefined;
  const { cover, bound } = yield* asGiven(kernel?.components ?? components, seed, stages, kernel?.offset);
  return kernel ? { cover: unfolded(kernel, cover), bound: kernel.offset + bound } : { cover, bound };
}
