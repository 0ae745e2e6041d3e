import { grown } from "../../util/grown.js";

/**
 * A list of states. A *state* is a choice among the columns of a subtree that covers all rows inside it. Only its cost
 * matters, and which rows of the boundary it covers: a bit for each, in the words `low` and `high`.
 */
export class States {
  low = new Int32Array(256);
  high = new Int32Array(256);
  cost = new Float64Array(256);
  size = 0;

  reserve(more: number): void {
    const length = this.size + more;
    if (length <= this.low.length) return;
    this.low = grown(this.low, length);
    this.high = grown(this.high, length);
    this.cost = grown(this.cost, length);
  }

  /** `reserve` must have made room. */
  push(low: number, high: number, cost: number): void {
    this.low[this.size] = low;
    this.high[this.size] = high;
    this.cost[this.size++] = cost;
  }
}
