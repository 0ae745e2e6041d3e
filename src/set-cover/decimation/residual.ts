// The residual instance of a partial cover, and its completion by greedy set cover (Chvátal, 1979).
import type { Adjacency } from "../../graph/csr.js";
import { BucketQueue } from "../../util/bucket-queue.js";
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { Cover, SetCover } from "../model/instance.js";

const { mostNeighboursTried, bucketsPerDoubling, mostCostDoublings } = TUNING.greedy;

/** Is notified of each row and column that leaves the instance. */
export interface ResidualListener {
  rowCovered(row: number): void;
  columnDropped(column: number): void;
}

/**
 * A cover under construction, with leaf removal after each choice: a column with one row left is dropped, unless it is
 * among that row's cheapest, and a row's columns are chosen once it has only as many as it needs. `gain` counts a
 * column's uncovered rows and `options` a row's remaining columns. They are 0 for a column that is chosen or dropped,
 * and for a row that is covered.
 */
export class Residual {
  readonly cover: Cover;
  readonly gain: Int32Array;
  readonly options: Int32Array;
  /** How many more columns each row needs, where the instance has demands. */
  readonly lack: Int32Array | undefined;
  uncoveredCount: number;
  /** Entries whose row and column are both still there. */
  entriesLeft: number;
  listener: ResidualListener | undefined;
  private readonly rowsOf: Adjacency;
  private readonly columnsOf: Adjacency;
  private readonly costs: Float64Array | undefined;
  /** Columns whose gain fell to 1, which happens to each once. */
  private readonly leaves: Int32Array;
  private leafCount = 0;

  constructor({ rowCount, columnCount, rowsOf, columnsOf, costs, demands }: SetCover) {
    this.lack = demands?.slice();
    this.costs = costs?.values;
    this.rowsOf = rowsOf;
    this.columnsOf = columnsOf;
    this.cover = new Uint8Array(columnCount);
    this.gain = lengthsOf(rowsOf);
    this.options = lengthsOf(columnsOf);
    this.leaves = new Int32Array(columnCount);
    this.uncoveredCount = rowCount;
    this.entriesLeft = columnsOf.start[rowCount] - columnsOf.start[0];
  }

  choose(column: number): void {
    this.take(column);
    while (this.leafCount > 0) {
      const leaf = this.leaves[--this.leafCount];
      if (this.gain[leaf] === 1) this.removeLeaf(leaf);
    }
  }

  /** Chooses all of these, even if some add nothing. */
  adopt(columns: Cover): void {
    for (let column = 0; column < columns.length; column++) if (columns[column]) this.take(column);
  }

  /** Chooses a column of highest gain for its cost until all rows are covered. */
  finishGreedily(random: Random): Cover {
    this.listener = undefined;
    const queue = new BucketQueue(this.gain.length, this.merit());
    while (this.uncoveredCount > 0) this.choose(queue.draw(random));
    return this.cover;
  }

  /** A column's key in the bucket queue: its gain or, with costs, the rounded logarithm of its gain per cost. */
  private merit(): (column: number) => number {
    const { gain, costs } = this;
    if (!costs) return (column) => gain[column];
    const least = costs.reduce((a, b) => Math.min(a, b));
    const highest = Math.min(
      costs.reduce((a, b) => Math.max(a, b)),
      least * 2 ** mostCostDoublings,
    );
    return (column) =>
      gain[column] &&
      1 + Math.floor(bucketsPerDoubling * Math.log2(gain[column] * Math.max(highest / costs[column], 1)));
  }

  private isReplaceable(leaf: number, row: number, lack: number): boolean {
    const { gain, costs } = this;
    if (!costs) return true;
    const { start, nodes } = this.columnsOf;
    let wanted = lack;
    for (let entry = start[row], end = Math.min(start[row + 1], entry + mostNeighboursTried); entry < end; entry++) {
      const neighbour = nodes[entry];
      if (neighbour !== leaf && gain[neighbour] > 0 && costs[neighbour] <= costs[leaf] && --wanted === 0) return true;
    }
    return false;
  }

  private take(column: number): void {
    const { gain, options, lack, rowsOf, columnsOf, leaves } = this;
    this.cover[column] = 1;
    gain[column] = 0;
    for (let entry = rowsOf.start[column], end = rowsOf.start[column + 1]; entry < end; entry++) {
      const row = rowsOf.nodes[entry];
      if (options[row] === 0) continue;
      if (lack && --lack[row] > 0) {
        options[row]--;
        this.entriesLeft--;
        continue;
      }
      this.entriesLeft -= options[row];
      options[row] = 0;
      this.uncoveredCount--;
      this.listener?.rowCovered(row);
      for (let other = columnsOf.start[row], last = columnsOf.start[row + 1]; other < last; other++) {
        const neighbour = columnsOf.nodes[other];
        if (gain[neighbour] > 0 && --gain[neighbour] === 1) leaves[this.leafCount++] = neighbour;
      }
    }
  }

  private removeLeaf(leaf: number): void {
    const { gain, options, rowsOf, columnsOf } = this;
    let entry = rowsOf.start[leaf];
    while (options[rowsOf.nodes[entry]] === 0) entry++;
    const row = rowsOf.nodes[entry];
    const lack = this.lack?.[row] ?? 1;
    if (options[row] > lack) {
      if (!this.isReplaceable(leaf, row, lack)) return;
      gain[leaf] = 0;
      this.entriesLeft--;
      this.listener?.columnDropped(leaf);
      if (--options[row] > lack) return;
    }
    for (entry = columnsOf.start[row]; options[row] > 0; entry++) {
      if (gain[columnsOf.nodes[entry]] > 0) this.take(columnsOf.nodes[entry]);
    }
  }
}

/** A new cover: these columns, and what greedy choice adds to them. */
export function completed(instance: SetCover, columns: Cover, random: Random): Cover {
  const residual = new Residual(instance);
  residual.adopt(columns);
  return residual.finishGreedily(random);
}

function lengthsOf({ start }: Adjacency): Int32Array {
  const lengths = new Int32Array(start.length - 1);
  for (let line = 0; line < lengths.length; line++) lengths[line] = start[line + 1] - start[line];
  return lengths;
}
