// Unit propagation and failed literal probing, as in SAT solvers, for set cover with conflicts.

import { FREE, IN, OUT } from "../set-cover/model/fixing.js";
import { entryCount, type WithConflicts } from "../set-cover/model/instance.js";
import type { Clock } from "../util/clock.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";

const { leastProbingWork, probingWorkPerEntry, probesBetweenPauses } = TUNING.independent;

/** Fixes only what all covers agree on. A chosen column bars its conflicts, and a row's last column is chosen. */
export class Propagation {
  readonly values: Uint8Array;
  /** For each row, how many of its columns are chosen. */
  readonly counts: Int32Array;
  private readonly instance: WithConflicts;
  /** For each row, how many of its columns are not barred. */
  private readonly options: Int32Array;
  /** The fixed columns in order. Those from `done` on have not yet been counted in their rows. */
  private readonly trail: Int32Array;
  private length = 0;
  private done = 0;
  private hasFailed = false;
  private work = 0;

  constructor(instance: WithConflicts) {
    const { rowCount, columnCount, columnsOf } = instance;
    this.instance = instance;
    this.values = new Uint8Array(columnCount);
    this.trail = new Int32Array(columnCount);
    this.counts = new Int32Array(rowCount);
    this.options = this.counts.map((_, row) => columnsOf.start[row + 1] - columnsOf.start[row]);
  }

  /** Returns false if there is no cover that has the `required` columns. */
  *run(required: Int32Array, millisLeft: Clock): Work<boolean> {
    const { instance, values } = this;
    for (const column of required) this.fix(column, IN);
    for (let row = 0; row < instance.rowCount; row++) this.chooseIfLast(row);
    if (!this.propagate()) return false;

    const mostWork = this.work + leastProbingWork + probingWorkPerEntry * entryCount(instance);
    for (let step = 0, sinceGain = 0; sinceGain++ < values.length && this.work < mostWork; step++) {
      if (step % probesBetweenPauses === 0) {
        yield { stage: "Reducing", done: step };
        if (millisLeft() <= 0) break;
      }
      const column = step % values.length;
      if (values[column] !== FREE || this.canChoose(column)) continue;
      this.fix(column, OUT);
      if (!this.propagate()) return false;
      sinceGain = 0;
    }
    return true;
  }

  private canChoose(column: number): boolean {
    const { trail, values } = this;
    const before = this.length;
    this.fix(column, IN);
    const holds = this.propagate();
    while (this.length > before) {
      const last = trail[--this.length];
      if (this.length < this.done) this.count(last, -1);
      values[last] = FREE;
    }
    this.done = before;
    this.hasFailed = false;
    return holds;
  }

  private fix(column: number, value: number): void {
    if (this.values[column] === FREE) {
      this.values[column] = value;
      this.trail[this.length++] = column;
    } else if (this.values[column] !== value) {
      this.hasFailed = true;
    }
  }

  private propagate(): boolean {
    const { rowsOf, conflicts } = this.instance;
    while (this.done < this.length && !this.hasFailed) {
      const column = this.trail[this.done++];
      this.count(column, 1);
      const isChosen = this.values[column] === IN;
      const { start, nodes } = isChosen ? conflicts : rowsOf;
      for (let entry = start[column], end = start[column + 1]; entry < end; entry++) {
        if (isChosen) this.fix(nodes[entry], OUT);
        else this.chooseIfLast(nodes[entry]);
      }
    }
    return !this.hasFailed;
  }

  private count(column: number, by: 1 | -1): void {
    const { start, nodes } = this.instance.rowsOf;
    const [counters, change] = this.values[column] === IN ? [this.counts, by] : [this.options, -by];
    for (let entry = start[column], end = start[column + 1]; entry < end; entry++) counters[nodes[entry]] += change;
    this.work += 1 + start[column + 1] - start[column];
  }

  private chooseIfLast(row: number): void {
    if (this.options[row] > 1 || this.counts[row] > 0) return;
    const { start, nodes } = this.instance.columnsOf;
    let entry = start[row];
    while (entry < start[row + 1] && this.values[nodes[entry]] === OUT) entry++;
    if (entry < start[row + 1]) this.fix(nodes[entry], IN);
    else this.hasFailed = true;
  }
}
