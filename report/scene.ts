// The parts of the graph that a page draws while no node is chosen.

import { counted, grouped } from "../adapters/common/phrases.js";
import type { Digraph } from "../src/graph/digraph.js";
import type { Scene } from "./data.js";
import { EVERYTHING, type NodeLimits, type Part } from "./part.js";

const MOST_DRAWN_WHOLE = 4000;
const DRAWN: NodeLimits = { nodes: 2000, perMonitor: 40, unobserved: 200 };
const MOST_ARCS = 12_000;

export function drawnLimits(nodeCount: number): NodeLimits {
  return nodeCount <= MOST_DRAWN_WHOLE ? EVERYTHING : DRAWN;
}

/** `placeOf` gives a node's place in the page's lists. */
export function overviewOf(graph: Digraph, part: Part, placeOf: Int32Array): Scene {
  const { groups, loose } = part;
  const drawnCount = groups.flat().length + loose.length;
  const extent =
    drawnCount === graph.nodeCount
      ? "The whole graph. Each node lies near a monitor that observes it."
      : `${grouped(drawnCount)} of ${counted(graph.nodeCount, "node")}: the first ${counted(groups.length, "monitor")} ` +
        `by rank, each with up to ${DRAWN.perMonitor} nodes that it observes` +
        `${loose.length > 0 ? `, and ${counted(loose.length, "unobserved node")}` : ""}. Search to see any other.`;
  return sceneOf(graph, part, placeOf, extent);
}

export function fragileSceneOf(graph: Digraph, part: Part, placeOf: Int32Array, weakCount: number): Scene {
  const share = part.groups.length < weakCount ? `worst ${grouped(part.groups.length)} of ` : "";
  const extent =
    `Only the ${share}${counted(weakCount, "single point")} of failure, ` +
    `each with up to ${DRAWN.perMonitor} nodes that would go dark with it.`;
  return sceneOf(graph, part, placeOf, extent);
}

function sceneOf(graph: Digraph, { groups, loose }: Part, placeOf: Int32Array, extent: string): Scene {
  const { start, nodes: heads, lengths } = graph.successors;
  const drawn = new Set([...groups.map(([monitor]) => monitor), ...groups.flat(), ...loose]);
  const homeOf = new Map(groups.flatMap((group) => group.map((node) => [node, group[0]])));
  // If not all arcs fit, those from a monitor to the nodes around it come first.
  const [spokes, others]: number[][] = [[], []];
  let arcCount = 0;
  for (const tail of drawn) {
    for (const head of heads.subarray(start[tail], start[tail + 1])) {
      if (!drawn.has(head)) continue;
      arcCount++;
      const list = homeOf.get(head) === tail ? spokes : others;
      if (list.length < 2 * MOST_ARCS) list.push(placeOf[tail], placeOf[head]);
    }
  }
  const places = (nodes: readonly number[]): number[] => nodes.map((node) => placeOf[node]);
  return {
    groups: groups.map(places),
    loose: places(loose),
    arcs: [...spokes, ...others].slice(0, 2 * MOST_ARCS),
    caption:
      extent +
      (arcCount > MOST_ARCS ? ` ${grouped(MOST_ARCS)} of ${grouped(arcCount)} arcs are drawn.` : "") +
      (lengths ? " Distances are not to scale." : ""),
  };
}
