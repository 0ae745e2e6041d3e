// The working copy of an instance for the reductions that add rows and lower costs, with a log of how to undo them.
import { transpose } from "../../graph/csr.js";
import { TUNING } from "../../util/tuning.js";
import type { Components } from "../model/components.js";
import type { SetCover } from "../model/instance.js";
import type { Lines } from "../model/lines.js";
import { Reduction } from "../reduce/reductions.js";
import { UndoLog } from "./undo-log.js";

const { roomForRows, roomForRowEntries, roomForColumnEntries, extraRoom } = TUNING.rewriting;

export class Rewriting {
  readonly instance: SetCover;
  readonly reduction: Reduction;
  readonly rows: Lines;
  readonly columns: Lines;
  readonly log = new UndoLog();
  /** Terms whose sum is what undoing adds to a cover's cost. */
  readonly spent: number[] = [];
  /** The rows in use. `instance` has spare, empty rows after them. */
  rowCount: number;
  private rowEntries: number;
  private columnEntries: number;
  /** For each column, the index in `columns.members` up to which its list may grow in place. */
  private readonly limit: Int32Array;

  /** Works on a copy of the components, as one instance. */
  constructor(components: Components) {
    this.instance = roomyCopy(components);
    this.reduction = new Reduction(this.instance);
    this.rows = this.reduction.rows;
    this.columns = this.reduction.columns;
    this.rowCount = components.firstRow[components.count];
    this.rowEntries = this.columnEntries = this.rows.start[this.rowCount];
    this.limit = this.columns.end.slice();
  }

  costAt(column: number): number {
    return this.instance.costs ? this.instance.costs.values[column] : 1;
  }

  /** Whether a difference of costs is exact. */
  canSubtract(): boolean {
    return this.instance.costs?.isWhole ?? true;
  }

  /** A cost of 0 or less chooses the column. If the instance has no costs, the only other value allowed is 1. */
  setCost(column: number, cost: number): void {
    if (cost <= 0) {
      this.spent.push(cost - this.costAt(column));
      this.reduction.choose(column);
    } else if (this.instance.costs) {
      this.instance.costs.values[column] = cost;
      for (const row of this.rowsAt(column)) for (const other of this.columnsAt(row)) this.columns.lookAgainAt(other);
    }
  }

  rowsAt(column: number): Int32Array {
    return this.columns.at(column, this.rows);
  }

  columnsAt(row: number): Int32Array {
    return this.rows.at(row, this.columns);
  }

  dropRow(row: number): void {
    if (this.rows.size[row] > 0) this.rows.remove(row, this.columns);
  }

  hasRoomFor(added: readonly (readonly number[])[]): boolean {
    const entries = added.flat();
    const moved = entries.reduce((sum, column) => sum + 2 * (this.columns.size[column] + added.length + 1), 0);
    return (
      this.rowCount + added.length <= this.instance.rowCount &&
      this.rowEntries + entries.length <= this.rows.members.length &&
      this.columnEntries + moved <= this.columns.members.length
    );
  }

  /** `members` must be in ascending order, and each must still be in another row. */
  addRow(members: readonly number[]): void {
    const { rows, columns } = this;
    const row = this.rowCount++;
    rows.start[row] = rows.end[row] = this.rowEntries;
    this.rowEntries += members.length;
    for (const column of members) {
      columns.tidy(column, rows);
      if (columns.end[column] === this.limit[column]) this.moveToEnd(column);
      rows.push(row, column);
      columns.push(column, row);
    }
  }

  private moveToEnd(column: number): void {
    const { start, end, members, size } = this.columns;
    members.copyWithin(this.columnEntries, start[column], end[column]);
    start[column] = this.columnEntries;
    end[column] = start[column] + size[column];
    this.limit[column] = this.columnEntries += 2 * size[column];
  }
}

function roomyCopy({ count, firstRow, firstColumn, rowsOf, costs }: Components): SetCover {
  const [usedRows, columnCount] = [firstRow[count], firstColumn[count]];
  const entries = rowsOf.start[columnCount];
  const nodes = rowsOf.nodes.slice(0, entries);
  for (let index = 0; index < count; index++) {
    const end = rowsOf.start[firstColumn[index + 1]];
    for (let entry = rowsOf.start[firstColumn[index]]; entry < end; entry++) nodes[entry] += firstRow[index];
  }
  const rowCount = roomForRows * usedRows + extraRoom;
  const [byRow, byColumn] = [roomForRowEntries, roomForColumnEntries].map(
    (room) => new Int32Array(room * (entries + extraRoom)),
  );
  const start = rowsOf.start.subarray(0, columnCount + 1);
  const columnsOf = transpose({ start, nodes }, rowCount, byRow.subarray(0, entries));
  return {
    rowCount,
    columnCount,
    rowsOf: { start: transpose(columnsOf, columnCount, byColumn.subarray(0, entries)).start, nodes: byColumn },
    columnsOf: { start: columnsOf.start, nodes: byRow },
    costs: costs && { ...costs, values: costs.values.slice(0, columnCount) },
  };
}
