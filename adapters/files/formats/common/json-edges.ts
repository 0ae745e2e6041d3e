// What the JSON formats have in common about edges.
import { badInput, badLine } from "../../../common/errors.js";
import { flagOf } from "../../../common/properties.js";
import type { Entry } from "../../parsing/json/entry.js";
import type { EdgeType } from "./edge-types.js";

/** Where other programs keep the edges. */
export const OTHER_EDGE_LISTS = [
  "adjacency",
  "arcs",
  "connections",
  "hyperedges",
  "relations",
  "relationships",
  "rels",
];

export function typeByFlag(entry: Entry, name: "directed" | "undirected", file: string): EdgeType | undefined {
  const value = entry.value(name) ?? undefined;
  if (value === undefined) return undefined;
  const flag = flagOf(value);
  if (Number.isNaN(flag)) throw badLine(file, entry.line, `"${name}" is neither true nor false. Correct it.`);
  return (flag === 1) === (name === "directed") ? "directed" : "undirected";
}

/**
 * The error for JSON without a list of edges. They may be under an unknown key, so only an empty list counts as no
 * edges.
 */
export function noEdges(file: string, hasNodes: boolean, shape: string): Error {
  const cure = hasNodes ? 'If its nodes have no edges at all, add "edges": []. ' : "";
  return badInput(`${file} is JSON, but has no list of "edges". ${cure}${shape}`);
}
