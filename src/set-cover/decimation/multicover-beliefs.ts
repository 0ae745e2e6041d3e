// Belief propagation for set multicover: that of Mézard and Tarzia (2007), with rows that ask for several columns.
import type { Random } from "../../util/random.js";
import { TopK } from "../../util/top-k.js";
import { TUNING } from "../../util/tuning.js";
import type { SetCover } from "../model/instance.js";
import type { Residual } from "./residual.js";

const { mostExactDemand, weightNoise, mostXOfFirstMessages } = TUNING.decimation;

/** These keep every number finite and above 0, also at hubs. */
const LEAST_SPARE = 1e-7;
const LEAST_WEIGHT = 1e-30;
const MOST_ODDS = 1e100;

/**
 * Estimates how likely each column is to be in a small cover that completes a residual.
 *
 * An entry's message, `spare`, is the chance that the row's other columns meet its demand, given that they come within
 * one of it. A column's odds of being chosen are its weight over the product of its messages. Rows are updated in turn.
 */
export class MulticoverBeliefs {
  /** Entries in memory: the residual's `entriesLeft` at the last `compact`, which a sweep calls if needed. */
  entriesHeld = 0;

  private readonly residual: Residual;
  private readonly weights: Float64Array;
  private readonly odds: Float64Array;
  /** The live rows, and end to end the columns and the messages of their live entries. */
  private readonly rows: Int32Array;
  private readonly start: Int32Array;
  private readonly columns: Int32Array;
  private readonly spare: Float32Array;
  private rowCount: number;
  /** For the current row: each column's chance of being chosen in the instance without this row. */
  private readonly chances: Float64Array;
  /** Distributions of how many columns are chosen after, and before, each one. See `exactSpares`. */
  private readonly tails: Float64Array;
  private readonly heads = new Float64Array(mostExactDemand + 1);

  constructor({ rowCount, columnCount, columnsOf, costs }: SetCover, residual: Residual, x: number, random: Random) {
    const { start, nodes } = columnsOf;
    const longest = residual.options.reduce((a, b) => Math.max(a, b));
    this.residual = residual;
    // Equal weights would give equal messages on a symmetric graph, and then favour no column.
    this.weights = new Float64Array(columnCount).map((_, column) =>
      Math.max(Math.exp(weightNoise * random.fraction() - x * (costs?.values[column] ?? 1)), LEAST_WEIGHT),
    );
    this.odds = new Float64Array(columnCount);
    this.rowCount = rowCount;
    this.rows = new Int32Array(rowCount).map((_, row) => row);
    this.start = start.map((entry) => entry - start[0]);
    this.columns = nodes.slice(start[0], start[rowCount]);
    this.spare = new Float32Array(this.columns.length).fill(
      Math.exp((-Math.min(x, mostXOfFirstMessages) * columnCount) / this.columns.length),
    );
    this.chances = new Float64Array(longest);
    this.tails = new Float64Array((longest + 1) * (mostExactDemand + 1));
  }

  /** Renews the messages. Each keeps the share `damping` of its last value. */
  sweep(damping: number): void {
    if (this.entriesHeld !== this.residual.entriesLeft) this.compact();
    const { rows, start, columns, spare, odds, chances } = this;
    const lack = this.residual.lack as Int32Array;
    for (let place = 0; place < this.rowCount; place++) {
      const first = start[place];
      const length = start[place + 1] - first;
      for (let index = 0; index < length; index++) {
        const without = odds[columns[first + index]] * spare[first + index];
        chances[index] = without / (1 + without);
      }
      const demand = lack[rows[place]];
      if (demand === 1) this.sparesOfOne(length);
      else if (demand <= mostExactDemand) this.exactSpares(length, demand);
      else this.meanFieldSpares(first, length, demand);
      for (let index = 0; index < length; index++) {
        const before = spare[first + index];
        const after = Math.fround(damping * before + (1 - damping) * Math.max(chances[index], LEAST_SPARE));
        spare[first + index] = after;
        odds[columns[first + index]] = Math.min((odds[columns[first + index]] * before) / after, MOST_ODDS);
      }
    }
  }

  /**
   * The live columns with the highest odds of being chosen, best first. If there are fewer than `count`, the rest are
   * 0.
   */
  likeliest(count: number): Int32Array {
    const { odds } = this;
    const { gain } = this.residual;
    const top = new TopK(count);
    for (let column = 0; column < odds.length; column++) if (gain[column] > 0) top.offer(column, -odds[column]);
    return top.sorted();
  }

  /** Removes the entries that have left the residual, and computes the odds afresh from those that stay. */
  compact(): void {
    const { rows, start, columns, spare, odds } = this;
    const { gain, options } = this.residual;
    odds.set(this.weights);
    let [rowCount, used] = [0, 0];
    for (let place = 0; place < this.rowCount; place++) {
      if (options[rows[place]] === 0) continue;
      const [first, end] = [start[place], start[place + 1]];
      start[rowCount] = used;
      rows[rowCount++] = rows[place];
      for (let entry = first; entry < end; entry++) {
        const column = columns[entry];
        if (gain[column] === 0) continue;
        odds[column] = Math.min(odds[column] / spare[entry], MOST_ODDS);
        columns[used] = column;
        spare[used++] = spare[entry];
      }
    }
    start[rowCount] = used;
    this.rowCount = rowCount;
    this.entriesHeld = used;
  }

  // Each of the next three methods replaces the row's `chances` by its new messages.

  private sparesOfOne(length: number): void {
    const { chances, tails } = this;
    tails[length] = 0;
    for (let index = length - 1; index > 0; index--)
      tails[index] = tails[index + 1] + chances[index] * (1 - tails[index + 1]);
    for (let index = 0, head = 0; index < length; index++) {
      const chance = chances[index];
      chances[index] = head + (1 - head) * tails[index + 1];
      head += chance * (1 - head);
    }
  }

  /**
   * By the Poisson binomial distribution: for each column and each k, `tails` has the chance that at least k of the
   * later columns are chosen. `heads[k]` is the chance that exactly k of the earlier ones are, or at least k for k =
   * `demand`. The results are sums of positive terms, so no digits are lost to cancellation.
   */
  private exactSpares(length: number, demand: number): void {
    const { chances, tails, heads } = this;
    const width = demand + 1;
    for (let count = 0; count <= demand; count++) heads[count] = tails[length * width + count] = Number(count === 0);
    for (let index = length - 1; index > 0; index--) {
      const [at, chance] = [index * width, chances[index]];
      tails[at] = 1;
      for (let count = 1; count <= demand; count++) {
        tails[at + count] = chance * tails[at + width + count - 1] + (1 - chance) * tails[at + width + count];
      }
    }
    for (let index = 0; index < length; index++) {
      const [after, chance] = [(index + 1) * width + demand, chances[index]];
      let [met, nearly] = [heads[demand], heads[demand]];
      for (let count = 0; count < demand; count++) {
        met += heads[count] * tails[after - count];
        nearly += heads[count] * tails[after - count - 1];
      }
      chances[index] = nearly > 0 ? met / nearly : 0;
      heads[demand] += chance * heads[demand - 1];
      for (let count = demand - 1; count > 0; count--) heads[count] += chance * (heads[count - 1] - heads[count]);
      heads[0] *= 1 - chance;
    }
  }

  /** Approximates a high demand by one message for all columns, scaled so that the expected number chosen meets it. */
  private meanFieldSpares(first: number, length: number, demand: number): void {
    const { chances, spare } = this;
    let expected = 0;
    for (let index = 0; index < length; index++) {
      expected += chances[index] / (chances[index] + (1 - chances[index]) * spare[first + index]);
    }
    chances.fill(Math.min((spare[first] * expected) / demand, 1), 0, length);
  }
}
