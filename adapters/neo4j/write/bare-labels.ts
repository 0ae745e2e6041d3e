// A bare label is the monitors' label on a node without tags. A load that replaces a node's properties, by `SET n =
// {…}`, leaves one behind. This tells such a label from one of the same name that someone else has set.

import { counted } from "../../common/phrases.js";
import type { RunRecord } from "../common/run-record.js";
import type { NodeDirectory } from "../read/directory.js";
import type { BareLabel, TagsInDatabase } from "../read/read-tags.js";

/**
 * Decides for each bare label whether it is domset's or the user's, and counts those outside the subgraph. Those are
 * always the user's: a wiped monitor that has left the subgraph cannot be told from a node that the user labelled while
 * a monitor was deleted. `isInside` is for a run that has read no subgraph.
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

/**
 * The `count` bare labels in the subgraph are domset's if at least as many monitors of the last set have lost their
 * tags.
 */
export function ownsBareLabels(
  count: number,
  tagged: TagsInDatabase["tagged"],
  record: RunRecord | undefined,
): boolean {
  const lost = (record?.lastRun?.figures?.size ?? 0) - tagged.monitors;
  // A run that was cut short leaves more monitors than the record counts.
  return count <= lost || tagged.nodes === 0 || record?.lastRun?.isIncomplete === true;
}
