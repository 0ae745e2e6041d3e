// Branch and bound on a row with the fewest columns to spare. It prunes by the efficiency bound (Bläsius, Friedrich,
// Stangl and Weyand, 2022), raised by dual ascent (Balas and Ho, 1980).
import { meets, roundedUp } from "../../problem/costs.js";
import { TUNING } from "../../util/tuning.js";
import type { Cover, SetCover, WithConflicts } from "../model/instance.js";
import { slackToTake } from "../model/slack.js";

/** The most rows, and columns, that `BranchAndBound` takes. This also limits the depth of its recursion. */
export const MOST_BRANCHING_LINES = TUNING.branchAndBound.mostLines;
const UNIT_COSTS = new Float64Array(MOST_BRANCHING_LINES).fill(1);

/** For small instances. Reusable, so that solving one allocates nothing. */
export class BranchAndBound {
  /** The entries that the last call read. */
  workDone = 0;
  private instance!: SetCover & Partial<WithConflicts>;
  private best!: Cover;
  private costs: Float64Array = UNIT_COSTS;
  private bestCost = 0;
  private mostWork = 0;
  private readonly isChosen = new Uint8Array(MOST_BRANCHING_LINES);
  /**
   * 0 for a free column. For one that is chosen, or was tried in an earlier branch, the depth of that branch plus 1.
   * The negative of that if a column chosen there conflicts with it.
   */
  private readonly barredAt = new Int32Array(MOST_BRANCHING_LINES);
  /** How many more columns each row needs. Below 0 if it has some to spare. */
  private readonly lack = new Int32Array(MOST_BRANCHING_LINES);
  private readonly gain = new Int32Array(MOST_BRANCHING_LINES);
  private readonly slack = new Float64Array(MOST_BRANCHING_LINES);
  private tightestRow = 0;

  /**
   * Writes to `best` each cover found that is cheaper than `cost`. Returns the minimum cost, or `cost` if that is no
   * more, or 0 if proving it would read more than about `work` entries.
   */
  solve(instance: SetCover | WithConflicts, best: Cover, cost: number, work: number): number {
    const { rowCount, columnCount, rowsOf } = instance;
    this.workDone = 0;
    if (Math.max(rowCount, columnCount) > MOST_BRANCHING_LINES) return 0;
    this.instance = instance;
    this.best = best;
    this.costs = instance.costs?.values ?? UNIT_COSTS;
    this.bestCost = cost;
    this.mostWork = work;
    if (instance.demands) this.lack.set(instance.demands);
    else this.lack.fill(1, 0, rowCount);
    for (let column = 0; column < columnCount; column++) {
      this.gain[column] = rowsOf.start[column + 1] - rowsOf.start[column];
    }
    this.branch(0, 0, rowCount);
    return this.workDone <= this.mostWork ? this.bestCost : 0;
  }

  private branch(depth: number, spent: number, uncovered: number): void {
    const { barredAt, costs, gain } = this;
    const { columnCount, columnsOf } = this.instance;
    if (uncovered === 0) {
      if (meets(this.bestCost, spent)) return;
      this.bestCost = spent;
      for (let column = 0; column < columnCount; column++) this.best[column] = this.isChosen[column];
      return;
    }
    const bound = spent + this.remainingCostBound();
    const first = columnsOf.start[this.tightestRow];
    const end = columnsOf.start[this.tightestRow + 1];
    while (!meets(this.bestCost, bound) && this.workDone <= this.mostWork) {
      let pick = -1;
      for (let entry = first; entry < end; entry++) {
        const column = columnsOf.nodes[entry];
        if (barredAt[column] === 0 && (pick < 0 || gain[column] / costs[column] > gain[pick] / costs[pick]))
          pick = column;
      }
      if (pick < 0) break;
      barredAt[pick] = depth + 1;
      this.markConflicts(pick, 0, -depth - 1);
      this.branch(depth + 1, spent + costs[pick], uncovered - this.change(pick, 1));
      this.change(pick, -1);
      this.markConflicts(pick, -depth - 1, 0);
    }
    for (let entry = first; entry < end; entry++) {
      if (barredAt[columnsOf.nodes[entry]] === depth + 1) barredAt[columnsOf.nodes[entry]] = 0;
    }
  }

  private markConflicts(column: number, from: number, to: number): void {
    if (!this.instance.conflicts) return;
    const { start, nodes } = this.instance.conflicts;
    for (let entry = start[column]; entry < start[column + 1]; entry++) {
      if (this.barredAt[nodes[entry]] === from) this.barredAt[nodes[entry]] = to;
    }
  }

  /**
   * A lower bound on the cost of covering the remaining rows. Each gets a multiplier of the least cost per row among
   * its columns, which dual ascent then raises. Also sets `tightestRow`, the row to branch on.
   */
  private remainingCostBound(): number {
    const { barredAt, costs, lack, gain, slack } = this;
    const { rowCount, columnCount, columnsOf } = this.instance;
    const { start, nodes } = columnsOf;
    let total = 0;
    let fewest = Number.POSITIVE_INFINITY;
    for (let column = 0; column < columnCount; column++)
      slack[column] = barredAt[column] === 0 ? costs[column] : Number.POSITIVE_INFINITY;
    for (let row = 0; row < rowCount; row++) {
      if (lack[row] <= 0) continue;
      const end = start[row + 1];
      let options = 0;
      let multiplier = Number.POSITIVE_INFINITY;
      for (let entry = start[row]; entry < end; entry++) {
        if (barredAt[nodes[entry]] !== 0) continue;
        options++;
        multiplier = Math.min(multiplier, costs[nodes[entry]] / gain[nodes[entry]]);
      }
      if (options < lack[row]) return Number.POSITIVE_INFINITY;
      if (options - lack[row] < fewest) {
        fewest = options - lack[row];
        this.tightestRow = row;
      }
      total += lack[row] * multiplier;
      for (let entry = start[row]; entry < end; entry++) slack[nodes[entry]] -= multiplier;
      this.workDone += 3 * (end - start[row]);
    }
    for (let row = 0; row < rowCount; row++) {
      if (lack[row] <= 0) continue;
      const end = start[row + 1];
      const spare = slackToTake(slack, nodes, start[row], end, lack[row]);
      if (spare <= 0) continue;
      total += lack[row] * spare;
      for (let entry = start[row]; entry < end; entry++) slack[nodes[entry]] -= spare;
    }
    for (let column = 0; this.instance.demands && column < columnCount; column++) total += Math.min(slack[column], 0);
    this.workDone += rowCount;
    return roundedUp(total, this.instance.costs);
  }

  /** Chooses the column if `by` is 1, and takes it back if -1. Returns how many rows became covered, or uncovered. */
  private change(column: number, by: 1 | -1): number {
    const { lack, gain } = this;
    const { rowsOf, columnsOf } = this.instance;
    let changed = 0;
    this.isChosen[column] += by;
    for (let entry = rowsOf.start[column], end = rowsOf.start[column + 1]; entry < end; entry++) {
      const row = rowsOf.nodes[entry];
      const wasCovered = lack[row] <= 0;
      lack[row] -= by;
      if (wasCovered === lack[row] <= 0) continue;
      changed++;
      for (let place = columnsOf.start[row], last = columnsOf.start[row + 1]; place < last; place++) {
        gain[columnsOf.nodes[place]] -= by;
      }
    }
    return changed;
  }
}
