// Reduces an instance with conflicts, and solves its small components by branch and bound.
import { BranchAndBound, MOST_BRANCHING_LINES } from "../set-cover/exact/branch-and-bound.js";
import { FREE, IN } from "../set-cover/model/fixing.js";
import { type Cover, entryCount, type WithConflicts } from "../set-cover/model/instance.js";
import type { Clock } from "../util/clock.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { componentsOf, cutterOf } from "./parts.js";
import { Propagation } from "./propagation.js";

const { branchWorkPerEntry, sharedBranchWork, mostOfSharedBranchWork } = TUNING.independent;

/** `occupied`, with a cheapest cover of `rest`, is a cheapest cover of the whole. */
export interface ConflictKernel {
  readonly occupied: Cover;
  readonly rest: WithConflicts;
  /** For each column of `rest`, its number in the whole. */
  readonly origin: Int32Array;
}

/** Undefined if it proves that no cover has the `required` columns. */
export function* conflictKernelOf(
  instance: WithConflicts,
  required: Int32Array,
  millisLeft: Clock,
): Work<ConflictKernel | undefined> {
  const propagation = new Propagation(instance);
  if (!(yield* propagation.run(required, millisLeft))) return undefined;
  const { values, counts } = propagation;
  const occupied = values.map((value) => Number(value === IN));
  const cut = cutterOf(instance);
  const exact = new BranchAndBound();
  const cover: Cover = new Uint8Array(MOST_BRANCHING_LINES);
  const [rows, columns]: number[][] = [[], []];
  let sharedWork = sharedBranchWork;
  for (const part of componentsOf(
    instance,
    (row) => counts[row] === 0,
    (column) => values[column] === FREE,
  )) {
    yield { stage: "Splitting into components", done: part.columns[0], total: instance.columnCount };
    if (Math.max(part.rows.length, part.columns.length) <= MOST_BRANCHING_LINES && millisLeft() > 0) {
      const component = cut(part);
      const work = Math.max(branchWorkPerEntry * entryCount(component), Math.min(sharedWork, mostOfSharedBranchWork));
      const least = exact.solve(component, cover, Number.MAX_VALUE, work);
      if (least === Number.MAX_VALUE) return undefined;
      sharedWork -= exact.workDone;
      if (exact.workDone <= work) {
        for (const [place, column] of part.columns.entries()) occupied[column] = cover[place];
        continue;
      }
    }
    for (const row of part.rows) rows.push(row);
    for (const column of part.columns) columns.push(column);
  }
  return { occupied, rest: cut({ rows, columns }), origin: Int32Array.from(columns) };
}
