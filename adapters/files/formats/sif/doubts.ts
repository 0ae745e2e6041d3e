import { badLine } from "../../../common/errors.js";
import type { NodeIds } from "../../../common/node-ids.js";
import { isNumeral } from "../../../common/numeral.js";
import { quote } from "../../../common/phrases.js";
import type { LineFile } from "../common/line-file.js";
import { USUAL_TYPE } from "./signature.js";

const MOST_KEPT = 1000;
const TYPE_COLUMN = /^((edge|interaction|relation(ship)?)?[ _]?type|interaction|relation(ship)?)$/i;

interface Line {
  readonly fields: readonly string[];
  readonly line: number;
}

/** Nearly any text is valid SIF. This looks for signs that a file was meant as something else. */
export class Doubts {
  private readonly file: LineFile;
  /** The user said that it is SIF. */
  private readonly isSettled: boolean;
  /** How many lines have each type. */
  private readonly types = new Map<string, number>();
  /** Lines that were read as a lone node, but have several words. */
  private readonly phrases: Line[] = [];
  private first: Line | undefined;
  private count = 0;
  private allEndInNumbers = true;

  constructor(file: LineFile, isSettled: boolean) {
    this.file = file;
    this.isSettled = isSettled;
  }

  note(fields: readonly string[]): void {
    const { file, types, phrases } = this;
    const [source, type] = fields;
    if (!this.isSettled && /^[#%]/.test(source)) {
      throw file.refusal(
        "may be a comment, which SIF does not have. Remove it or, if it names a node, set `inputFormat` to sif.",
      );
    }
    if (type === undefined) {
      const words = source.split(/[ ,;|]+/);
      if (words.length > 1 && phrases.length < MOST_KEPT) phrases.push({ fields: words.slice(0, 3), line: file.line });
      return;
    }
    this.first ??= { fields, line: file.line };
    this.count++;
    if (types.size < MOST_KEPT || types.has(type)) types.set(type, (types.get(type) ?? 0) + 1);
    this.allEndInNumbers &&= !isNumeral(source) && isNumeral(fields[fields.length - 1].replace(",", "."));
  }

  check(ids: NodeIds): void {
    const { file, first, types } = this;
    for (const { fields, line } of this.phrases) {
      const [source, type, target] = fields;
      const isLikeOthers =
        target !== undefined &&
        (types.has(type) || USUAL_TYPE.test(type) || (ids.find(source) >= 0 && ids.find(target) >= 0));
      if (!isLikeOthers && (first || this.isSettled)) continue;
      throw badLine(
        file.name,
        line,
        "this line would be the name of one node, but looks like several fields. Put tabs between the fields of " +
          "every line, or use only spaces in the whole file. If it is no SIF, set `inputFormat`.",
      );
    }
    if (first) this.checkFirst(first);
    else file.warn("it has no interactions, so every node stands alone.");
  }

  private checkFirst({ fields, line }: Line): void {
    const { file, types, count } = this;
    const [source, type] = fields;
    const isOnlyOfItsType = count > 1 && types.get(type) === 1;
    if (isOnlyOfItsType && (TYPE_COLUMN.test(type) || /^source$/i.test(source))) {
      const cure = "Set `inputFormat` to csv, and name the columns by `sourceColumn` and `targetColumn`.";
      throw badLine(file.name, line, `this is the header of a table, which SIF does not have. ${cure}`);
    }
    if (this.isSettled) return;
    if (this.allEndInNumbers) {
      throw badLine(
        file.name,
        line,
        `every interaction ends in a number, such as ${quote(fields[fields.length - 1])}, and in SIF that is a ` +
          "target. If it is one, set `inputFormat` to sif. If it is a weight, remove it.",
      );
    }
    if (isOnlyOfItsType && count > 2 && fields.length > 3 && !USUAL_TYPE.test(type)) {
      const problem = `this may be a title, as no other line has the type ${quote(type)}.`;
      throw badLine(file.name, line, `${problem} Remove it or, if it is an interaction, set \`inputFormat\` to sif.`);
    }
  }
}
