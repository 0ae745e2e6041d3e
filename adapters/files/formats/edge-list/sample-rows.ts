import { type CellKind, kindOf, NULL_WORDS } from "../../parsing/rows/cells.js";

export type Row = readonly string[];

/** The values in one column of the first rows, without missing ones. */
export class SampleColumn {
  readonly values: readonly string[];
  readonly distinct: ReadonlySet<string>;
  /** Undefined if the values are of several kinds. */
  readonly kind: CellKind | undefined;

  constructor(values: readonly (string | undefined)[]) {
    this.values = values.flatMap((value) => (value && !NULL_WORDS.includes(value) ? [value] : []));
    this.distinct = new Set(this.values);
    const kinds = new Set([...this.distinct].map(kindOf));
    if (kinds.has("decimal")) kinds.delete("whole");
    this.kind = kinds.size === 1 ? [...kinds][0] : undefined;
  }

  get isUnique(): boolean {
    return this.distinct.size === this.values.length;
  }

  /** Whether the values count the rows, from 0 or from 1. */
  get isIndex(): boolean {
    const first = Number(this.values[0]);
    return first <= 1 && this.kind === "whole" && this.values.every((value, row) => Number(value) === first + row);
  }

  get largest(): number {
    return this.values.reduce((most, value) => Math.max(most, Number(value)), 0);
  }

  /** How many distinct values the two have in common. */
  sharedWith(other: SampleColumn): number {
    return [...this.distinct].filter((value) => other.distinct.has(value)).length;
  }
}

/** The first rows of a list that has no header, or one that does not name its columns. */
export class SampleRows {
  readonly rows: readonly Row[];
  readonly width: number;
  readonly first: SampleColumn;
  readonly second: SampleColumn;
  readonly third: SampleColumn;
  /** `ends` has the values of the first two columns, and `rest` those of all others. */
  readonly ends: SampleColumn;
  readonly rest: SampleColumn;

  constructor(rows: readonly Row[]) {
    this.rows = rows;
    this.width = rows.reduce((most, row) => Math.max(most, row.length), 0);
    [this.first, this.second, this.third] = [0, 1, 2].map((at) => new SampleColumn(rows.map((row) => row[at])));
    this.ends = new SampleColumn(rows.flatMap((row) => row.slice(0, 2)));
    this.rest = new SampleColumn(rows.flatMap((row) => row.slice(2)));
  }
}
