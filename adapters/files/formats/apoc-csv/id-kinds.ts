import { badLine } from "../../../common/errors.js";
import { isNumeral } from "../../../common/numeral.js";
import { quote } from "../../../common/phrases.js";

interface Example {
  readonly id: string;
  readonly line: number;
  readonly kind: "whole" | "fraction" | "text";
}

/**
 * Checks that all ids are of one kind. APOC writes whole numbers, and a user may have replaced them all. But one odd id
 * is probably a row of units or totals.
 */
export class IdKinds {
  private readonly file: string;
  private first: Example | undefined;

  constructor(file: string) {
    this.file = file;
  }

  check(id: string, line: number): void {
    const kind = /^-?\d+$/.test(id) ? "whole" : isNumeral(id) ? "fraction" : "text";
    const next: Example = { id, line, kind };
    this.first ??= next;
    if (kind === this.first.kind) return;
    const [usual, odd] = kind === "whole" || this.first.kind === "text" ? [next, this.first] : [this.first, next];
    throw badLine(
      this.file,
      odd.line,
      `${quote(odd.id)} is not an id like ${quote(usual.id)} on line ${usual.line}. If the row holds units, totals or ` +
        "a note, remove it. Otherwise write every id as a whole number, as APOC does.",
    );
  }
}
