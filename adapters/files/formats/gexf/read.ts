// Reads GEXF. Nested nodes count, and so do ids that only edges name.
import type { XmlCursor, XmlElement } from "../../parsing/xml/parse.js";
import type { EdgeType } from "../common/edge-types.js";
import { type Convention, checkedEdgeType, statedBy } from "../common/edges.js";
import type { Reading, TaggableGraph } from "../common/reading.js";
import { xmlReader } from "../common/xml-reader.js";
import { classOf, isDynamic, MARKUP, PLACES } from "./write.js";

const CONVENTION: Convention = {
  type: "undirected",
  basis: "that is the default in the GEXF specification",
  reason: "by the GEXF specification they are not",
};

export async function loadGexf(reading: Reading): Promise<TaggableGraph> {
  const file = reading.input.name;
  const xml = xmlReader(reading, "gexf", PLACES);
  const { values, counts, tagger, required } = xml;
  let defaultType: EdgeType | undefined;
  let hasTimes = false;

  const graph = await xml.load(read, () => MARKUP);
  const edges = xml.edges.finish(CONVENTION, statedBy("its defaultedgetype says so", defaultType));
  if (hasTimes) reading.context.warn(`${file} is a dynamic graph. It was read as the union of all its times.`);
  return { ...graph, ...edges };

  function read(element: XmlElement, cursor: XmlCursor): void {
    const { name, attributes } = element;
    const parent = element.parent as XmlElement;
    if (name === "edge" && counts.graph > 0) {
      const type = checkedEdgeType(attributes.type, file, cursor.line);
      xml.openEdge(required(element, "source"), required(element, "target"), type);
      // An edge without a weight has none, though the specification gives it 1: that may be a gap in the data.
      xml.noteEdgeValue("weight", attributes.weight);
      xml.noteEdgeValue("label", attributes.label);
      hasTimes ||= (attributes.start ?? attributes.end) !== undefined;
    } else if (name === "node" && counts.graph > 0) {
      element.node = xml.ids.add(required(element, "id"));
      if (values.wantsAny) values.setCaption(element.node, attributes.label);
    } else if (name === "attvalue") {
      readValue(element, parent.parent?.name, cursor);
    } else if (name === "attribute") {
      // An attribute goes by its title, as Gephi shows it, or else by its id.
      const { id = "", title } = attributes;
      xml.declare(id, title || id, classOf(parent));
      // Nodes and edges have ids of their own, so an edge's attribute takes none from the tags.
      if (classOf(parent) === "node") tagger.noteAttribute(element, cursor, title || id, id);
    } else if (name === "default") {
      xml.readDefault(parent.attributes.id, classOf(parent.parent));
    } else if (name === "nodes" || name === "edges") {
      xml.checkCount(element, "count", name === "nodes" ? "node" : "edge");
    } else if (name === "graph" && parent.name === "gexf") {
      xml.openGraph();
      // "mixed" is not in the specification. It leaves the type to each edge, and so is no default.
      defaultType = checkedEdgeType(attributes.defaultedgetype?.replace(/^\s*mixed\s*$/i, ""), file, cursor.line);
      hasTimes = isDynamic(element);
    }
    hasTimes ||= name === "spell" || name === "slice";
  }

  function readValue(element: XmlElement, holder: string | undefined, cursor: XmlCursor): void {
    // GEXF 1.0 says "id" where later versions say "for".
    const { id, for: key = id, value } = element.attributes;
    if (holder === "edge") xml.noteEdgeValue(xml.nameOf(holder, key), value);
    if (holder !== "node" || element.node < 0 || !values.wantsAny) return;
    values.set(element.node, xml.nameOf(holder, key), value);
    tagger.noteAttribute(element, cursor, xml.nameOf(holder, key));
  }
}
