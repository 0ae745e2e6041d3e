import { graphAttributes, jsonText, members } from "../../parsing/json/markup.js";
import type { NewGraph } from "../common/writing.js";
import { keyedNode } from "./markup.js";

/** As graphology exports a graph. */
export function* createJson({ isUndirected, tagNames, recordToken, nodes, edges }: NewGraph): Iterable<string> {
  const names = tagNames.map(jsonText);
  const type = isUndirected ? "undirected" : "directed";
  yield `{\n  "options": {"type": "${type}", "multi": false, "allowSelfLoops": true},\n  "attributes": ${graphAttributes(recordToken)},\n  "nodes": [`;
  let comma = "";
  for (const [id, values] of nodes) {
    yield `${comma}\n    ${keyedNode(id, members(names, values))}`;
    comma = ",";
  }
  yield '\n  ],\n  "edges": [';
  comma = "";
  // Each undirected edge is marked too, for a program that imports the file into a graph with other options.
  const mark = isUndirected ? ', "undirected": true' : "";
  for (const [source, target] of edges) {
    yield `${comma}\n    {"source": ${jsonText(source)}, "target": ${jsonText(target)}${mark}}`;
    comma = ",";
  }
  yield "\n  ]\n}\n";
}
