// A random walk from one cover to others of its kind: a plateau search by removal and greedy repair.
import { meets } from "../problem/costs.js";
import { searchStateOf } from "../set-cover/local-search/multicover-state.js";
import type { RemovalCandidates } from "../set-cover/local-search/removal-candidates.js";
import type { SearchState } from "../set-cover/local-search/search-state.js";
import type { Cover, SetCover } from "../set-cover/model/instance.js";
import type { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";

const { mostAddedAtEqualCost } = TUNING.allCovers;

/** With `keepsCost`, each cover on the way costs the same as the first. Without, each is minimal. */
export class CoverWalk {
  readonly state: SearchState;
  /** The columns that the last step moved in or out. One may come twice. */
  readonly moved: number[] = [];
  private readonly candidates: RemovalCandidates;
  private readonly keepsCost: boolean;
  private readonly random: Random;

  constructor(instance: SetCover, first: Cover, keepsCost: boolean, random: Random) {
    ({ state: this.state, candidates: this.candidates } = searchStateOf(instance));
    this.state.reset(first, 1);
    if (!keepsCost) this.state.dropRedundant();
    this.keepsCost = keepsCost;
    this.random = random;
  }

  /** Tries to do without a chosen column. If that fails, the cover stays as it was. */
  stepFrom(column: number): boolean {
    const { state, moved, candidates, keepsCost } = this;
    moved.length = 0;
    let [added, removed] = [0, state.costAt(column)];
    this.move(column);
    for (let count = 0; state.uncovered.size > 0 && !(keepsCost && count === mostAddedAtEqualCost); count++) {
      const pick = this.bestFor(state.uncovered.items[this.random.below(state.uncovered.size)], column);
      if (pick < 0) break;
      const found = candidates.gather(pick, -1);
      added += state.costAt(pick);
      this.move(pick);
      for (const candidate of candidates.columns.subarray(0, found)) {
        candidates.regained[candidate] = 0;
        if (state.score[candidate] > 0) continue;
        removed += state.costAt(candidate);
        this.move(candidate);
      }
    }
    if (state.uncovered.size === 0 && (!keepsCost || (meets(added, removed) && meets(removed, added)))) return true;
    for (const undone of moved.splice(0).reverse()) state.isChosen[undone] ? state.remove(undone) : state.add(undone);
    return false;
  }

  /** Tries a step from each chosen column, in random order, and tells after each whether it succeeded. */
  *pass(): Iterable<boolean> {
    const { chosen, isChosen } = this.state;
    const columns = this.random.shuffled(chosen.items.slice(0, chosen.size));
    for (const column of columns) yield isChosen[column] === 1 && this.stepFrom(column);
  }

  private move(column: number): void {
    this.moved.push(column);
    if (this.state.isChosen[column]) this.state.remove(column);
    else this.state.add(column);
  }

  /** One of the row's columns that cover most for their cost, each as likely as the others. -1 if it has none. */
  private bestFor(row: number, barred: number): number {
    const { state } = this;
    const { start, nodes } = state.columnsOf;
    let [best, highest, ties] = [-1, -1, 0];
    for (let entry = start[row], end = start[row + 1]; entry < end; entry++) {
      const column = nodes[entry];
      if (column === barred || state.isChosen[column]) continue;
      const merit = state.score[column] / state.costAt(column);
      if (merit > highest) [highest, ties] = [merit, 0];
      if (merit === highest && this.random.below(++ties) === 0) best = column;
    }
    state.work += start[row + 1] - start[row];
    return best;
  }
}
