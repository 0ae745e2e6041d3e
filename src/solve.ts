import { type Coverage, checkSet, measureCoverage } from "./check.js";
import { decimate } from "./decimation.js";
import type { Digraph } from "./digraph.js";
import { greedy, hybrid } from "./greedy.js";
import { type LeafRemoval, removeLeaves } from "./leaf-removal.js";
import { lowerBound } from "./lower-bound.js";
import { PartialCover } from "./partial-cover.js";
import { dropRedundant } from "./prune.js";
import { Random } from "./random.js";
import type { Work } from "./work.js";

export const ALGORITHMS = ["auto", "glr", "greedy", "hybrid", "bpd"] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

export interface SolveOptions {
  readonly algorithm: Algorithm;
  readonly seed: number;
  /** Once this says so, belief propagation stops and `hybrid` completes the set. */
  readonly isOutOfTime?: () => boolean;
}

export interface Solution extends Coverage {
  readonly occupied: Uint8Array;
  readonly leafRemoval: LeafRemoval;
  /** No dominating set is smaller. */
  readonly lowerBound: number;
  /** The set dominates and meets the bound. */
  readonly optimal: boolean;
}

/** Finds a set and checks it. Only `glr` may leave nodes unobserved. */
export function* solve(graph: Digraph, { algorithm, seed, isOutOfTime = () => false }: SolveOptions): Work<Solution> {
  yield { stage: "Removing leaves", done: 0 };
  const { cover: reduced, leafRemoval } = removeLeaves(graph);
  const bound = algorithm === "glr" ? reduced.size : lowerBound(reduced);
  const cover = algorithm === "greedy" ? new PartialCover(graph) : reduced;
  const random = new Random(seed);

  if (algorithm === "bpd" || algorithm === "auto") yield* decimate(cover, random, isOutOfTime);
  if (algorithm !== "glr" && cover.unobservedCount > 0)
    yield* (algorithm === "greedy" ? greedy : hybrid)(cover, random);
  const dropped = algorithm === "auto" ? dropRedundant(graph, cover.occupied) : 0;

  const coverage = checkSet(graph, cover.occupied, {
    size: cover.size - dropped,
    unobservedCount: algorithm === "glr" ? leafRemoval.unobserved : 0,
    lowerBound: bound,
  });
  return solution(cover.occupied, coverage, leafRemoval, bound);
}

/** Says of a set that came from elsewhere all that `solve` says of its own. */
export function judge(graph: Digraph, occupied: Uint8Array): Solution {
  const { cover, leafRemoval } = removeLeaves(graph);
  return solution(occupied, measureCoverage(graph, occupied), leafRemoval, lowerBound(cover));
}

function solution(occupied: Uint8Array, coverage: Coverage, leafRemoval: LeafRemoval, bound: number): Solution {
  const optimal = coverage.unobservedCount === 0 && coverage.size === bound;
  return { ...coverage, occupied, leafRemoval, lowerBound: bound, optimal };
}
