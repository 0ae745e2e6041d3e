// Row generation, as in the implicit hitting set method (Moreno-Centeno and Karp, 2013). With `hops` the rows can be
// far too many to list, and a cover of a few of them usually covers most of the others.

import { costOf, meets } from "../problem/costs.js";
import { TooManyEntries } from "../problem/refusals.js";
import type { Problem } from "../problem/rules.js";
import type { Cover, Rows } from "../set-cover/model/instance.js";
import { type Listing, NO_ROWS } from "../tasks/list-rows.js";
import type { BoundedCover, RowModel } from "../tasks/row-model.js";
import { cheapestCover } from "./cheapest.js";
import { type Effort, hasTimeToSpend, savingTime, shareOfTime } from "./effort.js";
import { type Plan, single } from "./plan.js";

const MOST_ROUNDS = 10;
/** All rows are listed if most seem to matter and they fit this many allowances. */
const ALLOWANCES_FOR_ALL = 8;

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
  /** Entries that memory can hold. It may end the run, but never changes its result. */
  readonly mostEntries: number;
}

/** Solves for some rows, lists those that the cover then misses, and repeats. A bound for some holds for all. */
export function* coverTargets(request: CoverRequest, effort: Effort): Plan<BoundedCover> {
  const first = yield* list(request, request.targets, NO_ROWS);
  let { rows } = first;
  if (first.entriesLeftOut === 0) return yield* cheapestCover(modelOf(request, rows), effort);

  const entries = rows.nodes.length + first.entriesLeftOut;
  let found: BoundedCover;
  let bound = 0;
  for (let round = 1, before = request.targets.length; ; round++) {
    found = yield* cheapestCover(modelOf(request, rows), savingTime(effort));
    bound = Math.max(bound, found.bound);
    const missed = yield* missedBy(request, found.cover);
    if (missed.length === 0 || round === MOST_ROUNDS || effort.millisLeft() <= 0) break;
    const more = yield* list(request, missed, rows);
    if (more.entriesLeftOut > 0 && (entries <= ALLOWANCES_FOR_ALL * request.allowance || missed.length > before / 2)) {
      return yield* cheapestCover(yield* wholeModel(request, true), effort);
    }
    rows = more.rows;
    before = missed.length;
  }

  const { costs } = request.rules;
  const cover = yield* patched(request, found.cover, effort);
  if (meets(costOf(cover, costs), bound) || !hasTimeToSpend(effort)) return { cover, bound };
  const timed = yield* cheapestCover(modelOf(request, rows), shareOfTime(effort, 0.9));
  const other = yield* patched(request, timed.cover, effort);
  return { cover: costOf(other, costs) < costOf(cover, costs) ? other : cover, bound: Math.max(bound, timed.bound) };
}

/** Lists every row, or throws if they do not fit. See `RowRequest` for `isCovering`. */
export function* wholeModel(request: CoverRequest, isCovering: boolean): Plan<RowModel> {
  let listing = yield* list(request, request.targets, NO_ROWS, isCovering);
  if (listing.entriesLeftOut > 0 && entriesOf(listing) <= request.mostEntries) {
    listing = yield* list({ ...request, allowance: request.mostEntries }, request.targets, NO_ROWS, isCovering);
  }
  if (listing.entriesLeftOut > 0) throw new TooManyEntries(entriesOf(listing));
  return modelOf(request, listing.rows);
}

/** How much a task may read that walks `hops` arcs from many nodes. */
export function sizeOfWalks({ graph, rules }: Problem): number {
  return (graph.nodeCount + graph.arcCount) * Math.min(rules.hops, 4);
}

/** Adds to a cover until it misses nothing. */
function* patched(request: CoverRequest, cover: Cover, effort: Effort): Plan<Cover> {
  const whole = cover.slice();
  for (let missed = yield* missedBy(request, whole); missed.length > 0; missed = yield* missedBy(request, whole)) {
    const { rows } = yield* list(request, missed, NO_ROWS);
    const patch = yield* cheapestCover({ ...modelOf(request, rows), fresh: undefined }, savingTime(effort));
    for (let node = 0; node < whole.length; node++) whole[node] |= patch.cover[node];
  }
  return whole;
}

function* list(request: CoverRequest, targets: Int32Array, earlier: Rows, isCovering = true): Plan<Listing> {
  const { graph, rules, mostEntries } = request;
  const allowance = Math.min(request.allowance, mostEntries - earlier.nodes.length);
  const input = { graph, rules, targets, earlier, allowance, isCovering };
  const listing = yield* single("listRows", input, sizeOfWalks(request));
  if (listing.entriesLeftOut > 0 && allowance < request.allowance) throw new TooManyEntries(entriesOf(listing));
  return listing;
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
