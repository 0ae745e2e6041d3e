// Leaf removal on an infinite random digraph, step by step: Habibulla, Zhao and Zhou, arXiv:1505.03537.
// docs/theory.md has the equations.
import type { Digraph } from "../graph/digraph.js";
import { PartialCover } from "../paper/partial-cover.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import type { Degrees } from "./ensembles.js";

const { tolerance, leastListedChange } = TUNING.percolation;

/** Shares of all nodes. */
export interface Shares {
  readonly unobserved: number;
  readonly occupied: number;
}

export interface Course extends Shares {
  /** The shares after each step, for as long as they change noticeably. */
  readonly steps: readonly Shares[];
  readonly converged: boolean;
}

export function* predictLeafRemoval({ density, ofNode, ofHead, ofTail }: Degrees, mostSteps: number): Work<Course> {
  // On a random arc whose other end stays unobserved, the chances that so far: the head has become a leaf, the head
  // has been observed, and the tail has given up the arc.
  let [leaf, observed, released] = [0, 0, 0];
  let shares: Shares = { unobserved: 1, occupied: 0 };
  const steps: Shares[] = [];
  for (let step = 0; step < mostSteps; step++) {
    yield { stage: "Iterating", done: step };
    const nextLeaf = ofHead(released, observed);
    const unasked = 1 - nextLeaf;
    const empty = ofTail(1, unasked) - ofTail(released, unasked);
    const abandoned = ofNode(released, unasked);
    shares = {
      unobserved: asShare(ofNode(empty, unasked) - abandoned - density * (empty - released) * nextLeaf),
      occupied: asShare(1 - ofNode(1, unasked) + abandoned - density * nextLeaf * released),
    };
    const nextObserved = 1 - ofHead(empty, unasked);
    const nextReleased = ofTail(1, nextObserved) - ofTail(empty, nextObserved);
    const change = Math.abs(nextLeaf - leaf) + Math.abs(nextObserved - observed) + Math.abs(nextReleased - released);
    [leaf, observed, released] = [nextLeaf, nextObserved, nextReleased];
    if (steps.length === step && (step === 0 || distance(shares, steps[step - 1]) > leastListedChange))
      steps.push(shares);
    if (change < tolerance) return { ...shares, steps, converged: true };
  }
  return { ...shares, steps, converged: false };
}

/** Runs leaf removal on an actual graph, in the same steps as the prediction. */
export function* simulateLeafRemoval(graph: Digraph): Work<Omit<Course, "converged">> {
  const cover = new PartialCover(graph);
  const shares = (): Shares => ({
    unobserved: cover.unobservedCount / graph.nodeCount,
    occupied: cover.size / graph.nodeCount,
  });
  const steps: Shares[] = [];
  while (cover.removeLeavesOnce()) yield { stage: "Removing leaves", done: steps.push(shares()) };
  return { ...shares(), steps };
}

function distance(one: Shares, other: Shares): number {
  return Math.abs(one.unobserved - other.unobserved) + Math.abs(one.occupied - other.occupied);
}

/** Clamps to [0, 1]. A tiny value is the rounding error of a difference that should be 0. */
function asShare(value: number): number {
  return value < 100 * tolerance ? 0 : Math.min(value, 1);
}
