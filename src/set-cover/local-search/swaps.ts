// The swap step of row weighting local search, after Luo, Zhang, Su and Lü (2025), with their tabu of one step.
// Ties go to the oldest move (Gao et al., 2015), and removals are drawn from a sample (Cai, 2015).
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { RemovalCandidates } from "./removal-candidates.js";
import type { SearchState } from "./search-state.js";

const { mostEntriesPerStep } = TUNING.localSearch;

export const NONE = -1;

/**
 * One of `count` equal stretches of the columns. Neighbours have close numbers, so it is also a region of the graph.
 */
export interface Region {
  readonly index: number;
  readonly count: number;
}

export const EVERYWHERE: Region = { index: 0, count: 1 };

export class Swaps {
  protected readonly state: SearchState;
  protected readonly random: Random;
  protected readonly candidates: RemovalCandidates;
  /** The step at which each column last changed. It is tabu in the next. */
  protected readonly lastMoved: Int32Array;
  protected now = 2;
  private readonly region: Region;

  constructor(state: SearchState, candidates: RemovalCandidates, random: Random, region: Region) {
    this.state = state;
    this.region = region;
    this.random = random;
    this.lastMoved = new Int32Array(state.score.length);
    this.candidates = candidates;
  }

  /** Removes a random chosen column, so that the search goes on with a smaller set. */
  removeAny(): void {
    const column = this.state.chosen.items[this.anyPlace()];
    this.state.remove(column);
    this.lastMoved[column] = this.now;
  }

  /**
   * Covers a random uncovered row by the best swap, even if that is for the worse. The column removed shares a row
   * with the one added, or is the least useful of `samples` from anywhere. Then an uncovered row gains weight.
   */
  step(samples: number, _costToBeat: number): void {
    const { state, random, lastMoved, candidates } = this;
    const { uncovered, isChosen, score, rowsOf, columnsOf } = state;
    const { regained } = candidates;
    const last = this.tick();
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
    for (let left = end - first; left > 0 && entries < mostEntriesPerStep; left--) {
      const column = columnsOf.nodes[place];
      if (++place === end) place = first;
      if (lastMoved[column] === last || isChosen[column]) continue;
      entries += rowsOf.start[column + 1] - rowsOf.start[column];
      for (let index = 0, found = candidates.gather(column, cheap); index < found; index++) {
        const candidate = candidates.columns[index];
        const gain = score[column] - score[candidate] + regained[candidate];
        regained[candidate] = 0;
        if (gain < bestGain || lastMoved[candidate] === last) continue;
        const age = 2 * last - lastMoved[column] - lastMoved[candidate];
        if (gain === bestGain && age <= bestAge) continue;
        bestGain = gain;
        bestAge = age;
        toAdd = column;
        toRemove = candidate;
      }
    }
    if (toAdd !== NONE) {
      state.add(toAdd);
      state.remove(toRemove);
      lastMoved[toAdd] = this.now;
      lastMoved[toRemove] = this.now;
    }
    if (uncovered.size > 0) state.raiseWeight(uncovered.items[random.below(uncovered.size)]);
    state.work += entries + samples;
  }

  /** Starts a step, and returns the number of the previous one. The count restarts before it could overflow. */
  protected tick(): number {
    if (this.now === 0x3fffffff) {
      this.lastMoved.fill(0);
      this.now = 2;
    }
    return this.now++;
  }

  /**
   * A random index into `chosen.items`, within the region. That list starts in ascending order, and a swap puts the new
   * column where the old one was, so a stretch of it stays a region of the graph.
   */
  protected anyPlace(): number {
    const { index, count } = this.region;
    return Math.floor(((index + this.random.fraction()) / count) * this.state.chosen.size);
  }

  private cheapestOf(samples: number, last: number): number {
    const { lastMoved } = this;
    const { chosen, score } = this.state;
    const { items, size } = chosen;
    let cheapest = NONE;
    let lowest = 0x7fffffff;
    // Consecutive items from a random start are as good a sample as independent draws, and far cheaper.
    let place = this.anyPlace();
    for (let left = Math.min(samples, size); left > 0; left--) {
      const column = items[place];
      if (++place === size) place = 0;
      if (score[column] > lowest || lastMoved[column] === last) continue;
      if (score[column] === lowest && lastMoved[column] >= lastMoved[cheapest]) continue;
      cheapest = column;
      lowest = score[column];
    }
    return cheapest;
  }
}
