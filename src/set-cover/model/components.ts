// Splits an instance into connected components, which can be solved one by one.
import type { Adjacency } from "../../graph/csr.js";
import type { Costs } from "../../problem/costs.js";
import { sharedFloats, sharedIntegers } from "../../util/shared-arrays.js";
import type { SetCover } from "./instance.js";
import type { Lines } from "./lines.js";

/**
 * Connected instances laid end to end, so that a million of them are still a few arrays. Component `k` has the rows
 * from `firstRow[k]` and the columns from `firstColumn[k]`, and its lists number its own rows and columns from 0.
 */
export interface Components {
  readonly count: number;
  readonly firstRow: Int32Array;
  readonly firstColumn: Int32Array;
  readonly rowsOf: Adjacency;
  readonly columnsOf: Adjacency;
  /** For each column, its number in the instance that was split. */
  readonly origin: Int32Array;
  readonly costs?: Costs;
  readonly demands?: Int32Array;
}

type Lists = Pick<SetCover, "rowsOf" | "columnsOf" | "costs" | "demands">;

export function componentAt(components: Components, index: number): SetCover {
  const { firstRow, firstColumn } = components;
  return view(components, firstRow[index], firstRow[index + 1], firstColumn[index], firstColumn[index + 1]);
}

export function entriesAt({ firstRow, columnsOf }: Components, index: number): number {
  return columnsOf.start[firstRow[index + 1]] - columnsOf.start[firstRow[index]];
}

export function entriesInAll({ count, firstRow, columnsOf }: Components): number {
  return columnsOf.start[firstRow[count]];
}

export function entriesIn(components: Components, indices: readonly number[]): number {
  return indices.reduce((sum, index) => sum + entriesAt(components, index), 0);
}

/**
 * Splits the rows and columns that reduction has left by breadth-first search, whose order keeps neighbours close in
 * memory. A component is left out if `settle` returns true, which means that it has solved it.
 */
export function split(
  rowLines: Lines,
  columnLines: Lines,
  settle: (component: SetCover, origin: Int32Array) => boolean,
  { costs, demands }: Pick<SetCover, "costs" | "demands"> = {},
): Components {
  const rows = new Copy(rowLines);
  const columns = new Copy(columnLines);
  const lists: Lists = {
    rowsOf: columns.lists,
    columnsOf: rows.lists,
    costs: costs && { ...costs, values: sharedFloats(columns.origin.length) },
    demands: demands && sharedIntegers(rows.origin.length),
  };
  const firstRow = [0];
  const firstColumn = [0];
  for (let seed = 0; seed < rowLines.size.length; seed++) {
    if (rows.place[seed] !== UNSEEN) continue;
    rows.meet(seed);
    while (rows.copied < rows.met) {
      rows.copyMet(columns);
      columns.copyMet(rows);
    }
    for (let column = columns.first; costs && lists.costs && column < columns.met; column++) {
      lists.costs.values[column] = costs.values[columns.origin[column]];
    }
    for (let row = rows.first; demands && lists.demands && row < rows.met; row++) {
      lists.demands[row] = demands[rows.origin[row]];
    }
    const component = view(lists, rows.first, rows.met, columns.first, columns.met);
    const isSettled = settle(component, columns.origin.subarray(columns.first, columns.met));
    rows.close(isSettled);
    columns.close(isSettled);
    if (isSettled) continue;
    firstRow.push(rows.first);
    firstColumn.push(columns.first);
  }
  return {
    count: firstRow.length - 1,
    firstRow: Int32Array.from(firstRow),
    firstColumn: Int32Array.from(firstColumn),
    ...lists,
    origin: columns.origin.subarray(0, columns.first),
  };
}

function view(lists: Lists, rowFrom: number, rowTo: number, from: number, to: number): SetCover {
  const { rowsOf, columnsOf, costs } = lists;
  const demands = lists.demands?.subarray(rowFrom, rowTo);
  return {
    rowCount: rowTo - rowFrom,
    columnCount: to - from,
    rowsOf: { start: rowsOf.start.subarray(from, to + 1), nodes: rowsOf.nodes },
    columnsOf: { start: columnsOf.start.subarray(rowFrom, rowTo + 1), nodes: columnsOf.nodes },
    costs: costs && { values: costs.values.subarray(from, to), isWhole: costs.isWhole },
    // A component whose rows each need one column goes to the methods for set cover, which are faster.
    demands: demands?.some((demand) => demand > 1) ? demands : undefined,
  };
}

const UNSEEN = -1;
const GONE = -2;

/**
 * A copy of the rows or the columns, numbered in the order in which the search meets them. The current component starts
 * at `first`, and the lines from `copied` up to `met` are the search's queue.
 */
class Copy {
  readonly lists: Adjacency;
  readonly origin: Int32Array;
  /** For each old line, its number within its component. */
  readonly place: Int32Array;
  first = 0;
  copied = 0;
  met = 0;
  private readonly lines: Lines;

  constructor(lines: Lines) {
    const { size } = lines;
    let count = 0;
    let entries = 0;
    this.lines = lines;
    this.place = new Int32Array(size.length);
    for (let line = 0; line < size.length; line++) {
      this.place[line] = size[line] > 0 ? UNSEEN : GONE;
      if (size[line] > 0) count++;
      entries += size[line];
    }
    this.lists = { start: sharedIntegers(count + 1), nodes: sharedIntegers(entries) };
    this.origin = sharedIntegers(count);
  }

  meet(line: number): number {
    this.place[line] = this.met - this.first;
    this.origin[this.met] = line;
    return this.met++ - this.first;
  }

  copyMet(crossing: Copy): void {
    const { start, end, members } = this.lines;
    const { origin, lists, met } = this;
    const { place } = crossing;
    let used = lists.start[this.copied];
    for (let index = this.copied; index < met; index++) {
      const line = origin[index];
      for (let entry = start[line], last = end[line]; entry < last; entry++) {
        const number = place[members[entry]];
        if (number !== GONE) lists.nodes[used++] = number === UNSEEN ? crossing.meet(members[entry]) : number;
      }
      lists.start[index + 1] = used;
    }
    this.copied = met;
  }

  close(isDiscarded: boolean): void {
    if (isDiscarded) this.copied = this.met = this.first;
    else this.first = this.met;
  }
}
