// Which options a procedure takes.
import type { Purpose } from "../../adapters/common/graph-source.js";
import { infoOf, type OptionGroup, type SourceKind } from "./kinds.js";
import type { Aim } from "./problem.js";
import { type Configuration, type OptionKey, optionsSchema } from "./schema.js";

/** The part of a procedure's description that the options are checked against. */
export interface Usage extends Purpose, Aim {
  readonly name: string;
  /** The options that affect it, by group or by key. It accepts the others too, so that one job file serves all. */
  readonly takes: readonly (OptionGroup | OptionKey)[];
  /** Refuses what only this procedure cannot do, before anything is read. */
  checkOptions?(configuration: Configuration, kind: SourceKind): void;
}

/** What every procedure takes that reads a graph under the rules. */
export const READING = ["general", "problem", "file"] as const satisfies OptionGroup[];

export function affects(key: OptionKey, { takes }: Pick<Usage, "takes">): boolean {
  const { onlyFor, group = onlyFor === "a file" ? "file" : "problem" } = infoOf(optionsSchema.shape[key]);
  return takes.includes(key) || (group !== "none" && takes.includes(group));
}
