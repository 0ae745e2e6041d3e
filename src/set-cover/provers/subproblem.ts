// A node of Lagrangian branch and bound: what is left of the instance there, packed so that a pass reads nothing else.
import { grown } from "../../util/grown.js";
import { FREE, IN, OUT } from "../model/fixing.js";
import type { SetCover } from "../model/instance.js";

/** One object is reused for all nodes of the same depth. */
export class Subproblem {
  rowCount = 0;
  columnCount = 0;
  /** The rows of each column, as in `Adjacency`. */
  start = new Int32Array(0);
  rows = new Int32Array(0);
  costs = new Float64Array(0);
  /** Each column's number in the whole instance. */
  origin = new Int32Array(0);
  /** For each column `FREE`, `IN` or `OUT`: what is decided for the node's children. */
  states = new Uint8Array(0);
  /** An estimate of each column's value in the linear program. */
  shares = new Float64Array(0);
  multipliers = new Float64Array(0);
  /** How many columns each row has. */
  lengths = new Int32Array(0);
  /** The columns that were chosen on the way from its parent, and the cost of all since the root. */
  readonly chosen: number[] = [];
  spent = 0;
  /** The column to branch on, and how many of its two branches were begun. */
  pivot = 0;
  branches = 0;

  /** The whole instance, from which the root is packed like any other child. */
  static of({ rowCount, columnCount, rowsOf, costs }: SetCover, multipliers: Float64Array): Subproblem {
    const whole = new Subproblem();
    const first = rowsOf.start[0];
    whole.reserve(rowCount, columnCount, rowsOf.start[columnCount] - first);
    whole.rowCount = rowCount;
    whole.columnCount = columnCount;
    whole.start.set(rowsOf.start.subarray(0, columnCount + 1).map((entry) => entry - first));
    whole.rows.set(rowsOf.nodes.subarray(first, rowsOf.start[columnCount]));
    whole.multipliers.set(multipliers);
    for (let column = 0; column < columnCount; column++) {
      whole.costs[column] = costs ? costs.values[column] : 1;
      whole.origin[column] = column;
    }
    return whole;
  }

  get entries(): number {
    return this.start[this.columnCount];
  }

  reserve(rowCount: number, columnCount: number, entries: number): void {
    this.start = grown(this.start, columnCount + 1);
    this.rows = grown(this.rows, entries);
    this.costs = grown(this.costs, columnCount);
    this.origin = grown(this.origin, columnCount);
    this.states = grown(this.states, columnCount);
    this.shares = grown(this.shares, columnCount);
    this.multipliers = grown(this.multipliers, rowCount);
    this.lengths = grown(this.lengths, rowCount);
  }
}

/** Makes a child from its parent's decisions and from what they force. */
export class Packer {
  private readonly states: Uint8Array;
  /**
   * For each row, how many free columns it has, or -1 once it is covered. `pack` then reuses it for the row's new
   * number.
   */
  private readonly options: Int32Array;
  /** The XOR of a row's free columns: at a count of 1, that column. */
  private readonly last: Int32Array;
  private readonly cheapest: Float64Array;

  constructor({ rowCount, columnCount }: SetCover) {
    this.states = new Uint8Array(columnCount);
    this.options = new Int32Array(rowCount);
    this.last = new Int32Array(rowCount);
    this.cheapest = new Float64Array(rowCount);
  }

  /** Fills `child`. Returns false if a row is left without a column. */
  pack(parent: Subproblem, child: Subproblem): boolean {
    const { states, options } = this;
    const { rowCount, columnCount, start, rows } = parent;
    child.chosen.length = 0;
    child.spent = parent.spent;
    options.fill(0, 0, rowCount);
    for (let column = 0; column < columnCount; column++) {
      states[column] = parent.states[column];
      if (states[column] === IN) this.choose(column, parent, child);
    }
    if (!this.force(parent, child)) return false;

    child.reserve(rowCount, columnCount, parent.entries);
    child.rowCount = child.columnCount = 0;
    for (let row = 0; row < rowCount; row++) {
      if (options[row] < 0) continue;
      child.multipliers[child.rowCount] = parent.multipliers[row];
      child.lengths[child.rowCount] = options[row];
      options[row] = child.rowCount++;
    }
    for (let [column, used] = [0, 0]; column < columnCount; column++) {
      if (states[column] !== FREE) continue;
      for (let entry = start[column]; entry < start[column + 1]; entry++) {
        if (options[rows[entry]] >= 0) child.rows[used++] = options[rows[entry]];
      }
      const place = child.columnCount;
      if (used === child.start[place]) continue;
      child.costs[place] = parent.costs[column];
      child.origin[place] = parent.origin[column];
      child.shares[place] = parent.shares[column];
      child.states[place] = FREE;
      child.start[++child.columnCount] = used;
    }
    return true;
  }

  /**
   * Leaf removal: drops a column with one row if another column of that row costs no more, and chooses a row's last
   * column. Returns false if a row is left with none.
   */
  private force(parent: Subproblem, child: Subproblem): boolean {
    const { states, options, last, cheapest } = this;
    const { rowCount, columnCount, start, rows, costs } = parent;
    for (let before = -1; before < child.chosen.length; ) {
      before = child.chosen.length;
      for (let row = 0; row < rowCount; row++) if (options[row] > 0) options[row] = 0;
      last.fill(0, 0, rowCount);
      cheapest.fill(Number.POSITIVE_INFINITY, 0, rowCount);
      const leaves: number[] = [];
      for (let column = 0; column < columnCount; column++) {
        if (states[column] !== FREE) continue;
        let count = 0;
        let only = 0;
        for (let entry = start[column]; entry < start[column + 1]; entry++) {
          if (options[rows[entry]] < 0) continue;
          only = rows[entry];
          count++;
        }
        if (count === 0) states[column] = OUT;
        if (count === 1) leaves.push(column, only);
        for (let entry = start[column]; count > 1 && entry < start[column + 1]; entry++) {
          if (options[rows[entry]] >= 0) this.count(rows[entry], column, costs[column]);
        }
      }
      for (let place = 0; place < leaves.length; place += 2) {
        const column = leaves[place];
        if (cheapest[leaves[place + 1]] <= costs[column]) states[column] = OUT;
        else this.count(leaves[place + 1], column, costs[column]);
      }
      for (let row = 0; row < rowCount; row++) {
        if (options[row] === 0) return false;
        if (options[row] === 1) this.choose(last[row], parent, child);
      }
    }
    return true;
  }

  private count(row: number, column: number, cost: number): void {
    this.options[row]++;
    this.last[row] ^= column;
    if (cost < this.cheapest[row]) this.cheapest[row] = cost;
  }

  private choose(column: number, { start, rows, costs, origin }: Subproblem, child: Subproblem): void {
    this.states[column] = IN;
    child.chosen.push(origin[column]);
    child.spent += costs[column];
    for (let entry = start[column]; entry < start[column + 1]; entry++) this.options[rows[entry]] = -1;
  }
}
