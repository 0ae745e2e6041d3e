// What turns a cover of a reduced instance back into a cover of the whole, for rules that do not just fix a column.
import type { Cover } from "../model/instance.js";

/** A column to choose, or `~column` for one to remove from the cover. */
export type Change = number;

/** Steps in one array of integers, so that a thread can send it. Each list is followed by its length. */
export class UndoLog {
  private readonly items: number[] = [];

  /** Logs a step. Undoing it applies `ifCovered` if the cover has a column of each of `rows`, and else `otherwise`. */
  add(rows: readonly ArrayLike<number>[], ifCovered: ArrayLike<Change>, otherwise: ArrayLike<Change>): void {
    for (const list of [ifCovered, otherwise, ...rows]) {
      for (let place = 0; place < list.length; place++) this.items.push(list[place]);
      this.items.push(list.length);
    }
    this.items.push(rows.length);
  }

  steps(): Int32Array {
    return Int32Array.from(this.items);
  }
}

/** Undoes the steps in place, the last one first. */
export function undo(steps: Int32Array, cover: Cover): void {
  let end = steps.length;
  const nextList = (): Int32Array => {
    const length = steps[--end];
    end -= length;
    return steps.subarray(end, end + length);
  };
  while (end > 0) {
    let isCovered = true;
    for (let rows = steps[--end]; rows > 0; rows--) isCovered = nextList().some((column) => cover[column]) && isCovered;
    const [otherwise, ifCovered] = [nextList(), nextList()];
    for (const change of isCovered ? ifCovered : otherwise) cover[change < 0 ? ~change : change] = Number(change >= 0);
  }
}
