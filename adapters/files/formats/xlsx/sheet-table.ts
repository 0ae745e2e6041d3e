// A sheet as a table, wherever on the sheet that lies.
import { badInput } from "../../../common/errors.js";
import type { Context } from "../../../common/graph-source.js";
import { counted, quote } from "../../../common/phrases.js";
import { type Cell, type Row, type Table, textOf } from "../common/made-table.js";
import { columnName } from "./cell-names.js";
import { SheetReader, type SheetRow } from "./sheet-reader.js";
import type { Sheet, Workbook } from "./workbook.js";

const ROWS_SAMPLED = 50;
const MERGED = "is in merged cells, of which only the first has a value. Unmerge them, and fill in each.";

export interface SampledSheet extends Sheet {
  /** Its first rows that are not empty. */
  readonly sample: readonly SheetRow[];
}

export async function sampled(workbook: Workbook, sheet: Sheet): Promise<SampledSheet> {
  const sample: SheetRow[] = [];
  for await (const rows of new SheetReader(workbook, sheet).rows()) {
    sample.push(...rows.slice(0, ROWS_SAMPLED - sample.length));
    if (sample.length === ROWS_SAMPLED) break;
  }
  return { ...sheet, sample };
}

export function textsOf({ cells }: SheetRow): string[] {
  return cells.map(([, cell]) => textOf(cell));
}

export class SheetTable implements Table {
  readonly name: string;
  readonly hasHeader = false;
  private readonly workbook: Workbook;
  private readonly sheet: SampledSheet;
  private readonly context: Context;
  private readonly firstColumn: number;
  private readonly width: number;
  private merged: SheetReader["merged"] = new Map();

  constructor(workbook: Workbook, sheet: SampledSheet, context: Context) {
    this.workbook = workbook;
    this.sheet = sheet;
    this.context = context;
    this.name = `${workbook.parts.file} (sheet ${quote(sheet.name)})`;
    this.firstColumn = Math.min(...sheet.sample.map(({ cells }) => cells[0][0]));
    this.width = Math.max(...sheet.sample.map(({ cells }) => cells[cells.length - 1][0])) + 1 - this.firstColumn;
  }

  async *rows(stage: string): AsyncIterable<Iterable<Row>> {
    const reader = new SheetReader(this.workbook, this.sheet);
    for await (const rows of reader.rows(stage)) yield this.filled(rows);
    this.merged = reader.merged;
    if (reader.hiddenRowCount > 0) {
      const rows = counted(reader.hiddenRowCount, "hidden or filtered row");
      this.context.warn(`${this.name}: all rows were read, with ${rows}. To leave a row out, delete it.`);
    }
  }

  async *laterDoubts(): AsyncIterable<Iterable<Row>> {
    const { merged } = this;
    if (merged.size === 0) return;
    const lastLine = [...merged.keys()].reduce((one, other) => Math.max(one, other));
    for await (const rows of new SheetReader(this.workbook, this.sheet).rows()) {
      yield this.filled(
        rows.flatMap(({ line, cells }) => {
          const starts = cells.filter(([column]) => merged.get(line)?.has(column));
          const doubts = starts.map(([column, cell]) => [column, { text: textOf(cell), problem: MERGED }] as const);
          return doubts.length > 0 ? [{ line, cells: doubts }] : [];
        }),
      );
      if (rows.some(({ line }) => line >= lastLine)) return;
    }
  }

  placeOf(line: number, column: number): string {
    return `cell ${columnName(this.firstColumn + column)}${line}`;
  }

  private *filled(rows: readonly SheetRow[]): Iterable<Row> {
    const { firstColumn, width } = this;
    for (const { line, cells: given } of rows) {
      const [column, first] = given[0];
      if (column < firstColumn) {
        const place = this.placeOf(line, column - firstColumn);
        throw badInput(`${this.name}, ${place}: this value lies to the left of the table. Move or delete it.`);
      }
      // A comment line, as in a list from SNAP or KONECT that was opened in a spreadsheet.
      if (given.length === 1 && typeof first === "string" && /^[#%] .*$/.test(first)) {
        yield { line, cells: [first], isComment: true };
        continue;
      }
      const cells = new Array<Cell>(Math.max(width, given[given.length - 1][0] + 1 - firstColumn)).fill("");
      for (const [at, cell] of given) cells[at - firstColumn] = cell;
      yield { line, cells };
    }
  }
}
