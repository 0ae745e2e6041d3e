import { badLine } from "../../../common/errors.js";
import { quote } from "../../../common/phrases.js";

interface Cell {
  readonly text: string;
  readonly line: number;
}

/** Reads a column of numbers with a decimal point or a decimal comma, and refuses one whose marks could mean either. */
export class DecimalMarks {
  private readonly first = new Map<string, Cell>();
  /** The marks that are surely decimal, since some number has one where no thousands separator could be. */
  readonly proven = new Set<string>();
  hasWhole = false;
  private hasLastZero = false;

  /** The text with a decimal point. */
  read(text: string, line: number): string {
    const mark = /^[+-]?\d*([.,])\d+(e[+-]?\d+)?$/i.exec(text)?.[1];
    this.hasWhole ||= /^\d+$/.test(text);
    if (mark === undefined) return text;
    this.hasLastZero ||= text.endsWith("0");
    if (!this.first.has(mark)) this.first.set(mark, { text, line });
    if (!/^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) this.proven.add(mark);
    return text.replace(",", ".");
  }

  /**
   * Refuses an ambiguous column. A point is in doubt in a file with semicolons, whose locale may use it for thousands.
   * So it is where 5.280 stands beside 970, since a program that pads decimals with zeros pads all of them.
   */
  check(file: string, delimiter?: string): void {
    const [one, other] = this.first.values();
    if (other) {
      const problem = `${quote(other.text)} has another decimal mark than ${quote(one.text)} on line ${one.line}.`;
      throw badLine(file, other.line, `${problem} Use one mark, and no thousands separator.`);
    }
    if (
      one &&
      this.proven.size === 0 &&
      (this.first.has(",") || delimiter === ";" || (this.hasWhole && this.hasLastZero))
    ) {
      const readings = `${one.text.replace(/[.,]/, "")} or ${one.text.replace(",", ".")}`;
      const cure = "Leave out thousands separators, or add a 0 to the decimals.";
      throw badLine(file, one.line, `${quote(one.text)} could mean ${readings}. ${cure}`);
    }
  }
}
