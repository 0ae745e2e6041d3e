// The pieces of GEXF that hold tags. `prefix` is a namespace prefix with its colon, or "".
import { TAG_TYPES } from "../../../common/tags.js";
import { element, escapeXml } from "../../parsing/xml/markup.js";

/** `ids` and `titles` are already escaped. */
export function tagDeclarations(prefix: string, ids: readonly string[], titles: readonly string[]): string[] {
  return ids.map((id, tag) => `<${prefix}attribute id="${id}" title="${titles[tag]}" type="${TAG_TYPES[tag]}"/>`);
}

export function tagElements(prefix: string, ids: readonly string[], values: readonly unknown[]): string[] {
  return ids.map((id, tag) => `<${prefix}attvalue for="${id}" value="${values[tag]}"/>`);
}

export function attributesElement(prefix: string, declarations: readonly string[], step: string): string[] {
  return element(`${prefix}attributes`, ' class="node" mode="static"', declarations, step);
}

export function nodeElement(prefix: string, id: string, values: readonly string[], step: string): string[] {
  const escaped = escapeXml(id);
  const content = values.length > 0 ? element(`${prefix}attvalues`, "", values, step) : [];
  return element(`${prefix}node`, ` id="${escaped}" label="${escaped}"`, content, step);
}

/** GEXF gives a graph no attributes. graphology and Gephi keep its keywords. */
export function keywordsElement(prefix: string, token: string): string {
  return `<${prefix}keywords>${token}</${prefix}keywords>`;
}

export function metaElement(prefix: string, token: string, step: string): string[] {
  return element(`${prefix}meta`, "", [keywordsElement(prefix, token)], step);
}
