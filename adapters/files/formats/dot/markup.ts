import { badInput } from "../../../common/errors.js";
import { quote } from "../../../common/phrases.js";
import { isPlainId } from "../../parsing/dot/scan.js";

/** A backslash that no other pairs off would escape what follows it, and DOT cannot escape it. */
const UNWRITABLE = /(?<!\\)(\\\\)*\\(["\n]|$)|[\r\0]/;

export function dotId(text: string): string {
  // pydot, and so NetworkX, cannot read a bare negative number.
  if (isPlainId(text) && !/^-|\s/.test(text)) return text;
  if (!UNWRITABLE.test(text)) return `"${text.replaceAll('"', '\\"')}"`;
  throw badInput(`DOT cannot hold ${quote(text)}. Rename it, or write .json, .csv or .jsonl.`);
}

/** `id` and `names` are DOT already. */
export function nodeStatement(id: string, names: readonly string[], values: readonly unknown[]): string {
  return names.length === 0 ? `${id};` : `${id} [${names.map((name, tag) => `${name}=${values[tag]}`).join(", ")}];`;
}

/** No attribute of the graph, since Gephi reads nothing after `graph [a=b]`, and a bare `a=b` as two nodes. */
export function recordComment(token: string): string {
  return `/* ${token} */`;
}
