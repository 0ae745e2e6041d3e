// All cells of a matrix. Whether the first row and column are names is known only at the end, so they are kept as text.
import { checkCapacity } from "../../../common/capacity.js";
import { badLine } from "../../../common/errors.js";
import { IntList } from "../../../common/int-list.js";
import { counted, grouped, quote } from "../../../common/phrases.js";
import { entryIn } from "../../parsing/rows/cells.js";
import { isTitle } from "./cells.js";

const CHECKED_EVERY = 1 << 22;

export class Grid {
  firstRow: string[] = [];
  /** Includes the corner cell. */
  readonly firstColumn: string[] = [];
  /** The row and the column of each other cell that is not zero. */
  readonly entries = new IntList();
  /** The header had no cell above the rows' names, as R writes it. */
  lacksCorner = false;
  private readonly file: string;

  constructor(file: string) {
    this.file = file;
  }

  private get width(): number {
    return this.firstRow.length;
  }

  add(cells: string[], line: number): void {
    const row = this.firstColumn.length;
    if (row === 0 && isTitle(cells)) return;
    if (row === 0) this.firstRow = cells;
    if (row === 1 && cells.length === this.width + 1 && cells.at(-1) !== "") {
      this.lacksCorner = true;
      this.firstRow.unshift("");
      this.firstColumn[0] = "";
    }
    if (cells.length < this.width || cells.slice(this.width).some(Boolean)) {
      const problem = `the row has ${counted(cells.length, "cell")}, but the first has ${grouped(this.width)}.`;
      throw badLine(this.file, line, `${problem} Get a whole copy, or fill in the matrix, with 0 for no arc.`);
    }
    // A copy, since a slice would keep its whole line in memory.
    this.firstColumn.push(structuredClone(cells[0]));
    if (row > 0) this.addEntries(cells, row, line);
  }

  /**
   * Whether an entry lies just below the grid's diagonal. With a header and no column of names, such an entry is a
   * loop.
   */
  hasEntryBelowDiagonal(): boolean {
    const entries = this.entries.view();
    return entries.some((row, index) => index % 2 === 0 && row === entries[index + 1] + 1);
  }

  private addEntries(cells: readonly string[], row: number, line: number): void {
    for (let column = 1; column < this.width; column++) {
      const entry = cells[column] === "0" ? 0 : entryIn(cells[column]);
      if (entry === 0) continue;
      if (Number.isNaN(entry)) throw badLine(this.file, line, notAnEntry(cells[column]));
      this.entries.push(row);
      this.entries.push(column);
      const arcCount = this.entries.length / 2;
      if (arcCount % CHECKED_EVERY === 0) checkCapacity({ nodeCount: 0, arcCount }, "hybrid");
    }
  }
}

export function notAnEntry(text: string): string {
  return `${quote(text)} is no entry of an adjacency matrix. Write 0 or nothing for no arc, and another number for one.`;
}
