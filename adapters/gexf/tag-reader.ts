import { IntList } from "../int-list.js";
import { isCount, StoredTags } from "../tags.js";
import { attributeIdOf, declaresNodeAttributes, isNodeValue } from "./attributes.js";
import { Edit, EditList } from "./edits.js";
import { attributeOf, type XmlCursor, type XmlElement, type XmlVisitor } from "./parse.js";

/**
 * Reads the tags that a GEXF document has, and notes the edits that would replace them. A tag is known by its
 * title, because Gephi and NetworkX give attributes ids of their own when they save a file.
 */
export class TagReader implements XmlVisitor {
  readonly stored = new StoredTags();
  readonly edits = new EditList();
  private readonly names: readonly string[];
  private readonly tagOfId = new Map<string, number>();
  /** In lower case, as Gephi compares them. */
  private readonly otherIds = new Set<string>();
  private readonly defaults = new Map<number, unknown>();
  /** For each declared node, the edit that gives its latest element the values. */
  private readonly editOfNode = new IntList();
  private declarationsEdit = -1;
  private undeclaredEdit = -1;
  private hasPassedDeclarations = false;
  private dropping: XmlElement | undefined;

  constructor(names: readonly string[]) {
    this.names = names;
  }

  open(element: XmlElement, cursor: XmlCursor): void {
    if (this.dropping) {
      const tag = this.tagOfId.get(attributeOf(this.dropping, "id") ?? "");
      if (element.name === "default" && tag !== undefined) {
        cursor.captureText((text) => this.defaults.set(tag, parseValue(tag, text)));
      }
    } else if (isNodeValue(element)) {
      this.readValue(element, cursor);
    } else if (element.name === "node" && element.node >= 0) {
      this.hasPassedDeclarations = true;
      this.editOfNode.set(element.node, this.edits.add(cursor.position, Edit.AttvaluesIntoNode, element.node));
    } else if (element.name === "attribute" && declaresNodeAttributes(element.parent)) {
      this.readDeclaration(element, cursor);
    } else if (element.name === "graph" && element.parent?.name === "gexf") {
      this.declarationsEdit = this.edits.add(cursor.position, Edit.AttributesIntoGraph);
    } else if (element.name === "edges" && this.undeclaredEdit < 0) {
      this.undeclaredEdit = this.edits.add(cursor.position, Edit.NodesBeforeEdges);
    }
  }

  close(element: XmlElement, { position }: XmlCursor): void {
    const { edits } = this;
    if (this.dropping) {
      if (element !== this.dropping) return;
      edits.add(position, Edit.DropTo);
      this.dropping = undefined;
    } else if (element.name === "attvalues" && element.parent?.name === "node" && element.node >= 0) {
      edits.cancel(this.editOfNode.at(element.node));
      this.editOfNode.set(element.node, edits.add(position, Edit.ValuesAtEndOfAttvalues, element.node));
    } else if (element.name === "nodes" && element.parent?.name === "graph") {
      edits.cancel(this.undeclaredEdit);
      this.undeclaredEdit = edits.add(position, Edit.UndeclaredAtEndOfNodes);
    } else if (declaresNodeAttributes(element) && isStatic(element) && !this.hasPassedDeclarations) {
      edits.cancel(this.declarationsEdit);
      this.declarationsEdit = edits.add(position, Edit.DeclarationsAtEndOfAttributes);
    }
  }

  isDeclared(node: number): boolean {
    return this.editOfNode.at(node) >= 0;
  }

  /** Ids for the tags that no other attribute has. */
  freeIds(): string[] {
    return this.names.map((name) => {
      let id = name;
      while (this.otherIds.has(id.toLowerCase())) id += "_";
      return id;
    });
  }

  applyDefaults(nodeCount: number): void {
    for (const [tag, value] of this.defaults) {
      for (let node = 0; node < nodeCount; node++) if (!this.stored.has(node, tag)) this.stored.set(node, tag, value);
    }
  }

  private readDeclaration(element: XmlElement, cursor: XmlCursor): void {
    const id = attributeOf(element, "id") ?? "";
    const tag = this.names.indexOf(attributeOf(element, "title") || id);
    if (tag < 0) {
      this.otherIds.add(id.toLowerCase());
      return;
    }
    this.tagOfId.set(id, tag);
    this.drop(element, cursor);
  }

  private readValue(element: XmlElement, cursor: XmlCursor): void {
    const id = attributeIdOf(element);
    const tag = this.tagOfId.get(id) ?? (this.otherIds.has(id.toLowerCase()) ? -1 : this.names.indexOf(id));
    if (tag < 0 || element.node < 0) return;
    this.stored.set(element.node, tag, parseValue(tag, attributeOf(element, "value") ?? ""));
    this.drop(element, cursor);
  }

  private drop(element: XmlElement, { position }: XmlCursor): void {
    if (!element.isEmpty) this.edits.add(position, Edit.DropFrom);
    this.dropping = element;
  }
}

function isStatic(element: XmlElement): boolean {
  return (attributeOf(element, "mode") ?? attributeOf(element, "type"))?.toLowerCase() !== "dynamic";
}

function parseValue(tag: number, text: string): boolean | number | undefined {
  const plain = text.trim().toLowerCase();
  if (plain === "") return undefined;
  if (isCount(tag)) return Number(plain);
  return plain === "true" || plain === "1" ? true : plain === "false" || plain === "0" ? false : undefined;
}
