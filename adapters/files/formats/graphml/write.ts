// Writes tags in GraphML: into a copy, or into a new file.
import { RECORD_NAME } from "../../io/record-token.js";
import { DECLARATION, element, escapeXml, indented } from "../../parsing/xml/markup.js";
import type { NewGraph } from "../common/writing.js";
import { type Markup, type Place, tagLines } from "../common/xml-tags.js";

const WEIGHT_ID = "edge:0";

const key = (id: string, domain: string, name: string, type: string): string =>
  `<key id="${id}" for="${domain}" attr.name="${name}" attr.type="${type}"/>`;
const data = (id: string, value: unknown): string => `<data key="${id}">${value}</data>`;
const recordKey = (id: string): string => key(id, "graph", RECORD_NAME, "string");

export const TYPED: Markup = {
  declaration: (id, name, type) => key(id, "node", name, type === "integer" ? "int" : type),
  value: data,
  node: (id, values) => element("node", ` id="${id}"`, values),
  recordKey,
  record: data,
};

/** Booleans are spelled as in Python, since OSMnx converts no other spelling. */
export const AS_TEXT: Markup = {
  ...TYPED,
  declaration: (id, name) => key(id, "node", name, "string"),
  value: (id, value) => data(id, value === true ? "True" : value === false ? "False" : value),
};

/** They keep the schema's order: keys before the graph, a <desc> first, and a node's data before the graph in it. */
export const PLACES: readonly Place[] = [
  { part: "recordKey", at: "before", names: ["graph", "data"], parent: "graphml" },
  { part: "declarations", at: "before", names: ["graph", "data"], parent: "graphml" },
  // APOC gives any later data to the last node or edge.
  { part: "record", at: "before", names: ["node", "edge", "data", "locator"], parent: "graph" },
  { part: "record", at: "end", names: ["graph"], parent: "graphml" },
  // Importers that stream, as APOC does, need a node before the edges that name it.
  { part: "nodes", at: "before", names: ["edge"], when: ({ parent }) => parent?.parent?.name === "graphml" },
  { part: "nodes", at: "end", names: ["graph"], parent: "graphml" },
  { part: "values", at: "before", names: ["graph", "locator"], parent: "node" },
  { part: "values", at: "end", names: ["node"] },
];

export function* createGraphml(graph: NewGraph): Iterable<string> {
  const { isUndirected, names, types, weightName, recordToken, nodes, edges } = graph;
  const lines = tagLines(TYPED, names, types);
  yield `${DECLARATION}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n`;
  if (recordToken) yield indented(1, [recordKey(RECORD_NAME)]);
  yield indented(1, lines.declarations);
  if (weightName) yield indented(1, [key(WEIGHT_ID, "edge", escapeXml(weightName), "double")]);
  yield `  <graph id="G" edgedefault="${isUndirected ? "undirected" : "directed"}">\n`;
  if (recordToken) yield indented(2, [data(RECORD_NAME, recordToken)]);
  for (const [id, values] of nodes) yield indented(2, lines.node(id, values));
  for (const [source, target, weight] of edges) {
    const rest = weight === undefined ? "/>" : `>${data(WEIGHT_ID, weight)}</edge>`;
    yield `    <edge source="${escapeXml(source)}" target="${escapeXml(target)}"${rest}\n`;
  }
  yield "  </graph>\n</graphml>\n";
}
