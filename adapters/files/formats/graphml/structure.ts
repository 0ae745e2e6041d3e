// Which elements are GraphML's own. Inside <data>, another vocabulary may use the same names.
import { attributeOf, type XmlElement } from "../../parsing/xml/parse.js";

/** Where APOC's formats `tinkerpop` and `gephi` put a node's labels. */
export const [TINKERPOP_LABELS, GEPHI_LABELS] = ["labelV", "TYPE"];

export function isUnderRoot({ parent }: XmlElement): boolean {
  return parent !== undefined && parent.parent === undefined;
}

export function isGraph(element: XmlElement | undefined): boolean {
  if (element?.name !== "graph") return false;
  const holder = element.parent as XmlElement;
  return isUnderRoot(element) || isInGraph(holder, "node") || isInGraph(holder, "edge");
}

export function isInGraph(element: XmlElement | undefined, name: string): boolean {
  return element?.name === name && isGraph(element.parent);
}

export function isKey(element: XmlElement | undefined): boolean {
  return element?.name === "key" && isUnderRoot(element);
}

/** Whether this is a <node> of the graph. A run record's <node> is not. */
export function isNode(element: XmlElement | undefined): boolean {
  return isInGraph(element, "node") && (element as XmlElement).node >= 0;
}

export function isNodeData(element: XmlElement): boolean {
  return element.name === "data" && isNode(element.parent);
}

export function keyIdOf(key: XmlElement): string {
  return attributeOf(key, "id") ?? "";
}

/** What a key is for: "node", "edge", "all" and so on. */
export function domainOf(key: XmlElement): string {
  return attributeOf(key, "for")?.toLowerCase() ?? "all";
}
