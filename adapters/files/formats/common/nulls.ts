// Words such as null and NA, which may stand for no node at all.
import type { ArcList } from "../../../../src/graph/arc-list.js";
import { badInput } from "../../../common/errors.js";
import type { NodeIds } from "../../../common/node-ids.js";
import { quote } from "../../../common/phrases.js";
import { NULL_WORDS, SURE_NULLS } from "../../parsing/rows/cells.js";
import type { Reading } from "./reading.js";

const CURE = "Set `nulls` to missing if it stands for no node, or to ids if it is a node.";

/** Refuses or warns of such words among the ids. One that is both a source and a target is likely a real node. */
export function checkNulls(
  ids: NodeIds,
  prefixes: readonly string[],
  arcs: readonly ArcList[],
  reading: Reading,
): void {
  if (reading.options.nulls !== undefined) return;
  for (const word of NULL_WORDS) {
    for (const node of prefixes.map((prefix) => ids.find(prefix + word)).filter((found) => found >= 0)) {
      const [isSource, isTarget] = [0, 1].map((end) => arcs.some((list) => isAtEnd(node, end, list)));
      checkNullWord(word, isSource, isTarget, reading);
    }
  }
}

/** Judges one such word by the ends of arcs at which it occurs. */
export function checkNullWord(word: string, isSource: boolean, isTarget: boolean, { input, context }: Reading): void {
  const isSure = SURE_NULLS.includes(word);
  if (!isSource || (isSure && !isTarget)) {
    const where = isSource ? "only as a source" : isTarget ? "only as a target" : "in no edge with another node";
    throw badInput(`${input.name}: ${quote(word)} occurs ${where}, so it may be a missing value. ${CURE}`);
  }
  if (isSure || !isTarget) context.warn(`${input.name}: ${quote(word)} was read as a node. ${CURE}`);
}

function isAtEnd(node: number, end: number, arcs: ArcList): boolean {
  for (const ends of arcs.blocks()) {
    for (let index = end; index < ends.length; index += 2) if (ends[index] === node) return true;
  }
  return false;
}
