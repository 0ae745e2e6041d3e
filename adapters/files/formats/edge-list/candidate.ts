import { kindOf } from "../../parsing/rows/cells.js";
import { isComment, splitFields } from "../../parsing/rows/fields.js";
import { isRow, isRuler, type Line } from "../../parsing/rows/sample.js";
import type { Columns } from "./columns.js";
import type { Row } from "./sample-rows.js";

export interface Header extends Columns {
  readonly line: number;
  readonly delimiter: string | undefined;
  readonly fields: Row;
}

/** A line that may be the header, split by one delimiter, with the lines of two or more fields around it. */
export class Candidate {
  readonly line: number;
  readonly delimiter: string | undefined;
  readonly fields: Row;
  readonly isAboveRuler: boolean;
  private readonly lines: readonly Line[];

  constructor({ text, line }: Line, delimiter: string | undefined, lines: readonly Line[]) {
    this.line = line;
    this.delimiter = delimiter;
    this.lines = lines;
    const next = lines.find((other) => other.line > line);
    this.isAboveRuler = next !== undefined && isRuler(next.text);
    const fields = splitFields(isComment(text) ? text.replace(/^\s*[#%]+ */, "") : text, delimiter) ?? [];
    this.fields =
      fields.length >= 2 && next && this.lacksIndexName(fields, next, /^ /.test(text)) ? ["", ...fields] : fields;
  }

  rows(side: "above" | "below"): Row[] {
    return this.lines
      .filter((other) => (side === "above" ? other.line < this.line : other.line > this.line) && isRow(other))
      .map(({ text }) => splitFields(text, this.delimiter) ?? [])
      .filter((fields) => fields.filter(Boolean).length >= 2);
  }

  with(columns: Columns): Header {
    return { line: this.line, delimiter: this.delimiter, fields: this.fields, ...columns };
  }

  /**
   * Whether the rows start with a row number that has no name in the header, as R and pandas print them. The signs are
   * an indented header, quoted numbers, or words after them.
   */
  private lacksIndexName(fields: Row, next: Line, isIndented: boolean): boolean {
    const isIndexed = (row: Row): boolean => row.length === fields.length + 1 && /^\d+$/.test(row[0]);
    const row = splitFields(next.text, this.delimiter) ?? [];
    if (!isIndexed(row) || kindOf(fields[0]) !== "word") return false;
    const isMarked = (isIndented && row[0] === "0") || /^"\d+"[\s,;]+\d/.test(next.text);
    if (!isMarked && row.slice(1, 3).some((id) => kindOf(id) !== "word")) return false;
    return this.rows("below").every((one, at, all) => isIndexed(one) && (at === 0 || +one[0] > +all[at - 1][0]));
  }
}
