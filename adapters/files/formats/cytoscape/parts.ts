// Where the parts of a graph lie in Cytoscape's JSON.
import { badInput, badLine } from "../../../common/errors.js";
import type { Kind } from "../../parsing/json/walk.js";

/**
 * The elements are in `groups`, which has the lists `nodes` and `edges`, or in one `list`. The top may be either.
 * `own` holds the attributes of the graph itself.
 */
export type Part = "graph" | "own" | "groups" | "list" | "nodes" | "edges" | "element" | "data";

export const SHAPE =
  'Cytoscape writes {"elements": {"nodes": [{"data": {"id": …}}], "edges": [{"data": {"source": …, "target": …}}]}}.';

export function partOf(kind: Kind, outer: Part | undefined, key: string, file: string, line: number): Part | undefined {
  if (outer === undefined) {
    if (kind === "scalar") throw badInput(`${file} is JSON, but no graph. ${SHAPE}`);
    return kind === "array" ? "list" : "graph";
  }
  if (outer === "list" || outer === "nodes" || outer === "edges") {
    if (kind === "object") return "element";
    throw badLine(file, line, `one of the elements is no object. ${SHAPE}`);
  }
  if (outer === "element" && key === "elements") {
    throw badLine(file, line, "this is a network in a list of networks. Save each in its own file.");
  }
  if (outer === "element") return key === "data" && kind === "object" ? key : undefined;
  if (outer === "data" || outer === "own") return undefined;
  if (outer === "graph" && key === "data" && kind !== "scalar") return "own";
  if (key === "nodes" || key === "edges") {
    if (kind === "array") return key;
    throw badLine(file, line, `"${key}" is no list. ${SHAPE}`);
  }
  if (outer !== "graph" || key !== "elements" || kind === "scalar") return undefined;
  return kind === "array" ? "list" : "groups";
}
