// Solves an instance again and again with some columns fixed. The reductions leave mostly the same few components, so
// their results are kept: component caching, as in model counting (Bacchus, Dalmao and Pitassi, 2003).
import type { Highs } from "highs";
import { costOf, meets } from "../problem/costs.js";
import { boundOf } from "../set-cover/bounds/bound.js";
import { Residual } from "../set-cover/decimation/residual.js";
import { BranchAndBound } from "../set-cover/exact/branch-and-bound.js";
import { boundByHighs, checksFor, unlimitedChecks } from "../set-cover/exact/highs.js";
import { search } from "../set-cover/local-search/row-weighting.js";
import { componentAt } from "../set-cover/model/components.js";
import { type Cover, entryCount, type SetCover } from "../set-cover/model/instance.js";
import { kernelOf } from "../set-cover/reduce/kernel.js";
import type { Clock } from "../util/clock.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import { complete } from "../util/work.js";
import { type Fixings, reductionOf } from "./part.js";

const { firstBranchPasses, boundPasses, searchPasses, mostBranchWork, mostCharactersKept } = TUNING.allCovers;

// What each step takes, in entries read.
const WORK_PER_CALL = 10_000;
const WORK_PER_ENTRY_REDUCED = 30;
const WORK_PER_ENTRY_AND_CHECK = 300;

/** How much work may be done, and on what. */
export interface Allowance {
  /** In entries read. */
  readonly work: number;
  /** A larger component is not tried. */
  readonly mostEntries: number;
  readonly seed: number;
  /** The work ends this long before time is up. */
  readonly millisReserved?: number;
}

interface Solved {
  readonly cover: Cover;
  readonly cost: number;
  /** No cover costs less. */
  readonly bound: number;
}

export interface Answer extends Solved {
  /** The entries of the components that the reductions left. */
  readonly entriesLeft: number;
  /** The columns of each such component that is not proven. */
  readonly unproven: readonly Int32Array[];
}

export class Oracle {
  workLeft: number;
  readonly random: Random;
  readonly millisLeft: Clock;
  private readonly mostEntries: number;
  private readonly highs: Highs | undefined;
  private readonly exact = new BranchAndBound();
  private readonly known = new Map<string, Solved>();
  private charactersKept = 0;

  constructor({ work, mostEntries, seed, millisReserved = 0 }: Allowance, millisLeft: Clock, highs?: Highs) {
    this.workLeft = work;
    this.mostEntries = mostEntries;
    this.random = new Random(seed);
    this.millisLeft = () => millisLeft() - millisReserved;
    this.highs = highs;
  }

  hasBudget(): boolean {
    return this.workLeft > 0 && this.millisLeft() > 0;
  }

  /** Counts the work of copying and reducing an instance. */
  charge(instance: SetCover): void {
    this.workLeft -= WORK_PER_CALL + WORK_PER_ENTRY_REDUCED * (entryCount(instance) + instance.columnCount);
  }

  /** Undefined if there is no cover. */
  solve(instance: SetCover, fixings: Fixings): Answer | undefined {
    this.charge(instance);
    const reduction = reductionOf(instance, fixings);
    if (!reduction) return undefined;
    const { occupied: cover, components } = complete(kernelOf(instance, this.millisLeft, reduction));
    let bound = costOf(cover, instance.costs);
    let entriesLeft = 0;
    const unproven: Int32Array[] = [];
    for (let index = 0; index < components.count; index++) {
      const component = componentAt(components, index);
      const solved = this.solveCached(component);
      const origin = components.origin.subarray(components.firstColumn[index], components.firstColumn[index + 1]);
      for (let column = 0; column < origin.length; column++) cover[origin[column]] = solved.cover[column];
      bound += solved.bound;
      entriesLeft += entryCount(component);
      if (!meets(solved.cost, solved.bound)) unproven.push(origin);
    }
    return { cover, cost: costOf(cover, instance.costs), bound, entriesLeft, unproven };
  }

  private solveCached(component: SetCover): Solved {
    if (entryCount(component) > this.mostEntries || !this.hasBudget()) {
      const cover = new Uint8Array(component.columnCount).fill(1);
      return { cover, cost: costOf(cover, component.costs), bound: 0 };
    }
    const key = keyOf(component);
    const solved = this.known.get(key) ?? this.solveAfresh(component);
    if (!this.known.has(key)) this.charactersKept += key.length;
    if (this.charactersKept > mostCharactersKept) {
      this.known.clear();
      this.charactersKept = 0;
    }
    this.known.set(key, solved);
    return solved;
  }

  /** Tries the methods from the cheapest up, until one gives a proof. */
  private solveAfresh(component: SetCover): Solved {
    const { random, millisLeft, highs } = this;
    const entries = entryCount(component);
    const cover = new Residual(component).finishGreedily(random);
    const cost = (): number => costOf(cover, component.costs);
    const branch = (work: number): number => {
      const least = this.exact.solve(component, cover, cost(), work);
      this.workLeft -= this.exact.workDone;
      return least;
    };
    let bound = branch(firstBranchPasses * entries);
    if (bound === 0) {
      bound = complete(boundOf(component, boundPasses, millisLeft));
      const allows = (work: number): boolean => work < searchPasses * entries && millisLeft() > 0;
      complete(search(component, cover, { bound, allows }, random));
      this.workLeft -= (searchPasses + 2 * boundPasses) * entries;
    }
    if (!meets(cost(), bound)) bound = branch(mostBranchWork) || bound;
    if (!meets(cost(), bound) && highs && this.hasBudget()) {
      const checks = Number.isFinite(this.workLeft) ? checksFor(entries) : unlimitedChecks();
      bound = Math.max(bound, boundByHighs(highs, component, cover, checks, millisLeft));
      this.workLeft -= WORK_PER_ENTRY_AND_CHECK * entries * (checks.done + 10);
    }
    return { cover, cost: cost(), bound };
  }
}

/** The whole instance as text, so that equal keys mean equal instances. */
function keyOf({ rowCount, columnsOf: { start, nodes }, demands, costs }: SetCover): string {
  return [
    start.map((entry) => entry - start[0]),
    nodes.subarray(start[0], start[rowCount]),
    demands,
    costs?.values,
  ].join(";");
}
