// The checker for the rules on arcs between monitors: `independent` and `connected`.
import type { Digraph } from "../graph/digraph.js";
import { nodesWhere } from "../util/nodes-where.js";

/** The monitors that an arc joins to another. */
export function adjacentMonitors(
  { nodeCount, successors: { start, nodes } }: Digraph,
  occupied: Uint8Array,
): Int32Array {
  const isAdjacent = new Uint8Array(nodeCount);
  for (let tail = 0; tail < nodeCount; tail++) {
    for (let arc = start[tail]; occupied[tail] && arc < start[tail + 1]; arc++) {
      if (occupied[nodes[arc]]) isAdjacent[tail] = isAdjacent[nodes[arc]] = 1;
    }
  }
  return nodesWhere(nodeCount, (node) => isAdjacent[node]);
}

/** In each weakly connected part of the graph, the monitors outside its largest connected group of monitors. */
export function detachedMonitors(graph: Digraph, occupied: Uint8Array): Int32Array {
  const { nodeCount } = graph;
  const partOf = firstOfGroups(graph, new Uint8Array(nodeCount).fill(1));
  const groupOf = firstOfGroups(graph, occupied);
  const monitors = nodesWhere(nodeCount, (node) => occupied[node]);
  const sizes = new Int32Array(nodeCount);
  for (const node of monitors) sizes[groupOf[node]]++;
  const largestOf = new Int32Array(nodeCount).fill(-1);
  for (const node of monitors) {
    const largest = largestOf[partOf[node]];
    if (largest < 0 || sizes[groupOf[node]] > sizes[largest]) largestOf[partOf[node]] = groupOf[node];
  }
  return monitors.filter((node) => groupOf[node] !== largestOf[partOf[node]]);
}

/** Labels the connected groups of members, directions ignored. Each member gets the lowest node of its group. */
function firstOfGroups({ nodeCount, successors, predecessors }: Digraph, isMember: Uint8Array): Int32Array {
  const firstOf = new Int32Array(nodeCount).fill(-1);
  const stack = new Int32Array(nodeCount);
  const sides = successors === predecessors ? [successors] : [successors, predecessors];
  for (let first = 0; first < nodeCount; first++) {
    if (!isMember[first] || firstOf[first] >= 0) continue;
    firstOf[first] = stack[0] = first;
    for (let height = 1; height > 0; ) {
      const node = stack[--height];
      for (const { start, nodes } of sides) {
        for (let arc = start[node]; arc < start[node + 1]; arc++) {
          if (!isMember[nodes[arc]] || firstOf[nodes[arc]] >= 0) continue;
          firstOf[nodes[arc]] = first;
          stack[height++] = nodes[arc];
        }
      }
    }
  }
  return firstOf;
}
