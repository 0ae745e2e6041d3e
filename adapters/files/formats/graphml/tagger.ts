import type { NodeNames } from "../../../common/graph-source.js";
import { IntList } from "../../../common/int-list.js";
import { type Tags, tagValues } from "../../../common/tags.js";
import type { Texts } from "../../io/codec.js";
import { RECORD_NAME } from "../../io/record-token.js";
import { addBefore, addFirst, addLast, type InsertionPoint } from "../../parsing/xml/insert.js";
import { attributeOf, type XmlCursor, type XmlElement } from "../../parsing/xml/parse.js";
import { XmlEdits } from "../../parsing/xml/splice.js";
import type { AttributeIds } from "../common/attribute-ids.js";
import type { XmlTagger } from "../common/load-xml.js";
import { nodeElement, recordKey, tagData, tagKeys } from "./markup.js";
import { domainOf, isGraph, isKey, isNode, isNodeData, isUnderRoot, keyIdOf } from "./structure.js";

type Edit = "keys" | "startOfGraph" | "afterDesc" | "endOfNode" | "beforeInnerGraph" | "beforeEdge" | "endOfGraph";

/**
 * It keeps the schema's order: keys before the graph, and a node's data before the graph inside it.
 * The run record comes before all nodes, since APOC gives any later data to the last node or edge.
 */
export class Tagger implements XmlTagger {
  readonly edits = new XmlEdits<Edit>();
  private readonly attributes: AttributeIds;
  private readonly isDeclared = new IntList();
  /** The nodes that are open and already have their edit. */
  private readonly served = new Set<XmlElement | undefined>();
  /** What comes first after the keys. */
  private afterKeys: "graph" | "data" | undefined;
  private firstInGraph: XmlElement | undefined;
  private hasPlaceForUndeclared = false;

  constructor(attributes: AttributeIds) {
    this.attributes = attributes;
  }

  open(element: XmlElement, cursor: XmlCursor): void {
    const { edits, attributes } = this;
    const { name, parent } = element;
    if (edits.isDropping || !parent) return;
    if (!this.firstInGraph && isGraph(parent)) this.firstInGraph = element;
    if (isNodeData(element)) {
      const id = attributeOf(element, "key") ?? "";
      if (attributes.isTag(id)) edits.drop(element, cursor);
      else if (attributes.mayBeOldRole(id)) edits.drop(element, cursor, { isTentative: true });
    } else if (isKey(element)) {
      const [id, isOfNodes] = [keyIdOf(element), domainOf(element) === "node"];
      if (isOfNodes && attributes.isTag(id)) edits.drop(element, cursor);
      else attributes.reserve(id);
      if (isOfNodes && attributes.mayBeOldRole(id)) edits.drop(element, cursor, { isTentative: true });
    } else if (isUnderRoot(element) && (name === "graph" || name === "data")) {
      if (name === "graph" || !this.afterKeys) edits.add(cursor.position, name === "graph" ? "startOfGraph" : "keys");
      this.afterKeys ??= name;
    } else if ((name === "graph" || name === "locator") && isNode(parent) && !this.served.has(parent)) {
      this.served.add(parent);
      edits.add(cursor.position, "beforeInnerGraph", element.node);
    } else if (name === "edge" && isGraph(parent) && isUnderRoot(parent)) {
      // Importers that stream, as APOC does, need a node before the edges that name it.
      this.placeUndeclared("beforeEdge", cursor);
    }
  }

  close(element: XmlElement, cursor: XmlCursor): void {
    if (this.edits.closesDropped(element, cursor)) return;
    if (isNode(element)) {
      this.isDeclared.set(element.node, 1);
      if (!this.served.delete(element)) this.edits.add(cursor.position, "endOfNode", element.node);
    } else if (isGraph(element) && isUnderRoot(element) && !element.isEmpty) {
      this.placeUndeclared("endOfGraph", cursor);
    } else if (element === this.firstInGraph && element.name === "desc") {
      this.edits.add(cursor.position, "afterDesc");
    }
  }

  tag(texts: Texts, ids: NodeNames, tags: Tags, token: string | undefined): Texts {
    const { isDeclared, attributes, afterKeys } = this;
    const hasDesc = this.firstInGraph?.name === "desc";
    const keys = attributes.freeIds();
    const data = ({ prefix }: InsertionPoint, node: number): string[] => tagData(prefix, keys, tagValues(tags, node));

    const key = attributes.freeId(RECORD_NAME);
    const declarations = ({ prefix }: InsertionPoint): string[] => [
      ...(token ? [recordKey(prefix, key)] : []),
      ...tagKeys(prefix, keys, attributes.tagNames),
    ];
    const record = ({ prefix }: InsertionPoint): string[] => (token ? tagData(prefix, [key], [token]) : []);

    function* undeclared(point: InsertionPoint): Iterable<string> {
      for (let node = 0; node < ids.count; node++) {
        if (isDeclared.at(node) < 0) yield* nodeElement(point.prefix, ids.at(node), data(point, node), point.step);
      }
    }

    return this.edits.apply(texts, {
      keys: (point) => addBefore(point, declarations(point)),
      *startOfGraph(point) {
        if (afterKeys === "graph") for (const line of declarations(point)) yield point.margin + line;
        yield* token && !hasDesc ? addFirst(point, record(point)) : [point.lead + point.tag];
      },
      afterDesc: (point) => [point.lead + point.tag, ...record(point)],
      endOfNode: (point, node) => addLast(point, data(point, node)),
      beforeInnerGraph: (point, node) => addBefore(point, data(point, node)),
      beforeEdge: (point) => addBefore(point, undeclared(point)),
      endOfGraph: (point) => addLast(point, undeclared(point)),
    });
  }

  private placeUndeclared(edit: Edit, cursor: XmlCursor): void {
    if (!this.hasPlaceForUndeclared) this.edits.add(cursor.position, edit);
    this.hasPlaceForUndeclared = true;
  }
}
