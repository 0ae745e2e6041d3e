// How a write's monitors differ from those that it replaces, and how many of them `maxChange` lets move.
import type { LastRun, OpenSource } from "../../adapters/common/graph-source.js";
import { counted, grouped } from "../../adapters/common/phrases.js";
import type { Configuration } from "../options/schema.js";
import type { RunContext } from "./context.js";
import { exceeds } from "./losses.js";
import type { Changes } from "./results.js";

/** How a new set differs from what was there. */
export interface Moves extends Pick<OpenSource, "monitorsOutside"> {
  readonly size: number;
  readonly hasTags: boolean;
  readonly fromTags: Changes;
  readonly fromSeed: Changes | undefined;
}

/**
 * Under `maxChange`: how many nodes of this graph may join or leave the `foundCount` last monitors that are in it.
 * Undefined if there is no limit, or if an unfinished write has left too little of the last set to tell.
 */
export function mostMoves(
  { maxChange: share = 1, acceptChange }: Configuration,
  last: LastRun | undefined,
  foundCount: number,
  monitorsOutside = 0,
): number | undefined {
  if (share === 1 || acceptChange || foundCount === 0) return undefined;
  const lastSize = last?.figures?.size ?? foundCount + monitorsOutside;
  if ((last && !last.figures) || (last?.isIncomplete && foundCount < lastSize)) return undefined;
  const allowed = Math.round(share * lastSize);
  return allowed - Number(exceeds(allowed, lastSize, share)) - Math.max(monitorsOutside, lastSize - foundCount);
}

/** A sentence, if more than that share of the last set moves. */
export function movesPast(
  share: number,
  last: LastRun | undefined,
  { size, hasTags, fromTags, fromSeed, monitorsOutside }: Moves,
  { configuration: { maxChange }, context }: RunContext,
): string[] {
  // A first run that was cut short has left tags, but no set.
  if (last && !last.figures) return [];
  // A write to a new output replaces no tags, so the seed is then the only last set to compare with.
  const isRecorded = last !== undefined || monitorsOutside !== undefined;
  const changes = isRecorded || maxChange === undefined || hasTags ? fromTags : (fromSeed ?? fromTags);
  const removed = changes.removed + (monitorsOutside ?? 0);
  const foundCount = size - changes.added + removed;
  const lastSize = last?.figures?.size ?? foundCount;
  if (lastSize === 0) {
    if (!isRecorded && maxChange !== undefined && !hasTags)
      context.warn("`maxChange` has no last set to compare with, since there are no earlier tags, and no seed.");
    return [];
  }

  // After a reload that left no trace of the last set, any new monitor may be one of it. That lasts until a run has
  // written all the tags again.
  const isWiped = last?.isIncomplete || (foundCount === 0 && !hasTags);
  const untraced = isWiped ? Math.min(Math.max(lastSize - foundCount, 0), changes.added) : 0;
  if (maxChange !== undefined && untraced > 0 && foundCount === 0) {
    context.warn(
      "The last monitors have left no tag and no label, so `maxChange` can compare only their number. " +
        "They keep `writeLabel` through a load that only replaces their properties.",
    );
  }
  const added = changes.added - untraced;
  if (!exceeds(Math.max(added + removed, Math.abs(size - lastSize)), lastSize, share)) return [];
  const gone = lastSize + added - size;
  return size === 0
    ? [`The set of ${counted(lastSize, "monitor")} becomes empty.`]
    : [
        `The set goes from ${counted(lastSize, "monitor")} to ${grouped(size)}: ${grouped(added)} added, ${grouped(Math.max(removed, gone))} removed.`,
      ];
}
