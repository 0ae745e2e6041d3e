// Chooses the nodes that a page lists or draws, if the graph is too large for all.

import type { Tags } from "../adapters/common/tags.js";
import { Reach } from "../src/problem/reach.js";
import type { Problem } from "../src/problem/rules.js";
import { nodesWhere } from "../src/util/nodes-where.js";
import type { Work } from "../src/util/work.js";

const ARCS_BETWEEN_PAUSES = 1 << 18;

export interface NodeLimits {
  readonly nodes: number;
  /** Nodes around one monitor, so that a hub does not use up the whole limit. */
  readonly perMonitor: number;
  readonly unobserved: number;
}

export const EVERYTHING: NodeLimits = { nodes: 1 / 0, perMonitor: 1 / 0, unobserved: 1 / 0 };

/** Each group is a monitor, and nodes that it observes. No node is in a part twice. */
export interface Part {
  readonly groups: number[][];
  readonly loose: number[];
}

/** Takes monitors in order, each with nodes that it observes. Those that have no other observer come first. */
export function partOf(problem: Problem, tags: Tags, monitors: Int32Array, limits: NodeLimits): Work<Part> {
  const { occupied, observers } = tags;
  const isWanted = (node: number): boolean => limits === EVERYTHING || problem.rules.targets?.[node] !== 0;
  const unobserved = nodesWhere(observers.length, (node) => observers[node] === 0 && isWanted(node));
  return grow(problem, monitors, limits, Array.from(unobserved.subarray(0, limits.unobserved)), (nodes) => {
    const free = nodes.filter((node) => !occupied[node] && isWanted(node));
    return [...free.filter((node) => observers[node] === 1), ...free.filter((node) => observers[node] > 1)];
  });
}

/** Takes monitors in order, each with only the targets that have no other observer. */
export function fragilePartOf(problem: Problem, tags: Tags, monitors: Int32Array, limits: NodeLimits): Work<Part> {
  const hasOneObserver = (node: number): boolean => tags.observers[node] === 1 && problem.rules.targets?.[node] !== 0;
  return grow(problem, monitors, limits, [], (nodes) => [...nodes.filter(hasOneObserver)]);
}

function* grow(
  problem: Problem,
  monitors: Int32Array,
  limits: NodeLimits,
  loose: number[],
  membersAmong: (nodes: Int32Array) => number[],
): Work<Part> {
  const groups: number[][] = [];
  const isTaken = new Uint8Array(problem.graph.nodeCount);
  for (const node of loose) isTaken[node] = 1;
  let left = limits.nodes - loose.length;
  for (const around of surroundings(problem, monitors)) {
    if (!around) {
      yield { stage: "Making the page", done: groups.length, total: monitors.length };
      continue;
    }
    if (left <= 0) break;
    const { monitor, observed } = around;
    if (!isTaken[monitor]) left--;
    isTaken[monitor] = 1;
    const members = membersAmong(observed.filter((node) => !isTaken[node])).slice(0, Math.min(limits.perMonitor, left));
    for (const node of members) isTaken[node] = 1;
    groups.push([monitor, ...members]);
    left -= members.length;
  }
  // A monitor that does not observe itself may have been taken before it got a group of its own.
  const leaders = new Set(groups.map(([monitor]) => monitor));
  return {
    groups: groups.map((group) => group.filter((node, place) => place === 0 || !leaders.has(node))),
    loose: loose.filter((node) => !leaders.has(node)),
  };
}

interface Surroundings {
  readonly monitor: number;
  /** Valid only until the next monitor's turn. */
  readonly observed: Int32Array;
}

/** Each monitor in turn, with the nodes that it observes. `undefined` asks for a pause. */
export function* surroundings(problem: Problem, monitors: Iterable<number>): Iterable<Surroundings | undefined> {
  const reach = new Reach(problem);
  let nextPause = 0;
  for (const monitor of monitors) {
    if (reach.work >= nextPause) {
      nextPause = reach.work + ARCS_BETWEEN_PAUSES;
      yield undefined;
    }
    yield { monitor, observed: reach.observedBy(monitor) };
  }
}
