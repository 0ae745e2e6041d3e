// Every task, by name. A task's input and output are plain data, so that any thread can run it.

import { walkCovers } from "../all-covers/listing.js";
import { solveNarrowParts } from "../connected/frontier.js";
import { searchConnected } from "../connected/search.js";
import { separate } from "../connected/separators.js";
import { buildDigraph } from "../graph/digraph.js";
import { proveIndependent } from "../independent/integer-program.js";
import { searchIndependent } from "../independent/search.js";
import { branchOnCoverage } from "../max-coverage/branch-and-bound.js";
import { coreOf } from "../max-coverage/core.js";
import { fit } from "../max-coverage/greedy-swaps.js";
import { coverageDual } from "../max-coverage/lagrangian.js";
import { solveByPaper } from "../paper/solve.js";
import { needsOf } from "../problem/check-rules.js";
import type { HighsLoader } from "../set-cover/exact/highs.js";
import type { Clock } from "../util/clock.js";
import type { Work } from "../util/work.js";
import { findCovers, findRoles, proveCovers, proveRoles } from "./all-covers.js";
import { bound, completeWarmStart, start } from "./construct.js";
import { farthestDistance, patchFarthest } from "./distances.js";
import { withoutDominatedNeighbours } from "./dominated-neighbours.js";
import { boundByRegions, proveByGap, proveByStructure, proveInTime } from "./exact.js";
import { finish, judge } from "./finish.js";
import { finishNearby, finishUnderRules, judgeSetUnderRules } from "./finish-under-rules.js";
import { coverGreedily } from "./greedy-by-walks.js";
import { accept } from "./incumbents.js";
import { foldKernel, prepare } from "./kernelize.js";
import { lackingTargets, listRows } from "./list-rows.js";
import { annealCoverage, proveCoverage, withOwnColumns } from "./max-coverage.js";
import { repairSet, searchNearby, trimSet } from "./moves/search.js";
import { prove } from "./prove.js";
import { layOut, mergeCovers, reduceModel } from "./row-model.js";
import { improve, improveBesideProvers, polish } from "./search.js";
import { prepareBackbone, reduceIndependent } from "./shaped.js";

/** These call HiGHS, which cannot pause. See `isExpendable`. */
const HIGHS_TASKS = { prove, proveCoverage, proveRoles, proveCovers, proveIndependent };

const TASKS = {
  ...HIGHS_TASKS,
  // On a graph without rules.
  ...{ buildDigraph, solveByPaper, prepare, finish, judge },
  // On the components of a set cover instance.
  ...{ foldKernel, start, completeWarmStart, bound, polish, improve, improveBesideProvers, accept },
  ...{ proveByStructure, proveByGap, proveInTime, boundByRegions },
  // On a graph under rules.
  ...{ needsOf, lackingTargets, listRows, coverGreedily, reduceModel, mergeCovers },
  ...{ finishUnderRules, judgeSetUnderRules },
  // On the sets near the last monitors.
  ...{ repairSet, trimSet, searchNearby, finishNearby },
  // On all the minimum covers of an instance.
  ...{ findRoles, walkCovers, findCovers },
  // Under `independent`.
  ...{ reduceIndependent, searchIndependent },
  // Under `connected`.
  ...{ prepareBackbone, separate, searchConnected, solveNarrowParts },
  // On a maximum coverage instance.
  ...{ layOut, fit, coverageDual, coreOf, branchOnCoverage, annealCoverage, withOwnColumns },
  // Along the lengths of arcs.
  ...{ farthestDistance, patchFarthest, withoutDominatedNeighbours },
};

export type TaskName = keyof typeof TASKS;
export type Input<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type Output<Name extends TaskName> =
  ReturnType<(typeof TASKS)[Name]> extends Work<infer Result> | Promise<infer Result> ? Result : never;

export type Task<Name extends TaskName = TaskName> = { [One in Name]: { name: One; input: Input<One> } }[Name];

/** Without HiGHS, or once time is up, such a task is dropped, and its output is `undefined`. */
export function isExpendable({ name }: Task): boolean {
  return name in HIGHS_TASKS;
}

type Performer = (input: Task["input"], clock: Clock, loadHighs?: HighsLoader) => Work<unknown> | Promise<unknown>;

/** Starts a task on this thread. With `loadHighs`, its work may end in a promise of its output. */
export function* perform(task: Task, millisLeft: Clock, loadHighs?: HighsLoader): Work<unknown> {
  if (isExpendable(task) && !loadHighs) return undefined;
  const running = (TASKS[task.name] as Performer)(task.input, millisLeft, loadHighs);
  return running instanceof Promise ? running : yield* running;
}
