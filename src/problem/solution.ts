import type { Digraph } from "../graph/digraph.js";
import { type Claim, type Coverage, checkSet } from "./check.js";

export interface Solution extends Coverage {
  readonly occupied: Uint8Array;
  readonly leafRemoval: LeafRemoval;
  readonly cost: number;
  /** No dominating set costs less. Under a budget: no set that observes as much. */
  readonly lowerBound: number;
  /** Under rules: a lower bound on what a complete set costs beyond the required nodes, ignoring any budget. */
  readonly coverBound?: number;
  /** Only for a set that was judged: solving under these rules gave no bound, perhaps because no set keeps them. */
  readonly lacksBound?: boolean;
  /** Every target has the observers that it needs, or all that it can have. Under a goal: that is met. */
  readonly isComplete: boolean;
  /** It keeps the rules, and leaves no target unobserved unless they allow that. */
  readonly isValid: boolean;
  /** The set dominates and meets the bound. Under a budget: it observes as much as any can. */
  readonly optimal: boolean;
  /** Under rules, in the unit of `worths`. */
  readonly worth?: Worth;
  /** Where the graph has lengths: that of the farthest observed target, in the user's unit. */
  readonly distance?: number;
  /** Under `minimizesDistance`: no valid set has a lower `distance`. It is `optimal` if it meets this. */
  readonly distanceBound?: number;
  /** Under rules: how many observers each node must have, and how many targets cannot have `minObservers`. */
  readonly demands?: Int32Array;
  readonly shortCount?: number;
  /** If they were asked for: for each node, an index into `ROLES`. */
  readonly roles?: Uint8Array;
}

export interface Worth {
  readonly total: number;
  readonly observed: number;
  /** Of the targets that lack an observer which they could have. Under a goal, only what is missed beyond that. */
  readonly missed: number;
  /** Under a budget: no set misses less, or observes more. */
  readonly fewestMissed?: number;
  readonly mostObserved?: number;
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
