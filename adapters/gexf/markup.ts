// The pieces of GEXF that hold tags. `prefix` is a namespace prefix with its colon, or "".
import { badInput } from "../errors.js";
import { quote } from "../phrases.js";
import { isCount, type TagValues } from "../tags.js";

/** The result is ASCII, so it fits a document in any encoding. */
export function escapeXml(text: string): string {
  return text.replace(/[^ !#-%'-;=?-~]/gu, (character) => {
    if (!/[\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u.test(character)) {
      throw badInput(`XML cannot hold a character of ${quote(text)}. Rename it, or write .csv or .jsonl.`);
    }
    return `&#${character.codePointAt(0)};`;
  });
}

/** `ids` and `titles` are already escaped. */
export function tagDeclarations(prefix: string, ids: readonly string[], titles: readonly string[]): string[] {
  return ids.map((id, tag) => {
    const type = isCount(tag) ? "integer" : "boolean";
    return `<${prefix}attribute id="${id}" title="${titles[tag]}" type="${type}"/>`;
  });
}

export function tagElements(prefix: string, ids: readonly string[], values: TagValues): string[] {
  return ids.map((id, tag) => `<${prefix}attvalue for="${id}" value="${values[tag]}"/>`);
}

/** The lines of an element with `children`, which are indented by `step`. */
export function element(name: string, attributes: string, children: readonly string[], step: string): string[] {
  return [`<${name}${attributes}>`, ...children.map((line) => step + line), `</${name}>`];
}

export function attributesElement(prefix: string, declarations: readonly string[], step: string): string[] {
  return element(`${prefix}attributes`, ' class="node" mode="static"', declarations, step);
}

export function nodeElement(prefix: string, id: string, values: readonly string[], step: string): string[] {
  const escaped = escapeXml(id);
  const content = element(`${prefix}attvalues`, "", values, step);
  return element(`${prefix}node`, ` id="${escaped}" label="${escaped}"`, content, step);
}
