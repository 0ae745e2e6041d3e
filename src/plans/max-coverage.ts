// The plan for a maximum coverage problem: bound it, shrink it to its core, search that, and prove what can be proven.
import { type Core, inWhole, safeMargin } from "../max-coverage/core.js";
import type { Proof } from "../max-coverage/integer-program.js";
import { boundOf } from "../max-coverage/lagrangian.js";
import { bestOf, type Choice, type MaxCoverage, objectiveOf } from "../max-coverage/model.js";
import { meets, sizeOf, sumOf } from "../problem/costs.js";
import { type Cover, entryCount } from "../set-cover/model/instance.js";
import { type Board, emptyBoard } from "../tasks/board.js";
import type { Task } from "../tasks/registry.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import { drafting, type Effort, hasTimeToSpend, passes, savingTime, shareOfTime } from "./effort.js";
import { type Plan, single } from "./plan.js";
import { pricedChoices } from "./prize-collecting.js";

const { boundWork, fewestSweeps, mostSweeps, timedSweeps } = TUNING.coverageBound;
const {
  annealingWork,
  fewestAnnealingPasses,
  mostAnnealingPasses,
  leastLongWork,
  leastMillisToHalve,
  startTemperatures,
  promisingPerChosen,
  leastPromising,
  narrowGap,
  wideGap,
  effortIfNarrow,
  secondEffort,
  leastChosenToPrice,
  timedCharges,
  mostColumnsToBranch,
  mostEntriesToProveIfClose,
  mostEntriesToProveIfFar,
  mostEntriesToProveInTime,
  shareBeforeProof,
  shareForCharges,
  shareForProof,
} = TUNING.maxCoverage;
const { widestGapToProve } = TUNING.countedProofs;

/** Searches without a time limit come in pairs, whatever the number of threads. */
const COUNTED_SEARCHES = 2;
const UNLIMITED = Number.POSITIVE_INFINITY;

/** Improves on a feasible choice and on a bound. */
export function* solveCoverage(problem: MaxCoverage, known: Proof, effort: Effort): Plan<Proof> {
  const run = new CoverageRun(problem, known, effort);
  yield* countedStages(run, effort);
  if (hasTimeToSpend(effort)) yield* timedStages(run, effort);
  return yield* run.result();
}

/** Bound, search, bound again, and prove what is small. The wider the gap, the more work goes into searching. */
function* countedStages(run: CoverageRun, effort: Effort): Plan<void> {
  const { millisLeft } = effort;
  yield* run.tighten(run.usualSweeps());
  yield* run.branch();
  const isPriced = run.isOpen() && run.gap() > wideGap && run.chosenCount() >= leastChosenToPrice;
  if (isPriced) yield* run.price(1, drafting(effort));
  if (run.isOpen()) yield* run.search(COUNTED_SEARCHES, millisLeft(), run.gap() > narrowGap ? 1 : effortIfNarrow);
  if (run.isOpen()) {
    yield* run.tighten(run.usualSweeps() / 2);
    yield* run.branch();
  }
  const isSmall = run.size > 0 && run.size <= (run.isClose() ? mostEntriesToProveIfClose : mostEntriesToProveIfFar);
  if (isSmall && (run.isOpen() || run.hasOpenTies())) yield* run.prove();
  else if (run.isOpen() && !isPriced && run.gap() > narrowGap) {
    yield* run.search(COUNTED_SEARCHES, millisLeft(), secondEffort);
  }
}

/** A better choice and bound first, since they shrink the core. Then the two provers, and search until time is up. */
function* timedStages(run: CoverageRun, effort: Effort): Plan<void> {
  const { millisLeft, threads } = effort;
  if (run.isOpen()) yield* run.search(threads, shareBeforeProof * millisLeft());
  if (run.isOpen()) yield* run.tighten(timedSweeps, shareBeforeProof * millisLeft());
  if (run.isOpen())
    yield* run.combine(yield* run.price(timedCharges, savingTime(shareOfTime(effort, shareForCharges))));
  if (run.isOpen()) yield* run.tighten(run.usualSweeps());
  if (run.isOpen() && run.size <= mostEntriesToProveInTime) {
    yield* run.prove((threads > 1 ? shareForProof : shareForProof / 2) * millisLeft());
  }
  while (run.isOpen()) {
    yield* run.search(threads, millisLeft() > leastMillisToHalve && threads === 1 ? millisLeft() / 2 : millisLeft());
  }
}

/** A problem that has been replaced by its core, with what was known of it by then. */
interface Level extends Proof {
  readonly problem: MaxCoverage;
  readonly core: Pick<Core, "origin" | "fixed" | "offset">;
}

class CoverageRun {
  /** The present core, with its best choice, its bound and, after the first `tighten`, its dual. */
  private problem: MaxCoverage;
  private best: Choice;
  private bound: number;
  private dual!: Core["dual"];
  private isCheapest = false;
  private readonly levels: Level[] = [];
  private readonly effort: Effort;
  private readonly random: Random;
  private readonly totalWorth: number;
  private readonly usualWorth: number;
  private searches = 0;

  constructor(problem: MaxCoverage, { best, bound }: Proof, effort: Effort) {
    this.problem = problem;
    this.best = best;
    this.bound = bound;
    this.effort = effort;
    this.random = new Random(effort.seed);
    this.totalWorth = sumOf(problem.worths.values);
    this.usualWorth = this.totalWorth / problem.instance.rowCount;
  }

  get size(): number {
    return entryCount(this.problem.instance);
  }

  chosenCount(): number {
    return sizeOf(this.best.cover);
  }

  isProven(): boolean {
    return meets(objectiveOf(this.problem, this.best), this.bound);
  }

  isOpen(): boolean {
    return !this.isProven() && this.effort.millisLeft() > 0;
  }

  usualSweeps(): number {
    return passes(boundWork, this.size, fewestSweeps, mostSweeps);
  }

  /** Whether a choice that misses as little may cost less. */
  hasOpenTies(): boolean {
    return this.problem.mostMissed === undefined && this.problem.instance.costs !== undefined && !this.isCheapest;
  }

  /** As a share of what the whole choice observes, or under a goal of what it spends. */
  gap(): number {
    const objective = objectiveOf(this.problem, this.best);
    const whole = this.levels.reduce((sum, { core }) => sum + core.offset, objective);
    return (objective - this.bound) / (this.problem.mostMissed === undefined ? this.totalWorth - whole : whole);
  }

  /** Whether the gap is that of a few rows, or under a goal of a few columns. */
  isClose(): boolean {
    const { problem, best } = this;
    const unit = problem.mostMissed === undefined ? this.usualWorth : best.spent / this.chosenCount();
    return this.isProven() || objectiveOf(problem, best) - this.bound <= widestGapToProve * unit;
  }

  /** Raises the bound, tries the choice that it suggests, and goes on with the core that holds every better one. */
  *tighten(sweeps: number, millis?: number): Plan<void> {
    const { problem, size } = this;
    const dual = yield* single("coverageDual", { problem, best: this.best, sweeps, millis, first: this.dual }, size);
    this.dual = dual;
    this.bound = Math.max(this.bound, boundOf(problem, dual));
    if (!this.isProven()) yield* this.fit(Uint8Array.from(dual.fractions, Math.round));
    const { best, bound } = this;
    const core = yield* single("coreOf", { problem, best, dual, margin: safeMargin(problem, best, dual) }, size);
    const { origin, fixed, offset } = core;
    this.levels.push({ problem, best, bound, core: { origin, fixed, offset } });
    ({ problem: this.problem, best: this.best, dual: this.dual } = core);
    this.bound = Math.max(bound - offset, 0);
    this.isCheapest = origin.length === 0;
  }

  /** Tries to solve the core outright, if it has few columns. */
  *branch(): Plan<void> {
    const { problem, size } = this;
    if (problem.instance.columnCount > mostColumnsToBranch || (this.isProven() && !this.hasOpenTies())) return;
    const { best, isProven } = yield* single("branchOnCoverage", { problem, best: this.best }, size);
    this.best = best;
    this.isCheapest = isProven;
    if (isProven) this.bound = objectiveOf(problem, best);
  }

  /** Solves with a charge on each column in place of the limits. Returns the choices that this gives. */
  *price(tries: number, effort: Effort): Plan<Cover[]> {
    if (this.dual.perPrice + this.dual.perColumn === 0) return [];
    const { choices, bound } = yield* pricedChoices(this.problem, this.dual, tries, effort);
    this.bound = Math.max(this.bound, bound);
    for (const { cover } of choices) yield* this.fit(cover);
    return choices.map(({ cover }) => cover);
  }

  /** Solves for the columns on which these choices and the best disagree. */
  *combine(covers: readonly Cover[]): Plan<void> {
    const { problem, best } = this;
    if (this.isProven()) return;
    const profits = Float64Array.from(best.cover, (isChosen, column) =>
      covers.every((cover) => cover[column] === isChosen) ? 2 * isChosen - 1 : 0,
    );
    const core = yield* single("coreOf", { problem, best, dual: { ...this.dual, profits }, margin: 0 }, this.size);
    if (core.origin.length === 0) return;
    const found = yield* solveCoverage(core.problem, { best: core.best, bound: 0 }, savingTime(this.effort));
    this.offer([inWhole(problem, core, found.best)]);
  }

  /** Every other search is only among the most promising columns. `effort` scales the counted work, if there is any. */
  *search(count: number, millis: number, effort = UNLIMITED): Plan<void> {
    const { problem, best, dual, size } = this;
    const most = Math.min(leastPromising + promisingPerChosen * this.chosenCount(), dual.profits.length - 1);
    const promising = yield* single(
      "coreOf",
      { problem, best, dual, margin: dual.profits.map(Math.abs).sort()[most] },
      size,
    );
    const workOn = (entries: number): number =>
      effort * (entries + 1) * passes(annealingWork, entries, fewestAnnealingPasses, mostAnnealingPasses);
    const isNarrow = Array.from({ length: count }, (_, lane) => (this.searches + lane) % 2 === 0);
    const tasks = isNarrow.map((narrow) => {
      const start = narrow ? promising : { problem, best, offset: 0 };
      return this.annealing(start, workOn(entryCount(start.problem.instance)), millis);
    });
    const found = (yield { tasks, size, isLong: workOn(size) > leastLongWork }) as Choice[];
    this.offer(found.map((choice, lane) => (isNarrow[lane] ? inWhole(problem, promising, choice) : choice)));
  }

  /** With `millis`, searches run beside HiGHS. */
  *prove(millis?: number): Plan<void> {
    const { problem, best, bound, size } = this;
    const board = millis === undefined ? undefined : emptyBoard();
    const tasks: Task[] = [{ name: "proveCoverage", input: { problem, known: { best, bound }, millis, board } }];
    while (millis !== undefined && tasks.length < this.effort.threads) {
      tasks.push(this.annealing({ problem, best, offset: 0 }, UNLIMITED, millis, board));
    }
    const [proof, ...found] = (yield { tasks, size, isLong: true }) as [Proof | undefined, ...Choice[]];
    this.offer([proof?.best, ...found]);
    this.bound = proof?.bound ?? bound;
    this.isCheapest = proof?.isCheapest === true;
  }

  /** In the problem as it was given. A column that a core left out may still fit the budget, so that is filled. */
  *result(): Plan<Proof> {
    const isProven = this.isProven();
    for (const { problem, best, bound, core } of this.levels.toReversed()) {
      this.best = bestOf(problem, best, [inWhole(problem, core, this.best)]);
      this.bound = Math.max(bound, this.bound + core.offset);
      this.problem = problem;
    }
    const { problem, isCheapest } = this;
    this.offer([yield* single("fit", { problem, first: this.best.cover, seed: this.seed() }, this.size)]);
    // Rounding may make a choice that leaves room in the budget look as good, so whichever won is filled.
    const rough = { problem, first: this.best.cover, seed: this.seed(), isRough: true };
    const best = problem.worths.isWhole ? this.best : yield* single("fit", rough, this.size);
    return { best, bound: isProven ? objectiveOf(problem, best) : this.bound, isCheapest };
  }

  private *fit(first: Cover): Plan<void> {
    this.offer([yield* single("fit", this.startAt(this.problem, first), this.size)]);
  }

  private annealing(
    start: Pick<Core, "problem" | "best" | "offset">,
    work: number,
    millis: number,
    board?: Board,
  ): Task {
    const startTemperature = startTemperatures[this.searches++ % startTemperatures.length];
    const schedule = { startTemperature, usualWorth: this.usualWorth, work, millis, board };
    const bound = Math.max(this.bound - start.offset, 0);
    return { name: "annealCoverage", input: { ...this.startAt(start.problem, start.best.cover), ...schedule, bound } };
  }

  private startAt(problem: MaxCoverage, first: Cover) {
    const { perPrice, perColumn } = this.dual;
    return { problem, first, rates: { perPrice, perColumn }, seed: this.seed() };
  }

  private offer(choices: readonly (Choice | undefined)[]): void {
    this.best = bestOf(this.problem, this.best, choices);
  }

  private seed(): number {
    return this.random.below(2 ** 32);
  }
}
