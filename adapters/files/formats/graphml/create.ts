import { RECORD_NAME } from "../../io/record-token.js";
import { DECLARATION, escapeXml, indented, STEP } from "../../parsing/xml/markup.js";
import type { NewGraph } from "../common/writing.js";
import { nodeElement, recordKey, tagData, tagKeys } from "./markup.js";

export function* createGraphml({ isUndirected, tagNames, recordToken, nodes, edges }: NewGraph): Iterable<string> {
  const keys = tagNames.map(escapeXml);
  yield `${DECLARATION}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n`;
  if (recordToken) yield indented(1, [recordKey("", RECORD_NAME)]);
  yield indented(1, tagKeys("", keys, tagNames));
  yield `  <graph id="G" edgedefault="${isUndirected ? "undirected" : "directed"}">\n`;
  if (recordToken) yield indented(2, tagData("", [RECORD_NAME], [recordToken]));
  for (const [id, values] of nodes) yield indented(2, nodeElement("", id, tagData("", keys, values), STEP));
  for (const [source, target] of edges)
    yield `    <edge source="${escapeXml(source)}" target="${escapeXml(target)}"/>\n`;
  yield "  </graph>\n</graphml>\n";
}
