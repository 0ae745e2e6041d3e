// On a regular mesh the best covers are, except at the mesh's edge, *perfect codes* (Biggs, 1973): they cover each row
// once. Local search ends in patches of several such patterns. This grows one from a single column, as an exact cover
// with unit propagation and a short look ahead.
import type { Budget } from "../../util/budget.js";
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import type { Cover, SetCover } from "../model/instance.js";

const { leastRegularShare, lookAhead, mostTriesAhead, mostFaultsPerChoice, faultsToJudge, workBetweenPauses } =
  TUNING.tiling;

/**
 * Flags the *regular* rows, which a perfect code must cover: those with over two columns, all of the most common
 * length. `undefined` if they are too few.
 */
export function regularRowsOf({
  rowCount,
  columnCount,
  rowsOf,
  columnsOf,
  costs,
  demands,
}: SetCover): Uint8Array | undefined {
  if (costs || demands) return undefined;
  const lengthAt = (column: number): number => rowsOf.start[column + 1] - rowsOf.start[column];
  // Finds the most common length, by the majority vote of Boyer and Moore.
  let [usual, lead] = [0, 0];
  for (let column = 0; column < columnCount; column++) {
    if (lead === 0) usual = lengthAt(column);
    lead += lengthAt(column) === usual ? 1 : -1;
  }
  const isRegular = new Uint8Array(rowCount);
  let count = 0;
  for (let row = 0; row < rowCount; row++) {
    let entry = columnsOf.start[row];
    while (entry < columnsOf.start[row + 1] && lengthAt(columnsOf.nodes[entry]) === usual) entry++;
    count += isRegular[row] = Number(entry === columnsOf.start[row + 1] && entry - columnsOf.start[row] > 2);
  }
  return count >= leastRegularShare * rowCount ? isRegular : undefined;
}

/**
 * Columns that share no row and cover nearly all regular rows, grown from the column `seed`. `undefined` if it fails.
 */
export function tile(
  instance: SetCover,
  isRegular: Uint8Array,
  seed: number,
  budget: Budget,
  random: Random,
): Work<Cover | undefined> {
  return new Tiling(instance, isRegular, random).growFrom(seed, budget);
}

class Tiling {
  private readonly instance: SetCover;
  private readonly random: Random;
  /** The regular rows that are not covered. A row that is given up is no longer regular. */
  private readonly isOpen: Uint8Array;
  private readonly isRegular: Uint8Array;
  /** How many rows of each column are covered. */
  private readonly overlap: Int32Array;
  /** How many columns of each row are still free: none of their rows is covered. */
  private readonly options: Int32Array;
  /** The open rows that have lost an option, in that order. */
  private readonly touched: number[] = [];
  private tries = 0;
  private work = 0;

  constructor(instance: SetCover, isRegular: Uint8Array, random: Random) {
    const { start } = instance.columnsOf;
    this.instance = instance;
    this.random = random;
    this.isRegular = isRegular.slice();
    this.isOpen = isRegular.slice();
    this.overlap = new Int32Array(instance.columnCount);
    this.options = new Int32Array(instance.rowCount).map((_, row) => start[row + 1] - start[row]);
  }

  *growFrom(seed: number, budget: Budget): Work<Cover | undefined> {
    const { isOpen, options, touched } = this;
    const cover: Cover = new Uint8Array(this.instance.columnCount);
    const frontier: number[] = [];
    const forced: number[] = [];
    let [choices, faults] = [0, 0];
    const choose = (column: number): void => {
      cover[column] = 1;
      choices++;
      this.change(column, 1);
      for (const row of touched) if (isOpen[row]) (options[row] <= 1 ? forced : frontier).push(row);
      touched.length = 0;
    };
    choose(seed);
    for (let [next, nextForced] = [0, 0]; next < frontier.length || nextForced < forced.length; ) {
      const row = nextForced < forced.length ? forced[nextForced++] : frontier[next++];
      if (!isOpen[row]) continue;
      const free = this.random.shuffled(Int32Array.from(this.freeColumnsOf(row)));
      this.tries = 0;
      const column = free.length === 1 ? free[0] : free.find((one) => this.canFollow(one, lookAhead));
      if (column !== undefined) choose(column);
      else if (++faults >= faultsToJudge && faults > mostFaultsPerChoice * choices) return undefined;
      isOpen[row] = this.isRegular[row] = 0;
      if (this.work < workBetweenPauses) continue;
      yield { stage: "Placing monitors", done: choices };
      budget.spend(this.work);
      this.work = 0;
      if (budget.left() <= 0) return undefined;
    }
    return cover;
  }

  /**
   * Whether, after this column, `depth` more can be chosen nearby, each for the row with the fewest options. Changes
   * nothing.
   */
  private canFollow(column: number, depth: number): boolean {
    const { isOpen, options, touched } = this;
    const before = touched.length;
    this.change(column, 1);
    let tightest = -1;
    for (const row of touched) if (isOpen[row] && (tightest < 0 || options[row] < options[tightest])) tightest = row;
    this.work += touched.length;
    const isEnough = tightest < 0 || (options[tightest] > 0 && (depth === 0 || ++this.tries > mostTriesAhead));
    const can = isEnough || this.freeColumnsOf(tightest).some((next) => this.canFollow(next, depth - 1));
    this.change(column, -1);
    touched.length = before;
    return can;
  }

  private freeColumnsOf(row: number): number[] {
    const { start, nodes } = this.instance.columnsOf;
    const free: number[] = [];
    for (let entry = start[row]; entry < start[row + 1]; entry++)
      if (this.overlap[nodes[entry]] === 0) free.push(nodes[entry]);
    return free;
  }

  /** Adds the column to the pattern if `by` is 1, and takes it back if -1. */
  private change(column: number, by: 1 | -1): void {
    const { isOpen, overlap, options, touched } = this;
    const { rowsOf, columnsOf } = this.instance;
    for (let entry = rowsOf.start[column]; entry < rowsOf.start[column + 1]; entry++) {
      const row = rowsOf.nodes[entry];
      isOpen[row] = by < 0 ? this.isRegular[row] : 0;
      for (let at = columnsOf.start[row]; at < columnsOf.start[row + 1]; at++) {
        const other = columnsOf.nodes[at];
        overlap[other] += by;
        if (overlap[other] !== (by + 1) >> 1) continue;
        for (let place = rowsOf.start[other]; place < rowsOf.start[other + 1]; place++) {
          options[rowsOf.nodes[place]] -= by;
          if (by > 0 && isOpen[rowsOf.nodes[place]]) touched.push(rowsOf.nodes[place]);
        }
        this.work += rowsOf.start[other + 1] - rowsOf.start[other];
      }
    }
  }
}
