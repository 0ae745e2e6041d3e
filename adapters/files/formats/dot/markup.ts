import { badInput } from "../../../common/errors.js";
import { quote } from "../../../common/phrases.js";
import { isPlainId } from "../../parsing/dot/scan.js";

/** DOT cannot write an odd number of backslashes before a quote, a line break or the end of a string, nor CR or NUL. */
const UNWRITABLE = /(?<!\\)(\\\\)*\\(["\n]|$)|[\r\0]/;

export function dotId(text: string): string {
  // pydot, and so NetworkX, cannot read a bare negative number.
  if (isPlainId(text) && !/^-|\s/.test(text)) return text;
  if (!UNWRITABLE.test(text)) return `"${text.replaceAll('"', '\\"')}"`;
  throw badInput(`DOT cannot hold ${quote(text)}. Rename it, or write .json, .csv or .jsonl.`);
}

/** `id` and `names` must already be escaped for DOT. */
export function nodeStatement(id: string, names: readonly string[], values: readonly unknown[]): string {
  return names.length === 0 ? `${id};` : `${id} [${names.map((name, tag) => `${name}=${values[tag]}`).join(", ")}];`;
}

/**
 * The run record is a comment. As a graph attribute it would break Gephi, which stops at `graph [a=b]`, and reads a
 * bare `a=b` as two nodes.
 */
export function recordComment(token: string): string {
  return `/* ${token} */`;
}
