// Turns the typed cells of a workbook or a Parquet file into CSV text, for the readers of tables.
import { badInput, type DomsetError } from "../../../common/errors.js";
import type { NodeIndex } from "../../../common/graph-source.js";
import { printable } from "../../../common/phrases.js";
import type { Chunks } from "../../io/input.js";
import { tooLarge } from "../../io/limits.js";
import { isIdColumn } from "./neo4j-columns.js";

/** How many doubtful cells are kept for each column. Enough to get past a title, whose cells are not ids. */
const DOUBTS_PER_COLUMN = 100;
const BLOCK_LENGTH = 1 << 16;
/** A cell that needs no quotes. The readers are faster without them. */
const BARE = /^(-?\w[\w.-]*)?$/;
const CONTROL = /[^\P{Cc}\t\n\r]/u;

/** A value, such as a date or an error, that is harmless in other columns but must not become a node's id. */
export interface Doubtful {
  /** Its text in the CSV, chosen so that no valid id is likely to equal it. */
  readonly text: string;
  /** The cause and the cure: the words after "this id" in the message. */
  readonly problem: string;
}

/** An empty cell is "". */
export type Cell = string | Doubtful;

export interface Row {
  /** From 1. */
  readonly line: number;
  readonly cells: readonly Cell[];
  /** Its only cell is a line of text. */
  readonly isComment?: boolean;
}

export interface Table {
  /** For messages. */
  readonly name: string;
  /** Its first row is a header, whatever it says. */
  readonly hasHeader: boolean;
  /** In batches. It may be called again. */
  rows(stage: string): AsyncIterable<Iterable<Row>>;
  /** As in "cell B7". */
  placeOf(line: number, column: number): string;
  /**
   * Call it after `rows`. Gives the cells that proved doubtful only later, such as merged ones, with all others empty.
   */
  laterDoubts?(): AsyncIterable<Iterable<Row>>;
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === "object" ? cell.text : (cell ?? "");
}

export function isIdName(cell: Cell): boolean {
  return isIdColumn(textOf(cell));
}

/** A control character would make the readers refuse the text, even in a column that they ignore. */
export function textCell(text: string): Cell {
  if (!CONTROL.test(text)) return text;
  return { text: printable(text), problem: "has a control character. Remove it." };
}

/**
 * Only the edge reader finds out which columns of a graph's table hold ids. So doubtful cells are noted on the way,
 * and `checkIds` refuses one that has become a node. A node table names its column of ids, and is checked at once.
 */
export class TableText {
  private readonly table: Table;
  private readonly mostBytes: number;
  private readonly isOfNodes: boolean;
  private readonly doubts: Map<string, { readonly line: number; readonly cell: Doubtful }>[] = [];
  private header: { readonly line: number; readonly isId: readonly boolean[] } | undefined;

  constructor(table: Table, mostBytes: number, isOfNodes: boolean) {
    this.table = table;
    this.mostBytes = mostBytes;
    this.isOfNodes = isOfNodes;
  }

  /** Empty lines stand for empty rows, so that the line in a message is the row that the user sees. */
  async *read(stage: string): Chunks {
    const { table } = this;
    let lastLine = 0;
    let length = 0;
    let block = "";
    for await (const rows of table.rows(stage)) {
      for (const row of rows) {
        const gap = row.line - lastLine - 1;
        if (gap > 0) block += "\n".repeat(Math.min(gap, DOUBTS_PER_COLUMN / 2));
        lastLine = row.line;
        block += this.lineOf(row, this.mostBytes - length);
        if (block.length < BLOCK_LENGTH) continue;
        length += block.length;
        yield Buffer.from(block);
        block = "";
      }
    }
    for await (const rows of table.laterDoubts?.() ?? []) for (const row of rows) this.lineOf(row, this.mostBytes);
    yield Buffer.from(block);
  }

  checkIds(ids: NodeIndex): void {
    // In neo4j-admin's tables, the reader may have put the name of an id space before each id.
    const spaces = [0, 1].map((node) => (node < ids.count && /^[^:]*:/.exec(ids.at(node))?.[0]) || "");
    const prefixes = [...new Set(["", ...spaces])];
    this.doubts.forEach((doubts, column) => {
      for (const { line, cell } of doubts.values()) {
        if (prefixes.some((prefix) => ids.find(prefix + cell.text) >= 0)) throw this.refusal(line, column, cell);
      }
    });
  }

  private lineOf({ line, cells, isComment }: Row, mostLength: number): string {
    if (isComment) return `${textOf(cells[0])}\n`;
    if (this.isOfNodes && !this.header && cells.some(isIdName)) this.header = { line, isId: cells.map(isIdName) };
    let text = "";
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column];
      if (column > 0) text += ",";
      if (typeof cell === "object") this.note(line, column, cell);
      text += typeof cell === "string" && BARE.test(cell) ? cell : quoted(textOf(cell));
      if (text.length > mostLength) throw tooLarge(this.table.name, "save it as CSV");
    }
    return `${text}\n`;
  }

  private note(line: number, column: number, cell: Doubtful): void {
    const { header } = this;
    if (header?.isId[column] && line > header.line) throw this.refusal(line, column, cell);
    this.doubts[column] ??= new Map();
    const doubts = this.doubts[column];
    if (doubts.size < DOUBTS_PER_COLUMN && !doubts.has(cell.text)) doubts.set(cell.text, { line, cell });
  }

  private refusal(line: number, column: number, { problem }: Doubtful): DomsetError {
    return badInput(`${this.table.name}, ${this.table.placeOf(line, column)}: this id ${problem}`);
  }
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
