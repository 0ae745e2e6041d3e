// The rule of unconfined vertices (Xiao and Nagamochi, 2013), which includes vertex cover's domination rule, stated for
// set cover with costs.

import { TUNING } from "../../util/tuning.js";
import type { Rewriting } from "./rewriting.js";

const { mostAssumedOut, longestList } = TUNING.rewriting;

/**
 * A proof by contradiction. Assume that a column is *out*: in no minimum cover. That forces other columns to be *in*
 * every minimum cover, and further ones to be out. If a column that is in can then be swapped for one that is out, at
 * no extra cost, the assumption was wrong.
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

  /** True only if some minimum cover has the column. */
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
      // The swap fails only if `keeper` alone covers that row, so the row's other columns must be out.
      const before = this.outCount;
      for (const other of this.rewriting.columnsAt(needed).slice()) {
        if (other === keeper || state[other] === this.stamp) continue;
        if (state[other] === -this.stamp || !this.putOut(other)) return true;
      }
      if (this.outCount === before) return false;
    }
    return false;
  }

  /** Marks the column as out, and each row's last column as in. False if that leaves a row without a column. */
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

  /**
   * The one row that might be left uncovered if `added` replaced `removed`. `NONE` if the swap is safe, and `SEVERAL`
   * if nothing follows: more rows are at risk, one is certainly lost, or one is too long to read.
   */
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
