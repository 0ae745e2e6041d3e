// The stages of `auto` whose effort is counted in work, so that their result depends on graph and seed alone.
import { componentAt, entriesInAll } from "../set-cover/model/components.js";
import type { Cover } from "../set-cover/model/instance.js";
import { gapAt, openIn } from "../tasks/incumbents.js";
import type { Task } from "../tasks/registry.js";
import { isLarge } from "../tasks/search.js";
import type { Clock } from "../util/clock.js";
import { TUNING } from "../util/tuning.js";
import { passes } from "./effort.js";
import type { Plan } from "./plan.js";
import type { Scheduler } from "./scheduler.js";

const { boundWork, fewestSweeps, mostSweeps } = TUNING.firstCover;
const { searchWork, fewestPasses, mostPasses, tasksPerLargeComponent, leastShareToSplit } = TUNING.countedSearch;
const {
  leastStructureWork,
  structureWorkPerEntry,
  mostStructureWork,
  structureWorkPerEntryIfHuge,
  leastGapWork,
  gapWorkPerEntry,
  widestGapToProve,
  mostEntriesToProve,
  mostEntriesToProveInAll,
} = TUNING.countedProofs;

function boundTasks(scheduler: Scheduler, indices: readonly number[]): Task[] {
  const sweeps = passes(boundWork, scheduler.entriesIn(indices), fewestSweeps, mostSweeps);
  return scheduler.chunks(indices).map((chunk) => ({ name: "bound", input: { ...scheduler.assign(chunk), sweeps } }));
}

/** Runs before the search, which then skips the components that are solved here. `share` scales the usual effort. */
export function* proveByStructure(scheduler: Scheduler, share: number, millis: number): Plan<void> {
  const open = openIn(scheduler.incumbents);
  const tasks = scheduler.chunks(open).map((chunk): Task => {
    const entries = scheduler.entriesIn(chunk);
    const work =
      share *
      Math.max(
        leastStructureWork,
        Math.min(structureWorkPerEntry * entries, mostStructureWork),
        structureWorkPerEntryIfHuge * entries,
      );
    // It draws no seed from the scheduler, so where it proves nothing, the later stages run exactly as without it.
    return {
      name: "proveByStructure",
      input: { ...scheduler.assign(chunk.toReversed(), scheduler.seed), work, millis },
    };
  });
  yield* scheduler.run(tasks, open);
}

export function* boundOnly(scheduler: Scheduler): Plan<void> {
  const open = openIn(scheduler.incumbents);
  yield* scheduler.run(boundTasks(scheduler, open), open);
}

/** With `warmStart`, the first covers are completions of it. */
function startTasks(scheduler: Scheduler, indices: readonly number[], warmStart?: Cover): Task[] {
  return scheduler.chunks(indices).map((chunk) => {
    const input = scheduler.assign(chunk);
    return warmStart ? { name: "completeWarmStart", input: { ...input, warmStart } } : { name: "start", input };
  });
}

export function* startOnly(scheduler: Scheduler): Plan<void> {
  const open = openIn(scheduler.incumbents);
  yield* scheduler.run(startTasks(scheduler, open), open);
}

export function* startAndBound(scheduler: Scheduler, warmStart?: Cover): Plan<void> {
  const open = openIn(scheduler.incumbents);
  yield* scheduler.run([...startTasks(scheduler, open, warmStart), ...boundTasks(scheduler, open)], open);
}

/** `threadMillis` is the time of all threads together. If that is too little, each component gets its share of it. */
export function* polishAll(scheduler: Scheduler, threadMillis = Number.POSITIVE_INFINITY): Plan<void> {
  const open = openIn(scheduler.incumbents);
  const entries = scheduler.entriesIn(open);
  const patience = passes(searchWork, entries, fewestPasses, mostPasses);
  const searches = scheduler.chunks(open).flatMap((chunk) => {
    const share = scheduler.entriesIn(chunk) / entries;
    const count = share > leastShareToSplit && isLarge(scheduler.entriesAt(chunk[0])) ? tasksPerLargeComponent : 1;
    const millis = (threadMillis * share) / count;
    return Array.from(
      { length: count },
      (_, index): Task => ({
        name: "polish",
        input: { ...scheduler.assign(chunk), patience, millis, region: { index, count } },
      }),
    );
  });
  yield* scheduler.run(searches, open, true);
}

/** The set is optimal only if every component is proven, so no proof is tried unless all have a narrow gap. */
export function* proveAll(scheduler: Scheduler, millisLeft: Clock, triesHighs = false): Plan<void> {
  const { components } = scheduler;
  const closeOnes = (): number[] => {
    const { incumbents } = scheduler;
    const open = scheduler.largestFirst(openIn(incumbents));
    const isClose = open.every((index) => gapAt(components, incumbents, index) <= widestGapToProve);
    return isClose && millisLeft() > 0 ? open : [];
  };
  let open = closeOnes();
  if (open.length > 0 && open.every((index) => !componentAt(components, index).demands)) {
    const work = leastGapWork + gapWorkPerEntry * entriesInAll(components);
    yield* scheduler.run(
      [{ name: "proveByGap", input: { ...scheduler.assign(open), work, millis: millisLeft() } }],
      open,
    );
    open = closeOnes();
  }
  // Without costs or demands, HiGHS takes seconds over what is left, and seldom proves it.
  const suitsHighs = triesHighs || components.costs || components.demands;
  if (open.length === 0 || !suitsHighs || !isSmallEnoughToProve(scheduler, open)) return;
  yield* scheduler.run([{ name: "prove", input: { ...scheduler.assign(open), mostMillis: millisLeft() } }], open);
}

export function isSmallEnoughToProve(scheduler: Scheduler, indices: readonly number[]): boolean {
  return (
    scheduler.entriesIn(indices) <= mostEntriesToProveInAll &&
    indices.every((index) => scheduler.entriesAt(index) <= mostEntriesToProve)
  );
}
