// The tasks that measure how far targets lie from monitors, and that bring them nearer.
import { distanceOf } from "../graph/lengths.js";
import { distancesFrom } from "../problem/nearest-monitors.js";
import { Reach } from "../problem/reach.js";
import type { Problem } from "../problem/rules.js";
import type { Cover } from "../set-cover/model/instance.js";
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
  /** The targets that each got a monitor, in that order. They lie far apart. */
  readonly picked: Int32Array;
}

/**
 * Gives each target that lacks an observer its nearest possible one, the farthest targets first. From an empty cover of
 * an undirected graph, that needs no more monitors than half the distance must have (Hochbaum and Shmoys, 1985).
 * It ends early once it has added `most`.
 */
export function* patchFarthest(input: Problem & { cover: Cover; targets: Int32Array; most: number }): Work<Patched> {
  const { graph, rules, targets, most } = input;
  const { required, forbidden } = rules;
  const cover = input.cover.slice();
  const monitors = required?.map((flag, node) => flag | cover[node]) ?? cover;
  const reach = new Reach(input);
  const isObserved = yield* reach.countObservers(monitors, 1);
  const lacking = targets.filter((node) => !isObserved[node]);
  if (lacking.length > 1) {
    const distances = yield* distancesFrom({ graph, rules: { ...rules, maxDistance: undefined } }, monitors);
    lacking.sort((a, b) => distances[b] - distances[a] || a - b);
  }
  const picked: number[] = [];
  for (let done = 0, pause = 0; done < lacking.length && picked.length < most; done++) {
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
    picked.push(target);
  }
  return { cover, picked: Int32Array.from(picked) };
}
