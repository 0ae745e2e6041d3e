// Row generation, as in the implicit hitting set method (Moreno-Centeno and Karp, 2013). With `hops` the rows can be
// far too many to list, and a cover of a few of them usually covers most of the others.

import { costOf, meets, sizeOf } from "../problem/costs.js";
import { Reach } from "../problem/reach.js";
import { TooManyEntries } from "../problem/refusals.js";
import type { Problem } from "../problem/rules.js";
import type { Cover, Rows } from "../set-cover/model/instance.js";
import { type Listing, NO_ROWS } from "../tasks/list-rows.js";
import type { BoundedCover, RowModel } from "../tasks/row-model.js";
import { TUNING } from "../util/tuning.js";
import { cheapestCover, solveModel } from "./cheapest.js";
import { drafting, type Effort, hasTimeToSpend, savingTime, shareOfTime } from "./effort.js";
import { type Plan, single } from "./plan.js";

const {
  mostRounds,
  longestRowsForAll,
  allowancesForAll,
  shareMissedToListAll,
  leastMissedDivisor,
  shareForSamples,
  mostMissedToPatch,
  shareForAPatch,
  greedyMargin,
  shareForLastRound,
  mostHopsInSize,
} = TUNING.rowGeneration;

const ALL = Number.POSITIVE_INFINITY;

export interface CoverRequest extends Problem {
  /** Those that need more observers than the required nodes give them. */
  readonly targets: Int32Array;
  /** For each node, how many observers it must have in all. */
  readonly demands: Int32Array;
  /** The previous monitors, without those that are required or forbidden now. */
  readonly previous?: Cover;
  /** A cover of all the rows that was found without `previous`, if one is known. */
  readonly fresh?: BoundedCover;
  /** Entries to list before trying whether they are enough. */
  readonly allowance: number;
  /** The most entries to hold of rows that lead through hubs. */
  readonly hubAllowance: number;
  /** Entries that memory can hold. A run that needs more is refused. It never changes the result of one that is not. */
  readonly mostEntries: number;
}

/** Solves for some rows, lists those that the cover then misses, and repeats. A bound for some holds for all. */
export function* coverTargets(request: CoverRequest, effort: Effort): Plan<BoundedCover> {
  let listing = yield* (yield* gainsNothingByRounds(request))
    ? listAll(request, true, request.hubAllowance)
    : list(request, request.targets, NO_ROWS, request.hubAllowance);
  if (isWhole(listing)) return yield* cheapestCover(modelOf(request, listing.rows), effort);

  const entries = entriesOf(listing);
  const hasHubs = listing.unsampled.length > 0;
  const inRounds = savingTime(hasHubs ? shareOfTime(effort, shareForSamples) : effort);
  let hubRoom = request.hubAllowance - listing.hubEntries;
  let found: BoundedCover;
  let bound = 0;
  let shareMissed = 0;
  for (let round = 1, before = request.targets.length; ; round++) {
    // A proof for a sample is seldom worth its time, since that cover will probably miss other rows.
    const isSample = listing.unsampled.length > 0;
    found = yield* cheapestCover(modelOf(request, listing.rows), isSample ? drafting(inRounds) : inRounds);
    bound = Math.max(bound, found.bound);
    const missed = yield* missedBy(request, found.cover);
    shareMissed = isSample ? missed.length / request.targets.length : 0;
    if (missed.length === 0 || round === mostRounds || inRounds.millisLeft() <= 0) break;
    let more = yield* list(request, missed, listing.rows, hubRoom);
    hubRoom -= more.hubEntries;
    if (more.entriesLeftOut > 0 && isWorthListingAll(request, entries, missed.length / before)) {
      more = yield* listAll(request, true, request.hubAllowance);
      if (isWhole(more)) return yield* cheapestCover(modelOf(request, more.rows), effort);
      hubRoom = request.hubAllowance - more.hubEntries;
    } else if (
      more.unsampled.length > 0 &&
      (hubRoom <= 0 || (round > 1 && missed.length > before / leastMissedDivisor))
    )
      break;
    listing = more;
    before = missed.length;
  }

  const { costs } = request.rules;
  const cheaper = (one: Cover, other: Cover): Cover => (costOf(other, costs) < costOf(one, costs) ? other : one);
  // A cover that misses many targets fits only its sample. Patching an empty cover is then likely to do better.
  const firsts = [found.cover, new Uint8Array(found.cover.length)];
  if (shareMissed > mostMissedToPatch) firsts.reverse();
  const millisBefore = effort.millisLeft();
  const cover = yield* patched(request, firsts[0], effort);
  if (meets(costOf(cover, costs), bound)) return { cover, bound };
  if (shareMissed > 0) {
    // Patching cannot be cut short, so a second try starts only if as much time is left as the first one took.
    const hasTime = effort.millisLeft() >= millisBefore / 2 && effort.millisLeft() > 0;
    return { cover: hasTime ? cheaper(cover, yield* patched(request, firsts[1], effort)) : cover, bound };
  }
  const wasDraft = listing.unsampled.length > 0 && !effort.isDraft && effort.millisLeft() > 0;
  if (!hasTimeToSpend(effort) && !wasDraft) return { cover, bound };
  const last = yield* cheapestCover(modelOf(request, listing.rows), shareOfTime(effort, shareForLastRound));
  return { cover: cheaper(cover, yield* patched(request, last.cover, effort)), bound: Math.max(bound, last.bound) };
}

/** About how many entries `coverTargets` will hold at once. It solves the first rows roughly, to see what they miss. */
export function* entriesToCover(request: CoverRequest, effort: Effort): Plan<number> {
  if (yield* gainsNothingByRounds(request)) return yield* entriesOfWhole(request, true);
  const first = yield* list(request, request.targets, NO_ROWS, request.hubAllowance);
  if (isWhole(first)) return entriesOf(first);
  const { cover } = yield* solveModel(modelOf(request, first.rows), { ...drafting(effort), isRough: true });
  const missed = yield* missedBy(request, cover);
  const more = yield* list(request, missed, first.rows, request.hubAllowance - first.hubEntries);
  const listsAll =
    more.entriesLeftOut > 0 && isWorthListingAll(request, entriesOf(first), missed.length / request.targets.length);
  return listsAll ? entriesOf(first) : entriesOf(more);
}

/** About how many entries `wholeModel` has. */
export function* entriesOfWhole(request: CoverRequest, isCovering: boolean): Plan<number> {
  return entriesOf(yield* list({ ...request, allowance: 0 }, request.targets, NO_ROWS, ALL, isCovering));
}

/** Lists every row, or throws if they do not fit. See `RowRequest` for `isCovering`. */
export function* wholeModel(request: CoverRequest, isCovering: boolean): Plan<RowModel & Pick<Listing, "listed">> {
  const { rows, listed } = yield* listAll(request, isCovering, ALL);
  return { ...modelOf(request, rows), listed };
}

/** The rows of all of the request's targets, after the `earlier` ones. It throws if they do not fit. */
export function* moreRows(request: CoverRequest, earlier: Rows): Plan<Rows> {
  const listing = yield* list({ ...request, allowance: request.mostEntries }, request.targets, earlier, ALL, false);
  if (listing.entriesLeftOut > 0) throw new TooManyEntries(entriesOf(listing));
  return listing.rows;
}

/** The `size` of a task that searches the reach of many nodes. */
export function sizeOfReach(problem: Problem): number {
  return (problem.graph.nodeCount + problem.graph.arcCount) * Math.min(new Reach(problem).mostArcs, mostHopsInSize);
}

/** By distance, as on a road map, short rows seldom imply each other, so each round's cover would miss some others. */
function* gainsNothingByRounds(request: CoverRequest): Plan<boolean> {
  const { rules, targets } = request;
  return (
    rules.maxDistance !== undefined && (yield* entriesOfWhole(request, true)) <= longestRowsForAll * targets.length
  );
}

function isWorthListingAll({ allowance }: CoverRequest, entries: number, shareMissed: number): boolean {
  return entries <= allowancesForAll * allowance || shareMissed > shareMissedToListAll;
}

/** Adds to a cover until it misses nothing: greedily while the rows of the hubs are too many to list. */
function* patched(request: CoverRequest, cover: Cover, effort: Effort): Plan<Cover> {
  const { graph, rules, demands } = request;
  const hubAllowance = shareForAPatch * request.hubAllowance;
  let whole: Cover = cover.slice();
  let isGreedy = false;
  for (let missed = yield* missedBy(request, whole); missed.length > 0; missed = yield* missedBy(request, whole)) {
    const { rows, unsampled: targets, unsampledEntries } = yield* list(request, missed, NO_ROWS, hubAllowance);
    if (unsampledEntries > hubAllowance) {
      const mostLeft = Math.floor((targets.length * hubAllowance) / unsampledEntries / greedyMargin);
      const input = { graph, rules, cover: whole, targets, demands, mostLeft, seed: effort.seed };
      const before = sizeOf(whole);
      whole = yield* single("coverGreedily", input, sizeOfReach(request));
      isGreedy = true;
      if (sizeOf(whole) > before) continue;
    }
    const model = { ...modelOf(request, rows), fresh: undefined };
    const patch = yield* cheapestCover(model, isGreedy ? drafting(effort) : savingTime(effort));
    for (let node = 0; node < whole.length; node++) whole[node] |= patch.cover[node];
  }
  if (!isGreedy) return whole;
  const { required } = rules;
  const first = whole.map((flag, node) => flag | (required?.[node] ?? 0));
  const site = { graph, rules, demands, from: first, first, seed: effort.seed };
  const { occupied } = yield* single("trimSet", site, sizeOfReach(request));
  return occupied.map((flag, node) => flag & whole[node]);
}

/** Lists all rows, except that those which lead through hubs are sampled if they exceed `hubAllowance`. */
function* listAll(request: CoverRequest, isCovering: boolean, hubAllowance: number): Plan<Listing> {
  const { targets, mostEntries } = request;
  // Rows by distance take long to find, so the first call only estimates their entries.
  const allowance = request.rules.maxDistance === undefined ? request.allowance : 0;
  let listing = yield* list({ ...request, allowance }, targets, NO_ROWS, hubAllowance, isCovering);
  if (listing.entriesLeftOut > 0 && entriesOf(listing) <= mostEntries) {
    listing = yield* list({ ...request, allowance: mostEntries }, targets, NO_ROWS, hubAllowance, isCovering);
  }
  if (listing.entriesLeftOut > 0) throw new TooManyEntries(entriesOf(listing));
  return listing;
}

function* list(
  request: CoverRequest,
  targets: Int32Array,
  earlier: Rows,
  hubAllowance: number,
  isCovering = true,
): Plan<Listing> {
  const { graph, rules, mostEntries } = request;
  const allowance = Math.min(request.allowance, mostEntries - earlier.nodes.length);
  const input = { graph, rules, targets, earlier, allowance, hubAllowance, isCovering };
  const listing = yield* single("listRows", input, sizeOfReach(request));
  if (listing.entriesLeftOut > 0 && allowance < request.allowance) throw new TooManyEntries(entriesOf(listing));
  return listing;
}

function isWhole({ entriesLeftOut, unsampled }: Listing): boolean {
  return entriesLeftOut === 0 && unsampled.length === 0;
}

function entriesOf({ rows, entriesLeftOut }: Listing): number {
  return rows.nodes.length + entriesLeftOut;
}

function missedBy({ graph, rules, targets, demands }: CoverRequest, occupied: Cover): Plan<Int32Array> {
  return single("lackingTargets", { graph, rules, occupied, targets, demands }, graph.nodeCount + graph.arcCount);
}

function modelOf({ graph, rules, previous, fresh }: CoverRequest, rows: Rows): RowModel {
  return { columnCount: graph.nodeCount, rows, costs: rules.costs, previous, fresh };
}
