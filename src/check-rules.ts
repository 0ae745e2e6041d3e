// The checker for placement rules. Like check.ts, it walks the graph by itself and sees nothing but the set.
import { type Coverage, measureCoverage } from "./check.js";
import { costOf, sizeOf } from "./costs.js";
import { nodesWhere, type Rules, type Site } from "./rules.js";
import type { Work } from "./work.js";

const ARCS_BETWEEN_PAUSES = 1 << 20;

export interface Verdict extends Coverage {
  readonly cost: number;
  /** It has the required nodes, no forbidden one, and no more than the budget allows. */
  readonly isAllowed: boolean;
}

/** `unobservedCount` counts targets only. */
export function* measureUnderRules(site: Site, occupied: Uint8Array): Work<Verdict> {
  const { costs, targets, hops, maxSize = Number.POSITIVE_INFINITY } = site.rules;
  const observers = hops === 1 ? measureCoverage(site.graph, occupied).observers : yield* observersOf(site, occupied);
  const size = sizeOf(occupied);
  let unobservedCount = 0;
  let isAllowed = size <= maxSize;
  for (let node = 0; node < occupied.length; node++) {
    if (observers[node] === 0 && (!targets || targets[node])) unobservedCount++;
    if (isMisplaced(site.rules, occupied, node)) isAllowed = false;
  }
  return { size, cost: costOf(occupied, costs), unobservedCount, observers, isAllowed };
}

/** A forbidden node that is occupied, or a required one that is not. */
export function isMisplaced({ required, forbidden }: Rules, occupied: Uint8Array, node: number): boolean {
  return (occupied[node] ? forbidden : required)?.[node] === 1;
}

/** The targets that stay unobserved even if every node that may be occupied is. */
export function* unobservableTargets(site: Site): Work<Int32Array> {
  const { nodeCount } = site.graph;
  const { forbidden, targets } = site.rules;
  if (!forbidden) return new Int32Array(0);
  yield { stage: "Checking the rules", done: 0 };
  const counts = new Int32Array(nodeCount);
  counter(site, counts)(nodesWhere(nodeCount, (node) => !forbidden[node]));
  return nodesWhere(nodeCount, (node) => counts[node] === 0 && (!targets || targets[node]));
}

function* observersOf(site: Site, occupied: Uint8Array): Work<Int32Array> {
  const observers = new Int32Array(occupied.length);
  const countAround = counter(site, observers);
  for (let node = 0, arcs = 0; node < occupied.length; node++) {
    if (occupied[node]) arcs += countAround([node]);
    if (arcs < ARCS_BETWEEN_PAUSES) continue;
    arcs = 0;
    yield { stage: "Checking", done: node, total: occupied.length };
  }
  return observers;
}

/** Each call adds 1 to the count of every node within reach of any of `centres`, and returns how many arcs it read. */
function counter({ graph, rules }: Site, counts: Int32Array): (centres: ArrayLike<number>) => number {
  const { start, nodes } = graph.successors;
  const distance = new Int32Array(graph.nodeCount).fill(-1);
  const met = new Int32Array(graph.nodeCount);
  return (centres) => {
    let metCount = centres.length;
    let arcs = 0;
    met.set(centres);
    for (let place = 0; place < metCount; place++) distance[met[place]] = 0;
    for (let place = 0; place < metCount && distance[met[place]] < rules.hops; place++) {
      const node = met[place];
      arcs += start[node + 1] - start[node];
      for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
        if (distance[nodes[arc]] >= 0) continue;
        distance[nodes[arc]] = distance[node] + 1;
        met[metCount++] = nodes[arc];
      }
    }
    for (let place = 0; place < metCount; place++) {
      counts[met[place]]++;
      distance[met[place]] = -1;
    }
    return arcs;
  };
}
