import { HEAD_BYTES } from "../../io/input.js";
import { extensionOf } from "../../io/output.js";
import { textLines } from "../../parsing/rows/lines.js";
import { unquoted } from "../../parsing/words.js";

/** The types in Cytoscape's manual, its own default, and those of Pathway Commons. */
export const USUAL_TYPE =
  /^(pp|pd|pr|rc|cr|gl|pm|mp|interacts[ _-]?with|in-complex-with|neighbor-of|catalysis-precedes|controls-[a-z-]+)$/i;

export function isComment(text: string): boolean {
  return /^#+(\s|$)/.test(text);
}

/** `text` has no blanks around it. */
export function fieldsOf(text: string, hasTabs: boolean): string[] {
  return hasTabs ? text.split("\t").map((field) => unquoted(field.trim())) : text.split(/ +/).map(unquoted);
}

/** A file not named .sif matches only if every type is a usual one, and differs from the line's source. */
export function resemblesSif(start: string, name: string): boolean {
  if (extensionOf(name) === "sif") return true;
  const hasTabs = start.includes("\t");
  // From this length on, `start` may be cut off, so its last line is dropped. A character takes up to four bytes.
  const lines = textLines(start).slice(0, start.length < HEAD_BYTES / 4 ? undefined : -1);
  let hasInteraction = false;
  for (const line of lines) {
    if (isComment(line.trim())) continue;
    const [source, type, ...targets] = fieldsOf(line.trim(), hasTabs);
    if (type === undefined) continue;
    if (targets.length === 0 || !USUAL_TYPE.test(type) || source === type) return false;
    hasInteraction = true;
  }
  return hasInteraction;
}
