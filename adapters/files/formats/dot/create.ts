import type { NewGraph } from "../common/writing.js";
import { dotId, nodeStatement, recordComment } from "./markup.js";

export function* createDot({ isUndirected, tagNames, recordToken, nodes, edges }: NewGraph): Iterable<string> {
  const names = tagNames.map(dotId);
  yield isUndirected ? "graph {\n" : "digraph {\n";
  if (recordToken) yield `  ${recordComment(recordToken)}\n`;
  for (const [id, values] of nodes) yield `  ${nodeStatement(dotId(id), names, values)}\n`;
  for (const [source, target] of edges) yield `  ${dotId(source)} ${isUndirected ? "--" : "->"} ${dotId(target)};\n`;
  yield "}\n";
}
