// The states that a join makes. Of those that cover the same rows it keeps the cheapest, and in the end it drops the
// dominated ones, as Nemhauser and Ullmann (1969) do for the knapsack problem.
import { accumulate } from "../../graph/csr.js";
import { bitCount } from "../../util/bits.js";
import { grown } from "../../util/grown.js";
import { TUNING } from "../../util/tuning.js";
import { DominanceIndex } from "./dominance.js";
import { States } from "./states.js";

const { mostCostLevels } = TUNING.dynamicProgram;

const FEWEST_SLOTS = 16;
/** The largest relative rounding error expected in a sum of fractional costs. */
const MOST_ROUNDING = 1e-9;

export class Candidates extends States {
  readonly index = new DominanceIndex();
  /** For each state, the two states that it was made from. */
  parts = new Int32Array(2 * this.low.length);
  /** The states in the order of pruning. Afterwards, the first `keptCount` are those that survived. */
  order = new Int32Array(256);
  keptCount = 0;
  /** A hash table with linear probing. A slot holds a state's number plus 1. */
  private slots = new Int32Array(256);
  private mask = 0;
  private keys = new Int32Array(256);
  private ends = new Int32Array(256);
  private looked = 0;
  private treeCost = 0;

  clear(expected: number): void {
    this.size = 0;
    this.rehash(Math.max(4 << (31 - Math.clz32(expected)), FEWEST_SLOTS));
  }

  offer(low: number, high: number, cost: number, one: number, other: number): void {
    const { slots, mask } = this;
    let slot = hashOf(low, high) & mask;
    let state = slots[slot] - 1;
    while (state >= 0 && (this.low[state] !== low || this.high[state] !== high)) {
      slot = (slot + 1) & mask;
      state = slots[slot] - 1;
    }
    if (state < 0) {
      state = this.size;
      this.push(low, high, cost);
      slots[slot] = this.size;
      if (2 * this.size > mask) this.rehash(2 * (mask + 1));
    } else if (cost < this.cost[state]) this.cost[state] = cost;
    else return;
    this.parts[2 * state] = one;
    this.parts[2 * state + 1] = other;
  }

  /** Sorts them so that a state comes after those that dominate it: cheapest first, and then by the most rows. */
  startPruning(width: number, isWhole: boolean): void {
    const { size, low, high, cost } = this;
    let [least, most] = [cost[0], cost[0]];
    for (let state = 1; state < size; state++) {
      least = Math.min(least, cost[state]);
      most = Math.max(most, cost[state]);
    }
    const step = Math.max((most - least) / Math.min(size, mostCostLevels), isWhole ? 1 : Number.MIN_VALUE);
    this.index.repairs.margin = isWhole ? 0 : MOST_ROUNDING * most;
    const keyCount = (Math.floor((most - least) / step) + 1) * (width + 1);
    this.keys = grown(this.keys, size);
    this.order = grown(this.order, size);
    const { keys, order } = this;
    this.ends = grown(this.ends, keyCount);
    const ends = this.ends.subarray(0, keyCount).fill(0);
    for (let state = 0; state < size; state++) {
      const level = Math.floor((cost[state] - least) / step);
      keys[state] = level * (width + 1) + width - bitCount(low[state]) - bitCount(high[state]);
      ends[keys[state]]++;
    }
    accumulate(ends);
    for (let state = 0; state < size; state++) order[--ends[keys[state]]] = state;
    this.index.clear();
    this.keptCount = this.looked = 0;
    this.treeCost = Number.NEGATIVE_INFINITY;
  }

  /** Prunes for about `work` units, and returns whether it has finished. Each k-d tree spans `treeStep` of cost. */
  prune(work: number, treeStep: number): boolean {
    const { index, order, low, high, cost, size } = this;
    const pause = index.work + work;
    while (this.looked < size && index.work < pause) {
      const state = order[this.looked++];
      if (index.dominates(low[state], high[state], cost[state])) continue;
      if (cost[state] >= this.treeCost + treeStep) {
        index.startTree();
        this.treeCost = cost[state];
      }
      index.add(low[state], high[state], cost[state]);
      order[this.keptCount++] = state;
    }
    return this.looked === size;
  }

  /** Forgets the states that were pruned, so that more can be offered. */
  compact(): void {
    const { low, high, cost, parts } = this;
    this.size = 0;
    for (const state of this.order.subarray(0, this.keptCount).sort()) {
      parts.copyWithin(2 * this.size, 2 * state, 2 * state + 2);
      this.push(low[state], high[state], cost[state]);
    }
    this.rehash(this.mask + 1);
  }

  private rehash(slotCount: number): void {
    this.reserve(slotCount / 2 + 1 - this.size);
    this.parts = grown(this.parts, 2 * this.low.length);
    if (slotCount > this.slots.length) this.slots = new Int32Array(slotCount);
    else this.slots.fill(0, 0, slotCount);
    this.mask = slotCount - 1;
    const { slots, low, high, mask } = this;
    for (let state = 0; state < this.size; state++) {
      let slot = hashOf(low[state], high[state]) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = state + 1;
    }
  }
}

function hashOf(low: number, high: number): number {
  const mixed = Math.imul(low ^ Math.imul(high, 0x85ebca6b), 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}
