// The pairs of a join: a state from each of two tables, which together cover the rows that the join closes.
import { lowestBit } from "../../util/bits.js";
import { grown } from "../../util/grown.js";
import { TUNING } from "../../util/tuning.js";
import type { Candidates } from "./candidates.js";
import { States } from "./states.js";

const { fewestPairsToSplit, mostPairsAtOnce } = TUNING.dynamicProgram;

/** One of a join's two tables, with its bits moved to the positions that they have in the result. */
export class Side extends States {
  /** For each state, the bits of the closed rows that it covers. */
  closed = new Int32Array(256);
  /** For each state, its index in the original table. */
  number = new Int32Array(256);

  /** `targets` maps each old bit to its new one or, for a row that the join closes, to `~bit` among the closed rows. */
  load(states: States, first: number, end: number, targets: Int32Array): void {
    this.size = 0;
    this.reserve(end - first);
    this.closed = grown(this.closed, end - first);
    this.number = grown(this.number, end - first);
    for (let state = first; state < end; state++) {
      let [low, high, closed] = [0, 0, 0];
      for (let word = 0; word < 2; word++) {
        for (let bits = word ? states.high[state] : states.low[state]; bits !== 0; bits &= bits - 1) {
          const target = targets[32 * word + lowestBit(bits)];
          if (target < 0) closed |= 1 << ~target;
          else if (target < 32) low |= 1 << target;
          else high |= 1 << target;
        }
      }
      this.closed[this.size] = closed;
      this.number[this.size] = state - first;
      this.push(low, high, states.cost[state]);
    }
  }

  /** A radix sort by `closed`, from `bit` down, so that the states that agree on the higher bits lie together. */
  sort(first: number, end: number, bit: number): void {
    if (bit < 0 || end - first < 2) return;
    const { closed } = this;
    let middle = first;
    for (let state = first; state < end; state++) if (((closed[state] >>> bit) & 1) === 0) this.swap(middle++, state);
    this.sort(first, middle, bit - 1);
    this.sort(middle, end, bit - 1);
  }

  /** The first state with the bit, among sorted ones that agree on the higher bits. */
  firstWith(bit: number, first: number, end: number): number {
    let low = first;
    for (let high = end; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((this.closed[middle] >>> bit) & 1) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private swap(one: number, other: number): void {
    if (one === other) return;
    swapIn(this.low, one, other);
    swapIn(this.high, one, other);
    swapIn(this.closed, one, other);
    swapIn(this.number, one, other);
    const cost = this.cost[one];
    this.cost[one] = this.cost[other];
    this.cost[other] = cost;
  }
}

function swapIn(list: Int32Array, one: number, other: number): void {
  const item = list[one];
  list[one] = list[other];
  list[other] = item;
}

/**
 * Lists the valid pairs by divide and conquer. It splits both sides by whether a state covers a closed row, and skips
 * the one combination of the four in which neither does.
 */
export class Pairing {
  readonly one = new Side();
  readonly other = new Side();
  work = 0;
  private allClosed = 0;
  /** What is left to pair: a range of each side, and the next bit to divide by. */
  private readonly blocks: number[] = [];

  start(closedCount: number): void {
    const { one, other } = this;
    this.allClosed = (1 << closedCount) - 1;
    const bit = one.size * other.size < fewestPairsToSplit ? -1 : closedCount - 1;
    one.sort(0, one.size, bit);
    other.sort(0, other.size, bit);
    this.blocks.length = 0;
    this.blocks.push(0, one.size, 0, other.size, bit);
    this.work += (one.size + other.size) * (closedCount + 8);
  }

  /** Offers pairs for about `work` units, and returns whether it has finished. */
  offerTo(candidates: Candidates, work: number): boolean {
    const { one, other, blocks } = this;
    for (const pause = this.work + work; blocks.length > 0 && this.work < pause; this.work += 4) {
      const bit = blocks.pop() as number;
      const otherEnd = blocks.pop() as number;
      const otherFirst = blocks.pop() as number;
      const end = blocks.pop() as number;
      const first = blocks.pop() as number;
      const pairs = (end - first) * (otherEnd - otherFirst);
      if (bit >= 0 && pairs >= fewestPairsToSplit) {
        const middle = one.firstWith(bit, first, end);
        const otherMiddle = other.firstWith(bit, otherFirst, otherEnd);
        blocks.push(first, middle, otherMiddle, otherEnd, bit - 1);
        blocks.push(middle, end, otherFirst, otherMiddle, bit - 1);
        blocks.push(middle, end, otherMiddle, otherEnd, bit - 1);
      } else if (pairs > mostPairsAtOnce && end - first > 1) {
        const middle = (first + end) >>> 1;
        blocks.push(first, middle, otherFirst, otherEnd, bit, middle, end, otherFirst, otherEnd, bit);
      } else {
        this.offerAll(candidates, first, end, otherFirst, otherEnd);
      }
    }
    return blocks.length === 0;
  }

  private offerAll(candidates: Candidates, first: number, end: number, otherFirst: number, otherEnd: number): void {
    const { one, allClosed } = this;
    const { low, high, cost, closed, number } = this.other;
    let offered = 0;
    for (let state = first; state < end; state++) {
      const wanted = allClosed & ~one.closed[state];
      for (let mate = otherFirst; mate < otherEnd; mate++) {
        if ((wanted & ~closed[mate]) !== 0) continue;
        offered++;
        const sum = one.cost[state] + cost[mate];
        candidates.offer(
          one.low[state] | low[mate],
          one.high[state] | high[mate],
          sum,
          one.number[state],
          number[mate],
        );
      }
    }
    this.work += 2 * offered + (((end - first) * (otherEnd - otherFirst)) >> 2);
  }
}
