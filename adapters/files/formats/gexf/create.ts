import { DECLARATION, escapeXml, indented, STEP } from "../../parsing/xml/markup.js";
import type { NewGraph } from "../common/writing.js";
import { attributesElement, metaElement, nodeElement, tagDeclarations, tagElements } from "./markup.js";

/** GEXF 1.2, which more programs read than 1.3. */
export function* createGexf({ isUndirected, tagNames, recordToken, nodes, edges }: NewGraph): Iterable<string> {
  const names = tagNames.map(escapeXml);
  yield `${DECLARATION}<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">\n`;
  if (recordToken) yield indented(1, metaElement("", recordToken, STEP));
  yield `  <graph mode="static" defaultedgetype="${isUndirected ? "undirected" : "directed"}">\n`;
  if (names.length > 0) yield indented(2, attributesElement("", tagDeclarations("", names, names), STEP));
  yield "    <nodes>\n";
  for (const [id, values] of nodes) yield indented(3, nodeElement("", id, tagElements("", names, values), STEP));
  yield "    </nodes>\n    <edges>\n";
  let edge = 0;
  for (const [source, target] of edges) {
    yield `      <edge id="${edge++}" source="${escapeXml(source)}" target="${escapeXml(target)}"/>\n`;
  }
  yield "    </edges>\n  </graph>\n</gexf>\n";
}
