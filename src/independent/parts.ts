// Cuts parts out of an instance with conflicts.
import { type Adjacency, listAt, transpose } from "../graph/csr.js";
import type { WithConflicts } from "../set-cover/model/instance.js";
import { sharedIntegers } from "../util/shared-arrays.js";

/** Some rows, and all of their columns that may still be chosen. */
export interface Selection {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

/** The components that shared rows and conflicts make, by breadth-first search. A column without a row is in none. */
export function* componentsOf(
  { rowCount, columnCount, rowsOf, columnsOf, conflicts }: WithConflicts,
  isLiveRow: (row: number) => boolean = () => true,
  isLiveColumn: (column: number) => boolean = () => true,
): Iterable<Selection> {
  const isRowLeft = new Uint8Array(rowCount).map((_, row) => Number(isLiveRow(row)));
  const isColumnLeft = new Uint8Array(columnCount);
  for (let row = 0; row < rowCount; row++) {
    if (isRowLeft[row])
      for (const column of listAt(columnsOf, row)) isColumnLeft[column] = Number(isLiveColumn(column));
  }
  const meet = ({ start, nodes }: Adjacency, line: number, isLeft: Uint8Array, met: number[]): void => {
    for (let entry = start[line], end = start[line + 1]; entry < end; entry++) {
      if (isLeft[nodes[entry]]) met.push(nodes[entry]);
      isLeft[nodes[entry]] = 0;
    }
  };
  for (let first = 0; first < columnCount; first++) {
    if (!isColumnLeft[first]) continue;
    isColumnLeft[first] = 0;
    const [rows, columns]: number[][] = [[], [first]];
    for (let [nextRow, nextColumn] = [0, 0]; nextColumn < columns.length; nextColumn++) {
      meet(conflicts, columns[nextColumn], isColumnLeft, columns);
      meet(rowsOf, columns[nextColumn], isRowLeft, rows);
      while (nextRow < rows.length) meet(columnsOf, rows[nextRow++], isColumnLeft, columns);
    }
    yield { rows, columns };
  }
}

/** Gives a function that copies a selection as an instance of its own, with rows and columns numbered as listed. */
export function cutterOf({
  columnCount,
  columnsOf,
  conflicts,
  costs,
}: WithConflicts): (part: Selection) => WithConflicts {
  const placeOf = new Int32Array(columnCount).fill(-1);
  const copy = ({ start, nodes }: Adjacency, lines: readonly number[]): Adjacency => {
    const ends = sharedIntegers(lines.length + 1);
    const places = sharedIntegers(lines.reduce((sum, line) => sum + start[line + 1] - start[line], 0));
    let used = 0;
    for (const [index, line] of lines.entries()) {
      for (let entry = start[line], end = start[line + 1]; entry < end; entry++) {
        if (placeOf[nodes[entry]] >= 0) places[used++] = placeOf[nodes[entry]];
      }
      ends[index + 1] = used;
    }
    return { start: ends, nodes: places.subarray(0, used) };
  };
  return ({ rows, columns }) => {
    for (const [place, column] of columns.entries()) placeOf[column] = place;
    const lists = { columnsOf: copy(columnsOf, rows), conflicts: copy(conflicts, columns) };
    for (const column of columns) placeOf[column] = -1;
    return {
      rowCount: rows.length,
      columnCount: columns.length,
      ...lists,
      rowsOf: transpose(lists.columnsOf, columns.length, sharedIntegers(lists.columnsOf.nodes.length)),
      costs: costs && { values: Float64Array.from(columns, (column) => costs.values[column]), isWhole: costs.isWhole },
    };
  };
}
