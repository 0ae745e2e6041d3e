// A quick lower bound by dual ascent (Balas and Ho, 1980). It is not from the paper, but is shown with its algorithms.
import type { PartialCover } from "./partial-cover.js";

/** One monitor in fixed point, where no rounding can overstate the bound. 1 to 16 all divide it exactly. */
const MONITOR = 720_720 * 64;

/**
 * A size that no dominating set goes below, given a cover that only leaf removal has worked on.
 *
 * The nodes that leaf removal occupied belong to some minimum set. For the core, give each unobserved node a
 * multiplier, such that no single monitor could observe nodes whose multipliers add up to more than 1. They are then
 * feasible for the dual of the linear program, so their sum is a bound. Each connected part of the core is rounded up
 * by itself.
 */
export function lowerBound(cover: PartialCover): number {
  const { graph, observed, released } = cover;
  const { nodeCount } = graph;
  const { start, nodes } = graph.predecessors;
  const slack = new Int32Array(nodeCount).fill(MONITOR);
  const evenShare = new Int32Array(nodeCount);
  const parent = new Int32Array(nodeCount);
  const multipliers = new Float64Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    parent[node] = node;
    evenShare[node] = MONITOR / Math.max(cover.impact(node), 1);
  }

  // First each node gets 1 over the highest impact among its possible observers, then whatever slack is left.
  for (const limit of [evenShare, slack]) {
    for (let node = 0; node < nodeCount; node++) {
      if (observed[node]) continue;
      const end = start[node + 1];
      let multiplier = limit[node];
      for (let arc = start[node]; arc < end; arc++) {
        if (!released[nodes[arc]]) multiplier = Math.min(multiplier, limit[nodes[arc]]);
      }
      if (multiplier === 0) continue;
      multipliers[node] += multiplier;
      slack[node] -= multiplier;
      for (let arc = start[node]; arc < end; arc++) slack[nodes[arc]] -= multiplier;
    }
  }

  for (let node = 0; node < nodeCount; node++) {
    if (observed[node]) continue;
    const root = rootOf(parent, node);
    for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
      if (released[nodes[arc]]) continue;
      const other = rootOf(parent, nodes[arc]);
      if (other === root) continue;
      parent[other] = root;
      multipliers[root] += multipliers[other];
      multipliers[other] = 0;
    }
  }
  let bound = cover.size;
  for (let node = 0; node < nodeCount; node++) bound += Math.ceil(multipliers[node] / MONITOR);
  return bound;
}

function rootOf(parent: Int32Array, from: number): number {
  let node = from;
  while (parent[node] !== node) {
    parent[node] = parent[parent[node]];
    node = parent[node];
  }
  return node;
}
