// Hubs, the nodes with very many predecessors. With several hops, each target near a hub has all those predecessors in
// its row. Such rows "lead through" the hub. They are long and much alike, so a sample stands for all of them.
import type { Digraph } from "../graph/digraph.js";
import { nodesWhere } from "../util/nodes-where.js";
import { scramble } from "../util/random.js";
import { TUNING } from "../util/tuning.js";

const { leastHubDegree, hubTimesMeanDegree } = TUNING.rowGeneration;

export function hubsOf({ nodeCount, arcCount, predecessors }: Digraph): Int32Array {
  const least = Math.max(leastHubDegree, (hubTimesMeanDegree * arcCount) / nodeCount);
  return nodesWhere(nodeCount, (node) => predecessors.start[node + 1] - predecessors.start[node] >= least);
}

/**
 * Orders targets so that any prefix gives each hub about the same number of entries, as fair queuing does. Among one
 * hub's targets, those with shorter rows come first, and those of similar length come in a random order.
 */
export function inFairOrder(targets: Int32Array, hubOf: Int32Array, lengthOf: (target: number) => number): Int32Array {
  const keys = new Float64Array(hubOf.length);
  for (const node of targets) keys[node] = lengthOf(node) * (1 + (scramble(node) >>> 0) / 2 ** 32);
  const byKey = (a: number, b: number): number => keys[a] - keys[b] || a - b;
  const ordered = targets.toSorted(byKey);
  const served = new Float64Array(hubOf.length);
  for (const node of ordered) keys[node] = served[hubOf[node]] += keys[node];
  return ordered.sort(byKey);
}
