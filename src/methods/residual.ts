import type { Cover, Covering } from "../covering/covering.js";
import type { Adjacency } from "../digraph.js";
import { ImpactQueue } from "../impact-queue.js";
import type { Random } from "../random.js";

/** Told of each line that goes. */
export interface Follower {
  rowCovered(row: number): void;
  columnDropped(column: number): void;
}

/**
 * A cover under construction, with leaf removal after each choice: a column with one row left is dropped, unless it is
 * that row's last, in which case it is chosen. `gain` counts a column's uncovered rows and `options` a row's columns.
 * Both are 0 for a line that is gone.
 */
export class Residual {
  readonly cover: Cover;
  readonly gain: Int32Array;
  readonly options: Int32Array;
  uncoveredCount: number;
  /** Entries whose row and column are both still there. */
  entriesLeft: number;
  follower: Follower | undefined;
  private readonly rowsOf: Adjacency;
  private readonly columnsOf: Adjacency;
  /** Columns whose gain fell to 1, which happens to each once. */
  private readonly leaves: Int32Array;
  private leafCount = 0;

  constructor({ rowCount, columnCount, rowsOf, columnsOf }: Covering) {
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

  /** Chooses a column of highest gain until all rows are covered. */
  finishGreedily(random: Random): Cover {
    this.follower = undefined;
    const queue = new ImpactQueue(this.gain.length, (column) => this.gain[column]);
    while (this.uncoveredCount > 0) this.choose(queue.draw(random));
    return this.cover;
  }

  private take(column: number): void {
    const { gain, options, rowsOf, columnsOf, leaves } = this;
    this.cover[column] = 1;
    for (let entry = rowsOf.start[column], end = rowsOf.start[column + 1]; entry < end; entry++) {
      const row = rowsOf.nodes[entry];
      if (options[row] === 0) continue;
      this.entriesLeft -= options[row];
      options[row] = 0;
      this.uncoveredCount--;
      this.follower?.rowCovered(row);
      for (let other = columnsOf.start[row], last = columnsOf.start[row + 1]; other < last; other++) {
        const rival = columnsOf.nodes[other];
        if (gain[rival] > 0 && --gain[rival] === 1) leaves[this.leafCount++] = rival;
      }
    }
  }

  private removeLeaf(leaf: number): void {
    const { gain, options, rowsOf, columnsOf } = this;
    let entry = rowsOf.start[leaf];
    while (options[rowsOf.nodes[entry]] === 0) entry++;
    const row = rowsOf.nodes[entry];
    if (options[row] > 1) {
      gain[leaf] = 0;
      this.entriesLeft--;
      this.follower?.columnDropped(leaf);
      if (--options[row] > 1) return;
    }
    entry = columnsOf.start[row];
    while (gain[columnsOf.nodes[entry]] === 0) entry++;
    this.take(columnsOf.nodes[entry]);
  }
}

function lengthsOf({ start }: Adjacency): Int32Array {
  const lengths = new Int32Array(start.length - 1);
  for (let line = 0; line < lengths.length; line++) lengths[line] = start[line + 1] - start[line];
  return lengths;
}
