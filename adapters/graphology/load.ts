import type { AbstractGraph } from "graphology-types";
import { newArcList } from "../capacity.js";
import type { LoadedGraph, Purpose, ReadOptions, Written } from "../home.js";
import { emptyValues, type NodeProperties, type WantedProperty } from "../properties.js";
import { StoredTags, TAG_COUNT, type Tags, tagNames, tagValues } from "../tags.js";

const NODES_SAMPLED_FOR_NAMES = 100;

/** Takes any graphology graph: directed, undirected or mixed, with parallel edges or without. */
export function loadGraphology(
  graph: AbstractGraph,
  { writePrefix, wanted }: ReadOptions,
  purpose: Purpose,
): LoadedGraph {
  const keys = graph.nodes();
  const nodeOf = new Map<string, number>();
  for (const key of keys) nodeOf.set(key, nodeOf.size);

  const arcs = newArcList();
  graph.forEachEdge((_edge, _attributes, source, target, _ofSource, _ofTarget, isUndirected) => {
    const tail = nodeOf.get(source) as number;
    const head = nodeOf.get(target) as number;
    if (isUndirected) arcs.addBothWays(tail, head);
    else arcs.add(tail, head);
  });

  const names = tagNames(writePrefix);
  const stored = new StoredTags();
  for (let node = 0; purpose !== "solve" && node < keys.length; node++) {
    const attributes = graph.getNodeAttributes(keys[node]);
    for (let tag = 0; tag < TAG_COUNT; tag++) stored.set(node, tag, attributes[names[tag]]);
  }

  async function write(tags: Tags): Promise<Written> {
    let changed = 0;
    for (let node = 0; node < keys.length; node++) {
      // The caller may have dropped a node while the solver paused.
      if (stored.matches(node, tags) || !graph.hasNode(keys[node])) continue;
      const values = tagValues(tags, node);
      // A new object, since graphology lets nodes share one and merging would tag them all alike.
      const attributes = { ...graph.getNodeAttributes(keys[node]) };
      for (let tag = 0; tag < TAG_COUNT; tag++) attributes[names[tag]] = values[tag];
      graph.replaceNodeAttributes(keys[node], attributes);
      changed++;
    }
    return { nodePropertiesWritten: changed * TAG_COUNT };
  }

  const properties = readProperties(graph, keys, wanted);
  return { ids: { count: keys.length, at: (node) => keys[node] }, arcs, stored, properties, write };
}

function readProperties(graph: AbstractGraph, keys: string[], wanted: readonly WantedProperty[]): NodeProperties {
  const values = emptyValues(wanted);
  for (const property of values) {
    for (let node = 0; node < keys.length; node++) {
      const attributes = graph.getNodeAttributes(keys[node]);
      if (Object.hasOwn(attributes, property.name)) property.set(node, attributes[property.name]);
    }
  }
  const sample = keys.slice(0, NODES_SAMPLED_FOR_NAMES);
  return { values, names: sample.flatMap((key) => Object.keys(graph.getNodeAttributes(key))) };
}
