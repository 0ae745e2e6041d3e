// The classical set cover reductions: essential column, row dominance and column dominance. See Weihe (1998), and for
// reductions with costs Beasley (1987). Each is stated here for rows that may need several columns.
import { meets } from "../../problem/costs.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import { type Cover, entryCount, type SetCover } from "../model/instance.js";
import { Lines } from "../model/lines.js";

const {
  longestShortLine,
  longLineSteps,
  longLineStepsPerEntry,
  mostPasses,
  linesBetweenPauses,
  mostStoredPerLiveMember,
} = TUNING.reductions;

/**
 * The usual rules preserve one minimum cover, and may lose the others. A guard preserves more: for each column flagged
 * in `keepsIn` a minimum cover with it, and for each flagged in `keepsOut` one without it, if such a cover exists. With
 * all flags set, it keeps all minimum covers.
 */
export interface Guard {
  readonly keepsIn: Uint8Array;
  readonly keepsOut: Uint8Array;
}

/** Shrinks an instance by rules that each preserve at least one minimum cover. */
export class Reduction {
  readonly rows: Lines;
  readonly columns: Lines;
  /** With a minimum cover of the lines that are left, these columns make a minimum cover of the whole. */
  readonly chosen: Cover;
  /** How many more columns each row needs. */
  readonly demands: Int32Array | undefined;
  private readonly costs: Float64Array | undefined;
  private readonly guard: Guard | undefined;
  private stepsLeft: number;

  /**
   * Changes the instance's lists in place. Each must be in ascending order. Empty rows count as covered. Columns that
   * cost nothing, or less, are chosen at once, and those of infinite cost are dropped.
   */
  constructor(instance: SetCover, guard?: Guard) {
    this.rows = new Lines(instance.columnsOf);
    this.columns = new Lines(instance.rowsOf);
    this.chosen = new Uint8Array(instance.columnCount);
    this.demands = instance.demands?.slice();
    this.guard = guard;
    this.stepsLeft = longLineSteps + longLineStepsPerEntry * entryCount(instance);
    this.costs = instance.costs?.values;
    this.costs?.forEach((cost, column) => {
      if (cost <= 0 && !guard?.keepsOut[column]) this.choose(column);
      else if (cost === Number.POSITIVE_INFINITY) this.drop(column);
    });
  }

  /** Applies the rules until none fits. */
  *run(): Work<void> {
    for (let done = 0, pass = 1, before = -1; ; done += linesBetweenPauses) {
      yield { stage: "Reducing", done };
      if (this.lookAtSome()) continue;
      if (!this.demands || pass++ === mostPasses) return;
      // A demand that falls can make a rule fit at lines that have not changed.
      const entries = this.rows.size.reduce((sum, size) => sum + size, 0);
      if (entries === before) return;
      before = entries;
      for (const lines of [this.rows, this.columns]) lines.lookAgainAtAll();
    }
  }

  /** As `run`, without a pause, for the few reductions that follow from one change. Not for rows with demands. */
  propagate(): void {
    while (this.lookAtSome());
  }

  choose(column: number): void {
    const { rows, columns, demands } = this;
    this.chosen[column] = 1;
    for (let entry = columns.start[column], end = columns.end[column]; entry < end; entry++) {
      const row = columns.members[entry];
      if (rows.size[row] > 0 && (!demands || --demands[row] === 0)) rows.remove(row, columns);
    }
    this.drop(column);
  }

  /** Removes a column without choosing it. Each of its rows must still have enough others. */
  drop(column: number): void {
    if (this.columns.size[column] > 0) this.columns.remove(column, this.rows);
  }

  /** Essential column: a row that has no more columns than it needs forces them. */
  chooseIfForced(row: number): void {
    const { rows, columns } = this;
    if (rows.size[row] === 0 || rows.size[row] !== this.demandAt(row)) return;
    rows.tidy(row, columns);
    for (let entry = rows.start[row], end = rows.end[row]; entry < end; entry++) this.choose(rows.members[entry]);
  }

  /**
   * A cover leaves out at most k columns of a row, its size less its demand. A column that dominates k others of that
   * row can be chosen: if a cover left it out, it would have one of those, which this column can replace.
   */
  chooseIfDominant(row: number): void {
    const { rows, columns } = this;
    const demand = this.demandAt(row);
    if (demand < 2 || rows.size[row] === 0 || rows.size[row] > longestShortLine) return;
    rows.tidy(row, columns);
    const members = rows.members.subarray(rows.start[row], rows.end[row]);
    for (const column of members) if (columns.size[column] <= longestShortLine) columns.tidy(column, rows);
    for (const column of members) {
      // Dominating k others means failing on at most `demand` members, itself included.
      let failures = 0;
      for (let place = 0; place < members.length && failures <= demand; place++) {
        if (columns.size[members[place]] > longestShortLine || !this.dominates(column, members[place])) failures++;
      }
      if (failures > demand) continue;
      this.choose(column);
      return;
    }
  }

  /** Row dominance: whatever covers a row covers the rows that contain it and need no more. */
  dropRowsContaining(row: number): void {
    const { rows, columns, demands } = this;
    const pivot = this.pivotOf(row, rows, columns);
    if (pivot < 0) return;
    for (let entry = columns.start[pivot], end = columns.end[pivot]; entry < end; entry++) {
      const other = columns.members[entry];
      if (this.contains(rows, other, row) && (!demands || demands[other] <= demands[row])) rows.remove(other, columns);
    }
  }

  /**
   * Column dominance: a column is not needed if others, which cost no more, each cover all of its rows, and are as many
   * as any of those rows needs.
   */
  dropColumnIfContained(column: number): void {
    const { rows, columns, demands } = this;
    const pivot = this.pivotOf(column, columns, rows);
    if (pivot < 0) return;
    let wanted = 1;
    for (let entry = columns.start[column]; demands && entry < columns.end[column]; entry++) {
      wanted = Math.max(wanted, demands[columns.members[entry]]);
    }
    for (let entry = rows.start[pivot], end = rows.end[pivot]; entry < end; entry++) {
      if (!this.dominates(rows.members[entry], column) || --wanted > 0) continue;
      columns.remove(column, rows);
      return;
    }
  }

  /** Cost dominance: a column is not needed if covering each of its rows by its cheapest other column costs no more. */
  dropColumnIfUndercut(column: number): void {
    const { rows, columns, costs } = this;
    if (!costs || columns.size[column] === 0 || !this.affords(columns.size[column])) return;
    columns.tidy(column, rows);
    let instead = 0;
    for (let entry = columns.start[column], end = columns.end[column]; entry < end; entry++) {
      const row = columns.members[entry];
      if (this.demandAt(row) > 1) return;
      if (rows.size[row] <= longestShortLine) rows.tidy(row, columns);
      let cheapest = Number.POSITIVE_INFINITY;
      // Any other column will do, so of a long row only the start is read.
      for (
        let place = rows.start[row], last = Math.min(rows.end[row], place + longestShortLine);
        place < last;
        place++
      ) {
        const other = rows.members[place];
        if (other !== column && columns.size[other] > 0) cheapest = Math.min(cheapest, costs[other]);
      }
      instead += cheapest;
      if (instead > costs[column]) return;
    }
    if (!this.guard || !meets(costs[column], instead)) columns.remove(column, rows);
  }

  private demandAt(row: number): number {
    return this.demands ? this.demands[row] : 1;
  }

  /** Whether `column` can take the place of the tidy column `other` in any cover. */
  private dominates(column: number, other: number): boolean {
    const { costs, guard } = this;
    if (costs && costs[column] > costs[other]) return false;
    const isGuarded = guard && (guard.keepsIn[other] || guard.keepsOut[column]);
    if (isGuarded && (!costs || meets(costs[other], costs[column]))) return false;
    return this.contains(this.columns, column, other);
  }

  /** Applies the rules to a batch of queued lines. Returns false once the queues are empty. */
  private lookAtSome(): boolean {
    const { rows, columns } = this;
    for (let count = 0; count < linesBetweenPauses; count++) {
      // Rows go first, since a forced column takes many lines with it at little cost.
      if (rows.short.length > 0) this.lookAtRow(rows.short.take());
      else if (columns.short.length > 0) this.lookAtColumn(columns.short.take());
      else if (rows.long.length > 0) this.lookAtRow(rows.long.take());
      else if (columns.long.length > 0) this.lookAtColumn(columns.long.take());
      else return false;
    }
    return true;
  }

  private lookAtRow(row: number): void {
    this.chooseIfForced(row);
    if (this.demands) this.chooseIfDominant(row);
    this.dropRowsContaining(row);
  }

  private lookAtColumn(column: number): void {
    this.dropColumnIfContained(column);
    this.dropColumnIfUndercut(column);
  }

  /**
   * The shortest member of a line. Every superset of the line has that member, so only its list need be searched. -1 if
   * the line is gone, or if the steps for long lines are used up.
   */
  private pivotOf(line: number, lines: Lines, crossing: Lines): number {
    const size = lines.size[line];
    if (size === 0 || !this.affords(size)) return -1;
    lines.tidy(line, crossing);
    let pivot = -1;
    let shortest = 0x7fffffff;
    for (let entry = lines.start[line], end = lines.end[line]; entry < end; entry++) {
      const member = lines.members[entry];
      if (crossing.size[member] >= shortest) continue;
      shortest = crossing.size[member];
      pivot = member;
    }
    if (!this.affords(shortest)) return -1;
    if (crossing.end[pivot] - crossing.start[pivot] > mostStoredPerLiveMember * shortest) crossing.tidy(pivot, lines);
    return pivot;
  }

  private contains(lines: Lines, outer: number, inner: number): boolean {
    if ((lines.signature[inner] & ~lines.signature[outer]) !== 0 || outer === inner) return false;
    const size = lines.size[inner];
    if (lines.size[outer] < size || (size > longestShortLine && this.stepsLeft < 0)) return false;
    const run = lines.sharedRun(inner, outer);
    if (size > longestShortLine) this.stepsLeft -= run;
    return run === size;
  }

  /** Charges for reading a line of this length, and returns whether that is allowed. Short lines are free. */
  private affords(length: number): boolean {
    if (length <= longestShortLine) return true;
    this.stepsLeft -= length;
    return this.stepsLeft >= 0;
  }
}
