// What the caller wants from a container (zip, workbook or Parquet), and the table that was found in it.
import type { Stated } from "../formats/common/edges.js";
import type { Table } from "../formats/common/made-table.js";
import type { FileOptions } from "../formats/common/reading.js";

export type Wanted = { readonly content: "graph"; readonly options: FileOptions } | { readonly content: "nodes" };

export interface FoundTable {
  readonly table: Table;
  /** Sentences for `inspect` to show. */
  readonly notes: readonly string[];
  /** Set if the program that wrote the file has its own names for the source and target columns. */
  readonly columns?: Required<Pick<FileOptions, "sourceColumn" | "targetColumn">>;
  /** Set if the file states the edges' direction outside the table. */
  readonly stated?: Stated;
}
