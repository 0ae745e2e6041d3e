import { type Claim, type Coverage, checkSet } from "./check.js";
import type { Digraph } from "./digraph.js";
import type { LeafRemoval } from "./leaf-removal.js";

export interface Solution extends Coverage {
  readonly occupied: Uint8Array;
  readonly leafRemoval: LeafRemoval;
  /** No dominating set is smaller. */
  readonly lowerBound: number;
  /** The set dominates and meets the bound. */
  readonly optimal: boolean;
}

export function solutionOf(
  occupied: Uint8Array,
  coverage: Coverage,
  leafRemoval: LeafRemoval,
  lowerBound: number,
): Solution {
  const optimal = coverage.unobservedCount === 0 && coverage.size === lowerBound;
  return { ...coverage, occupied, leafRemoval, lowerBound, optimal };
}

/** Throws unless the set is what its algorithm claims. */
export function checkedSolution(
  graph: Digraph,
  occupied: Uint8Array,
  leafRemoval: LeafRemoval,
  claim: Claim,
): Solution {
  return solutionOf(occupied, checkSet(graph, occupied, claim), leafRemoval, claim.lowerBound);
}
