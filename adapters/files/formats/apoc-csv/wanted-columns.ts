import { DecimalMarks } from "../../parsing/rows/decimals.js";
import { type ApocColumns, parseColumn } from "../common/neo4j-columns.js";
import type { NodeValues } from "../common/node-values.js";
import type { FileOptions } from "../common/reading.js";

export interface WantedColumn {
  readonly index: number;
  /** The name of the property. */
  readonly name: string;
  /** For a cost, which a spreadsheet may have saved with a decimal comma. */
  readonly marks: DecimalMarks | undefined;
}

/** Declares the nodes' properties to `values`, and gives the columns of those that it wants. */
export function wantedColumns(
  fields: readonly string[],
  columns: ApocColumns,
  values: NodeValues,
  { wanted }: FileOptions,
): WantedColumn[] {
  const hasTypes = fields[columns.id].includes(":");
  const names = fields.map((field) => (hasTypes && parseColumn(field).name) || field);
  // As in a node table, if no column has a property's exact name, one in another letter case will do.
  const unmatched = wanted.filter(({ name, kind }) => kind !== "label" && !names.includes(name));
  return names.flatMap((spelled, index) => {
    if (Object.values(columns).includes(index)) return [];
    const alike = unmatched.find(({ name }) => name.toLowerCase() === spelled.toLowerCase());
    const name = alike && !values.wants(spelled) ? alike.name : spelled;
    // From `_start` on, the columns hold the relationships' properties, so they are not declared for nodes.
    if (index < columns.start) values.declare(name);
    const isCost = wanted.some((property) => property.kind === "cost" && property.name === name);
    return values.wants(name) ? [{ index, name, marks: isCost ? new DecimalMarks() : undefined }] : [];
  });
}
