// What the tests of the readers share.

import { loadFile } from "../../dist/adapters/files/load.js";
import { digraphOf } from "../../dist/adapters/threads/build.js";
import { file } from "../support/files.js";

/** The graph in a file, with its arcs as sorted texts `a>b`, and each node's value of `attribute`. */
export async function graphIn(content, { name, attribute = "label", ...options } = {}) {
  const warnings = [];
  const context = { progress() {}, warn: (message) => warnings.push(message) };
  const wanted = [{ name: attribute, kind: "caption" }];
  const graph = await loadFile(
    file(content, name),
    { writePrefix: "mds", wanted, ...options },
    { set: "new" },
    context,
  );
  await graph.close();
  const { start, nodes } = (await digraphOf(graph, { orientation: "natural" }, context)).successors;
  const ids = Array.from({ length: graph.ids.count }, (_, node) => graph.ids.at(node));
  const arcs = ids.flatMap((id, node) =>
    [...nodes.subarray(start[node], start[node + 1])].map((head) => `${id}>${ids[head]}`),
  );
  const values = ids.map((_, node) => graph.properties.values[0].captionAt(node));
  const { inputFormat, direction, notes } = graph;
  return { ids, arcs: arcs.sort().join(" "), values, warnings, inputFormat, direction, notes };
}

/** The names of the edges' numbers and, if one is asked for, each arc's, also as sorted texts `a>b=1`. */
export async function numbersIn(path, options) {
  const context = { progress() {}, warn() {} };
  const graph = await loadFile(path, { writePrefix: "mds", wanted: [], ...options }, { set: "new" }, context);
  await graph.close();
  const { ids, arcs, arcNumbers: names = [] } = graph;
  if (!arcs.isWeighted) return { names };
  const values = [...arcs.weights()];
  const texts = values.map(
    (value, arc) =>
      `${arcs
        .endsOf(arc)
        .map((node) => ids.at(node))
        .join(">")}=${value}`,
  );
  return { names, values, arcs: texts.sort().join(" ") };
}
