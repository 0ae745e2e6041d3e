// Decides whether a cover within some distance fits the budget. That is asked of a growing sample of outlying targets
// (Chen and Chen, 2009). If the sample needs too many monitors, so do all, and if its cover observes the others too,
// the answer is yes.
import { distanceAbove, distanceBelow, distanceOf, limitOf } from "../graph/lengths.js";
import type { Needs } from "../problem/check-rules.js";
import { sizeOf } from "../problem/costs.js";
import { TooFewToReachAll, TooManyEntries } from "../problem/refusals.js";
import { atDistance, type Problem } from "../problem/rules.js";
import { spareBudget } from "../problem/spare.js";
import { entriesInAll } from "../set-cover/model/components.js";
import type { Cover, Rows } from "../set-cover/model/instance.js";
import { wholeCover } from "../set-cover/reduce/kernel.js";
import { NO_ROWS } from "../tasks/list-rows.js";
import { type BoundedCover, sizeOfModel } from "../tasks/row-model.js";
import { within } from "../util/clock.js";
import { TUNING } from "../util/tuning.js";
import { type Effort, hasTimeToSpend, savingTime } from "./effort.js";
import { type Plan, single } from "./plan.js";
import { type CoverRequest, entriesOfWhole, moreRows, sizeOfReach } from "./row-generation.js";
import { decideSetCover } from "./set-cover.js";
import { type Limits, requestFor } from "./under-rules.js";

const {
  greedyPrecision,
  leastSampled,
  sampledPerMonitor,
  roundsBeforeAll,
  leastMonitorsForAll,
  leastEntriesForAll,
  entriesPerTargetForAll,
  mostEntriesForAll,
  leastSolves,
  mostRounds,
  leastWork,
  workPerArc,
  workPerKernelEntry,
} = TUNING.pCenter;

const UNLIMITED = Number.POSITIVE_INFINITY;

export interface Centers {
  /** Without the required nodes. */
  readonly cover: Cover;
  /** In the user's unit: that of the farthest target, and one that no set within the budget gets below. */
  readonly distance: number;
  readonly distanceBound: number;
  /** No cover within `distance` has fewer monitors. */
  readonly fewest: number;
}

/** About how many entries the rows of all targets have. Undefined if those are too many to solve again and again. */
export function* entriesOfAll(request: CoverRequest): Plan<number | undefined> {
  const entries = yield* entriesOfWhole(request, false);
  const most = Math.min(
    Math.max(leastEntriesForAll, entriesPerTargetForAll * request.targets.length),
    mostEntriesForAll,
  );
  return entries <= most ? entries : undefined;
}

export class CenterSearch implements Centers {
  cover: Cover;
  distance = UNLIMITED;
  distanceBound = 0;
  fewest = 0;
  /** After a cover of all targets: the distance at which one would just fit, if the graph is like a map. */
  guess: number | undefined;
  private readonly problem: Problem;
  private readonly needs: Needs;
  private readonly effort: Effort;
  private readonly limits: Limits;
  private readonly maxSize: number;
  private readonly isSampled: Uint8Array;
  private solves = 0;
  private work = 0;
  /** Drafts skip the sample where they can: the monitors are many, or a sample has once not sufficed. */
  private prefersAll: boolean;

  private constructor({ graph, rules }: Problem, needs: Needs, effort: Effort, limits: Limits) {
    this.problem = { graph, rules: { ...rules, costs: undefined, previous: undefined } };
    this.needs = needs;
    this.effort = effort;
    this.limits = limits;
    this.maxSize = spareBudget(rules).maxSize;
    this.prefersAll = this.maxSize >= leastMonitorsForAll;
    this.cover = new Uint8Array(graph.nodeCount);
    this.isSampled = new Uint8Array(graph.nodeCount);
  }

  /** With a first set, which greedy choice has brought roughly as near as it can. Throws if it finds none. */
  static *started(problem: Problem, needs: Needs, effort: Effort, limits: Limits): Plan<CenterSearch> {
    const search = new CenterSearch(problem, needs, effort, limits);
    const { forbidden, required } = problem.rules;
    search.distanceBound = yield* search.farthest(search.cover.map((_, node) => 1 - (forbidden?.[node] ?? 0)));
    if (!(yield* search.isMetGreedily(UNLIMITED, search.cover))) {
      const fewest = yield* search.decide(UNLIMITED, savingTime(effort));
      if (search.distance === UNLIMITED) throw new TooFewToReachAll(fewest + (required ? sizeOf(required) : 0));
    }
    const empty = new Uint8Array(problem.graph.nodeCount);
    if (search.distanceBound < search.distance) yield* search.isMetGreedily(search.distanceBound, empty);
    yield* search.bisectGreedily(empty, greedyPrecision);
    return search;
  }

  /** Looks for the least distance that greedy additions to `first` reach within the budget, to within this share. */
  *bisectGreedily(first: Cover, precision: number): Plan<void> {
    let floor = this.distanceBound;
    while (floor < (1 - precision) * this.justBelow() && this.effort.millisLeft() > 0) {
      const distance = this.between(floor, this.distance);
      if (!(yield* this.isMetGreedily(distance, first))) floor = distanceAbove(this.problem.graph, distance);
    }
  }

  isOpen(): boolean {
    return this.distanceBound < this.distance && this.mayGoOn();
  }

  isWithin(distance: number): boolean {
    const { graph } = this.problem;
    return this.distance < UNLIMITED && this.distance <= distanceOf(graph, limitOf(graph, distance));
  }

  justBelow(): number {
    return distanceBelow(this.problem.graph, this.distance);
  }

  /** The middle, but below the best distance. */
  between(low: number, high: number): number {
    return Math.min(low / 2 + high / 2, this.justBelow());
  }

  /**
   * Lowers `distance` to this one or less, or raises the bound above it, or fails to do either. Returns how many
   * monitors this distance needs at least. With `millis`, each solve may take that long.
   */
  *decide(distance: number, effort: Effort, millis?: number): Plan<number> {
    const request = yield* this.requestAt(distance);
    const { isSampled, maxSize } = this;
    const isListed = new Uint8Array(isSampled.length);
    const roundForAll = distance === UNLIMITED || (this.prefersAll && effort.isDraft) ? 0 : roundsBeforeAll;
    this.guess = undefined;
    let [rows, fewest]: [Rows | undefined, number] = [NO_ROWS, 0];
    for (let round = 0; round === 0 || (round < mostRounds && this.mayGoOn(effort)); round++) {
      const takesAll = round === roundForAll && (yield* entriesOfAll(request)) !== undefined;
      this.prefersAll ||= takesAll && round > 0;
      const targets = request.targets.filter((node) => !isListed[node] && (takesAll || isSampled[node]));
      for (const node of targets) isListed[node] = 1;
      rows = yield* this.listed({ ...request, targets }, rows);
      if (!rows) break;
      const { cover, bound } = yield* this.solved(rows, effort, millis);
      fewest = Math.max(fewest, bound);
      if (takesAll) this.guess = distance * Math.sqrt(sizeOf(cover) / maxSize);
      if (bound > maxSize) {
        this.distanceBound = distance < this.justBelow() ? distanceAbove(request.graph, distance) : this.distance;
      }
      if (sizeOf(cover) > maxSize) break;
      for (const node of yield* this.offer(request, cover, leastSampled + sampledPerMonitor * maxSize))
        isSampled[node] = 1;
      if (!this.isWithin(distance)) continue;
      this.fewest = Math.max(this.fewest, fewest);
      break;
    }
    return fewest;
  }

  /** Without a time limit to spend, the work is counted. Neither ends the search for a first set. */
  private mayGoOn({ millisLeft }: Effort = this.effort): boolean {
    const hasWork = this.work < this.mostWork();
    return this.distance === UNLIMITED || (millisLeft() > 0 && (hasWork || hasTimeToSpend(this.effort)));
  }

  private mostWork(): number {
    const { nodeCount, arcCount } = this.problem.graph;
    return leastWork + workPerArc * (nodeCount + arcCount);
  }

  /** Undefined if the rows do not fit the memory, and there is a set to fall back on. */
  private *listed(request: CoverRequest, earlier: Rows): Plan<Rows | undefined> {
    try {
      return yield* moreRows(request, earlier);
    } catch (error) {
      if (error instanceof TooManyEntries && this.distance < UNLIMITED) return undefined;
      throw error;
    }
  }

  /** Spends no more on the rows than it takes to see whether they fit the budget. */
  private *solved(all: Rows, effort: Effort, millis?: number): Plan<BoundedCover> {
    const { graph } = this.problem;
    const size = graph.nodeCount + graph.arcCount + all.nodes.length;
    const rows = yield* single("withoutDominatedNeighbours", { graph, rows: all }, size);
    const model = { columnCount: graph.nodeCount, rows };
    const kernel = yield* single("reduceModel", { model }, sizeOfModel(model));
    const work = size + workPerKernelEntry * entriesInAll(kernel.components);
    this.work += Math.min(work, this.mostWork() / leastSolves);
    const forced = sizeOf(kernel.occupied);
    const millisLeft = millis === undefined ? effort.millisLeft : within(millis, effort.millisLeft);
    const own = { ...effort, millisLeft, seed: effort.seed + this.solves++ };
    const { cover, bound } = yield* decideSetCover(kernel.components, this.maxSize - forced, own);
    return { cover: wholeCover(kernel, cover), bound: forced + bound };
  }

  private *isMetGreedily(distance: number, first: Cover): Plan<boolean> {
    yield* this.offer(yield* this.requestAt(distance), first, 0);
    return this.isWithin(distance);
  }

  /**
   * Patches a cover, and takes it if it then fits the budget. If not, it may still be the nearest so far as it was, and
   * this returns up to `wanted` of the outlying targets that it misses.
   */
  private *offer({ graph, rules, targets }: CoverRequest, first: Cover, wanted: number): Plan<Int32Array> {
    const input = { graph, rules, targets, cover: first, most: Math.max(this.maxSize + 1 - sizeOf(first), wanted) };
    const { cover, outlying, distanceBefore } = yield* single("patchFarthest", input, sizeOfReach(input));
    if (sizeOf(cover) <= this.maxSize) {
      this.take(cover, yield* this.farthest(cover.map((flag, node) => flag | (rules.required?.[node] ?? 0))));
      return NO_ROWS.nodes;
    }
    if (distanceBefore < this.distance) this.take(first, distanceBefore);
    return outlying.subarray(0, wanted);
  }

  /**
   * A distance that only rounding keeps from the bound meets it. So none is tried at which a target has no observer.
   */
  private take(cover: Cover, distance: number): void {
    [this.cover, this.distance] = [cover, distance];
    if (this.justBelow() < this.distanceBound) this.distanceBound = distance;
  }

  private requestAt(distance: number): Plan<CoverRequest> {
    return requestFor(atDistance(this.problem, distance), this.needs, this.limits);
  }

  private farthest(occupied: Uint8Array): Plan<number> {
    return single("farthestDistance", { ...this.problem, occupied }, sizeOfReach(this.problem));
  }
}
