// The JSON that domset writes: nodes to add to a tagged copy, and whole new files.
import { RECORD_NAME } from "../../io/record-token.js";
import { checkNames, type NewGraph, spelled, type Value } from "../common/writing.js";

/** Gives the JSON of a new node. Each of `tags` is a member, as `"name": value`. */
export type NodeMarkup = (id: string, tags: readonly string[]) => string;

/** As graphology writes a node. */
export const keyedNode: NodeMarkup = (id, tags) => `{"key": ${jsonText(id)}, "attributes": {${tags.join(", ")}}}`;

/** As in the node-link form. */
export const flatNode: NodeMarkup = (id, tags) => `{"id": ${jsonText(id)}, ${tags.join(", ")}}`;

/**
 * Cytoscape's desktop program shows a node's "name", and NetworkX knows it by its "value", unless a rule uses those.
 */
export const cytoscapeNode: NodeMarkup = (id, tags) => {
  const isFree = (name: string): boolean => !tags.some((tag) => tag.startsWith(`"${name}":`));
  const names = ["id", "name", "value"].filter(isFree).map((name) => `"${name}": ${jsonText(id)}`);
  return `{"data": {${[...names, ...tags].join(", ")}}}`;
};

/** As graphology exports a graph. */
export function* createJson(graph: NewGraph): Iterable<string> {
  const type = graph.isUndirected ? "undirected" : "directed";
  // Each undirected edge is marked too, for a program that imports the file into a graph with other options.
  const mark = graph.isUndirected ? ', "undirected": true' : "";
  yield `{\n  "options": {"type": "${type}", "multi": ${graph.hasParallelEdges}, "allowSelfLoops": true},\n  "attributes": ${attributesOf(graph)},`;
  yield* lists(
    graph,
    "\n  ",
    keyedNode,
    (ends, weight) => `{${ends}${mark}${weight && `, "attributes": {${weight}}`}}`,
  );
  yield "\n}\n";
}

/** Cytoscape has no key for the direction, so it is written as NetworkX does, in a top-level "directed". */
export function* createCytoscape(graph: NewGraph): Iterable<string> {
  checkNames("Cytoscape JSON", graph.names, /^id$/);
  checkNames("Cytoscape JSON", [graph.weightName], /^(source|target|directed)$/);
  yield `{\n  "data": ${attributesOf(graph)},\n  "directed": ${!graph.isUndirected},\n  "multigraph": ${graph.hasParallelEdges},\n  "elements": {`;
  yield* lists(graph, "\n    ", cytoscapeNode, (ends, weight) => `{"data": {${ends}${weight && `, ${weight}`}}}`);
  yield "\n  }\n}\n";
}

function attributesOf({ recordToken }: NewGraph): string {
  return recordToken ? `{"${RECORD_NAME}": "${recordToken}"}` : "{}";
}

function* lists(
  graph: NewGraph,
  margin: string,
  node: NodeMarkup,
  edge: (...parts: string[]) => string,
): Iterable<string> {
  const [names, weightName] = [graph.names.map(jsonText), jsonText(graph.weightName ?? "")];
  let [nodeCount, edgeCount] = [0, 0];
  yield `${margin}"nodes": [`;
  for (const [id, values] of graph.nodes)
    yield `${nodeCount++ ? "," : ""}${margin}  ${node(id, members(names, values))}`;
  yield `${margin}],${margin}"edges": [`;
  for (const [source, target, weight] of graph.edges) {
    const ends = `"source": ${jsonText(source)}, "target": ${jsonText(target)}`;
    yield `${edgeCount++ ? "," : ""}${margin}  ${edge(ends, weight === undefined ? "" : `${weightName}: ${weight}`)}`;
  }
  yield `${margin}]`;
}

/** The result is ASCII, so it fits a document in any encoding. */
export function jsonText(text: string): string {
  return JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function jsonValue(value: unknown): string {
  return typeof value === "string" ? jsonText(value) : String(value);
}

/** Each member as `"name": value`. `names` are JSON already. */
export function members(names: readonly string[], values: readonly (Value | undefined)[]): string[] {
  return spelled(values.slice(0, names.length), (value, at) => `${names[at]}: ${jsonValue(value)}`);
}
