// Finds whether a state is dominated, in k-d trees (Bentley, 1975) over the bits of the states that were kept.
import { lowestBit } from "../../util/bits.js";
import { grown } from "../../util/grown.js";
import { TUNING } from "../../util/tuning.js";
import { WIDEST } from "./branch-tree.js";

const { leafSize } = TUNING.dynamicProgram;

/**
 * Integers in a node: the OR of its states' `low` words, that of their `high` words, the bit that it splits on, and the
 * index of its first child or, in a leaf, of its first state.
 */
const NODE = 4;
/** In place of the bit, a leaf stores `~count`, for the number of states that it holds. */
const EMPTY_LEAF = ~0;

/**
 * For each boundary row a *repair*: a column that could be added to a state to cover that row. `low` and `high` have
 * the bits of all the boundary rows that the column covers.
 */
export class Repairs {
  readonly low = new Int32Array(WIDEST);
  readonly high = new Int32Array(WIDEST);
  readonly cost = new Float64Array(WIDEST);
  /**
   * 1 if a repair with this column must be strictly cheaper to count. The column is then in a table that is already
   * pruned, where a tie may have been broken the other way.
   */
  readonly mustGain = new Uint8Array(WIDEST);
  /** A gain counts only above this, so that rounding cannot turn a tie into a gain. */
  margin = 0;

  /** Whether these rows can be covered for no more than `budget`. It is greedy, so it may miss a way. */
  fit(rowsLow: number, rowsHigh: number, budget: number): boolean {
    let low = rowsLow;
    let high = rowsHigh;
    let left = budget;
    let mustGain = 0;
    while ((low | high) !== 0) {
      if (left <= 0) return false;
      const row = low !== 0 ? lowestBit(low) : 32 + lowestBit(high);
      low &= ~this.low[row];
      high &= ~this.high[row];
      left -= this.cost[row];
      mustGain |= this.mustGain[row];
    }
    return mustGain === 0 ? left >= 0 : left > this.margin;
  }
}

/** A state dominates another if it costs no more, even after repairs for the rows that only the other covers. */
export class DominanceIndex {
  readonly repairs = new Repairs();
  /** Nodes and states looked at. */
  work = 0;
  private nodes = new Int32Array(64 * NODE);
  private leastCost = new Float64Array(64);
  private words = new Int32Array(64 * leafSize);
  private costs = new Float64Array(32 * leafSize);
  private nodeCount = 0;
  private places = 0;
  private readonly roots: number[] = [];
  private readonly stack = new Int32Array(2 * WIDEST);
  private readonly counts = new Int32Array(WIDEST);

  clear(): void {
    this.nodeCount = this.places = this.roots.length = 0;
  }

  /** Starts a tree for the states to come. States of similar cost share one, which lets a search skip most of it. */
  startTree(): void {
    this.roots.push(this.newLeaf(this.newPlace()));
  }

  /** Adds a state to the latest tree. No two states may cover the same rows. */
  add(low: number, high: number, cost: number): void {
    let node = this.roots[this.roots.length - 1];
    for (;;) {
      if (this.nodes[NODE * node + 2] === ~leafSize) this.split(node);
      const bit = this.nodes[NODE * node + 2];
      if (bit < 0) break;
      this.widen(node, low, high, cost);
      node = this.nodes[NODE * node + 3] + (((bit < 32 ? low : high) >>> bit) & 1);
    }
    this.put(node, low, high, cost);
  }

  dominates(low: number, high: number, cost: number): boolean {
    const { nodes, leastCost, words, costs, repairs, stack, roots } = this;
    let work = 0;
    let isDominated = false;
    for (let tree = roots.length - 1; tree >= 0 && !isDominated; tree--) {
      stack[0] = roots[tree];
      for (let height = 1; height > 0 && !isDominated; work++) {
        const node = stack[--height];
        const at = NODE * node;
        if (!repairs.fit(low & ~nodes[at], high & ~nodes[at + 1], cost - leastCost[node])) continue;
        const first = nodes[at + 3];
        if (nodes[at + 2] >= 0) {
          stack[height++] = first;
          stack[height++] = first + 1;
          continue;
        }
        for (let place = first + ~nodes[at + 2] - 1; place >= first && !isDominated; place--, work++) {
          isDominated = repairs.fit(low & ~words[2 * place], high & ~words[2 * place + 1], cost - costs[place]);
        }
      }
    }
    this.work += work;
    return isDominated;
  }

  /** Splits a full leaf, on the bit that divides its states most evenly. */
  private split(node: number): void {
    const { counts } = this;
    const first = this.nodes[NODE * node + 3];
    counts.fill(0);
    for (let word = 2 * first; word < 2 * (first + leafSize); word++) {
      for (let bits = this.words[word]; bits !== 0; bits &= bits - 1) counts[32 * (word & 1) + lowestBit(bits)]++;
    }
    let bit = 0;
    for (let other = 1; other < WIDEST; other++) {
      if (Math.abs(2 * counts[other] - leafSize) < Math.abs(2 * counts[bit] - leafSize)) bit = other;
    }
    const child = this.newLeaf(first);
    this.newLeaf(this.newPlace());
    for (let place = first; place < first + leafSize; place++) {
      const side = (this.words[2 * place + (bit >> 5)] >>> bit) & 1;
      this.put(child + side, this.words[2 * place], this.words[2 * place + 1], this.costs[place]);
    }
    this.nodes[NODE * node + 2] = bit;
    this.nodes[NODE * node + 3] = child;
    this.work += 8 * leafSize;
  }

  private put(leaf: number, low: number, high: number, cost: number): void {
    const place = this.nodes[NODE * leaf + 3] + ~this.nodes[NODE * leaf + 2]--;
    this.words[2 * place] = low;
    this.words[2 * place + 1] = high;
    this.costs[place] = cost;
    this.widen(leaf, low, high, cost);
  }

  private widen(node: number, low: number, high: number, cost: number): void {
    this.nodes[NODE * node] |= low;
    this.nodes[NODE * node + 1] |= high;
    if (cost < this.leastCost[node]) this.leastCost[node] = cost;
  }

  private newLeaf(place: number): number {
    const node = this.nodeCount++;
    if (node === this.leastCost.length) {
      this.leastCost = grown(this.leastCost, node + 1);
      this.nodes = grown(this.nodes, NODE * this.leastCost.length);
    }
    this.nodes[NODE * node] = this.nodes[NODE * node + 1] = 0;
    this.nodes[NODE * node + 2] = EMPTY_LEAF;
    this.nodes[NODE * node + 3] = place;
    this.leastCost[node] = Number.POSITIVE_INFINITY;
    return node;
  }

  private newPlace(): number {
    this.places += leafSize;
    if (this.places > this.costs.length) {
      this.costs = grown(this.costs, this.places);
      this.words = grown(this.words, 2 * this.costs.length);
    }
    return this.places - leafSize;
  }
}
