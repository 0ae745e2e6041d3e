import type { LastRun, LoadedGraph } from "../../adapters/common/graph-source.js";
import { clashIn } from "../../src/plans/solve.js";
import { activeRules, type Rules } from "../../src/problem/rules.js";

/** Whether a report proves roles unasked: the tags include them, and the rules allow it. */
export function showsRoles({ ids, stored }: LoadedGraph, last: LastRun | undefined, rules: Rules): boolean {
  // Where there is a run record, it tells domset's roles from a property of the user's.
  if (last && last.options?.roles !== true) return false;
  return stored.hasOwnRoles(ids.count) && !clashIn([...activeRules(rules), "roles"]);
}
