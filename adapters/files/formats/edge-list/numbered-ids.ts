import type { NodeNames } from "../../../common/graph-source.js";
import { kindOf } from "../../parsing/rows/cells.js";

/** Whether the ids are whole numbers, judged by the first and the last. */
export function areNumbered(ids: NodeNames): boolean {
  return ids.count > 0 && [0, ids.count - 1].every((node) => kindOf(ids.at(node)) === "whole");
}
