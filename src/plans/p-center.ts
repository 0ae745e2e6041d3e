// The p-center problem (Hakimi, 1964), by bisection: does a cover within this distance fit the budget (Minieka, 1970)?
// That is asked of a growing sample of the targets, which lie far apart (Chen and Chen, 2009). If the sample needs too
// many monitors, so do all, and if its cover observes the others too, the answer is yes.
import { distanceBelow } from "../graph/lengths.js";
import type { Needs } from "../problem/check-rules.js";
import { sizeOf } from "../problem/costs.js";
import { TooFewToReachAll, TooManyEntries } from "../problem/refusals.js";
import { atDistance, type Problem } from "../problem/rules.js";
import { spareBudget } from "../problem/spare.js";
import type { Cover } from "../set-cover/model/instance.js";
import type { BoundedCover } from "../tasks/row-model.js";
import { within } from "../util/clock.js";
import { TUNING } from "../util/tuning.js";
import { solveModel } from "./cheapest.js";
import { drafting, type Effort, hasTimeToSpend, savingTime } from "./effort.js";
import { type Plan, single } from "./plan.js";
import { type CoverRequest, entriesOfWhole, sizeOfReach, wholeModel } from "./row-generation.js";
import { type Limits, requestFor } from "./under-rules.js";

const { greedyPrecision, nearShare, unprovenPrecision, stepsForBound, roundsBeforeAll, mostRounds } = TUNING.pCenter;
const { firstTurnMillis, turnGrowth, mostEntriesForAll } = TUNING.pCenter;

export interface Centers {
  /** Without the required nodes. */
  readonly cover: Cover;
  /** In the user's unit: that of the farthest target, and one that no set within the budget gets below. */
  readonly distance: number;
  readonly distanceBound: number;
  /** No cover within `distance` has fewer monitors. */
  readonly fewest: number;
}

/** Throws if it finds no set within the budget that reaches every observable target. */
export function* leastDistance(problem: Problem, needs: Needs, effort: Effort, limits: Limits): Plan<Centers> {
  const search = yield* CenterSearch.started(problem, needs, effort, limits);
  const isOpen = (): boolean => search.bound < search.distance && effort.millisLeft() > 0;
  const middle = (low: number, high: number): number => Math.min((low + high) / 2, search.justBelow());

  // Distances below `floor` have been tried in vain, with a proof or without.
  let floor = search.bound;
  for (let hasFailed = false; isOpen() && floor <= search.justBelow(); ) {
    const share = 1 - floor / search.distance;
    if (floor > search.bound && share <= unprovenPrecision) break;
    const distance = hasFailed && share <= nearShare ? search.justBelow() : middle(floor, search.distance);
    const before = search.distance;
    yield* search.decide(distance, drafting(effort));
    hasFailed = search.distance === before;
    if (hasFailed) floor = distance === search.justBelow() ? before : Math.max(distance, search.bound);
  }
  for (let before = Number.POSITIVE_INFINITY; isOpen() && search.distance < before; ) {
    before = search.distance;
    yield* search.decide(search.justBelow(), savingTime(effort));
    if (1 - search.bound / search.distance > nearShare) break;
  }
  for (let step = 0, ceiling = search.distance; step < stepsForBound && isOpen(); step++) {
    const [distance, before] = [middle(search.bound, ceiling), search.bound];
    if (distance === search.justBelow()) break;
    yield* search.decide(distance, drafting(effort));
    if (search.bound === before) ceiling = distance;
  }
  for (let millis: number = firstTurnMillis; isOpen() && hasTimeToSpend(effort); ) {
    const before = search.distance;
    yield* search.decide(search.justBelow(), effort, millis);
    if (search.distance === before) millis *= turnGrowth;
  }
  return { cover: search.cover, distance: search.distance, distanceBound: search.bound, fewest: search.fewest };
}

/** About how many entries `leastDistance` will hold at once. */
export function* entriesOfCenters(problem: Problem, needs: Needs, effort: Effort, limits: Limits): Plan<number> {
  const { distance } = yield* CenterSearch.started(problem, needs, effort, limits);
  const request = yield* requestFor(atDistance(problem, distance), needs, limits);
  return Math.min(yield* entriesOfWhole(request, true), mostEntriesForAll);
}

class CenterSearch {
  cover: Cover;
  distance = Number.POSITIVE_INFINITY;
  bound = 0;
  fewest = 0;
  private readonly problem: Problem;
  private readonly needs: Needs;
  private readonly limits: Limits;
  private readonly maxSize: number;
  private readonly isSampled: Uint8Array;
  private seed: number;

  private constructor({ graph, rules }: Problem, needs: Needs, { seed }: Effort, limits: Limits) {
    this.problem = { graph, rules: { ...rules, costs: undefined, previous: undefined } };
    this.needs = needs;
    this.limits = limits;
    this.seed = seed;
    this.maxSize = spareBudget(rules).maxSize;
    this.cover = new Uint8Array(graph.nodeCount);
    this.isSampled = new Uint8Array(graph.nodeCount);
  }

  /** With a first set, which greedy choice has brought roughly as near as it can. */
  static *started(problem: Problem, needs: Needs, effort: Effort, limits: Limits): Plan<CenterSearch> {
    const search = new CenterSearch(problem, needs, effort, limits);
    const { forbidden } = problem.rules;
    const allowed = search.cover.map((_, node) => 1 - (forbidden?.[node] ?? 0));
    search.bound = yield* search.farthest(allowed);
    if (!(yield* search.isMetGreedily(Number.POSITIVE_INFINITY))) {
      const { bound } = yield* search.decide(Number.POSITIVE_INFINITY, savingTime(effort));
      const required = (problem.rules.maxSize as number) - search.maxSize;
      if (!Number.isFinite(search.distance)) throw new TooFewToReachAll(required + bound);
    }
    let floor = search.bound;
    if (floor < search.distance && (yield* search.isMetGreedily(floor))) return search;
    while (floor < (1 - greedyPrecision) * search.justBelow() && effort.millisLeft() > 0) {
      const distance = Math.min((floor + search.distance) / 2, search.justBelow());
      if (!(yield* search.isMetGreedily(distance))) floor = distance;
    }
    return search;
  }

  justBelow(): number {
    return distanceBelow(this.problem.graph, this.distance);
  }

  /**
   * Lowers `distance` to this one or less, or raises `bound` above it, or fails to do either. Gives a cover of the
   * sample, or of all targets if the distance is infinite. With `millis`, each solve may take that long.
   */
  *decide(distance: number, effort: Effort, millis?: number): Plan<BoundedCover> {
    const request = yield* this.requestAt(distance);
    const { isSampled, maxSize } = this;
    let found: BoundedCover = { cover: this.cover, bound: 0 };
    let takesAll = !Number.isFinite(distance) && (yield* entriesOfWhole(request, true)) <= mostEntriesForAll;
    for (let round = 0; round < mostRounds && (round === 0 || effort.millisLeft() > 0); round++) {
      if (round === roundsBeforeAll) takesAll = (yield* entriesOfWhole(request, true)) <= mostEntriesForAll;
      const targets = takesAll ? request.targets : request.targets.filter((node) => isSampled[node]);
      const solved = yield* this.solved({ ...request, targets }, effort, millis);
      if (!solved) break;
      found = solved;
      if (found.bound > maxSize) this.bound = distance < this.justBelow() ? distance : this.distance;
      if (sizeOf(found.cover) > maxSize) break;
      if (yield* this.offer(request, found.cover, Number.POSITIVE_INFINITY)) {
        this.fewest = Math.max(this.fewest, found.bound);
        break;
      }
    }
    return found;
  }

  /** Spends no more on the rows than it takes to see whether they fit the budget. Undefined if they are too many. */
  private *solved(request: CoverRequest, effort: Effort, millis?: number): Plan<BoundedCover | undefined> {
    try {
      const model = yield* wholeModel(request, true);
      const timed = millis ? [{ ...effort, millisLeft: within(millis, effort.millisLeft) }] : [];
      const tries = [{ ...drafting(effort), isRough: true }, savingTime(effort), ...timed];
      let found: BoundedCover | undefined;
      for (const one of tries) {
        found = yield* solveModel(model, { ...one, seed: this.seed++ });
        if (sizeOf(found.cover) <= this.maxSize || found.bound > this.maxSize) break;
      }
      return found;
    } catch (error) {
      if (error instanceof TooManyEntries && Number.isFinite(this.distance)) return undefined;
      throw error;
    }
  }

  private *isMetGreedily(distance: number): Plan<boolean> {
    return yield* this.offer(yield* this.requestAt(distance), new Uint8Array(this.cover.length), this.maxSize + 1);
  }

  /** Patches a cover with at most `most` monitors, and samples their targets. Takes it, if it still fits the budget. */
  private *offer({ graph, rules, targets }: CoverRequest, first: Cover, most: number): Plan<boolean> {
    const input = { graph, rules, targets, cover: first, most };
    const { cover, picked } = yield* single("patchFarthest", input, sizeOfReach(input));
    if (sizeOf(cover) > this.maxSize) {
      if (!Number.isFinite(most) || !Number.isFinite(rules.maxDistance))
        for (const node of picked) this.isSampled[node] = 1;
      return false;
    }
    this.cover = cover;
    this.distance = yield* this.farthest(cover.map((flag, node) => flag | (rules.required?.[node] ?? 0)));
    return true;
  }

  private requestAt(distance: number): Plan<CoverRequest> {
    return requestFor(atDistance(this.problem, distance), this.needs, this.limits);
  }

  private farthest(occupied: Uint8Array): Plan<number> {
    return single("farthestDistance", { ...this.problem, occupied }, sizeOfReach(this.problem));
  }
}
