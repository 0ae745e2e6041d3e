// The provers' long turn under a time limit.
import { componentAt } from "../set-cover/model/components.js";
import { mayBeProven } from "../set-cover/provers/choose.js";
import { boardOf } from "../tasks/board.js";
import { openIn } from "../tasks/incumbents.js";
import type { Task } from "../tasks/registry.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Effort } from "./effort.js";
import type { Plan } from "./plan.js";
import type { Scheduler } from "./scheduler.js";

const {
  shareIfSeveralThreads,
  shareIfOneThread,
  mostProverBytes,
  spareBytesDivisor,
  mostEntriesToProveInTime,
  widestGapForHighs,
  regionBoundShare,
  mostRegionBoundMillis,
} = TUNING.race;

/** Runs the provers without a break, beside each other and the search. Returns the time that HiGHS was given. */
export function* race(
  scheduler: Scheduler,
  meshes: ReadonlySet<number>,
  { threads, millisLeft, spareBytes = Number.POSITIVE_INFINITY }: Effort,
): Plan<number> {
  const { components, incumbents } = scheduler;
  const open = openIn(incumbents);
  const random = new Random(1);
  const hopeful = scheduler.largestFirst(open.filter((index) => mayBeProven(componentAt(components, index), random)));
  if (hopeful.length === 0) return 0;
  const mostBytes = Math.min(mostProverBytes, spareBytes / spareBytesDivisor);
  const board = boardOf(incumbents);
  const millis = (threads > 1 ? shareIfSeveralThreads : shareIfOneThread) * millisLeft();
  const tasks: Task[] = [
    { name: "proveInTime", input: { ...scheduler.assign(hopeful.reverse()), millis, mostBytes, board } },
  ];
  const isClose = (index: number): boolean =>
    incumbents.bounds[index] >= (1 - widestGapForHighs) * incumbents.costs[index];
  const provable = threads > 1 ? forHighs(scheduler, open.filter(isClose)) : [];
  if (provable.length > 0) tasks.push({ name: "prove", input: { ...scheduler.assign(provable), millis, board } });
  const boundable = threads > 1 ? open.filter((index) => meshes.has(index)) : [];
  if (boundable.length > 0) {
    const input = {
      ...scheduler.assign(boundable),
      millis: Math.min(regionBoundShare * millis, mostRegionBoundMillis),
      board,
    };
    tasks.push({ name: "boundByRegions", input });
  }
  for (let lane = 1; lane < threads; lane++) {
    const region = { index: lane - 1, count: threads - 1 };
    tasks.push({ name: "improveBesideProvers", input: { ...scheduler.assign(open), millis, region, board } });
  }
  yield* scheduler.run(tasks, open, true);
  return provable.length > 0 ? millis : 0;
}

/** The open components that are small enough for HiGHS, the smallest first. */
export function forHighs(scheduler: Scheduler, open: readonly number[]): number[] {
  return scheduler
    .largestFirst(open.filter((index) => scheduler.entriesAt(index) <= mostEntriesToProveInTime))
    .reverse();
}
