// The pieces of GraphML that hold tags. `prefix` is a namespace prefix with its colon, or "". Keys are already escaped.
import { TAG_TYPES } from "../../../common/tags.js";
import { RECORD_NAME } from "../../io/record-token.js";
import { element, escapeXml } from "../../parsing/xml/markup.js";

export function tagKeys(prefix: string, keys: readonly string[], names: readonly string[]): string[] {
  return keys.map((key, tag) => {
    const type = TAG_TYPES[tag] === "integer" ? "int" : TAG_TYPES[tag];
    return `<${prefix}key id="${key}" for="node" attr.name="${escapeXml(names[tag])}" attr.type="${type}"/>`;
  });
}

export function tagData(prefix: string, keys: readonly string[], values: readonly unknown[]): string[] {
  return keys.map((key, tag) => `<${prefix}data key="${key}">${values[tag]}</${prefix}data>`);
}

export function nodeElement(prefix: string, id: string, data: readonly string[], step: string): string[] {
  return element(`${prefix}node`, ` id="${escapeXml(id)}"`, data, step);
}

export function recordKey(prefix: string, key: string): string {
  return `<${prefix}key id="${key}" for="graph" attr.name="${RECORD_NAME}" attr.type="string"/>`;
}
