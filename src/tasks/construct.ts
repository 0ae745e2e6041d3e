// The first tasks on each component: construct a cover, and compute a lower bound.

import { boundOf } from "../set-cover/bounds/bound.js";
import { decimate } from "../set-cover/decimation/decimate.js";
import { completed, Residual } from "../set-cover/decimation/residual.js";
import { componentAt } from "../set-cover/model/components.js";
import { type Cover, entryCount } from "../set-cover/model/instance.js";
import { meshCover } from "../set-cover/regions/mesh-cover.js";
import type { Clock } from "../util/clock.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { type Assignment, coverAt, Draft, type TaskResult } from "./incumbents.js";

const { fewestEntriesToDecimate, firstSchedule } = TUNING.firstCover;

/** Finds a first cover of each component. If a prover has already found a better one, that stays. */
export function* start(assignment: Assignment, millisLeft: Clock): Work<TaskResult> {
  const { indices } = assignment;
  const random = new Random(assignment.seed);
  const draft = new Draft(assignment);
  for (const [done, index] of indices.entries()) {
    const incumbent = draft.incumbentAt(index);
    const { instance } = incumbent;
    const isSmall = entryCount(instance) < fewestEntriesToDecimate;
    if (isSmall) yield { stage: "Placing monitors", done, total: indices.length };
    const tiled = yield* meshCover(instance, new Random(assignment.seed), millisLeft);
    if (tiled) incumbent.offer(tiled.cover);
    if (tiled?.isWhole) continue;
    incumbent.offer(
      isSmall
        ? new Residual(instance).finishGreedily(random)
        : yield* decimate(instance, firstSchedule, random, millisLeft),
    );
  }
  return { indices, cover: draft.cover };
}

/** Makes first covers by completing `warmStart`, which is laid out as the components' covers are. */
export function* completeWarmStart({
  components,
  indices,
  warmStart,
  seed,
}: Assignment & { warmStart: Cover }): Work<TaskResult> {
  const random = new Random(seed);
  const cover = warmStart.slice();
  for (const [done, index] of indices.entries()) {
    yield { stage: "Placing monitors", done, total: indices.length };
    const own = coverAt(components, cover, index);
    own.set(completed(componentAt(components, index), own, random));
  }
  return { indices, cover };
}

export function* bound(
  { components, indices, sweeps }: Assignment & { sweeps: number },
  millisLeft: Clock,
): Work<TaskResult> {
  const bounds = new Float64Array(components.count);
  for (const index of indices) bounds[index] = yield* boundOf(componentAt(components, index), sweeps, millisLeft);
  return { indices, bounds };
}
