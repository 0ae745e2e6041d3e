// The plan for a maximum coverage problem: bound it, shrink it to its core, search that, and prove what can be proven.
import { type Core, inWhole, safeMargin } from "../max-coverage/core.js";
import type { Proof } from "../max-coverage/integer-program.js";
import { boundOf, type Dual } from "../max-coverage/lagrangian.js";
import { bestOf, type Choice, type MaxCoverage, objectiveOf } from "../max-coverage/model.js";
import { meets, sizeOf, sumOf } from "../problem/costs.js";
import { entryCount } from "../set-cover/model/instance.js";
import { type Board, emptyBoard } from "../tasks/board.js";
import type { Task } from "../tasks/registry.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import { type Effort, hasTimeToSpend, passes } from "./effort.js";
import { type Plan, single } from "./plan.js";

const {
  boundWork,
  fewestBoundSteps,
  mostBoundSteps,
  timedBoundSteps,
  annealingWork,
  fewestAnnealingPasses,
  mostAnnealingPasses,
  leastLongWork,
  leastMillisToHalve,
  startTemperatures,
  promisingPerChosen,
  leastPromising,
  mostEntriesToProveIfClose,
  mostEntriesToProveIfFar,
  mostEntriesToProveInTime,
  shareBeforeProof,
  shareForProof,
} = TUNING.maxCoverage;
const { widestGapToProve } = TUNING.countedProofs;

/** Improves on a feasible choice and on a bound. */
export function* solveCoverage(problem: MaxCoverage, known: Proof, effort: Effort): Plan<Proof> {
  const run = new CoverageRun(problem, known, effort);
  const { millisLeft, threads } = effort;
  const isOpen = (): boolean => !run.isProven() && millisLeft() > 0;
  const hasTies = problem.mostMissed === undefined && problem.instance.costs !== undefined;
  yield* run.tighten(passes(boundWork, run.size, fewestBoundSteps, mostBoundSteps));
  if (isOpen()) {
    yield* run.search(startTemperatures.length, millisLeft(), true);
    if (isOpen()) yield* run.tighten(passes(boundWork / 2, run.size, fewestBoundSteps, mostBoundSteps));
  }
  const mostEntries = run.isClose() ? mostEntriesToProveIfClose : mostEntriesToProveIfFar;
  if (run.size > 0 && run.size <= mostEntries && (isOpen() || hasTies)) yield* run.prove();

  if (isOpen() && hasTimeToSpend(effort)) yield* run.search(threads, shareBeforeProof * millisLeft());
  if (isOpen() && hasTimeToSpend(effort)) yield* run.tighten(timedBoundSteps, shareBeforeProof * millisLeft());
  if (isOpen() && hasTimeToSpend(effort) && run.size <= mostEntriesToProveInTime) {
    yield* run.prove((threads > 1 ? shareForProof : shareForProof / 2) * millisLeft());
  }
  while (isOpen() && hasTimeToSpend(effort)) {
    yield* run.search(threads, millisLeft() > leastMillisToHalve && threads === 1 ? millisLeft() / 2 : millisLeft());
  }
  return yield* run.result();
}

class CoverageRun {
  /** The present core, with its best choice, its bound and its dual. */
  private problem: MaxCoverage;
  private best: Choice;
  private bound: number;
  private dual: Dual | undefined;
  private multipliers: Float64Array | undefined;
  private isCheapest = false;
  /** How each core was made of the problem before it, the latest last. */
  private readonly cores: { whole: MaxCoverage; core: Core; best: Choice; bound: number }[] = [];
  private readonly effort: Effort;
  private readonly random: Random;
  private readonly usualWorth: number;
  private searches = 0;

  constructor(problem: MaxCoverage, { best, bound }: Proof, effort: Effort) {
    this.problem = problem;
    this.best = best;
    this.bound = bound;
    this.effort = effort;
    this.random = new Random(effort.seed);
    this.usualWorth = sumOf(problem.worths.values) / problem.instance.rowCount;
  }

  get size(): number {
    return entryCount(this.problem.instance);
  }

  isProven(): boolean {
    return meets(objectiveOf(this.problem, this.best), this.bound);
  }

  isClose(): boolean {
    const { problem, best } = this;
    const unit = problem.mostMissed === undefined ? this.usualWorth : best.spent / sizeOf(best.cover);
    return this.isProven() || objectiveOf(problem, best) - this.bound <= widestGapToProve * unit;
  }

  /** Raises the bound, tries the choice that it suggests, and goes on with the core that holds every better one. */
  *tighten(steps: number, millis?: number): Plan<void> {
    const { problem, size } = this;
    const dual = yield* single(
      "coverageDual",
      { problem, best: this.best, steps, millis, first: this.multipliers },
      size,
    );
    this.bound = Math.max(this.bound, boundOf(problem, dual));
    const first = Uint8Array.from(dual.fractions, (fraction) => Number(fraction > 0.5));
    if (!this.isProven()) this.offer([yield* single("fit", { problem, first, rates: dual, seed: this.seed() }, size)]);
    const { best, bound } = this;
    const core = yield* single("coreOf", { problem, best, dual, margin: safeMargin(problem, best, dual) }, size);
    this.cores.push({ whole: problem, core, best, bound });
    this.problem = core.problem;
    this.best = core.best;
    this.bound = core.origin.length > 0 ? Math.max(bound - core.offset, 0) : objectiveOf(core.problem, core.best);
    this.isCheapest = core.origin.length === 0;
    this.multipliers = core.multipliers;
    this.dual = {
      ...dual,
      multipliers: core.multipliers,
      profits: Float64Array.from(core.origin, (column) => dual.profits[column]),
    };
  }

  /** Every other search is only among the most promising columns. */
  *search(count: number, millis: number, isCounted = false): Plan<void> {
    const { problem, best, size } = this;
    const dual = this.dual as Dual;
    const most = leastPromising + promisingPerChosen * sizeOf(best.cover);
    const margin =
      dual.profits
        .map(Math.abs)
        .sort()
        .at(Math.min(most, dual.profits.length - 1)) ?? 0;
    const promising = yield* single("coreOf", { problem, best, dual, margin }, size);
    const isNarrow = Array.from({ length: count }, (_, lane) => (this.searches + lane) % 2 === 0);
    const work = (entries: number): number =>
      isCounted
        ? passes(annealingWork, entries, fewestAnnealingPasses, mostAnnealingPasses) * entries
        : Number.POSITIVE_INFINITY;
    const tasks = isNarrow.map((narrow) =>
      narrow
        ? this.annealing(
            promising,
            Math.max(this.bound - promising.offset, 0),
            work(entryCount(promising.problem.instance)),
            millis,
          )
        : this.annealing({ problem, best }, this.bound, work(size), millis),
    );
    const found = (yield { tasks, size, isLong: work(size) > leastLongWork }) as Choice[];
    const all = found.map((choice, lane) => (isNarrow[lane] ? inWhole(problem, promising, choice) : choice));
    this.offer(all);
  }

  /** With `millis`, searches run beside HiGHS. */
  *prove(millis?: number): Plan<void> {
    const { problem, best, bound, size } = this;
    const board = millis === undefined ? undefined : emptyBoard();
    const tasks: Task[] = [{ name: "proveCoverage", input: { problem, known: { best, bound }, millis, board } }];
    while (millis !== undefined && tasks.length < this.effort.threads) {
      tasks.push(this.annealing({ problem, best }, bound, Number.POSITIVE_INFINITY, millis, board));
    }
    const [proof, ...found] = (yield { tasks, size, isLong: true }) as [Proof | undefined, ...Choice[]];
    this.offer([proof?.best, ...found]);
    this.bound = proof?.bound ?? bound;
    this.isCheapest = proof?.isCheapest === true;
  }

  /** In the problem as it was given. A column that a core left out may still fit the budget, so each level is filled. */
  *result(): Plan<Proof> {
    let { best, bound } = this;
    const isProven = this.isProven();
    let problem = this.problem;
    for (const level of this.cores.toReversed()) {
      problem = level.whole;
      best = bestOf(problem, level.best, [inWhole(problem, level.core, best)]);
      bound = Math.max(level.bound, bound + level.core.offset);
    }
    const input = { problem, first: best.cover, seed: this.seed() };
    best = bestOf(problem, yield* single("fit", input, entryCount(problem.instance)), [best]);
    const objective = objectiveOf(problem, best);
    return { best, bound: isProven ? objective : bound, isCheapest: this.isCheapest };
  }

  private annealing(
    start: Pick<Core, "problem" | "best">,
    bound: number,
    work: number,
    millis: number,
    board?: Board,
  ): Task {
    const { perPrice, perColumn } = this.dual as Dual;
    const startTemperature = startTemperatures[this.searches++ % startTemperatures.length];
    const { usualWorth } = this;
    const input = {
      problem: start.problem,
      first: start.best.cover,
      rates: { perPrice, perColumn },
      seed: this.seed(),
    };
    return { name: "annealCoverage", input: { ...input, startTemperature, usualWorth, work, millis, bound, board } };
  }

  private offer(choices: readonly (Choice | undefined)[]): void {
    this.best = bestOf(this.problem, this.best, choices);
  }

  private seed(): number {
    return this.random.below(2 ** 32);
  }
}
