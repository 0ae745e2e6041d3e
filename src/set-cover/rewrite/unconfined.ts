// The rule of unconfined vertices (Xiao and Nagamochi, 2013), which includes vertex cover's domination rule, stated for
// set cover with costs.

import { TUNING } from "../../util/tuning.js";
import type { Rewriting } from "./rewriting.js";

const { mostAssumedOut, longestList } = TUNING.rewriting;

/**
 * Suppose that no minimum cover has a certain column. Then all of them lack some more, and have others. If one of the
 * latter could be swapped for one of the former at no cost, the supposition was wrong.
 */
export class Confinement {
  private readonly rewriting: Rewriting;
  /** A column is out if this equals `stamp`, and in if it equals `-stamp`. */
  private readonly state: Int32Array;
  private stamp = 0;
  private outCount = 0;
  /** Pairs of a column that is in, and one that is out and shares a row with it. */
  private readonly swaps: number[] = [];

  constructor(rewriting: Rewriting) {
    this.rewriting = rewriting;
    this.state = new Int32Array(rewriting.instance.columnCount);
  }

  /** If so, some minimum cover has the column. */
  isUnconfined(column: number): boolean {
    const { swaps, state } = this;
    this.stamp++;
    this.outCount = swaps.length = 0;
    if (!this.putOut(column)) return true;
    while (this.outCount < mostAssumedOut) {
      let [needed, keeper] = [-1, -1];
      for (let place = 0; place < swaps.length; place += 2) {
        const row = this.onlyRowLost(swaps[place], swaps[place + 1]);
        if (row === NONE) return true;
        if (row !== SEVERAL && needed < 0) [needed, keeper] = [row, swaps[place]];
      }
      if (needed < 0) return false;
      // Unless that row has no other chosen column, the swap would do.
      const before = this.outCount;
      for (const other of this.rewriting.columnsAt(needed).slice()) {
        if (other === keeper || state[other] === this.stamp) continue;
        if (state[other] === -this.stamp || !this.putOut(other)) return true;
      }
      if (this.outCount === before) return false;
    }
    return false;
  }

  /** False if that leaves a row without a column. */
  private putOut(column: number): boolean {
    const { rewriting, state, stamp } = this;
    const { rows, columns } = rewriting;
    state[column] = stamp;
    this.outCount++;
    if (columns.size[column] > longestList) return true;
    columns.tidy(column, rows);
    for (let entry = columns.start[column]; entry < columns.end[column]; entry++) {
      const row = columns.members[entry];
      if (rows.size[row] > this.outCount + 1) continue;
      rows.tidy(row, columns);
      let [left, last] = [0, -1];
      for (let place = rows.start[row]; place < rows.end[row]; place++) {
        if (state[rows.members[place]] === stamp) continue;
        left++;
        last = rows.members[place];
      }
      if (left === 0) return false;
      if (left > 1) continue;
      state[last] = -stamp;
      if (columns.size[last] <= longestList && rewriting.costAt(column) <= rewriting.costAt(last)) {
        this.swaps.push(last, column);
      }
    }
    return true;
  }

  /** The row that might be left uncovered if `added` took the place of `removed`. */
  private onlyRowLost(removed: number, added: number): number {
    const { state, stamp } = this;
    const { rows, columns } = this.rewriting;
    let lost = NONE;
    let isKnownLost = false;
    columns.tidy(removed, rows);
    for (let entry = columns.start[removed]; entry < columns.end[removed]; entry++) {
      const row = columns.members[entry];
      if (rows.size[row] > longestList) return SEVERAL;
      rows.tidy(row, columns);
      let [isSafe, open] = [false, 0];
      for (let place = rows.start[row]; place < rows.end[row] && !isSafe; place++) {
        const other = rows.members[place];
        if (other === removed) continue;
        isSafe = other === added || state[other] === -stamp;
        if (state[other] !== stamp) open++;
      }
      if (isSafe) continue;
      if (lost !== NONE) return SEVERAL;
      lost = row;
      isKnownLost = open === 0;
    }
    return isKnownLost ? SEVERAL : lost;
  }
}

const NONE = -1;
const SEVERAL = -2;
