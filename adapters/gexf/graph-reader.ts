import { newArcList } from "../capacity.js";
import { badInput, badLine } from "../errors.js";
import type { Context } from "../home.js";
import { NodeIds } from "../node-ids.js";
import { quote } from "../phrases.js";
import { attributeOf, type XmlCursor, type XmlElement, type XmlVisitor } from "./parse.js";

/** Reads the nodes and edges of a GEXF document. Nested nodes count, and so do ids that only edges name. */
export class GraphReader implements XmlVisitor {
  readonly ids = new NodeIds();
  readonly arcs = newArcList();
  private readonly name: string;
  private readonly context: Context;
  private hasGraph = false;
  private isDirectedByDefault: boolean | undefined;

  constructor(name: string, context: Context) {
    this.name = name;
    this.context = context;
  }

  open(element: XmlElement, cursor: XmlCursor): void {
    if (element.name === "edge" && this.hasGraph) this.readEdge(element, cursor);
    else if (element.name === "node" && this.hasGraph) element.node = this.nodeNamed(element, "id", cursor);
    else if (element.name === "graph" && element.parent?.name === "gexf") this.readGraph(element, cursor);
    else if (!element.parent && element.name !== "gexf") {
      throw badInput(`${this.name} is XML, but its root is <${element.name}>, not <gexf>. Export the graph as GEXF.`);
    }
  }

  close(element: XmlElement): void {
    if (!element.parent && !this.hasGraph) throw badInput(`${this.name} has no <graph> element. Export it again.`);
  }

  private readGraph(element: XmlElement, cursor: XmlCursor): void {
    if (this.hasGraph) throw badLine(this.name, cursor.line, "a second <graph> starts. Save each in its own file.");
    this.hasGraph = true;
    const type = attributeOf(element, "defaultedgetype");
    if (type) this.isDirectedByDefault = this.isDirected(type, cursor);
    if (attributeOf(element, "mode")?.toLowerCase() === "dynamic") {
      this.context.warn(`${this.name} is a dynamic graph. It was read as the union of all its times.`);
    }
  }

  private readEdge(element: XmlElement, cursor: XmlCursor): void {
    const tail = this.nodeNamed(element, "source", cursor);
    const head = this.nodeNamed(element, "target", cursor);
    const type = attributeOf(element, "type");
    if (!type && this.isDirectedByDefault === undefined) {
      this.isDirectedByDefault = false;
      this.context.warn(
        `${this.name} does not say whether its edges are directed, so by the GEXF specification they are not. ` +
          'If they are, add defaultedgetype="directed" to its <graph>.',
      );
    }
    if (type ? this.isDirected(type, cursor) : this.isDirectedByDefault) this.arcs.add(tail, head);
    else this.arcs.addBothWays(tail, head);
  }

  private isDirected(type: string, cursor: XmlCursor): boolean {
    const plain = type.trim().toLowerCase();
    if (plain === "directed" || plain === "undirected" || plain === "mutual") return plain === "directed";
    throw badLine(this.name, cursor.line, `${quote(type)} is no edge type. Use directed, undirected or mutual.`);
  }

  private nodeNamed(element: XmlElement, attribute: string, cursor: XmlCursor): number {
    const id = attributeOf(element, attribute);
    if (!id)
      throw badLine(this.name, cursor.line, `this <${element.name}> has no ${attribute}. Add one, or remove it.`);
    return this.ids.add(id);
  }
}
