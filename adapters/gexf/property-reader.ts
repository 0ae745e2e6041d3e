import { emptyValues, type NodeProperties, type PropertyValues, type WantedProperty } from "../properties.js";
import { attributeIdOf, declaresNodeAttributes, isNodeValue } from "./attributes.js";
import { attributeOf, type XmlCursor, type XmlElement, type XmlVisitor } from "./parse.js";

/** Reads node attributes by their titles, as Gephi shows them. One that has no title goes by its id. */
export class PropertyReader implements XmlVisitor {
  private readonly values: readonly PropertyValues[];
  private readonly titleOfId = new Map<string, string>();
  private readonly defaultOfTitle = new Map<string, string>();

  constructor(wanted: readonly WantedProperty[]) {
    this.values = emptyValues(wanted);
  }

  open(element: XmlElement, cursor: XmlCursor): void {
    const { parent } = element;
    if (isNodeValue(element) && element.node >= 0) {
      const id = attributeIdOf(element);
      const title = this.titleOfId.get(id) ?? id;
      for (const property of this.values) {
        if (property.name === title) property.set(element.node, attributeOf(element, "value"));
      }
    } else if (element.name === "attribute" && declaresNodeAttributes(parent)) {
      this.titleOfId.set(attributeOf(element, "id") ?? "", titleOf(element));
    } else if (element.name === "default" && parent && declaresNodeAttributes(parent.parent)) {
      cursor.captureText((text) => this.defaultOfTitle.set(titleOf(parent), text));
    }
  }

  finish(nodeCount: number): NodeProperties {
    const names = [...this.titleOfId.values()];
    for (const property of this.values) {
      property.exists ||= names.includes(property.name);
      const usual = this.defaultOfTitle.get(property.name);
      for (let node = 0; usual !== undefined && node < nodeCount; node++) {
        if (Number.isNaN(property.at(node))) property.set(node, usual);
      }
    }
    return { values: this.values, names };
  }
}

function titleOf(declaration: XmlElement): string {
  return attributeOf(declaration, "title") || (attributeOf(declaration, "id") ?? "");
}
