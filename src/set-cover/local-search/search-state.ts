// The state of a local search, with scores that are updated incrementally.
import type { Adjacency } from "../../graph/csr.js";
import { DrawableSet } from "../../util/drawable-set.js";
import { WorkList } from "../../util/work-list.js";
import type { Cover, SetCover } from "../model/instance.js";

/**
 * A choice of columns that may leave rows uncovered, with a weight on each row.
 *
 * `score` is for a chosen column the weight of the rows that it alone covers, and for another the weight of the
 * uncovered rows that it would cover. `coverers` is the XOR of a row's chosen columns: at a `count` of 1, that column.
 */
export class SearchState {
  readonly isChosen: Cover;
  readonly chosen: DrawableSet;
  readonly uncovered: DrawableSet;
  readonly count: Int32Array;
  readonly coverers: Int32Array;
  readonly weight: Int32Array | Float64Array;
  readonly score: Int32Array | Float64Array;
  readonly rowsOf: Adjacency;
  readonly columnsOf: Adjacency;
  readonly costs: Float64Array | undefined;
  /** The total cost of the chosen columns. With fractional costs it accumulates rounding error. */
  cost = 0;
  /** Entries read so far: the measure of effort, which is the same on every machine. */
  work = 0;
  /** The columns that changed since `saveTo`, so that saving need not copy the whole cover. */
  private readonly journal: WorkList;

  constructor(
    { rowCount, columnCount, rowsOf, columnsOf, costs }: SetCover,
    Weights: typeof Int32Array | typeof Float64Array = Int32Array,
  ) {
    this.costs = costs?.values;
    this.rowsOf = rowsOf;
    this.columnsOf = columnsOf;
    this.isChosen = new Uint8Array(columnCount);
    this.chosen = new DrawableSet(columnCount);
    this.uncovered = new DrawableSet(rowCount);
    this.count = new Int32Array(rowCount);
    this.coverers = new Int32Array(rowCount);
    this.weight = new Weights(rowCount);
    this.score = new Weights(columnCount);
    this.journal = new WorkList(columnCount);
  }

  /** Starts afresh from a choice. Each row weighs `usualWeight`, times its share if there are `shares`. */
  reset(cover: Cover, usualWeight: number, shares?: Float64Array): void {
    const { weight } = this;
    if (shares) weight.set(shares.map((share) => Math.max(Math.round(usualWeight * share), 1)));
    else weight.fill(usualWeight);
    this.startFrom(cover);
  }

  /** Starts afresh from a choice, with the weights as they are. */
  protected startFrom(cover: Cover): void {
    const { count, coverers, score } = this;
    this.isChosen.set(cover);
    for (const array of [count, coverers, score]) array.fill(0);
    this.chosen.size = 0;
    this.uncovered.size = 0;
    this.cost = 0;
    for (let column = 0; column < cover.length; column++) {
      if (!cover[column]) continue;
      this.chosen.add(column);
      this.cost += this.costAt(column);
    }
    this.scoreAll();
    this.work += count.length + cover.length;
  }

  /** Goes back to a cover, and keeps the weights. */
  returnTo(cover: Cover): void {
    for (let column = 0; column < cover.length; column++) if (cover[column] > this.isChosen[column]) this.add(column);
    for (let column = 0; column < cover.length; column++)
      if (cover[column] < this.isChosen[column]) this.remove(column);
  }

  dropRedundant(): void {
    const { chosen, score } = this;
    for (let place = chosen.size - 1; place >= 0; place--) {
      if (score[chosen.items[place]] === 0) this.remove(chosen.items[place]);
    }
  }

  /** Makes `cover` equal to this choice. It writes only the columns in `journal`, so all others must already agree. */
  saveTo(cover: Cover): void {
    while (this.journal.length > 0) {
      const column = this.journal.take();
      cover[column] = this.isChosen[column];
    }
  }

  add(column: number): void {
    const { count, coverers, weight, score } = this;
    const { start, nodes } = this.rowsOf;
    const oldScore = score[column];
    for (let entry = start[column], end = start[column + 1]; entry < end; entry++) {
      const row = nodes[entry];
      const before = count[row]++;
      if (before === 0) {
        this.uncovered.delete(row);
        this.addToScores(row, -weight[row]);
      } else if (before === 1) {
        score[coverers[row]] -= weight[row];
      }
      coverers[row] ^= column;
    }
    this.chosen.add(column);
    this.flip(column, oldScore);
  }

  remove(column: number): void {
    const { count, coverers, weight, score } = this;
    const { start, nodes } = this.rowsOf;
    const oldScore = score[column];
    for (let entry = start[column], end = start[column + 1]; entry < end; entry++) {
      const row = nodes[entry];
      const after = --count[row];
      coverers[row] ^= column;
      if (after === 0) {
        this.uncover(row);
      } else if (after === 1) {
        score[coverers[row]] += weight[row];
      }
    }
    this.chosen.delete(column);
    this.flip(column, oldScore);
  }

  /** The row must be uncovered. */
  raiseWeight(row: number): void {
    this.weight[row]++;
    this.addToScores(row, 1);
  }

  costAt(column: number): number {
    return this.costs ? this.costs[column] : 1;
  }

  /** Fills in the counts, the scores and the uncovered rows, which start empty. */
  protected scoreAll(): void {
    const { count, coverers, weight, score, chosen } = this;
    const { start, nodes } = this.rowsOf;
    for (const column of chosen.items.subarray(0, chosen.size)) {
      for (let entry = start[column], end = start[column + 1]; entry < end; entry++) {
        count[nodes[entry]]++;
        coverers[nodes[entry]] ^= column;
      }
    }
    for (let row = 0; row < count.length; row++) {
      if (count[row] === 1) score[coverers[row]] += weight[row];
      else if (count[row] === 0) this.uncover(row);
    }
  }

  protected uncover(row: number): void {
    this.uncovered.add(row);
    this.addToScores(row, this.weight[row]);
  }

  protected addToScores(row: number, amount: number): void {
    const { score } = this;
    const { start, nodes } = this.columnsOf;
    const end = start[row + 1];
    for (let entry = start[row]; entry < end; entry++) score[nodes[entry]] += amount;
    this.work += end - start[row];
  }

  /** Ends `add` or `remove`. The column keeps its old `score`: what adding it gains is what removing it loses. */
  protected flip(column: number, score: number): void {
    this.isChosen[column] ^= 1;
    this.cost += this.isChosen[column] ? this.costAt(column) : -this.costAt(column);
    this.score[column] = score;
    this.journal.add(column);
    this.work += this.rowsOf.start[column + 1] - this.rowsOf.start[column];
  }
}
