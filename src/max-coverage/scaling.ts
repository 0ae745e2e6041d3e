// Solves the linear program of maximum coverage approximately, by the exponential multiplier method (Tseng and
// Bertsekas, 1993) with one sweep of iterative scaling for each of its steps, as set-cover/bounds/lagrangian.ts does.
import { TUNING } from "../util/tuning.js";
import { type Choice, CoverageState, type MaxCoverage, type Rates, surrogateRates } from "./model.js";

const { sharpness, rateGain, largestRateStep, leastMultiplierShare, longestRest } = TUNING.coverageBound;

/** A column's discount when all of it is taken. */
const LEAST_DISCOUNT = Math.exp(-sharpness);
/** Keeps the multiplier of a row that is covered hundreds of times from underflow. */
const LEAST_GROWTH = 1e-200;

export interface Iterate extends Rates {
  /** For each row, from 0 to its worth. */
  readonly multipliers: Float64Array;
  /** For each column, how much of it is taken. */
  readonly fractions: Float64Array;
}

/**
 * A row's multiplier grows while less than all of it is covered, up to its worth. A column scales its rows' multipliers
 * down until they add up to its charge, and the logarithm of its discount is how much of it is taken. A rate rises
 * while its limit is overrun.
 */
export class Scaling implements Iterate {
  readonly multipliers: Float64Array;
  readonly fractions: Float64Array;
  perPrice: number;
  perColumn: number;
  private readonly problem: MaxCoverage;
  private readonly discounts: Float64Array;
  /** For each row: its multiplier before the last step, and its own discount, which says how much of it is missed. */
  private readonly last: Float64Array;
  private readonly rowDiscounts: Float64Array;
  /** For each column that is far from being taken, the sweeps for which it is skipped. */
  private readonly rests: Uint8Array;
  private lastExcess = [0, 0];

  constructor(problem: MaxCoverage, { multipliers, fractions, perPrice, perColumn }: Iterate) {
    const { rowCount, columnsOf } = problem.instance;
    this.problem = problem;
    this.perPrice = Number.isFinite(problem.maxCost) || problem.mostMissed !== undefined ? perPrice : 0;
    this.perColumn = perColumn;
    this.fractions = fractions.slice();
    this.discounts = fractions.map((fraction) => Math.exp(-sharpness * fraction));
    this.rests = new Uint8Array(fractions.length);
    this.multipliers = multipliers.slice();
    this.last = multipliers.slice();
    this.rowDiscounts = new Float64Array(rowCount);
    for (let row = 0; row < rowCount; row++) {
      let lack = 1;
      for (let entry = columnsOf.start[row]; entry < columnsOf.start[row + 1]; entry++) {
        lack -= fractions[columnsOf.nodes[entry]];
      }
      this.rowDiscounts[row] = Math.exp(-sharpness * Math.max(lack, 0));
      this.last[row] /= Math.max(Math.exp(sharpness * Math.min(lack, 0)), LEAST_GROWTH);
    }
  }

  sweep(): void {
    this.stepRows();
    this.stepRates(this.scaleToColumns(), this.capRows());
  }

  /** Multiplies each multiplier once more by the factor by which it changed in the last step. */
  private stepRows(): void {
    const { multipliers, last } = this;
    const worths = this.problem.worths.values;
    const least = leastMultiplierShare * (this.perPrice + this.perColumn);
    for (let row = 0; row < multipliers.length; row++) {
      const growth = Math.max(multipliers[row] / last[row] || 0, LEAST_GROWTH);
      last[row] = Math.max(multipliers[row], Math.min(least, leastMultiplierShare * worths[row]));
      multipliers[row] = last[row] * growth;
    }
  }

  private scaleToColumns(): Usage {
    const { multipliers, discounts, fractions, rests, perPrice, perColumn } = this;
    const { start, nodes } = this.problem.instance.rowsOf;
    const prices = this.problem.prices.values;
    const usage = { size: 0, spent: 0, looseCount: 0, loosePrice: 0 };
    for (let column = 0; column < discounts.length; column++) {
      if (rests[column] > 0) {
        rests[column]--;
        continue;
      }
      const [first, end] = [start[column], start[column + 1]];
      let value = 0;
      for (let entry = first; entry < end; entry++) value += multipliers[nodes[entry]];
      const before = discounts[column];
      const wanted = value > 0 ? (before * (perPrice * prices[column] + perColumn)) / value : 1;
      const discount = Math.min(Math.max(wanted, LEAST_DISCOUNT), 1);
      if (discount !== before) {
        const factor = discount / before;
        for (let entry = first; entry < end; entry++) multipliers[nodes[entry]] *= factor;
        discounts[column] = discount;
        fractions[column] = -Math.log(discount) / sharpness;
      }
      if (discount === 1) {
        rests[column] = Math.min(2 * (wanted - 1), longestRest);
        continue;
      }
      usage.size += fractions[column];
      usage.spent += fractions[column] * prices[column];
      if (discount === LEAST_DISCOUNT) continue;
      usage.looseCount++;
      usage.loosePrice += prices[column];
    }
    return usage;
  }

  /** Returns the worth that is missed, if a goal asks for that. */
  private capRows(): number {
    const { multipliers, rowDiscounts } = this;
    const worths = this.problem.worths.values;
    const hasGoal = this.problem.mostMissed !== undefined;
    let missed = 0;
    for (let row = 0; row < multipliers.length; row++) {
      const free = multipliers[row] / rowDiscounts[row];
      multipliers[row] = Math.min(free, worths[row]);
      rowDiscounts[row] = free > worths[row] ? worths[row] / free : 1;
      if (hasGoal && free > worths[row]) missed -= worths[row] * Math.log(rowDiscounts[row]);
    }
    return missed / sharpness;
  }

  /** A Newton step: a rate's change moves all the columns that are taken in part. */
  private stepRates({ size, spent, looseCount, loosePrice }: Usage, missed: number): void {
    const { maxSize, maxCost, mostMissed } = this.problem;
    const overspent = mostMissed === undefined ? spent - maxCost : (mostMissed - missed) / this.perPrice;
    const excess = [overspent / (loosePrice + spent / size), (size - maxSize) / (looseCount + 1)];
    const [ofPrice, ofColumn] = excess.map((now, limit) => {
      const step = rateGain * sharpness * (2 * now - this.lastExcess[limit]);
      return Math.exp(
        Number.isNaN(step) ? -largestRateStep : Math.min(Math.max(step, -largestRateStep), largestRateStep),
      );
    });
    this.lastExcess = excess;
    this.perPrice *= ofPrice;
    this.perColumn *= ofColumn;
  }
}

/** What a fractional choice uses up, and the number and price of the columns that it takes in part. */
interface Usage {
  readonly size: number;
  readonly spent: number;
  readonly looseCount: number;
  readonly loosePrice: number;
}

/**
 * The rates start at what a choice's last columns gain for their size. Each row's multiplier is its share of its
 * cheapest column's charge, by worth.
 */
export function firstIterate(problem: MaxCoverage, { cover }: Choice): Iterate {
  const { score, prices, count, weight } = new CoverageState(problem, cover);
  const rates = surrogateRates(problem);
  const ratios = prices.map((price, column) => score[column] / (rates.perPrice * price + rates.perColumn));
  const own = ratios.filter((ratio, column) => cover[column] && ratio > 0 && Number.isFinite(ratio)).sort();
  const ratio = own[Math.floor(own.length / 10)] ?? ratios.find((one) => one > 0 && Number.isFinite(one)) ?? 1;
  return {
    multipliers: Float64Array.from(weight, (worth, row) => worth / (1 + count[row])),
    fractions: Float64Array.from(cover),
    perPrice: ratio * rates.perPrice,
    perColumn: ratio * rates.perColumn,
  };
}
