// Picks the provers for an instance, by its structure. None of them handles demands.
import { costOf } from "../../problem/costs.js";
import type { Budget } from "../../util/budget.js";
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import { type Dual, dualOf } from "../bounds/lagrangian.js";
import { completed, Residual } from "../decimation/residual.js";
import { Decomposer } from "../decomposition/decomposer.js";
import { search } from "../local-search/row-weighting.js";
import { componentAt } from "../model/components.js";
import { Incumbent } from "../model/incumbent.js";
import { type Cover, entryCount, type SetCover } from "../model/instance.js";
import { pairCount } from "../model/pair-graph.js";
import { isLargeAndTreeLike } from "../model/tree-like.js";
import { type Kernel, wholeCover } from "../reduce/kernel.js";
import { isMeshLike } from "../regions/regions.js";
import { isMostlyPairs, proveCliqueBound } from "./clique-bound.js";
import { isDenseGraph, proveByIndependentSets } from "./independent-set.js";
import { isWithinBranching, proveByBranching } from "./lagrangian-branching.js";
import { proveByMaxSat, suitsMaxSat } from "./max-sat.js";
import { fixedByReducedCost } from "./reduced-costs.js";

const {
  mostEntries,
  entriesSeldomNarrow,
  largeBudgetPerEntry,
  mostSmallColumns,
  shortDecomposeWork,
  shortBranchWork,
  dualSweeps,
  sweepWorkPerEntry,
  structureShare,
  searchWorkPerEntry,
  pairShareForMaxSat,
  workForAnyMaxSat,
  branchingTurns,
} = TUNING.provers;

export function mayBeProven(instance: SetCover, random: Random): boolean {
  if (instance.demands || entryCount(instance) > mostEntries) return false;
  return !isLargeAndTreeLike(instance, random);
}

export class Provers {
  private readonly random: Random;
  private readonly mostBytes: number;
  private readonly decomposer: Decomposer;

  constructor(random: Random, mostBytes: number = TUNING.dynamicProgram.usualBytes) {
    this.random = random;
    this.mostBytes = mostBytes;
    this.decomposer = new Decomposer(random, mostBytes);
  }

  /** Runs the provers that need no good cover to start from, and that can tell early whether they will succeed. */
  *byStructure(incumbent: Incumbent, budget: Budget): Work<void> {
    const { instance } = incumbent;
    if (budget.left() <= 0 || !mayBeProven(instance, this.random)) return;
    if (isDenseGraph(instance)) return yield* proveByIndependentSets(incumbent, budget);
    if (instance.columnCount <= mostSmallColumns) {
      yield* this.decompose(incumbent, budget.part(shortDecomposeWork));
      if (incumbent.isProven()) return;
      incumbent.offer(new Residual(instance).finishGreedily(this.random));
      const own = budget.part(shortBranchWork);
      yield* proveByBranching(incumbent, yield* dualWithin(instance, own), own);
    }
    if (!incumbent.isProven()) yield* this.decompose(incumbent, budget);
    if (!incumbent.isProven() && isMostlyPairs(instance)) yield* proveCliqueBound(incumbent, budget, this.random);
  }

  /** Runs the provers that close the gap between a good cover and its bound. */
  *byGap(incumbent: Incumbent, budget: Budget): Work<void> {
    const { instance } = incumbent;
    if (incumbent.isProven() || budget.left() <= 0 || !mayBeProven(instance, this.random)) return;
    const dual = yield* dualWithin(instance, budget);
    const kernel = yield* fixedByReducedCost(incumbent, dual);
    if (kernel) yield* this.proveComponents(incumbent, kernel, budget);
    else yield* this.close(incumbent, dual, budget);
  }

  private *decompose(incumbent: Incumbent, budget: Budget): Work<void> {
    const { instance } = incumbent;
    const entries = entryCount(instance);
    const isCheap = entries < entriesSeldomNarrow || budget.left() > largeBudgetPerEntry * entries;
    if (!isCheap && !isMeshLike(instance, this.random)) return;
    const minimum = yield* this.decomposer.solve(instance, budget);
    if (minimum) incumbent.settle(minimum);
  }

  /**
   * Branching wins where the linear program's bound is tight, and MaxSAT where it is weak. If both apply, they
   * alternate.
   */
  private *close(incumbent: Incumbent, dual: Dual, budget: Budget): Work<void> {
    const { instance } = incumbent;
    const hasPairs = pairCount(instance) >= pairShareForMaxSat * instance.rowCount;
    const turns: Work<void>[] = [];
    if (isWithinBranching(incumbent, dual, budget.left())) {
      turns.push(...Array<Work<void>>(hasPairs ? 1 : branchingTurns).fill(proveByBranching(incumbent, dual, budget)));
    }
    if (suitsMaxSat(instance) && (hasPairs || budget.left() > workForAnyMaxSat)) {
      turns.push(proveByMaxSat(incumbent, budget, this.random, this.mostBytes));
    }
    for (let work = turns.shift(); work && !incumbent.isProven(); work = turns.shift()) {
      const step = work.next();
      if (step.done) continue;
      turns.push(work);
      yield step.value;
    }
  }

  private *proveComponents(incumbent: Incumbent, kernel: Kernel, budget: Budget): Work<void> {
    const { components, occupied } = kernel;
    const cover: Cover = new Uint8Array(components.origin.map((column) => incumbent.cover[column]));
    let bound = costOf(occupied, incumbent.instance.costs);
    for (let index = 0; index < components.count; index++) {
      const instance = componentAt(components, index);
      const own = cover.subarray(components.firstColumn[index], components.firstColumn[index + 1]);
      own.set(completed(instance, own, this.random));
      const part = new Incumbent(instance, own, 0);
      yield* this.byStructure(part, budget.part(structureShare * budget.left()));
      if (!part.isProven()) {
        const allows = (work: number): boolean => work < searchWorkPerEntry * entryCount(instance) && budget.left() > 0;
        const cover = own.slice();
        yield* search(instance, cover, { bound: part.bound, allows }, this.random);
        part.offer(cover);
        yield* this.close(part, yield* dualWithin(instance, budget), budget);
      }
      bound += part.bound;
    }
    incumbent.offer(wholeCover(kernel, cover));
    incumbent.raise(bound);
  }
}

function dualWithin(instance: SetCover, budget: Budget): Work<Dual> {
  budget.spend(dualSweeps * sweepWorkPerEntry * entryCount(instance));
  return dualOf(instance, dualSweeps, () => budget.left(), true);
}
