// Reads and tags any graphology graph: directed, undirected or mixed, with parallel edges or without. Needs no Node.
import type { AbstractGraph, Attributes } from "graphology-types";
import type { ArcList } from "../../src/graph/arc-list.js";
import type { NodeIndex } from "../common/graph-source.js";
import { LABELS, NodeLabels, parseLabels } from "../common/labels.js";
import { emptyValues, type NodeProperties, numberOf, type WantedProperty } from "../common/properties.js";
import { namesOfTags, roleName, StoredTags, type Tags, tagNames, tagValues } from "../common/tags.js";

const NODES_SAMPLED_FOR_NAMES = 100;
const EDGES_SAMPLED_FOR_NUMBERS = 1000;

export type Getter<NodeAttributes = Attributes> = (key: string, attributes: NodeAttributes) => unknown;

/** Adds the graph's arcs to `arcs`, with the `weight` of each, and returns the numbering of its nodes. */
export function readArcs(graph: AbstractGraph, arcs: ArcList, weight?: string | Getter): NodeIndex {
  const weightOf: Getter | undefined = typeof weight === "string" ? (_, attributes) => attributes[weight] : weight;
  const keys = graph.nodes();
  const nodeOf = new Map<string, number>();
  for (const key of keys) nodeOf.set(key, nodeOf.size);
  graph.forEachEdge((edge, attributes, source, target, _ofSource, _ofTarget, isUndirected) => {
    const tail = nodeOf.get(source) as number;
    const head = nodeOf.get(target) as number;
    const number = weightOf && numberOf(weightOf(edge, attributes));
    if (isUndirected) arcs.addBothWays(tail, head, number);
    else arcs.add(tail, head, number);
  });
  return { count: keys.length, at: (node) => keys[node], find: (key) => nodeOf.get(key) ?? -1 };
}

/** The attributes in which the first edges have numbers. */
export function arcNumbersOf(graph: AbstractGraph): string[] {
  const names = new Set<string>();
  let count = 0;
  graph.someEdge((_edge, attributes) => {
    for (const name in attributes) if (!Number.isNaN(numberOf(attributes[name]))) names.add(name);
    return ++count === EDGES_SAMPLED_FOR_NUMBERS;
  });
  return [...names];
}

export function readTags(graph: AbstractGraph, ids: NodeIndex, prefix: string): StoredTags {
  const names = tagNames(prefix, true);
  const stored = new StoredTags();
  for (let node = 0; node < ids.count; node++) {
    const attributes = graph.getNodeAttributes(ids.at(node));
    for (let tag = 0; tag < names.length; tag++) stored.set(node, tag, attributes[names[tag]]);
  }
  return stored;
}

/** A property is read by its entry in `getters`, or else as an attribute. Labels come from the attribute `labels`. */
export function readProperties(
  graph: AbstractGraph,
  ids: NodeIndex,
  wanted: readonly WantedProperty[],
  getters: ReadonlyMap<string, Getter> = new Map(),
): NodeProperties {
  const values = emptyValues(wanted);
  for (const property of values.filter(({ kind }) => kind !== "label")) {
    const { name } = property;
    const get: Getter = getters.get(name) ?? ((_, all) => (Object.hasOwn(all, name) ? all[name] : undefined));
    property.exists = getters.has(name);
    for (let node = 0; node < ids.count; node++) {
      property.set(node, get(ids.at(node), graph.getNodeAttributes(ids.at(node))));
    }
  }
  const labels = new NodeLabels(values);
  if (labels.wantsAny) {
    for (let node = 0; node < ids.count; node++) {
      labels.add(node, parseLabels(graph.getNodeAttribute(ids.at(node), LABELS)));
    }
  }
  const sample = Array.from({ length: Math.min(ids.count, NODES_SAMPLED_FOR_NAMES) }, (_, node) => ids.at(node));
  return { values, names: sample.flatMap((key) => Object.keys(graph.getNodeAttributes(key))), labels: labels.names };
}

/** Returns how many attributes were set or removed. A node that changes gets all its tags anew. */
export function writeTags(
  graph: AbstractGraph,
  ids: NodeIndex,
  stored: StoredTags,
  tags: Tags,
  prefix: string,
): number {
  const names = namesOfTags(tags, prefix);
  let written = 0;
  for (let node = 0; node < ids.count; node++) {
    const key = ids.at(node);
    const losesRole = !tags.roles && stored.hasOwnRole(node);
    // The caller may have dropped a node while the solver paused.
    if ((stored.differing(node, tags) === 0 && !losesRole) || !graph.hasNode(key)) continue;
    const values = tagValues(tags, node);
    // A new object, since graphology lets nodes share one and merging would tag them all alike.
    const attributes = { ...graph.getNodeAttributes(key) };
    for (let tag = 0; tag < names.length; tag++) attributes[names[tag]] = values[tag];
    if (losesRole) delete attributes[roleName(prefix)];
    graph.replaceNodeAttributes(key, attributes);
    written += names.length + Number(losesRole);
  }
  return written;
}
