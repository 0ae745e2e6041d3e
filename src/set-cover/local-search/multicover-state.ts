// The state of row weighting local search where rows need several columns. The steps are those for set cover.
import type { SetCover } from "../model/instance.js";
import { RemovalCandidates } from "./removal-candidates.js";
import { SearchState } from "./search-state.js";

/** The state and the removal candidates that suit an instance. */
export function searchStateOf(instance: SetCover): { state: SearchState; candidates: RemovalCandidates } {
  const state = instance.demands ? new MulticoverState(instance, instance.demands) : new SearchState(instance);
  return {
    state,
    candidates: state instanceof MulticoverState ? new MulticoverCandidates(state) : new RemovalCandidates(state),
  };
}

/**
 * A row is uncovered while it has fewer chosen columns than it needs, and its weight counts once for each missing
 * column. So a chosen column's `score` is the weight of its rows that have no more chosen columns than they need.
 */
class MulticoverState extends SearchState {
  readonly demands: Int32Array;
  /** Laid out as `columnsOf` is: the first `count` places of a row hold its chosen columns. */
  readonly chosenOf: Int32Array;
  /** Where each row starts in `chosenOf`. */
  readonly firstOf: Int32Array;

  constructor(instance: SetCover, demands: Int32Array) {
    super(instance);
    const { start } = instance.columnsOf;
    this.demands = demands;
    this.firstOf = start.map((entry) => entry - start[0]);
    this.chosenOf = new Int32Array(this.firstOf[instance.rowCount]);
  }

  override add(column: number): void {
    const { count, demands, weight, score, chosenOf, firstOf } = this;
    const { start, nodes } = this.rowsOf;
    const oldScore = score[column];
    for (let entry = start[column], end = start[column + 1]; entry < end; entry++) {
      const row = nodes[entry];
      if (count[row] + 1 === demands[row]) {
        this.uncovered.delete(row);
        this.addToScores(row, -weight[row]);
        this.addToChosen(row, weight[row]);
      } else if (count[row] === demands[row]) {
        this.addToChosen(row, -weight[row]);
      }
      chosenOf[firstOf[row] + count[row]++] = column;
    }
    this.chosen.add(column);
    this.flip(column, oldScore);
  }

  override remove(column: number): void {
    const { count, demands, weight, score, chosenOf, firstOf } = this;
    const { start, nodes } = this.rowsOf;
    const oldScore = score[column];
    for (let entry = start[column], end = start[column + 1]; entry < end; entry++) {
      const row = nodes[entry];
      let place = firstOf[row];
      while (chosenOf[place] !== column) place++;
      this.work += place - firstOf[row];
      chosenOf[place] = chosenOf[firstOf[row] + --count[row]];
      if (count[row] + 1 === demands[row]) {
        this.uncover(row);
        this.addToChosen(row, -weight[row]);
      } else if (count[row] === demands[row]) {
        this.addToChosen(row, weight[row]);
      }
    }
    this.chosen.delete(column);
    this.flip(column, oldScore);
  }

  protected override scoreAll(): void {
    const { count, demands, weight, isChosen, chosenOf, firstOf } = this;
    const { start, nodes } = this.columnsOf;
    for (let row = 0; row < count.length; row++) {
      for (let entry = start[row], end = start[row + 1]; entry < end; entry++) {
        if (isChosen[nodes[entry]]) chosenOf[firstOf[row] + count[row]++] = nodes[entry];
      }
      if (count[row] < demands[row]) this.uncover(row);
      else if (count[row] === demands[row]) this.addToChosen(row, weight[row]);
    }
  }

  private addToChosen(row: number, amount: number): void {
    const { score, chosenOf } = this;
    const first = this.firstOf[row];
    for (let place = first, end = first + this.count[row]; place < end; place++) score[chosenOf[place]] += amount;
    this.work += this.count[row];
  }
}

class MulticoverCandidates extends RemovalCandidates {
  private readonly multicover: MulticoverState;

  constructor(state: MulticoverState) {
    super(state);
    this.multicover = state;
  }

  override gather(column: number, sampled: number): number {
    const { columns, regained, multicover } = this;
    const { count, demands, weight, chosenOf, firstOf, rowsOf } = multicover;
    let found = 0;
    for (let entry = rowsOf.start[column], end = rowsOf.start[column + 1]; entry < end; entry++) {
      const row = rowsOf.nodes[entry];
      if (count[row] !== demands[row]) continue;
      for (let place = firstOf[row], last = place + count[row]; place < last; place++) {
        const candidate = chosenOf[place];
        if (regained[candidate] === 0) columns[found++] = candidate;
        regained[candidate] += weight[row];
      }
      multicover.work += count[row];
    }
    if (sampled >= 0 && regained[sampled] === 0) columns[found++] = sampled;
    return found;
  }
}
