// How DOT spells ids and tags, in a copy and in a new file.
import { badInput } from "../../../common/errors.js";
import { quote } from "../../../common/phrases.js";
import { PLAIN_ID } from "../../parsing/dot/scan.js";
import { pairsOf, type Syntax } from "../common/pair-tagger.js";
import type { NewGraph } from "../common/writing.js";

/** DOT cannot write an odd number of backslashes before a quote, a line break or the end of a string, nor CR or NUL. */
const UNWRITABLE = /(?<!\\)(\\\\)*\\(["\n]|$)|[\r\0]/;

/** An id must already be escaped. */
export const DOT: Syntax = {
  key: (name) => `${dotId(name)}=`,
  value: (value) => dotId(String(value)),
  node: (id, pairs) => (pairs.length === 0 ? `${id};` : `${id} [${pairs.join(", ")}];`),
  // As a graph attribute it would break Gephi, which stops at `graph [a=b]`, and reads a bare `a=b` as two nodes.
  record: (token) => `/* ${token} */`,
};

export function dotId(text: string): string {
  // pydot, and so NetworkX, cannot read a bare negative number.
  if (PLAIN_ID.test(text) && !/^-|\s/.test(text)) return text;
  if (!UNWRITABLE.test(text)) return `"${text.replaceAll('"', '\\"')}"`;
  throw badInput(`DOT cannot hold ${quote(text)}. Rename it, or write .json, .csv or .jsonl.`);
}

export function* createDot({
  isUndirected,
  names,
  weightName = "",
  recordToken,
  nodes,
  edges,
}: NewGraph): Iterable<string> {
  const keys = names.map(DOT.key);
  yield isUndirected ? "graph {\n" : "digraph {\n";
  if (recordToken) yield `  ${DOT.record(recordToken)}\n`;
  for (const [id, values] of nodes) yield `  ${DOT.node(dotId(id), pairsOf(DOT, keys, values))}\n`;
  for (const [source, target, weight] of edges) {
    const rest = weight === undefined ? "" : ` [${DOT.key(weightName)}${DOT.value(weight)}]`;
    yield `  ${dotId(source)} ${isUndirected ? "--" : "->"} ${dotId(target)}${rest};\n`;
  }
  yield "}\n";
}
