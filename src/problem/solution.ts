import type { Digraph } from "../graph/digraph.js";
import { type Claim, type Coverage, checkSet } from "./check.js";

export interface Solution extends Coverage {
  readonly occupied: Uint8Array;
  readonly leafRemoval: LeafRemoval;
  readonly cost: number;
  /** No dominating set costs less. Under a budget: no set that observes as many targets. */
  readonly lowerBound: number;
  /** Under rules: a lower bound on what observing every target costs beyond the required nodes, ignoring `maxSize`. */
  readonly coverBound?: number;
  /** Only for a set that was judged: solving under these rules gave no bound, perhaps because no set keeps them. */
  readonly lacksBound?: boolean;
  /** Every target has the observers that it needs, or all that it can have. */
  readonly isComplete: boolean;
  /** It keeps the rules, and leaves no target unobserved unless they allow that. */
  readonly isValid: boolean;
  /** The set dominates and meets the bound. Under a budget: it observes as many targets as any can. */
  readonly optimal: boolean;
  /** Under a budget, no set leaves fewer targets unobserved. */
  readonly fewestUnobserved?: number;
  /** Under rules: how many observers each node must have, and how many targets cannot have `minObservers`. */
  readonly demands?: Int32Array;
  readonly shortCount?: number;
  /** If they were asked for: for each node, an index into `ROLES`. */
  readonly roles?: Uint8Array;
}

export function coverBoundOf({ coverBound, lowerBound }: Solution): number {
  return coverBound ?? lowerBound;
}

export function solutionOf(
  occupied: Uint8Array,
  coverage: Coverage,
  leafRemoval: LeafRemoval,
  lowerBound: number,
): Solution {
  const isComplete = coverage.unobservedCount === 0;
  const optimal = isComplete && coverage.size === lowerBound;
  return {
    ...coverage,
    occupied,
    leafRemoval,
    cost: coverage.size,
    lowerBound,
    isComplete,
    isValid: isComplete,
    optimal,
  };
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

/** What plain leaf removal does to a graph. None of it depends on the order of the nodes. */
export interface LeafRemoval {
  readonly occupied: number;
  readonly unobserved: number;
  /** 1 for the unobserved nodes and for the predecessors that they still have. */
  readonly core: Uint8Array;
  readonly coreSize: number;
}
