// The targets whose rows lead through a hub. Such rows are long and much alike, so a sample stands for all of them.
import type { Digraph } from "../graph/digraph.js";
import { nodesWhere } from "../util/nodes-where.js";
import { scramble } from "../util/random.js";

/** A hub has at least this many arcs in, and this many times the mean. */
const HUB = { leastDegree: 32, timesTheMean: 8 };

/** For each node a nearest hub that reaches it with an arc to spare, or -1. All that hub's predecessors are in its row. */
export function nearestHubs({ nodeCount, arcCount, successors, predecessors }: Digraph, hops: number): Int32Array {
  const hubOf = new Int32Array(nodeCount).fill(-1);
  const least = Math.max(HUB.leastDegree, (HUB.timesTheMean * arcCount) / nodeCount);
  const hubs = nodesWhere(nodeCount, (node) => predecessors.start[node + 1] - predecessors.start[node] >= least);
  const queue = new Int32Array(nodeCount);
  queue.set(hubs);
  for (const hub of hubs) hubOf[hub] = hub;
  for (let hop = 1, next = 0, length = hubs.length; hop < hops && next < length; hop++) {
    for (const end = length; next < end; next++) {
      for (let arc = successors.start[queue[next]]; arc < successors.start[queue[next] + 1]; arc++) {
        const head = successors.nodes[arc];
        if (hubOf[head] >= 0) continue;
        hubOf[head] = hubOf[queue[next]];
        queue[length++] = head;
      }
    }
  }
  return hubOf;
}

/**
 * Orders targets so that any first part gives each hub a like share of the entries, as fair queuing does. Of a hub's
 * targets the shorter come first, and those of like length in a random order.
 */
export function inTurns(targets: Int32Array, hubOf: Int32Array, lengthOf: (target: number) => number): Int32Array {
  const keys = new Float64Array(hubOf.length);
  for (const node of targets) keys[node] = lengthOf(node) * (1 + (scramble(node) >>> 0) / 2 ** 32);
  const byKey = (a: number, b: number): number => keys[a] - keys[b] || a - b;
  const ordered = targets.toSorted(byKey);
  const served = new Float64Array(hubOf.length);
  for (const node of ordered) keys[node] = served[hubOf[node]] += keys[node];
  return ordered.sort(byKey);
}
