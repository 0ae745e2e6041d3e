// What the two kinds of adjacency list share.
import { badLine } from "../../../common/errors.js";
import { NodeIds } from "../../../common/node-ids.js";
import { quote } from "../../../common/phrases.js";
import { isComment, startsWithHashId } from "../../parsing/rows/fields.js";
import type { Line } from "../../parsing/rows/sample.js";
import { readTextLines } from "../../parsing/rows/text-lines.js";
import { Edges } from "../common/edges.js";
import { checkNulls } from "../common/nulls.js";
import type { FileGraph, Reading } from "../common/reading.js";

const MOST_COMMENTS_KEPT = 1000;
const CONVENTION = {
  type: "directed",
  basis: "a list gives the targets of its node",
  // NetworkX lists an undirected edge at one end only.
  reason: "they were read as directed",
} as const;

export class Lists {
  readonly ids = new NodeIds();
  readonly edges = new Edges();
  private readonly reading: Reading;

  constructor(reading: Reading) {
    this.reading = reading;
  }

  /** Calls `onLine` for each line that is not a comment. */
  async read(onLine: (text: string, line: number) => void): Promise<void> {
    const { input, options } = this.reading;
    const unclear: Line[] = [];
    await readTextLines(this.reading, (text, line) => {
      const mayBeNode = startsWithHashId(text);
      if (!isComment(text) || (mayBeNode && options.hashLines === "edges")) onLine(text, line);
      else if (mayBeNode && !options.hashLines && unclear.length < MOST_COMMENTS_KEPT) unclear.push({ text, line });
    });
    for (const { text, line } of unclear) {
      if (text.split(/[\s,;]+/).every((word) => this.ids.find(word) < 0)) continue;
      const problem = `${quote(text.trim())} may be a comment or a list. Set \`hashLines\` to edges or to comments.`;
      throw badLine(input.name, line, problem);
    }
  }

  finish(): FileGraph {
    checkNulls(this.ids, [""], this.edges.lists, this.reading);
    return { ids: this.ids, ...this.edges.finish(this.reading, CONVENTION) };
  }
}
