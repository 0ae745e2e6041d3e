// The tasks that measure how far targets lie from monitors, and that bring them nearer.
import { listAt } from "../graph/csr.js";
import type { Digraph } from "../graph/digraph.js";
import { distanceOf, limitOf } from "../graph/lengths.js";
import { distancesFrom } from "../problem/nearest-monitors.js";
import { Reach } from "../problem/reach.js";
import type { Problem } from "../problem/rules.js";
import type { Cover } from "../set-cover/model/instance.js";
import { DisjointSets } from "../util/disjoint-sets.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";

const { arcsBetweenPauses } = TUNING.rowGeneration;

/** How far the farthest observed target is from its nearest observer, in the user's unit. 0 if none is observed. */
export function* farthestDistance(input: Problem & { occupied: Uint8Array }): Work<number> {
  const { targets } = input.rules;
  const distances = yield* distancesFrom(input, input.occupied);
  let farthest = 0;
  for (let node = 0; node < distances.length; node++) {
    if (targets?.[node] !== 0 && Number.isFinite(distances[node])) farthest = Math.max(farthest, distances[node]);
  }
  return distanceOf(input.graph, farthest);
}

export interface Patched {
  readonly cover: Cover;
  /** Of the targets that lacked an observer: those that got a monitor, and the farthest of each adjacent group. */
  readonly outlying: Int32Array;
  /** In the user's unit: how far the farthest of them was from any monitor. Infinite if some had no path from one. */
  readonly distanceBefore: number;
}

/**
 * Gives each target that lacks an observer its nearest possible one, the farthest targets first. From an empty cover of
 * an undirected graph, that needs no more monitors than half the distance must have (Hochbaum and Shmoys, 1985).
 * It ends early once it has added `most`.
 */
export function* patchFarthest(input: Problem & { cover: Cover; targets: Int32Array; most: number }): Work<Patched> {
  const { graph, rules, targets, most } = input;
  const { required, forbidden, maxDistance = Number.POSITIVE_INFINITY } = rules;
  const cover = input.cover.slice();
  const monitors = required?.map((flag, node) => flag | cover[node]) ?? cover;
  const distances = yield* distancesFrom({ graph, rules: { ...rules, maxDistance: undefined } }, monitors);
  const limit = Math.min(limitOf(graph, maxDistance), Number.MAX_VALUE);
  const lacking = targets
    .filter((node) => distances[node] > limit)
    .sort((a, b) => distances[b] - distances[a] || a - b);
  const outlying = new Set(summitsAmong(graph, lacking, distances));

  const reach = new Reach(input);
  const isObserved = new Uint8Array(graph.nodeCount);
  for (let done = 0, added = 0, pause = 0; done < lacking.length && added < most; done++) {
    if (reach.work >= pause) {
      pause = reach.work + arcsBetweenPauses;
      yield { stage: "Placing monitors", done, total: lacking.length };
    }
    const target = lacking[done];
    if (isObserved[target]) continue;
    const isOwn = reach.isSelfObserving && !forbidden?.[target];
    const monitor = isOwn ? target : (reach.observersOf(target).find((node) => !forbidden?.[node]) as number);
    for (const node of reach.observedBy(monitor)) isObserved[node] = 1;
    cover[monitor] = 1;
    outlying.add(target);
    added++;
  }
  const distanceBefore = lacking.length > 0 ? distanceOf(graph, distances[lacking[0]]) : maxDistance;
  return { cover, outlying: lacking.filter((node) => outlying.has(node)), distanceBefore };
}

/** The first node of each group that arcs join among `nodes`, which come farthest first. */
function summitsAmong({ nodeCount, successors }: Digraph, nodes: Int32Array, distances: Float64Array): Int32Array {
  const isMember = new Uint8Array(nodeCount);
  for (const node of nodes) isMember[node] = Number(Number.isFinite(distances[node]));
  const groups = new DisjointSets(nodeCount);
  for (const node of nodes) {
    for (const next of listAt(successors, node)) {
      if (isMember[node] && isMember[next]) groups.join(groups.find(next), groups.find(node));
    }
  }
  const isMet = new Uint8Array(nodeCount);
  return nodes.filter((node) => isMember[node] && !isMet[groups.find(node)] && ++isMet[groups.find(node)]);
}
