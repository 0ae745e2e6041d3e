// The task that gives components to HiGHS.

import { boundByHighs, checksFor, type HighsLoader, unlimitedChecks } from "../set-cover/exact/highs.js";
import { entriesIn } from "../set-cover/model/components.js";
import { type Clock, within } from "../util/clock.js";
import { TUNING } from "../util/tuning.js";
import { type Board, countProvers, exchange, untilOver } from "./board.js";
import { type Assignment, Draft, type TaskResult } from "./incumbents.js";

const { turnTimeDivisor } = TUNING.race;

/**
 * Gives components to HiGHS in turn. With `millis`, each has a share of the time that is left. Without, each has a
 * counted effort, and the first that is not proven ends the task, since the whole set can then no longer be proven.
 * `mostMillis` is then an upper limit on the time.
 */
export async function prove(
  assignment: Assignment & { millis?: number; mostMillis?: number; board?: Board },
  millisLeft: Clock,
  loadHighs: HighsLoader,
): Promise<TaskResult> {
  const { components, indices, board, millis, mostMillis = Number.POSITIVE_INFINITY } = assignment;
  const draft = new Draft(assignment);
  const turnLeft = within(millis ?? mostMillis, untilOver(board, millisLeft));
  const entries = entriesIn(components, indices);
  if (board) countProvers(board, 1);
  const highs = await loadHighs();
  for (const index of indices) {
    const incumbent = draft.incumbentAt(index);
    if (board) exchange(board, components, index, incumbent);
    if (turnLeft() > 0 && !incumbent.isProven()) {
      const left =
        millis === undefined || index === indices.at(-1) ? turnLeft : within(turnLeft() / turnTimeDivisor, turnLeft);
      const checks = millis === undefined ? checksFor(entries) : unlimitedChecks();
      const cover = incumbent.cover.slice();
      const bound = boundByHighs(highs, incumbent.instance, cover, checks, left);
      incumbent.offer(cover);
      incumbent.raise(bound);
    }
    if (board) exchange(board, components, index, incumbent);
    draft.bounds[index] = incumbent.bound;
    if (millis === undefined && !incumbent.isProven()) break;
  }
  if (board) countProvers(board, -1);
  return draft.result();
}
