// The lengths of a digraph's arcs, and limits on their sums.
import { wholeLimit, wholeScaleOf } from "../util/decimals.js";
import { sharedFloats } from "../util/shared-arrays.js";
import type { Adjacency } from "./csr.js";

/** Where lengths cannot be made whole, a sum may pass a limit by this share, which is far above its rounding error. */
const TOLERANCE = 1e-12;
/** Below this, `wholeLimit` tells a whole sum from the next. */
const LARGEST_EXACT = 2 ** 50;

export interface Arcs extends Adjacency {
  /** One for each of `nodes`, if the graph has lengths. */
  readonly lengths?: Float64Array;
}

export interface Scaled {
  /** The lengths are the user's times this power of ten, and whole. Without it they are the user's own. */
  readonly lengthScale?: number;
}

/** The largest sum of the graph's lengths that is within a distance in the user's unit. */
export function limitOf({ lengthScale }: Scaled, distance: number): number {
  return lengthScale === undefined ? distance * (1 + TOLERANCE) : wholeLimit(distance, lengthScale);
}

/** A sum of the graph's lengths in the user's unit. */
export function distanceOf({ lengthScale = 1 }: Scaled, sum: number): number {
  return sum / lengthScale;
}

/** The largest limit, in the user's unit, that this distance is not within. */
export function distanceBelow({ lengthScale }: Scaled, distance: number): number {
  const loosely = distance * (1 - 2 * TOLERANCE);
  if (lengthScale === undefined) return loosely;
  const sum = Math.round(distance * lengthScale);
  return sum < LARGEST_EXACT ? (sum - 1) / lengthScale : loosely;
}

/** A distance that every sum beyond this limit reaches. Both are in the user's unit. */
export function distanceAbove(graph: Scaled, limit: number): number {
  return graph.lengthScale === undefined ? limit : distanceOf(graph, limitOf(graph, limit) + 1);
}

/** Gives the arcs of `successors` their lengths as they are offered. Of parallel arcs, the shortest counts. */
export class ShortestArcs {
  private readonly successors: Adjacency;
  private readonly lengths: Float64Array;

  constructor(successors: Adjacency) {
    this.successors = successors;
    this.lengths = sharedFloats(successors.nodes.length).fill(Number.POSITIVE_INFINITY);
  }

  /** The arc must be in the lists, which must ascend. */
  offer(tail: number, head: number, length: number): void {
    const { start, nodes } = this.successors;
    let low = start[tail];
    for (let high = start[tail + 1] - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (nodes[middle] < head) low = middle + 1;
      else high = middle;
    }
    this.lengths[low] = Math.min(this.lengths[low], length);
  }

  finish(predecessors: Adjacency): Scaled & { successors: Arcs; predecessors: Arcs } {
    const { lengths } = this;
    const lengthScale = wholeScaleOf(lengths);
    for (let arc = 0; lengthScale && arc < lengths.length; arc++) lengths[arc] = Math.round(lengths[arc] * lengthScale);
    const successors = { ...this.successors, lengths };
    if (predecessors === this.successors) return { successors, predecessors: successors, lengthScale };
    // Tails ascend in both orders, so each head's list fills from its start.
    const backwards = sharedFloats(lengths.length);
    const next = predecessors.start.slice();
    for (let arc = 0; arc < lengths.length; arc++) backwards[next[successors.nodes[arc]]++] = lengths[arc];
    return { successors, predecessors: { ...predecessors, lengths: backwards }, lengthScale };
  }
}
