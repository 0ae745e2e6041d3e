// Weighted swaps: the step of swaps.ts for columns with costs. NuSC (Luo, Xing, Cai and Hu, 2024) is a related search.
import { meets } from "../../problem/costs.js";
import { TUNING } from "../../util/tuning.js";
import { NONE, Swaps } from "./swaps.js";

const { mostEntriesPerStep } = TUNING.localSearch;

/** Adds one column, and removes as many as it takes to get below the incumbent's cost. */
export class WeightedSwaps extends Swaps {
  override step(samples: number, costToBeat: number): void {
    const { state, random, lastMoved, candidates } = this;
    const { uncovered, isChosen } = state;
    const last = this.tick();
    let sampled = this.leastUseful(samples, last);
    const rate = sampled === NONE ? 0 : this.scorePerCost(sampled);
    const toAdd = this.bestFor(uncovered.items[random.below(uncovered.size)], rate, last);
    if (toAdd !== NONE) {
      const found = candidates.gather(toAdd, NONE);
      for (let index = 0; index < found; index++) candidates.regained[candidates.columns[index]] = 0;
      state.add(toAdd);
      lastMoved[toAdd] = this.now;
      while (meets(costToBeat, state.cost)) {
        let toRemove = sampled;
        for (let index = 0; index < found; index++) {
          const candidate = candidates.columns[index];
          if (isChosen[candidate] && lastMoved[candidate] < last && this.isLessUseful(candidate, toRemove))
            toRemove = candidate;
        }
        if (toRemove === NONE) break;
        state.remove(toRemove);
        lastMoved[toRemove] = this.now;
        state.work += found;
        if (toRemove === sampled && meets(costToBeat, state.cost)) sampled = this.leastUseful(samples, last);
      }
    }
    if (uncovered.size > 0) state.raiseWeight(uncovered.items[random.below(uncovered.size)]);
  }

  /**
   * The best column to add for an uncovered row, counting the gain from the columns that it could replace. `rate`
   * converts a cost into row weight.
   */
  private bestFor(row: number, rate: number, last: number): number {
    const { state, lastMoved, candidates } = this;
    const { isChosen, score, rowsOf, columnsOf } = state;
    const first = columnsOf.start[row];
    const end = columnsOf.start[row + 1];
    let best = NONE;
    let bestGain = Number.NEGATIVE_INFINITY;
    let entries = 0;
    let place = first + this.random.below(end - first);
    for (let left = end - first; left > 0 && entries < mostEntriesPerStep; left--) {
      const column = columnsOf.nodes[place];
      if (++place === end) place = first;
      if (lastMoved[column] === last || isChosen[column]) continue;
      entries += rowsOf.start[column + 1] - rowsOf.start[column];
      let gain = score[column] - rate * state.costAt(column);
      for (let index = 0, found = candidates.gather(column, NONE); index < found; index++) {
        const candidate = candidates.columns[index];
        const freed = rate * state.costAt(candidate) - score[candidate] + candidates.regained[candidate];
        candidates.regained[candidate] = 0;
        if (freed > 0 && lastMoved[candidate] < last) gain += freed;
      }
      if (gain < bestGain || (gain === bestGain && lastMoved[column] >= lastMoved[best])) continue;
      best = column;
      bestGain = gain;
    }
    state.work += entries;
    return best;
  }

  private leastUseful(samples: number, last: number): number {
    const { items, size } = this.state.chosen;
    let least = NONE;
    for (let left = Math.min(samples, size), place = this.anyPlace(); left > 0; left--) {
      const column = items[place];
      if (++place === size) place = 0;
      if (this.lastMoved[column] < last && this.isLessUseful(column, least)) least = column;
    }
    this.state.work += samples;
    return least;
  }

  private isLessUseful(column: number, other: number): boolean {
    if (other === NONE) return true;
    const difference = this.scorePerCost(column) - this.scorePerCost(other);
    return difference < 0 || (difference === 0 && this.lastMoved[column] < this.lastMoved[other]);
  }

  private scorePerCost(column: number): number {
    return this.state.score[column] / this.state.costAt(column);
  }
}
