// From a checked set to the figures of its summary.
import { badInput } from "../../adapters/common/errors.js";
import type { Digraph } from "../../src/graph/digraph.js";
import { sizeOf } from "../../src/problem/costs.js";
import { roleCounts } from "../../src/problem/roles.js";
import type { Solution } from "../../src/problem/solution.js";
import type { RulesWithUnit } from "./read-rules.js";
import type { Changes, Summary } from "./results.js";

export type LocalFindings = Omit<Summary, "preProcessingMillis" | "computeMillis" | "warnings" | "configuration">;

export function summarise(
  { digraph, solution, interrupted }: { digraph: Digraph; solution: Solution; interrupted: boolean },
  { rules, inUsersUnit, worthInUsersUnit }: RulesWithUnit,
): LocalFindings {
  const { occupied, leafRemoval, worth, distance, distanceBound } = solution;
  const { previous, targets } = rules;
  const targetCount = targets ? sizeOf(targets) : digraph.nodeCount;
  const cost = inUsersUnit(solution.cost);
  if (!Number.isFinite(cost))
    throw badInput("The monitors' costs add up to more than a number can hold. Use a larger unit.");
  return {
    nodeCount: digraph.nodeCount,
    relationshipCount: digraph.arcCount,
    targetCount,
    size: solution.size,
    cost,
    lowerBound: inUsersUnit(solution.lowerBound),
    gap: gapOf(solution),
    optimal: solution.optimal,
    interrupted,
    unobservedCount: solution.unobservedCount,
    ...(rules.minObservers !== undefined && { shortCount: solution.shortCount ?? 0 }),
    ...(solution.roles && { roles: roleCounts(solution.roles) }),
    ...(worth &&
      (rules.worths ?? rules.maxCost ?? rules.minCoverage) !== undefined && {
        observedWeight: worthInUsersUnit(worth.observed),
        totalWeight: worthInUsersUnit(worth.total),
      }),
    ...(worth?.mostObserved !== undefined && { observedUpperBound: worthInUsersUnit(worth.mostObserved) }),
    ...(distance !== undefined && { distance }),
    ...(distanceBound !== undefined && { distanceLowerBound: distanceBound }),
    ...(previous && changesFrom((node) => previous[node] === 1, occupied)),
    coreSize: leafRemoval.coreSize,
    leafRemoval: { occupied: leafRemoval.occupied, unobserved: leafRemoval.unobserved },
  };
}

export function changesFrom(wasOccupied: (node: number) => boolean, occupied: Uint8Array): Changes {
  let added = 0;
  let removed = 0;
  for (let node = 0; node < occupied.length; node++) {
    const change = occupied[node] - Number(wasOccupied(node));
    if (change > 0) added++;
    if (change < 0) removed++;
  }
  return { added, removed };
}

function gapOf({ cost, lowerBound, distance = 0, distanceBound, isComplete, isValid }: Solution): number | null {
  if (!isComplete || !isValid) return null;
  const [value, bound] = distanceBound === undefined ? [cost, lowerBound] : [distance, distanceBound];
  const gap = value === bound ? 0 : (value - bound) / bound;
  return Number.isFinite(gap) ? gap : null;
}
