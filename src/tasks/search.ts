// The tasks that improve the components' covers: for a counted effort, or for a given time.

import { costOf, meets } from "../problem/costs.js";
import { decimate } from "../set-cover/decimation/decimate.js";
import { BranchAndBound } from "../set-cover/exact/branch-and-bound.js";
import { mergeInto } from "../set-cover/local-search/merge.js";
import { search } from "../set-cover/local-search/row-weighting.js";
import { EVERYWHERE, type Region } from "../set-cover/local-search/swaps.js";
import { componentAt, entriesAt, entriesIn } from "../set-cover/model/components.js";
import { Incumbent } from "../set-cover/model/incumbent.js";
import { entryCount } from "../set-cover/model/instance.js";
import { isTreeLike } from "../set-cover/model/tree-like.js";
import { searchRegions } from "../set-cover/regions/neighbourhood-search.js";
import { isMeshLike } from "../set-cover/regions/regions.js";
import { Budget } from "../util/budget.js";
import { type Clock, sharing, within } from "../util/clock.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { type Board, exchange, untilOver } from "./board.js";
import { type Assignment, coverAt, Draft, type TaskResult } from "./incumbents.js";

const {
  fewestLargeEntries,
  largeTrialPerEntry,
  mostLargeTrial,
  workPerSaving,
  mostWorkPerEntryIfSmall,
  mostWorkIfMedium,
  mostWorkPerEntryIfHuge,
  branchWorkPerTrial,
  mostBranchWork,
} = TUNING.countedSearch;
const { leastXFactor, xFactorRange, decimationShare, branchWorkPerMilli } = TUNING.timedRounds;
const { firstSearchMillis, searchTurnGrowth, longestSearchMillis, turnsPerRegionSearch } = TUNING.race;

export function isLarge(entries: number): boolean {
  return entries >= fewestLargeEntries;
}

function mostWork(entries: number): number {
  return Math.max(Math.min(mostWorkPerEntryIfSmall * entries, mostWorkIfMedium), mostWorkPerEntryIfHuge * entries);
}

interface SearchInput extends Assignment {
  readonly millis: number;
  /** This task's part of each large component. */
  readonly region: Region;
}

/** Local search for a counted effort. A small component's trial is `patience` passes. `millis` is an upper limit. */
export function* polish(input: SearchInput & { patience: number }, millisLeft: Clock): Work<TaskResult> {
  const { components, incumbents, patience } = input;
  const random = new Random(input.seed);
  const cover = incumbents.cover.slice();
  const bounds = incumbents.bounds.slice();
  const exact = new BranchAndBound();
  const indices: number[] = [];
  const timeFor = sharing(entriesIn(components, input.indices), within(input.millis, millisLeft));
  for (const index of input.indices) {
    const instance = componentAt(components, index);
    const best = coverAt(components, cover, index);
    const entries = entryCount(instance);
    const left = timeFor(entries);
    if (left() <= 0 || (isLarge(entries) && !instance.costs && isTreeLike(instance, random))) continue;
    indices.push(index);
    const region = isLarge(entries) ? input.region : EVERYWHERE;
    const trial = isLarge(entries) ? Math.min(largeTrialPerEntry * entries, mostLargeTrial) : patience * entries;
    const most = mostWork(entries) / region.count;
    const allows = (work: number, saved: number): boolean =>
      work < Math.min(trial + saved * Math.min(workPerSaving, trial), most) && left() > 0;
    yield* search(instance, best, { bound: bounds[index], allows, region }, random);
    const cost = costOf(best, instance.costs);
    if (!instance.demands || meets(cost, bounds[index]) || left() <= 0) continue;
    // Rows with demands suit no prover, so they are branched on here.
    bounds[index] =
      exact.solve(instance, best, cost, Math.min(branchWorkPerTrial * trial, mostBranchWork)) || bounds[index];
  }
  return { indices, cover, bounds };
}

interface RoundInput extends SearchInput {
  /** For each of `indices`: its share of the time, and whether to decimate it afresh before searching. */
  readonly weights: readonly number[];
  readonly decimates: readonly boolean[];
  /** A component that is like a mesh is searched by regions. */
  readonly triesRegions: boolean;
}

/** Uses all of `millis`, unless every component meets its bound. */
export function* improve(input: RoundInput, millisLeft: Clock): Work<Required<TaskResult>> {
  const { components, indices, weights, incumbents } = input;
  const random = new Random(input.seed);
  const cover = incumbents.cover.slice();
  const bounds = incumbents.bounds.slice();
  const exact = new BranchAndBound();
  const roundLeft = within(input.millis, millisLeft);
  const totalWeight = weights.reduce((sum, weight) => sum + weight, 0);
  const timeFor = sharing(totalWeight, roundLeft);
  // If time runs out before all have had a turn, it is not always the same ones that miss it.
  const offset = random.below(indices.length);
  for (let done = 0; done < indices.length && roundLeft() > 0; done++) {
    const place = (offset + done) % indices.length;
    const index = indices[place];
    const instance = componentAt(components, index);
    const best = coverAt(components, cover, index);
    const left = timeFor(weights[place]);
    if (input.decimates[place]) {
      const schedule = { share: 0, xFactor: leastXFactor + xFactorRange * random.fraction() };
      mergeInto(best, yield* decimate(instance, schedule, random, within(decimationShare * left(), left)), instance);
    }
    if (instance.demands) {
      const work = Math.min(branchWorkPerMilli * left(), mostBranchWork);
      bounds[index] = exact.solve(instance, best, costOf(best, instance.costs), work) || bounds[index];
    }
    const region = isLarge(entryCount(instance)) ? input.region : EVERYWHERE;
    if (input.triesRegions && isMeshLike(instance, random)) {
      const incumbent = new Incumbent(instance, best, bounds[index]);
      yield* searchRegions(incumbent, new Budget(Number.POSITIVE_INFINITY, left), random, { stretch: region });
      bounds[index] = incumbent.bound;
    }
    if (left() > 0) yield* search(instance, best, { bound: bounds[index], allows: () => left() > 0, region }, random);
  }
  return { indices, cover, bounds };
}

/** Searches for as long as a prover runs, and exchanges covers and bounds with the board between its turns. */
export function* improveBesideProvers(input: SearchInput & { board: Board }, millisLeft: Clock): Work<TaskResult> {
  const { components, board } = input;
  const random = new Random(input.seed);
  const left = within(input.millis, untilOver(board, millisLeft));
  const draft = new Draft(input);
  for (let turn = 0, millis: number = firstSearchMillis; left() > 0; turn++) {
    const indices = input.indices.filter((index) => {
      const incumbent = draft.incumbentAt(index);
      exchange(board, components, index, incumbent);
      draft.bounds[index] = incumbent.bound;
      return !incumbent.isProven();
    });
    if (indices.length === 0) break;
    const incumbents = { ...input.incumbents, cover: draft.cover, bounds: draft.bounds };
    const weights = indices.map((index) => entriesAt(components, index));
    const round = {
      incumbents,
      indices,
      millis,
      weights,
      decimates: [],
      triesRegions: (turn + 1) % turnsPerRegionSearch === 0,
    };
    const { cover, bounds } = yield* improve({ ...input, ...round, seed: random.below(2 ** 32) }, left);
    draft.cover.set(cover);
    draft.bounds.set(bounds);
    millis = Math.min(searchTurnGrowth * millis, longestSearchMillis);
  }
  return draft.result();
}
