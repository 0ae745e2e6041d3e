// Covering a part of the rows. Under a budget that is the maximal covering location problem (Church and ReVelle, 1974),
// or with costs budgeted maximum coverage (Khuller, Moss and Naor, 1999). Under a goal it is partial set cover.
import { type Costs, costOf, meets, sizeOf, sumOf } from "../problem/costs.js";
import { SearchState } from "../set-cover/local-search/search-state.js";
import type { Cover, SetCover } from "../set-cover/model/instance.js";

/**
 * Under a budget: miss as little worth as can be, within `maxSize` and `maxCost`. Under a goal, `mostMissed`: spend as
 * little as can be, and miss no more than that. A limit that does not apply is infinite.
 */
export interface MaxCoverage {
  /** Its costs only break ties under a budget, and may be 0 or less. */
  readonly instance: SetCover;
  /** For each row, above 0. */
  readonly worths: Costs;
  /** For each column, what choosing it spends. */
  readonly prices: Costs;
  readonly maxSize: number;
  readonly maxCost: number;
  readonly mostMissed?: number;
}

export interface Choice {
  readonly cover: Cover;
  /** The worth of the rows that it leaves uncovered. */
  readonly missed: number;
  readonly spent: number;
  /** By the instance's costs. */
  readonly cost: number;
}

/** A search's state in which rows weigh their worth, so that a column's score is what it would gain or lose. */
export class CoverageState extends SearchState {
  readonly problem: MaxCoverage;
  readonly prices: Float64Array;
  /** With fractions, these two accumulate rounding error. */
  missed = 0;
  spent: number;

  constructor(problem: MaxCoverage, cover: Cover) {
    super(problem.instance, Float64Array);
    this.problem = problem;
    this.prices = problem.prices.values;
    this.weight.set(problem.worths.values);
    this.startFrom(cover);
    for (let place = 0; place < this.uncovered.size; place++) this.missed += this.weight[this.uncovered.items[place]];
    this.spent = costOf(cover, problem.prices);
  }

  override add(column: number): void {
    this.missed -= this.score[column];
    this.spent += this.prices[column];
    super.add(column);
  }

  override remove(column: number): void {
    this.missed += this.score[column];
    this.spent -= this.prices[column];
    super.remove(column);
  }

  /** Whether the budget has room for so many more columns, at this price in all. */
  hasRoom(count: number, price: number): boolean {
    const { maxSize, maxCost } = this.problem;
    return this.chosen.size + count <= maxSize && this.spent + price <= maxCost;
  }

  /** Whether adding or removing the column would change what is covered. Its score cannot tell, if it is rounded. */
  matters(column: number): boolean {
    const { start, nodes } = this.rowsOf;
    for (let entry = start[column]; entry < start[column + 1]; entry++) {
      if (this.count[nodes[entry]] === this.isChosen[column]) return true;
    }
    return false;
  }
}

/**
 * The same limit on these prices, but infinite if all fit, and 0 if only free columns do. That keeps rates in range.
 */
export function bindingLimit(maxCost: number, { values }: Costs): number {
  if (sumOf(values) <= maxCost) return Number.POSITIVE_INFINITY;
  return values.some((price) => price > 0 && price <= maxCost) ? maxCost : 0;
}

export function choiceOf({ instance, worths, prices }: MaxCoverage, cover: Cover): Choice {
  const { start, nodes } = instance.rowsOf;
  const isMissed = new Uint8Array(instance.rowCount).fill(1);
  for (let column = 0; column < cover.length; column++) {
    for (let entry = start[column]; cover[column] && entry < start[column + 1]; entry++) isMissed[nodes[entry]] = 0;
  }
  const missed = sumOf(worths.values, isMissed);
  return { cover, missed, spent: costOf(cover, prices), cost: costOf(cover, instance.costs) };
}

export function isFeasible({ maxSize, maxCost, mostMissed }: MaxCoverage, { cover, missed, spent }: Choice): boolean {
  return sizeOf(cover) <= maxSize && spent <= maxCost && missed <= (mostMissed ?? missed);
}

/** What is to be as low as can be. */
export function objectiveOf({ mostMissed }: MaxCoverage, { missed, spent }: Omit<Choice, "cover" | "cost">): number {
  return mostMissed === undefined ? missed : spent;
}

/** The best of a feasible choice and some others. The first wins a tie. */
export function bestOf(problem: MaxCoverage, first: Choice, others: readonly (Choice | undefined)[]): Choice {
  const keysOf = (choice: Choice): number[] =>
    problem.mostMissed === undefined ? [choice.missed, choice.cost] : [choice.spent, choice.missed];
  return others.reduce<Choice>((best, other) => {
    if (!other || !isFeasible(problem, other)) return best;
    const [[objective, tie], [otherObjective, otherTie]] = [keysOf(best), keysOf(other)];
    const isBetter = !meets(objective, otherObjective) || (meets(otherObjective, objective) && !meets(tie, otherTie));
    return isBetter ? other : best;
  }, first);
}

/** What using up the limits is taken to cost, in worth. These are the Lagrange multipliers of the limits. */
export interface Rates {
  readonly perPrice: number;
  readonly perColumn: number;
}

/**
 * Rates under which each limit that applies counts as much as a share of 1, which is `shareOfSize` for `maxSize`. That
 * makes one surrogate constraint (Glover, 1968) of the two.
 */
export function surrogateRates({ maxSize, maxCost, mostMissed }: MaxCoverage, shareOfSize = 0.5): Rates {
  if (mostMissed !== undefined) return { perPrice: 1, perColumn: 0 };
  const share = Number.isFinite(maxCost) ? (Number.isFinite(maxSize) ? shareOfSize : 0) : 1;
  return { perPrice: (1 - share) / (maxCost || 1), perColumn: share / (maxSize || 1) };
}
