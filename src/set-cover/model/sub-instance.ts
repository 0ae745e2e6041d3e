import type { Costs } from "../../problem/costs.js";
import { type Cover, instanceOfRows, type SetCover } from "./instance.js";

/** Gathers rows over some columns of an instance into a new, smaller one. After `clear` it can be used again. */
export class SubInstance {
  /** The columns, under their old numbers. */
  readonly columns: number[] = [];
  /** Each column's new number plus 1, or 0 if it was not added. */
  private readonly places: Int32Array;
  private readonly start = [0];
  private readonly nodes: number[] = [];

  constructor(columnCount: number) {
    this.places = new Int32Array(columnCount);
  }

  clear(): void {
    for (const column of this.columns) this.places[column] = 0;
    this.columns.length = this.nodes.length = 0;
    this.start.length = 1;
  }

  has(column: number): boolean {
    return this.places[column] > 0;
  }

  addColumn(column: number): void {
    this.places[column] = this.columns.push(column);
  }

  /** Adds a row with those of `members` that `addColumn` has added. If there are none, it adds no row. */
  addRow(members: Int32Array): void {
    const { places, nodes, start } = this;
    for (const member of members) if (places[member] > 0) nodes.push(places[member] - 1);
    if (nodes.length > start[start.length - 1]) start.push(nodes.length);
  }

  /** `costs` is indexed by the old column numbers. */
  build(costs: Costs | undefined): SetCover {
    const rows = { start: new Int32Array(this.start), nodes: new Int32Array(this.nodes) };
    const own = costs && { ...costs, values: new Float64Array(this.columns.map((column) => costs.values[column])) };
    return instanceOfRows(rows, this.columns.length, own);
  }

  /** The old numbers of the columns in a cover of the built instance. */
  chosenIn(cover: Cover): number[] {
    return this.columns.filter((_, place) => cover[place]);
  }
}
