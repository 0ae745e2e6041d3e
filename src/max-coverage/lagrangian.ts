// The Lagrangian bound for maximum coverage (Galvão and ReVelle, 1996).
//
// Give each row a multiplier from 0 to its worth, and each column the sum over its rows as its value. Its profit is
// that value less its charge at some rates. Then the worth that any choice misses, plus its columns' charges, is at
// least the sum of all multipliers less all profits above 0.
import { roundedUp } from "../problem/costs.js";
import { type Clock, within } from "../util/clock.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { type Choice, type MaxCoverage, objectiveOf, type Rates, surrogateRates } from "./model.js";
import { firstIterate, type Iterate, Scaling } from "./scaling.js";

const { sweepsBetweenBounds } = TUNING.coverageBound;

export interface Dual extends Iterate {
  readonly profits: Float64Array;
  /** No choice's missed worth and charges add up to less. It is lowered by as much as rounding may have added. */
  readonly total: number;
}

export interface DualInput {
  readonly problem: MaxCoverage;
  readonly best: Choice;
  readonly sweeps: number;
  readonly millis?: number;
  /** Where an earlier one ended. */
  readonly first?: Iterate;
}

/** The worth that the whole budget is charged. */
export function chargeOfBudget({ maxSize, maxCost }: Pick<MaxCoverage, "maxSize" | "maxCost">, rates: Rates): number {
  return (rates.perColumn && rates.perColumn * maxSize) + (rates.perPrice && rates.perPrice * maxCost);
}

/** No feasible choice has a lower objective. */
export function boundOf(problem: MaxCoverage, dual: Rates & Pick<Dual, "total">): number {
  const { mostMissed, worths, prices } = problem;
  return Math.max(roundedUp(unrounded(problem, dual), mostMissed === undefined ? worths : prices), 0);
}

function unrounded(problem: MaxCoverage, dual: Rates & Pick<Dual, "total">): number {
  const { mostMissed } = problem;
  if (mostMissed === undefined) return dual.total - chargeOfBudget(problem, dual);
  return dual.perPrice > 0 ? (dual.total - mostMissed) / dual.perPrice : 0;
}

/** It ends early if the bound shows that `best` is optimal. */
export function* coverageDual({ problem, best, sweeps, millis, first }: DualInput, allLeft: Clock): Work<Dual> {
  const millisLeft = millis === undefined ? allLeft : within(millis, allLeft);
  const scaling = new Scaling(
    problem,
    first && first.perPrice + first.perColumn > 0 ? first : firstIterate(problem, best),
  );
  const relaxation = new Relaxation(problem);
  const dualNow = () => ({ ...relaxation.solve(scaling), multipliers: scaling.multipliers.slice() });
  let kept = dualNow();
  for (let sweep = 1; sweep <= sweeps && boundOf(problem, kept) < objectiveOf(problem, best); sweep++) {
    yield { stage: "Bounding", done: sweep, total: sweeps };
    scaling.sweep();
    const isLast = sweep + 1 > sweeps || millisLeft() <= 0;
    if (sweep % sweepsBetweenBounds > 0 && !isLast) continue;
    const dual = dualNow();
    if (unrounded(problem, dual) > unrounded(problem, kept)) kept = dual;
    if (isLast) break;
  }
  const prices = problem.prices.values;
  const profits = relaxation
    .valuesAt(kept.multipliers)
    .map((value, column) => value - kept.perPrice * prices[column] - kept.perColumn);
  return { ...kept, profits, fractions: scaling.fractions };
}

/** With the multipliers given, what is left is a fractional knapsack problem (Dantzig, 1957). */
class Relaxation {
  private readonly problem: MaxCoverage;
  private readonly values: Float64Array;
  private readonly ratios: Float64Array;
  private readonly sizes: Float64Array;
  private readonly order: Int32Array;

  constructor(problem: MaxCoverage) {
    const { columnCount } = problem.instance;
    this.problem = problem;
    [this.values, this.ratios, this.sizes] = [0, 1, 2].map(() => new Float64Array(columnCount));
    this.order = new Int32Array(columnCount).map((_, column) => column);
  }

  valuesAt(multipliers: Float64Array): Float64Array {
    const { values } = this;
    const { start, nodes } = this.problem.instance.rowsOf;
    for (let column = 0; column < values.length; column++) {
      let value = 0;
      for (let entry = start[column], end = start[column + 1]; entry < end; entry++) value += multipliers[nodes[entry]];
      values[column] = value;
    }
    return values;
  }

  /** Of the given rates it takes only the proportion. */
  solve({ multipliers, ...rates }: Iterate): Rates & Pick<Dual, "total"> {
    const { problem, ratios, sizes } = this;
    const prices = problem.prices.values;
    const values = this.valuesAt(multipliers);
    const shareOfSize = (rates.perColumn * problem.maxSize) / chargeOfBudget(problem, rates);
    const { perPrice, perColumn } = surrogateRates(problem, shareOfSize || 0);
    for (let column = 0; column < values.length; column++) {
      sizes[column] = perPrice * prices[column] + perColumn;
      ratios[column] = values[column] && values[column] / sizes[column];
    }
    let sum = 0;
    for (let row = 0; row < multipliers.length; row++) sum += multipliers[row];
    const { mostMissed } = problem;
    const last =
      mostMissed === undefined ? this.critical(sizes, 1) : this.critical(values, Math.max(sum - mostMissed, 0));
    const ratio = Number.isFinite(last) ? last : 0;
    let [profit, magnitude] = [0, sum];
    for (let column = 0; column < values.length; column++) {
      if (ratios[column] < ratio) continue;
      profit += values[column] - ratio * sizes[column];
      magnitude += 2 * values[column];
    }
    const error = (multipliers.length + values.length + 8) * Number.EPSILON * (magnitude + ratio);
    return { total: sum - profit - error, perPrice: ratio * perPrice, perColumn: ratio * perColumn };
  }

  /** The ratio at which the amounts of the best columns pass `room`, or 0. By quickselect (Hoare, 1961). */
  private critical(amounts: Float64Array, room: number): number {
    const { order, ratios } = this;
    let left = room;
    for (let [low, high] = [0, order.length]; low < high; ) {
      const pivot = ratios[order[(low + high) >> 1]];
      let [above, below, sumAbove, sumAt] = [low, high, 0, 0];
      for (let place = low; place < below; ) {
        const column = order[place];
        if (ratios[column] > pivot) {
          sumAbove += amounts[column];
          order[place++] = order[above];
          order[above++] = column;
        } else if (ratios[column] < pivot) {
          order[place] = order[--below];
          order[below] = column;
        } else sumAt += amounts[order[place++]];
      }
      if (sumAbove > left) high = above;
      else if (sumAbove + sumAt > left) return pivot;
      else [low, left] = [below, left - sumAbove - sumAt];
    }
    return 0;
  }
}
