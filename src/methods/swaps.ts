import type { Random } from "../random.js";
import type { WeightedCover } from "./weighted-cover.js";

const NONE = -1;
/** A step tries no further columns after this many entries, so that a row at a hub costs no more than another. */
const MOST_ENTRIES_PER_STEP = 20_000;

/** One of `count` equal stretches of the columns. Neighbours have close numbers, so it is also a region of the graph. */
export interface Region {
  readonly index: number;
  readonly count: number;
}

export const EVERYWHERE: Region = { index: 0, count: 1 };

/** The steps of a row-weighting local search. */
export class Swaps {
  private readonly state: WeightedCover;
  private readonly random: Random;
  private readonly region: Region;
  /** The step at which each column last changed. It may not change in the next. */
  private readonly changedAt: Int32Array;
  /** Between uses all 0: how much less each chosen column would lose once a given column is in. */
  private readonly relief: Int32Array;
  private readonly relieved: Int32Array;
  private now = 2;

  constructor(state: WeightedCover, random: Random, region: Region) {
    this.state = state;
    this.region = region;
    this.random = random;
    this.changedAt = new Int32Array(state.score.length);
    this.relief = new Int32Array(state.score.length);
    this.relieved = new Int32Array(state.score.length);
  }

  removeAny(): void {
    const column = this.state.chosen.items[this.anyPlace()];
    this.state.remove(column);
    this.changedAt[column] = this.now;
  }

  /**
   * Covers a random uncovered row by the best swap, even if that is for the worse. The column to go is a neighbour of
   * the one to come, or the cheapest of `samples` drawn from anywhere. Then an uncovered row gains weight.
   */
  step(samples: number): void {
    const { state, random, changedAt, relief, relieved } = this;
    const { uncovered, count, coverers, weight, score, rowsOf, columnsOf } = state;
    if (this.now === 0x3fffffff) {
      changedAt.fill(0);
      this.now = 2;
    }
    const last = this.now++;
    const row = uncovered.items[random.below(uncovered.size)];
    const cheap = this.cheapestOf(samples, last);
    const first = columnsOf.start[row];
    const end = columnsOf.start[row + 1];
    let toAdd = NONE;
    let toRemove = NONE;
    let bestGain = -0x7fffffff;
    let bestAge = 0;
    let entries = 0;
    let place = first + random.below(end - first);
    for (let left = end - first; left > 0 && entries < MOST_ENTRIES_PER_STEP; left--) {
      const column = columnsOf.nodes[place];
      if (++place === end) place = first;
      if (changedAt[column] === last) continue;
      let rivals = 0;
      const rowsEnd = rowsOf.start[column + 1];
      entries += rowsEnd - rowsOf.start[column];
      for (let entry = rowsOf.start[column]; entry < rowsEnd; entry++) {
        const shared = rowsOf.nodes[entry];
        if (count[shared] !== 1) continue;
        const rival = coverers[shared];
        if (relief[rival] === 0) relieved[rivals++] = rival;
        relief[rival] += weight[shared];
      }
      if (cheap !== NONE && relief[cheap] === 0) relieved[rivals++] = cheap;
      for (let index = 0; index < rivals; index++) {
        const rival = relieved[index];
        const gain = score[column] - score[rival] + relief[rival];
        relief[rival] = 0;
        if (gain < bestGain || changedAt[rival] === last) continue;
        const age = 2 * last - changedAt[column] - changedAt[rival];
        if (gain === bestGain && age <= bestAge) continue;
        bestGain = gain;
        bestAge = age;
        toAdd = column;
        toRemove = rival;
      }
    }
    if (toAdd !== NONE) {
      state.add(toAdd);
      state.remove(toRemove);
      changedAt[toAdd] = this.now;
      changedAt[toRemove] = this.now;
    }
    if (uncovered.size > 0) state.raiseWeight(uncovered.items[random.below(uncovered.size)]);
    state.work += entries + samples;
  }

  /** The chosen columns start in order, and a swap leaves the new one in the old one's place. */
  private anyPlace(): number {
    const { index, count } = this.region;
    return Math.floor(((index + this.random.fraction()) / count) * this.state.chosen.size);
  }

  private cheapestOf(samples: number, last: number): number {
    const { changedAt } = this;
    const { chosen, score } = this.state;
    const { items, size } = chosen;
    let cheapest = NONE;
    let lowest = 0x7fffffff;
    // A run from a random place does as well as a draw for each, and is far cheaper.
    let place = this.anyPlace();
    for (let left = Math.min(samples, size); left > 0; left--) {
      const column = items[place];
      if (++place === size) place = 0;
      if (score[column] > lowest || changedAt[column] === last) continue;
      if (score[column] === lowest && changedAt[column] >= changedAt[cheapest]) continue;
      cheapest = column;
      lowest = score[column];
    }
    return cheapest;
  }
}
