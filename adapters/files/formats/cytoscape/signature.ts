import { extensionOf } from "../../io/output.js";
import { outlineOf } from "../../parsing/json/outline.js";

const ELEMENTS = ["elements/nodes", "elements/edges", "elements/#/data"];
const DATA = ["#/data/id", "#/data/source", "nodes/#/data/id", "edges/#/data/source"];
/** Paths of the node-link formats. If one is present, "data" is only an attribute's name. */
const NODE_LINK = ["#/source", "edges/#/source", "links/#/source", "nodes/#/key", "nodes/#/id"];

export function isCytoscape(start: string, name: string): boolean {
  if (!/^[[{]/.test(start)) return false;
  const paths = outlineOf(start);
  const hasAny = (some: readonly string[]): boolean => some.some((path) => paths.has(path));
  if (paths.has("edges/#/data/source") && !paths.has("edges/#/source")) return true;
  return !hasAny(NODE_LINK) && (hasAny(ELEMENTS) || hasAny(DATA) || extensionOf(name) === "cyjs");
}
