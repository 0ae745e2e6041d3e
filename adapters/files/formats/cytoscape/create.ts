import { graphAttributes, jsonText, members } from "../../parsing/json/markup.js";
import type { NewGraph } from "../common/writing.js";
import { nodeElement } from "./markup.js";

/** Cytoscape has no key for the direction, so it is written as NetworkX does, in a top-level "directed". */
export function* createCytoscape({ isUndirected, tagNames, recordToken, nodes, edges }: NewGraph): Iterable<string> {
  const names = tagNames.map(jsonText);
  yield `{\n  "data": ${graphAttributes(recordToken)},\n  "directed": ${!isUndirected},\n  "multigraph": false,\n  "elements": {\n    "nodes": [`;
  let comma = "";
  for (const [id, values] of nodes) {
    yield `${comma}\n      ${nodeElement(id, members(names, values))}`;
    comma = ",";
  }
  yield '\n    ],\n    "edges": [';
  comma = "";
  for (const [source, target] of edges) {
    yield `${comma}\n      {"data": {"source": ${jsonText(source)}, "target": ${jsonText(target)}}}`;
    comma = ",";
  }
  yield "\n    ]\n  }\n}\n";
}
