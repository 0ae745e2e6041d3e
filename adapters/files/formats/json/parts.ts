// Where the parts of a graph lie in the JSON of graphology and NetworkX.
import { badInput, badLine } from "../../../common/errors.js";
import type { Kind } from "../../parsing/json/walk.js";

/** `own` holds the attributes of the graph itself. */
export type Part = "graph" | "own" | "options" | "nodes" | "node" | "attributes" | "edges" | "edge";

export const SHAPE =
  'domset reads {"nodes": [{"key": …}], "edges": [{"source": …, "target": …}]}, as graphology and Gephi write it. ' +
  "For other JSON, set `inputFormat` to cytoscape, neo4j-browser or, for apoc.export.json.all, .data or .graph, apoc-json. " +
  "Save any other table of edges as CSV.";

const LISTS = new Map<string, Part>([
  ["nodes", "nodes"],
  ["edges", "edges"],
  ["links", "edges"],
]);

export function partOf(kind: Kind, outer: Part | undefined, key: string, file: string, line: number): Part | undefined {
  if (outer === undefined) {
    if (kind === "object") return "graph";
    throw badInput(`${file} is JSON, but no graph. ${SHAPE}`);
  }
  if (outer === "nodes" || outer === "edges") {
    if (kind === "object") return outer === "nodes" ? "node" : "edge";
    throw badLine(file, line, `one of the ${outer} is no object. ${SHAPE}`);
  }
  if (outer === "graph" && LISTS.has(key)) {
    if (kind === "array") return LISTS.get(key);
    throw badLine(file, line, `"${key}" is no list. ${SHAPE}`);
  }
  if (outer === "graph" && key === "graph" && kind !== "scalar") return "own";
  if (kind !== "object") return undefined;
  if (outer === "graph") return key === "options" ? key : key === "attributes" ? "own" : undefined;
  return outer === "node" && key === "attributes" ? key : undefined;
}
