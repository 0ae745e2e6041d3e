import { inBlocks } from "../files/output.js";
import type { NodeNames } from "../home.js";
import { isNumeral } from "../numeral.js";
import { type Tags, tagValues } from "../tags.js";

export const TABLE_FORMATS = ["csv", "jsonl"] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

export interface Row {
  readonly id: string;
  /** The node is a monitor. */
  readonly occupied: boolean;
  readonly observed: boolean;
  /** The node is in the core that leaf removal leaves. */
  readonly core: boolean;
  /** How many monitors observe the node, itself included. */
  readonly observers: number;
}

export function* rowsOf(ids: NodeNames, tags: Tags): IterableIterator<Row> {
  for (let node = 0; node < ids.count; node++) {
    const [occupied, observed, core, observers] = tagValues(tags, node);
    yield { id: ids.at(node), occupied, observed, core, observers };
  }
}

export function tableText(rows: Iterable<Row>, format: TableFormat): Iterable<string> {
  return inBlocks(format === "csv" ? csvLines(rows) : jsonLines(rows));
}

function* csvLines(rows: Iterable<Row>): Iterable<string> {
  yield "id,occupied,observed,core,observers\n";
  for (const row of rows) yield `${csvField(row.id)},${row.occupied},${row.observed},${row.core},${row.observers}\n`;
}

function* jsonLines(rows: Iterable<Row>): Iterable<string> {
  for (const row of rows) yield `${JSON.stringify(row)}\n`;
}

/** A leading apostrophe keeps a spreadsheet from running an id as a formula. A signed number is no formula. */
function csvField(id: string): string {
  const isFormula = /^[=+\-@\t\r]/.test(id) && !isNumeral(id);
  const text = isFormula ? `'${id}` : id;
  return /[",\r\n]|^\s|\s$|^$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
