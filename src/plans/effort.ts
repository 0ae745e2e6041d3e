// How much work and time a plan may spend.
import { type Clock, within } from "../util/clock.js";

export interface Effort {
  readonly seed: number;
  /** The clock that the tasks get too. While it is finite, the set goes on being improved. */
  readonly millisLeft: Clock;
  /** How many tasks can run at once. It matters only under a time limit. */
  readonly threads: number;
  /** Memory that is free beyond what the graph needs. It matters only under a time limit. */
  readonly spareBytes?: number;
  /** The plan ends after its counted stages, and leaves the rest of a time limit to a later step. */
  readonly savesTime?: boolean;
  /** The cover is only a step on the way, so little is spent on a proof. */
  readonly isDraft?: boolean;
  /** Only the cover's rough size is wanted, so it gets neither a proof nor a local search. */
  readonly isRough?: boolean;
}

export function hasTimeToSpend({ millisLeft, savesTime }: Effort): boolean {
  return !savesTime && Number.isFinite(millisLeft()) && millisLeft() > 0;
}

export function savingTime(effort: Effort): Effort {
  return { ...effort, savesTime: true };
}

export function drafting(effort: Effort): Effort {
  return { ...effort, savesTime: true, isDraft: true };
}

export function shareOfTime(effort: Effort, share: number): Effort {
  return { ...effort, millisLeft: within(share * effort.millisLeft(), effort.millisLeft) };
}

/** With no time limit, effort is counted in work. */
export const COUNTED: Effort = { seed: 1, threads: 1, millisLeft: () => Number.POSITIVE_INFINITY };

/** How many passes over `entries` fit in `work`, from `fewest` to `most`. */
export function passes(work: number, entries: number, fewest: number, most: number): number {
  return Math.min(Math.max(Math.round(work / entries), fewest), most);
}
