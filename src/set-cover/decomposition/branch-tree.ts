// A branch decomposition (Robertson and Seymour, 1991): the form of tree decomposition in which every step joins two
// parts. The first one comes from a minimum-degree elimination order of the rows.
import { listAt } from "../../graph/csr.js";
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { SetCover } from "../model/instance.js";

const { mostRowsClosedTogether, statesPerRow, pairsLeftPerClosedRow, workPerState } = TUNING.decomposition;

/** A state has a bit for each boundary row, in two 32-bit words. */
export const WIDEST = 64;
/** A join *closes* the rows that leave the boundary at it. Their bits must fit one more word. */
const MOST_CLOSED = 30;

/** A binary tree whose leaves are the columns, under their own numbers. Its last node is the root. */
export interface BranchTree {
  readonly left: Int32Array;
  readonly right: Int32Array;
  /** For each node, the rows that have columns both in its subtree and outside it. Their number is its *width*. */
  readonly boundary: number[][];
}

const [STATES, PAIRS_LEFT] = [statesPerRow, pairsLeftPerClosedRow].map(powersOf);

/** A table of powers, by repeated multiplication: `**` may round differently from one platform to another. */
function powersOf(base: number): Float64Array {
  const powers = new Float64Array(1024).fill(1);
  for (let power = 1; power < powers.length; power++) powers[power] = base * powers[power - 1];
  return powers;
}

/** The expected work of a join, in pairs of states, from the widths of its two parts and of its result. */
export function joinWork(one: number, other: number, width: number): number {
  return STATES[one + other] * PAIRS_LEFT[(one + other - width) >> 1] + workPerState * STATES[width];
}

/** The expected work of dynamic programming on the tree, and whether it keeps within `WIDEST` and `MOST_CLOSED`. */
export function workOf({ left, right, boundary }: BranchTree): { work: number; fits: boolean } {
  let [work, fits] = [0, true];
  for (let node = (boundary.length + 1) >> 1; node < boundary.length; node++) {
    const [one, other, width] = [boundary[left[node]].length, boundary[right[node]].length, boundary[node].length];
    fits &&= width <= WIDEST && one + other - width <= 2 * MOST_CLOSED;
    work += joinWork(one, other, width);
  }
  return { work, fits };
}

/** Gives up as soon as a node is wider than `widest`. Every row must have two columns or more. */
export function branchTreeOf(instance: SetCover, widest: number, random: Random): BranchTree | undefined {
  const { start } = instance.rowsOf;
  for (let column = 0; column < instance.columnCount; column++) {
    if (start[column + 1] - start[column] > Math.min(widest, WIDEST)) return undefined;
  }
  return new Builder(instance, widest).build(random);
}

class Builder {
  private readonly tree: BranchTree;
  private readonly widest: number;
  /** For each row, the subtrees so far that have a column of it. */
  private readonly partsAt: number[][];
  private readonly count: Int32Array;

  constructor({ rowCount, columnCount, rowsOf, columnsOf }: SetCover, widest: number) {
    const [left, right] = [0, 1].map(() => new Int32Array(2 * columnCount - 1).fill(-1));
    const lists = (adjacency: SetCover["rowsOf"], length: number): number[][] =>
      Array.from({ length }, (_, line) => {
        const list: number[] = [];
        for (const member of listAt(adjacency, line)) list.push(member);
        return list;
      });
    this.tree = { left, right, boundary: lists(rowsOf, columnCount) };
    this.partsAt = lists(columnsOf, rowCount);
    this.count = new Int32Array(rowCount);
    this.widest = widest;
  }

  /**
   * Eliminates a row of least degree until none is left. Degrees are updated lazily: when a row is drawn, or after a
   * join that may have lowered them.
   */
  build(random: Random): BranchTree | undefined {
    const { partsAt, tree, widest } = this;
    const { boundary } = tree;
    const buckets: number[][] = Array.from({ length: widest + 1 }, () => []);
    const queuedAt = new Int32Array(partsAt.length);
    let lowest = 0;
    const enqueue = (row: number, degree: number): void => {
      queuedAt[row] = degree;
      buckets[degree]?.push(row);
      lowest = Math.min(lowest, degree);
    };
    for (let row = 0; row < partsAt.length; row++) enqueue(row, this.degreeOf(row));
    const roots = [...boundary.keys()].filter((column) => boundary[column].length === 0);
    while (lowest <= widest) {
      const bucket = buckets[lowest];
      if (bucket.length === 0) {
        lowest++;
        continue;
      }
      const place = random.below(bucket.length);
      const row = bucket[place];
      bucket[place] = bucket[bucket.length - 1];
      bucket.pop();
      if (partsAt[row].length < 2 || queuedAt[row] !== lowest) continue;
      const degree = this.degreeOf(row);
      if (degree > lowest) {
        enqueue(row, degree);
        continue;
      }
      const part = this.eliminate(row);
      if (boundary[part].length === 0) roots.push(part);
      // Each row of the new part has at least its other rows as neighbours, unless they close with it.
      const least = Math.max(boundary[part].length - mostRowsClosedTogether, 0);
      for (const other of boundary[part]) if (queuedAt[other] > least) enqueue(other, least);
    }
    if (partsAt.some((parts) => parts.length > 1)) return undefined;
    roots.reduce((one, other) => this.join(one, other));
    return tree;
  }

  /** The width of the subtree that would result from joining all subtrees that have a column of the row. */
  private degreeOf(row: number): number {
    const { partsAt, count } = this;
    const { boundary } = this.tree;
    if (partsAt[row].length > this.widest) return this.widest + 1;
    let degree = 0;
    for (const part of partsAt[row]) {
      for (const other of boundary[part]) {
        if (++count[other] === 1) degree++;
        if (count[other] === partsAt[other].length) degree--;
      }
    }
    for (const part of partsAt[row]) for (const other of boundary[part]) count[other] = 0;
    return degree;
  }

  private eliminate(row: number): number {
    const { boundary } = this.tree;
    const parts = this.partsAt[row].toSorted((a, b) => boundary[a].length - boundary[b].length);
    return parts.reduce((one, other) => this.join(one, other));
  }

  private join(one: number, other: number): number {
    const { partsAt } = this;
    const { left, right, boundary } = this.tree;
    const node = boundary.length;
    const rows: number[] = [];
    for (const row of boundary[one]) {
      const parts = partsAt[row];
      parts[parts.indexOf(one)] = node;
      const place = parts.indexOf(other);
      if (place >= 0) {
        parts[place] = parts[parts.length - 1];
        parts.pop();
      }
      if (parts.length > 1) rows.push(row);
    }
    for (const row of boundary[other]) {
      const place = partsAt[row].indexOf(other);
      if (place < 0) continue;
      partsAt[row][place] = node;
      rows.push(row);
    }
    left[node] = one;
    right[node] = other;
    boundary.push(rows);
    return node;
  }
}
