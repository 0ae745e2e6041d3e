// A load that replaces a node's properties, by `SET n = {…}`, wipes its tags and leaves the monitors' label. This tells
// such a label from one of the same name that someone else has set.

import { counted } from "../../common/phrases.js";
import type { RunRecord } from "../common/run-record.js";
import type { NodeDirectory } from "../read/directory.js";
import type { BareLabel, TagsInDatabase } from "../read/read-tags.js";

/**
 * Makes each bare label domset's own or foreign, and counts those outside the subgraph. They are always
 * foreign: a wiped monitor that has left looks just like a node of the user's beside a deleted monitor. `isInside` is
 * for a run that has no subgraph itself.
 */
export function claimBareLabels(
  tags: TagsInDatabase,
  directory: NodeDirectory,
  record: RunRecord | undefined,
  isInside: (bare: BareLabel) => boolean = (bare) => bare.isInside,
): { outsideCount: number } {
  const all = tags.bareLabels.splice(0);
  const insideCount = all.filter(isInside).length;
  const ownsInside = ownsBareLabels(insideCount, tags.tagged, record);
  for (const bare of all) {
    const { elementId, mark, labelCount } = bare;
    if (!ownsInside || !isInside(bare)) (bare.isInside ? tags.foreignInside : tags.foreignOutside).add(elementId, mark);
    else if (bare.isInside) tags.stored.knownByLabel.add(directory.nodeAt(elementId));
    else tags.addOutside(elementId, true, 0, labelCount);
  }
  return { outsideCount: all.length - insideCount };
}

export function labelsLeftAlone(count: number): string {
  return (
    `Left alone: the monitors' label on ${counted(count, "node")} outside the subgraph, without tags. ` +
    "Remove it from any that is a former monitor."
  );
}

/** The `count` bare labels in the subgraph are domset's if as many monitors of the last set have lost their tags. */
export function ownsBareLabels(
  count: number,
  tagged: TagsInDatabase["tagged"],
  record: RunRecord | undefined,
): boolean {
  const lost = (record?.lastRun?.figures?.size ?? 0) - tagged.monitors;
  // A run that was cut short leaves more monitors than the record counts.
  return count <= lost || tagged.nodes === 0 || record?.lastRun?.isIncomplete === true;
}
