// The plan for `connected`. Its bound comes from set cover with separators as further rows, which are generated as
// covers miss them: the implicit hitting set method, as in row-generation.ts. Its sets come from joining those covers.
import { cheaperOf } from "../connected/model.js";
import { adjacencyOf, concatenated, filtered, singletons } from "../graph/csr.js";
import { costOf, meets, sizeOf } from "../problem/costs.js";
import { NoBackbone } from "../problem/refusals.js";
import type { Cover } from "../set-cover/model/instance.js";
import type { Task } from "../tasks/registry.js";
import { type BoundedCover, type RowModel, sizeOfModel } from "../tasks/row-model.js";
import type { Backbone } from "../tasks/shaped.js";
import { nodesWhere } from "../util/nodes-where.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import { countedSearch, type SearchBudget, timedSearch } from "./annealing.js";
import { solveModel } from "./cheapest.js";
import { drafting, type Effort, hasTimeToSpend, savingTime, shareOfTime } from "./effort.js";
import { type Plan, single } from "./plan.js";
import type { CoverRequest } from "./row-generation.js";

const { widestGapToProve } = TUNING.countedProofs;
const {
  allRoundsWork,
  leastRoundWork,
  mostRoundWork,
  proofFactor,
  farGapFactor,
  leastCountedProgress,
  leastTimedProgress,
  shareForRounds,
  quickPasses,
  startTemperature,
} = TUNING.connected;
const { mostCountedStates, mostTimedStates, statesPerMilli } = TUNING.frontierSearch;

/** As `solveModel`, for a model that ignores the required nodes. */
export function* solveConnected(
  request: CoverRequest,
  model: RowModel,
  effort: Effort,
  first?: Cover,
): Plan<BoundedCover> {
  const { graph, rules, demands } = request;
  const backbone = yield* single("prepareBackbone", { graph, rules, demands, model }, sizeOfModel(model));
  if (backbone.unjoinable.length > 0) throw new NoBackbone(backbone.unjoinable);
  const run = new ConnectedRun(backbone, effort, first !== undefined);
  const isOpen = (): boolean => run.isOpen() && effort.millisLeft() > 0;
  if (first) yield* run.search(first, 1, countedSearch(run.size, effort));
  const relaxed = yield* run.relax(drafting(effort));
  if (isOpen()) yield* run.solveNarrowParts(mostCountedStates);
  if (isOpen()) yield* run.generateRows(relaxed, savingTime(effort));
  if (isOpen() && !first) yield* run.search(run.best, 1, countedSearch(run.size, effort));
  if (isOpen() && hasTimeToSpend(effort))
    yield* run.solveNarrowParts(Math.min(mostTimedStates, statesPerMilli * effort.millisLeft()));
  if (isOpen() && hasTimeToSpend(effort)) {
    yield* run.generateRows(yield* run.relax(drafting(effort)), shareOfTime(effort, shareForRounds));
  }
  while (isOpen() && hasTimeToSpend(effort)) yield* run.search(run.best, effort.threads, timedSearch(effort));

  // As in any cover of a model, the required nodes are left out.
  const { required } = rules;
  const cover = run.best.map((flag, node) => (required?.[node] ? 0 : flag));
  const bound = run.bound - (required ? costOf(required, model.costs) : 0);
  return { cover, bound: run.isOpen() ? bound : costOf(cover, model.costs) };
}

class ConnectedRun {
  /** Empty until a search has given one. */
  best: Cover = new Uint8Array(0);
  bound: number;
  readonly size: number;
  private readonly instance: Backbone["instance"];
  private rows: Backbone["rows"];
  private readonly random: Random;
  private readonly isWarm: boolean;

  constructor({ instance, rows, bound }: Backbone, { seed }: Effort, isWarm: boolean) {
    this.instance = instance;
    this.rows = rows;
    this.bound = bound;
    this.size = instance.columnCount + instance.links.nodes.length;
    this.random = new Random(seed);
    this.isWarm = isWarm;
  }

  isOpen(): boolean {
    return !meets(this.costOf(this.best), this.bound);
  }

  /** Covers the rows so far, connects that cover and offers it as `best`. Returns it as it was before connecting. */
  *relax(effort: Effort): Plan<Cover> {
    const { columnCount, costs, usable } = this.instance;
    const { cover, bound } = yield* solveModel(
      { columnCount, rows: this.rows, costs },
      { ...effort, seed: this.seed() },
    );
    this.bound = Math.max(this.bound, bound);
    // The reductions take every node that costs nothing, even one that is in no row.
    for (let node = 0; node < columnCount; node++) if (usable.groupOf[node] < 0) cover[node] = 0;
    yield* this.search(cover, 1, { work: quickPasses * this.size, millis: effort.millisLeft() });
    return cover;
  }

  *generateRows(first: Cover, effort: Effort): Plan<void> {
    const { instance, size } = this;
    const [allWork, leastProgress] = hasTimeToSpend(effort)
      ? [Number.POSITIVE_INFINITY, leastTimedProgress]
      : [allRoundsWork, leastCountedProgress];
    let [cover, wasProof] = [first, false];
    for (let work = 0; this.isOpen() && work < allWork && effort.millisLeft() > 0; ) {
      const separators = yield* single("separate", { instance, cover, seed: this.seed() }, size);
      this.rows = concatenated(this.rows, adjacencyOf(separators));
      // While a draft cover of the rows costs less than the best set, their bound cannot close the gap, so none is
      // proven.
      const needsProof = separators.length === 0 || meets(this.costOf(this.best), this.costOf(cover));
      if (needsProof && wasProof) return;
      wasProof = needsProof;
      const [entries, gap] = [this.rows.nodes.length, this.costOf(this.best) - this.bound];
      cover = yield* this.relax(needsProof ? effort : drafting(effort));
      work += Math.min(Math.max(entries, leastRoundWork), mostRoundWork) * (needsProof ? proofFactor : 1);
      const left = this.costOf(this.best) - this.bound;
      const isFar = (left * sizeOf(this.best)) / this.costOf(this.best) > farGapFactor * widestGapToProve;
      if ((isFar || entries > mostRoundWork) && left > (1 - leastProgress) * gap) return;
    }
  }

  /** A solved part's rows are replaced by one for each of its monitors, so later rounds bound it exactly. */
  *solveNarrowParts(mostStates: number): Plan<void> {
    const { instance, rows } = this;
    const input = { instance, cover: this.best, mostStates, seed: this.seed() };
    const { cover, isSolved } = yield* single("solveNarrowParts", input, this.size);
    if (!isSolved.includes(1)) return;
    const isSettled = (node: number): boolean => isSolved[instance.parts.groupOf[node]] === 1;
    const others = filtered(rows, (node) => !isSettled(node));
    const settled = nodesWhere(cover.length, (node) => cover[node] && isSettled(node));
    this.rows = concatenated(others, singletons(settled));
    // This cover may have needless nodes of cost 0. Even a search with no work drops those.
    this.best = new Uint8Array(0);
    yield* this.search(cover, 1, { work: 0, millis: 0 });
    if (others.nodes.length === 0) this.bound = this.costOf(cover);
  }

  *search(first: Cover, count: number, budget: SearchBudget): Plan<void> {
    const { instance, bound, size } = this;
    const input = { instance, first, bound, temperature: this.isWarm ? 0 : startTemperature, ...budget };
    const tasks = Array.from(
      { length: count },
      (): Task => ({ name: "searchConnected", input: { ...input, seed: this.seed() } }),
    );
    for (const cover of (yield { tasks, size, isLong: true }) as Cover[]) {
      this.best = this.best.length > 0 ? cheaperOf(instance, this.best, cover) : cover;
    }
  }

  private costOf(cover: Cover): number {
    return costOf(cover, this.instance.costs);
  }

  private seed(): number {
    return this.random.below(2 ** 32);
  }
}
