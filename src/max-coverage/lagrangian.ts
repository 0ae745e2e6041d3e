// The Lagrangian bound for maximum coverage (Galvão and ReVelle, 1996), by the volume algorithm (Barahona and Anbil,
// 2000).
//
// Give each row a multiplier from 0 to its worth, and each column the sum over its rows as its value. Its profit is that
// value less its charge at some rates. Then the worth that any choice misses, plus its columns' charges, is at least the
// sum of all multipliers less all profits above 0.
import { roundedUp } from "../problem/costs.js";
import { type Clock, within } from "../util/clock.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { type Choice, CoverageState, type MaxCoverage, objectiveOf, type Rates, surrogateRates } from "./model.js";

const { momentum, stepsBeforeShrinking, stepShrinking, stepGrowth, shareStep } = TUNING.maxCoverage;

export interface Dual extends Rates {
  readonly multipliers: Float64Array;
  readonly profits: Float64Array;
  /** No choice's missed worth and charges add up to less. It is lowered by as much as rounding may have added. */
  readonly total: number;
  /** For each column, how much of it a nearly best fractional choice has. */
  readonly fractions: Float64Array;
}

export interface DualInput {
  readonly problem: MaxCoverage;
  readonly best: Choice;
  readonly steps: number;
  readonly millis?: number;
  /** Multipliers to go on from. */
  readonly first?: Float64Array;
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

export function* coverageDual({ problem, best, steps, millis, first }: DualInput, allLeft: Clock): Work<Dual> {
  const millisLeft = millis === undefined ? allLeft : within(millis, allLeft);
  const { rowCount, columnCount } = problem.instance;
  const worths = problem.worths.values;
  const objective = objectiveOf(problem, best);
  const relaxation = new Relaxation(problem);
  const multipliers = first?.slice() ?? firstMultipliers(problem, best);
  const direction = new Float64Array(rowCount);
  const fractions = new Float64Array(columnCount);
  const kept = { multipliers: multipliers.slice(), total: 0, perPrice: 0, perColumn: 0 };
  let highest = Number.NEGATIVE_INFINITY;
  let stepFactor = 1;
  for (let step = 0, idle = 0; step === 0 || (step < steps && millisLeft() > 0); step++) {
    yield { stage: "Bounding", done: step, total: steps };
    const found = relaxation.solve(multipliers);
    relaxation.average(direction, fractions, step === 0 ? 0 : momentum);
    relaxation.balance(shareStep * stepFactor);
    const value = unrounded(problem, found);
    idle = value > highest ? 0 : idle + 1;
    if (value > highest) {
      highest = value;
      Object.assign(kept, found).multipliers.set(multipliers);
      stepFactor = Math.min(stepFactor * stepGrowth, 2);
      if (boundOf(problem, kept) >= objective) break;
    } else if (idle % stepsBeforeShrinking === 0) stepFactor *= stepShrinking;
    const gap =
      problem.mostMissed === undefined ? objective - value : found.perPrice * (objective - value) || best.missed;
    move(multipliers, worths, direction, stepFactor * gap);
  }
  const values = relaxation.valuesAt(kept.multipliers);
  const profits = values.map((value, column) => value - kept.perPrice * problem.prices.values[column] - kept.perColumn);
  return { ...kept, profits, fractions };
}

/** A missed row gets all its worth, one that is covered once half, and the others none. */
function firstMultipliers(problem: MaxCoverage, { cover }: Choice): Float64Array {
  const { count } = new CoverageState(problem, cover);
  return problem.worths.values.map((worth, row) => worth * Math.max(1 - count[row] / 2, 0));
}

/** With the multipliers given, what is left is a fractional knapsack problem (Dantzig, 1957). */
class Relaxation {
  private readonly problem: MaxCoverage;
  private readonly values: Float64Array;
  private readonly ratios: Float64Array;
  private readonly sizes: Float64Array;
  /** The knapsack takes the first `takenCount` of these, and `lastFraction` of the next. */
  private readonly order: Int32Array;
  private takenCount = 0;
  private lastFraction = 0;
  private shareOfSize = 0.5;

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

  solve(multipliers: Float64Array): Rates & Pick<Dual, "total"> {
    const { problem, ratios, sizes, order } = this;
    const prices = problem.prices.values;
    const values = this.valuesAt(multipliers);
    const { perPrice, perColumn } = surrogateRates(problem, this.shareOfSize);
    for (let column = 0; column < values.length; column++) {
      sizes[column] = perPrice * prices[column] + perColumn;
      ratios[column] = values[column] && values[column] / sizes[column];
    }
    let sum = 0;
    for (let row = 0; row < multipliers.length; row++) sum += multipliers[row];
    if (problem.mostMissed === undefined) this.take(sizes, 1);
    else this.take(values, Math.max(sum - problem.mostMissed, 0));
    const last = this.takenCount < order.length ? ratios[order[this.takenCount]] : 0;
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

  /** Mixes the last solution into the running means of the subgradient and of the choice. */
  average(direction: Float64Array, fractions: Float64Array, keptShare: number): void {
    const { start, nodes } = this.problem.instance.rowsOf;
    for (let row = 0; row < direction.length; row++) direction[row] = keptShare * direction[row] + 1 - keptShare;
    for (let column = 0; column < fractions.length; column++) fractions[column] *= keptShare;
    this.forEachTaken((column, fraction) => {
      const share = (1 - keptShare) * fraction;
      fractions[column] += share;
      for (let entry = start[column], end = start[column + 1]; entry < end; entry++) direction[nodes[entry]] -= share;
    });
  }

  /** Where both limits apply, gives more weight to the one that the last solution overran. */
  balance(step: number): void {
    const { maxSize, maxCost, prices } = this.problem;
    if (!Number.isFinite(maxSize + maxCost)) return;
    let lead = 0;
    this.forEachTaken((column, fraction) => {
      lead += fraction * (1 / maxSize - prices.values[column] / maxCost);
    });
    this.shareOfSize = Math.min(Math.max(this.shareOfSize + step * lead, 0), 1);
  }

  private forEachTaken(visit: (column: number, fraction: number) => void): void {
    const { order, takenCount } = this;
    for (let place = 0; place < takenCount; place++) visit(order[place], 1);
    if (takenCount < order.length) visit(order[takenCount], this.lastFraction);
  }

  /** Takes the columns of the highest ratios until their amounts reach `room`, by quickselect (Hoare, 1961). */
  private take(amounts: Float64Array, room: number): void {
    const { order, ratios } = this;
    let left = room;
    let low = 0;
    for (let high = order.length; low < high; ) {
      // The order is kept between steps, so the last critical column is a good first pivot.
      const pivot =
        ratios[order[high - low === order.length ? Math.min(this.takenCount, high - 1) : (low + high) >> 1]];
      let [above, below, sum] = [low, high, 0];
      for (let place = low; place < below; ) {
        const column = order[place];
        if (ratios[column] > pivot) {
          sum += amounts[column];
          order[place++] = order[above];
          order[above++] = column;
        } else if (ratios[column] < pivot) {
          order[place] = order[--below];
          order[below] = column;
        } else place++;
      }
      if (sum > left) {
        high = above;
        continue;
      }
      left -= sum;
      for (low = above; low < below && amounts[order[low]] <= left; low++) left -= amounts[order[low]];
      if (low < below) break;
    }
    this.takenCount = low;
    this.lastFraction = low < order.length ? Math.min(left / amounts[order[low]], 1) || 0 : 0;
  }
}

/** Polyak's step (1969): as far as would close `gap` if the slope held. */
function move(multipliers: Float64Array, worths: Float64Array, direction: Float64Array, gap: number): void {
  let square = 0;
  for (let row = 0; row < multipliers.length; row++) {
    if (direction[row] > 0 ? multipliers[row] < worths[row] : multipliers[row] > 0) square += direction[row] ** 2;
  }
  const length = gap / Math.max(square, 1);
  for (let row = 0; row < multipliers.length; row++) {
    multipliers[row] = Math.min(Math.max(multipliers[row] + length * direction[row], 0), worths[row]);
  }
}
