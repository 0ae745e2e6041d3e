// Optimized crossover of two covers, after Balas and Niehaus (1998) and Aggarwal, Orlin and Tai (1997).
import type { Cover, SetCover } from "../model/instance.js";
import { conflictGraphOf } from "./conflict-graph.js";
import { reachedByAlternatingPaths } from "./matching.js";
import { sourceSideOfMinCut } from "./min-cut.js";

/**
 * Replaces `best` by a cheap cover made of its own columns and those of `other`, which need not be a cover. Returns the
 * cost that this saved.
 *
 * The columns that both have are kept. Each row that they leave uncovered is tied to one column from each set, and
 * needs one of the two. That is vertex cover in a bipartite graph, which a maximum matching solves (Kőnig's theorem),
 * or with costs a maximum flow. So a gain in one place is kept even if `other` is worse elsewhere. At equal cost
 * `other` wins, so a search can move across plateaus.
 */
export function mergeInto(best: Cover, other: Cover, instance: SetCover): number {
  const conflicts = conflictGraphOf(best, other, instance);
  const costs = instance.costs?.values;
  const isReached = costs ? sourceSideOfMinCut(conflicts, costs) : reachedByAlternatingPaths(conflicts, best.length);
  if (!isReached) return 0;
  let saved = 0;
  for (const column of conflicts.old) {
    best[column] = isReached[column];
    if (!best[column]) saved += costs ? costs[column] : 1;
  }
  for (const column of conflicts.fresh) {
    best[column] = 1 - isReached[column];
    if (best[column]) saved -= costs ? costs[column] : 1;
  }
  return saved;
}
