import type { NodeNames } from "../../../common/graph-source.js";
import { IntList } from "../../../common/int-list.js";
import { type Tags, tagValues } from "../../../common/tags.js";
import type { Texts } from "../../io/codec.js";
import { addFirst, addLast, type InsertionPoint, type Rewrite } from "../../parsing/xml/insert.js";
import { element, escapeXml } from "../../parsing/xml/markup.js";
import { attributeOf, type XmlCursor, type XmlElement } from "../../parsing/xml/parse.js";
import { XmlEdits } from "../../parsing/xml/splice.js";
import type { AttributeIds } from "../common/attribute-ids.js";
import type { XmlTagger } from "../common/load-xml.js";
import { attributeIdOf, declaredIdOf, declaresNodeAttributes, isNodeValue } from "./attributes.js";
import {
  attributesElement,
  keywordsElement,
  metaElement,
  nodeElement,
  tagDeclarations,
  tagElements,
} from "./markup.js";

type Edit = "intoGraph" | "endOfAttributes" | "intoNode" | "endOfAttvalues" | "endOfNodes" | "beforeEdges" | RecordEdit;
type RecordEdit = "intoRoot" | "endOfMeta" | "endOfKeywords";

export class Tagger implements XmlTagger {
  readonly edits = new XmlEdits<Edit>();
  private readonly attributes: AttributeIds;
  /** For each declared node, the edit that gives its latest element the values. */
  private readonly editOfNode = new IntList();
  private declarationsEdit = -1;
  private undeclaredEdit = -1;
  private recordEdit = -1;
  private hasKeywords = false;
  private hasPassedDeclarations = false;

  constructor(attributes: AttributeIds) {
    this.attributes = attributes;
  }

  open(element: XmlElement, cursor: XmlCursor): void {
    const { edits, attributes } = this;
    const { name, parent, node } = element;
    if (edits.isDropping) return;
    if (!parent) {
      this.placeRecord("intoRoot", cursor);
    } else if (isNodeValue(element)) {
      const id = attributeIdOf(element);
      if (node >= 0 && attributes.isTag(id)) edits.drop(element, cursor);
      else if (node >= 0 && attributes.mayBeOldRole(id)) edits.drop(element, cursor, { isTentative: true });
    } else if (name === "node" && node >= 0) {
      this.hasPassedDeclarations = true;
      this.editOfNode.set(node, edits.add(cursor.position, "intoNode", node));
    } else if (name === "attribute" && declaresNodeAttributes(parent)) {
      const id = declaredIdOf(element);
      if (attributes.isTag(id)) edits.drop(element, cursor);
      else attributes.reserve(id);
      if (attributes.mayBeOldRole(id)) edits.drop(element, cursor, { isTentative: true });
    } else if (name === "graph" && parent?.name === "gexf") {
      this.declarationsEdit = edits.add(cursor.position, "intoGraph");
    } else if ((name === "edges" || name === "edge") && parent?.name === "graph" && this.undeclaredEdit < 0) {
      this.undeclaredEdit = edits.add(cursor.position, "beforeEdges");
    }
  }

  close(element: XmlElement, cursor: XmlCursor): void {
    const { edits } = this;
    const { name, parent, node } = element;
    if (edits.closesDropped(element, cursor)) return;
    if (name === "attvalues" && parent?.name === "node" && node >= 0) {
      edits.cancel(this.editOfNode.at(node));
      this.editOfNode.set(node, edits.add(cursor.position, "endOfAttvalues", node));
    } else if (name === "nodes" && parent?.name === "graph") {
      edits.cancel(this.undeclaredEdit);
      this.undeclaredEdit = edits.add(cursor.position, "endOfNodes");
    } else if (declaresNodeAttributes(element) && isStatic(element) && !this.hasPassedDeclarations) {
      edits.cancel(this.declarationsEdit);
      this.declarationsEdit = edits.add(cursor.position, "endOfAttributes");
    } else if (name === "keywords" && parent?.name === "meta") {
      this.placeRecord("endOfKeywords", cursor);
      this.hasKeywords = true;
    } else if (name === "meta" && parent?.name === "gexf" && !this.hasKeywords) {
      this.placeRecord("endOfMeta", cursor);
    }
  }

  tag(texts: Texts, ids: NodeNames, tags: Tags, token: string | undefined): Texts {
    const { editOfNode } = this;
    const tagIds = this.attributes.freeIds();
    const titles = this.attributes.tagNames.map(escapeXml);
    const declarations = ({ prefix }: InsertionPoint): string[] => tagDeclarations(prefix, tagIds, titles);
    const values = ({ prefix }: InsertionPoint, node: number): string[] =>
      tagElements(prefix, tagIds, tagValues(tags, node));

    /** An id that only edges name needs an element of its own to carry tags. */
    function* undeclared(point: InsertionPoint): Iterable<string> {
      for (let node = 0; node < ids.count; node++) {
        if (editOfNode.at(node) < 0) yield* nodeElement(point.prefix, ids.at(node), values(point, node), point.step);
      }
    }

    const ifNew =
      (rewrite: (point: InsertionPoint, token: string) => Iterable<string>): Rewrite =>
      (point) =>
        token ? rewrite(point, token) : [point.lead + point.tag];

    return this.edits.apply(texts, {
      intoRoot: ifNew((point, word) => addFirst(point, metaElement(point.prefix, word, point.step))),
      endOfMeta: ifNew((point, word) => addLast(point, [keywordsElement(point.prefix, word)])),
      endOfKeywords: ifNew((point, word) => addLast(point, [point.tag.endsWith("/>") ? word : `, ${word}`])),
      intoGraph: (point) => addFirst(point, attributesElement(point.prefix, declarations(point), point.step)),
      endOfAttributes: (point) => addLast(point, declarations(point)),
      intoNode: (point, node) =>
        addFirst(point, element(`${point.prefix}attvalues`, "", values(point, node), point.step)),
      endOfAttvalues: (point, node) => addLast(point, values(point, node)),
      endOfNodes: (point) => addLast(point, undeclared(point)),
      *beforeEdges(point) {
        const name = `${point.prefix}nodes`;
        yield* addFirst({ ...point, lead: point.margin, tag: `<${name}/>`, name }, undeclared(point));
        yield point.lead + point.tag;
      },
    });
  }

  private placeRecord(edit: RecordEdit, cursor: XmlCursor): void {
    this.edits.cancel(this.recordEdit);
    this.recordEdit = this.edits.add(cursor.position, edit);
  }
}

function isStatic(element: XmlElement): boolean {
  return (attributeOf(element, "mode") ?? attributeOf(element, "type"))?.toLowerCase() !== "dynamic";
}
