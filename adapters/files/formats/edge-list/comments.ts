// Lines that start with # or %. With a space after the sign they are comments. Without one they may be edges.

import { badInput, badLine } from "../../../common/errors.js";
import type { NodeIds } from "../../../common/node-ids.js";
import { quote } from "../../../common/phrases.js";
import { kindOf } from "../../parsing/rows/cells.js";
import { isComment, splitFields } from "../../parsing/rows/fields.js";
import type { Reading } from "../common/reading.js";
import type { SplitLine } from "./doubts.js";
import type { Layout } from "./layout.js";
import { areNumbered } from "./numbered-ids.js";

const MOST_LINES_KEPT = 1000;
const CURE = "Set `hashLines` to edges or to comments.";

export const OTHER_COMMENT_MARKS: readonly string[] = ["//", "/*", "--"];
/** A line in which no id follows the # or %. */
export const SURE_COMMENT = /^[\s"]*[#%]+(["\s,;]|$)/;

/** Refuses a list in which // or the like has become a node. Call it after reading a list that has no header. */
export function checkNoOtherComments(isId: (text: string) => boolean, { input, options }: Reading): void {
  const mark = OTHER_COMMENT_MARKS.find(isId);
  if (mark === undefined || options.inputFormat === "edgelist") return;
  const cure = "Start comments with #, or set `inputFormat` to edgelist if it is a node.";
  throw badInput(`${input.name}: ${quote(mark)} may start a comment. ${cure}`);
}

export class Comments {
  /** The lines that start with # or %, but have the shape of an edge. */
  private readonly unclear: (SplitLine & { readonly isBelowEdges: boolean })[] = [];
  private readonly layout: Layout;
  private readonly reading: Reading;

  constructor(layout: Layout, reading: Reading) {
    this.layout = layout;
    this.reading = reading;
  }

  /** Below a header, `#tag,other` is a row like any other. */
  isComment(text: string, line: number, isBelowEdges: boolean): boolean {
    if (!isComment(text)) return false;
    const { header, delimiter } = this.layout;
    const { hashLines } = this.reading.options;
    if (text.trim() === "#" && isBelowEdges && this.layout.mayBeTgf) {
      const problem = "in TGF this line ends the nodes, and starts the edges. Set `inputFormat` to tgf or to edgelist.";
      throw badLine(this.reading.input.name, line, problem);
    }
    if (hashLines === "comments" || SURE_COMMENT.test(text)) return true;
    if (hashLines === "edges") return false;
    const fields = splitFields(text, delimiter) ?? [];
    const isRow = header !== undefined && delimiter !== undefined && text.includes(delimiter);
    const isLikeEdge = fields.length >= 2 && (delimiter || fields.slice(2).every((field) => kindOf(field) !== "word"));
    if (isLikeEdge && this.unclear.length < MOST_LINES_KEPT) this.unclear.push({ text, line, fields, isBelowEdges });
    return !isRow;
  }

  check(ids: NodeIds): void {
    const { input, context } = this.reading;
    const { header, delimiter } = this.layout;
    const wereRead = header !== undefined && delimiter !== undefined;
    const hasNumbers = areNumbered(ids);
    const isId = (id: string): boolean => ids.find(id) >= 0;
    for (const { text, line, fields, isBelowEdges } of this.unclear) {
      const [source, target] = fields;
      const isDoubtful = wereRead
        ? isId(source.slice(1)) && !isComment(target)
        : isId(source) || isComment(target) || (!hasNumbers && (isBelowEdges || isId(target) || ids.count === 0));
      if (isDoubtful) throw badLine(input.name, line, `${quote(text.trim())} may be a comment or an edge. ${CURE}`);
      if (wereRead) context.warn(`${input.name}: rows that start with # or % were read as edges. ${CURE}`);
      else if (isId(target) && kindOf(source.slice(1)) === "whole") {
        context.warn(`${input.name}: lines that start with # or % and look like edges were skipped. ${CURE}`);
      }
    }
  }
}
