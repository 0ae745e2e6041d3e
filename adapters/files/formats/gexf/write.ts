// Writes tags in GEXF: into a copy, or into a new file.
import { DECLARATION, element, escapeXml, indented, STEP } from "../../parsing/xml/markup.js";
import type { XmlElement } from "../../parsing/xml/parse.js";
import type { NewGraph } from "../common/writing.js";
import { type Markup, type Place, tagLines } from "../common/xml-tags.js";

type Wrap = (lines: Iterable<string>) => string[];

const attvalues: Wrap = (lines) => element("attvalues", "", [...lines]);
const attributes: Wrap = (lines) => element("attributes", ' class="node" mode="static"', [...lines]);
/** GEXF gives a graph no attributes for the run record. graphology and Gephi keep its keywords. */
const keywords: Wrap = ([token]) => [`<keywords>${token}</keywords>`];
const afterComma: Wrap = ([token]) => [`, ${token}`];
const meta: Wrap = (lines) => element("meta", "", keywords(lines));

function* nodesElement(lines: Iterable<string>): Iterable<string> {
  yield "<nodes>";
  for (const line of lines) yield STEP + line;
  yield "</nodes>";
}

export const MARKUP: Markup = {
  declaration: (id, name, type) => `<attribute id="${id}" title="${name}" type="${type}"/>`,
  value: (id, value) => `<attvalue for="${id}" value="${value}"/>`,
  node: (id, values) => element("node", ` id="${id}" label="${id}"`, values.length > 0 ? attvalues(values) : []),
  record: (_id, token) => token,
};

export const PLACES: readonly Place[] = [
  { part: "declarations", at: "end", names: ["attributes"], when: canDeclareTags },
  { part: "declarations", at: "start", names: ["graph"], parent: "gexf", wrap: attributes },
  { part: "record", at: "end", names: ["keywords"], parent: "meta", when: ({ isEmpty }) => isEmpty },
  { part: "record", at: "end", names: ["keywords"], parent: "meta", wrap: afterComma },
  { part: "record", at: "end", names: ["meta"], parent: "gexf", wrap: keywords },
  { part: "record", at: "start", names: ["gexf"], wrap: meta },
  { part: "nodes", at: "end", names: ["nodes"], parent: "graph" },
  { part: "nodes", at: "before", names: ["edges", "edge"], parent: "graph", wrap: nodesElement },
  { part: "nodes", at: "end", names: ["graph"], parent: "gexf", wrap: nodesElement },
  { part: "values", at: "end", names: ["attvalues"], parent: "node" },
  { part: "values", at: "start", names: ["node"], wrap: attvalues },
];

function canDeclareTags(holder: XmlElement, isAfterNodes: boolean): boolean {
  return classOf(holder) === "node" && !isDynamic(holder) && !isAfterNodes;
}

/** What the attributes in this element are for, or "" if it is no <attributes>. */
export function classOf(holder: XmlElement | undefined): string {
  return (holder?.name === "attributes" && holder.attributes.class?.toLowerCase()) || "";
}

/** GEXF 1.0 says "type" where later versions say "mode". */
export function isDynamic({ attributes: { mode, type } }: XmlElement): boolean {
  return (mode ?? type)?.toLowerCase() === "dynamic";
}

/** GEXF 1.2, which more programs read than 1.3. */
export function* createGexf(graph: NewGraph): Iterable<string> {
  const { isUndirected, names, types, weightName = "weight", recordToken, nodes, edges } = graph;
  const lines = tagLines(MARKUP, names, types);
  yield `${DECLARATION}<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">\n`;
  if (recordToken) yield indented(1, meta([recordToken]));
  yield `  <graph mode="static" defaultedgetype="${isUndirected ? "undirected" : "directed"}">\n`;
  if (names.length > 0) yield indented(2, attributes(lines.declarations));
  // GEXF has its own place for a number named so.
  const declared = weightName === "weight" ? [] : [MARKUP.declaration("0", escapeXml(weightName), "double")];
  if (declared.length > 0) yield indented(2, element("attributes", ' class="edge" mode="static"', declared));
  yield "    <nodes>\n";
  for (const [id, values] of nodes) yield indented(3, lines.node(id, values));
  yield "    </nodes>\n    <edges>\n";
  let edge = 0;
  for (const [source, target, weight] of edges) {
    const start = `      <edge id="${edge++}" source="${escapeXml(source)}" target="${escapeXml(target)}"`;
    if (weight === undefined) yield `${start}/>\n`;
    else if (declared.length === 0) yield `${start} weight="${weight}"/>\n`;
    else yield `${start}><attvalues>${MARKUP.value("0", weight)}</attvalues></edge>\n`;
  }
  yield "    </edges>\n  </graph>\n</gexf>\n";
}
