// The random digraph that every format holds when reading is timed.
import { Random } from "../../src/util/random.js";

export const DEGREE = 5;
export const FEWEST_NODES = 4 * DEGREE;

/** Nodes are numbered from 1. No two share more than one arc, so a reader's counts can be checked. */
export class SampleGraph {
  readonly nodeCount: number;
  readonly arcCount: number;

  constructor(nodeCount: number) {
    this.nodeCount = Math.max(Math.round(nodeCount), FEWEST_NODES);
    this.arcCount = DEGREE * this.nodeCount;
  }

  *nodes(text: (node: number) => string): Iterable<string> {
    for (let node = 1; node <= this.nodeCount; node++) yield text(node);
  }

  /**
   * Picture the nodes on a ring. Each of a node's arcs leads into a separate stretch of the half ahead of it, so no arc
   * is repeated or reversed.
   */
  lists(text: (node: number, heads: number[]) => string): Iterable<string> {
    const random = new Random(1);
    const stretch = Math.floor((this.nodeCount - 1) / (2 * DEGREE));
    return this.nodes((node) => {
      const heads = [];
      for (let arc = 0; arc < DEGREE; arc++) {
        heads.push(1 + ((node + arc * stretch + random.below(stretch)) % this.nodeCount));
      }
      return text(node, heads);
    });
  }

  /** Arcs are numbered from 0. */
  arcs(text: (tail: number, head: number, arc: number) => string): Iterable<string> {
    return this.lists((tail, heads) => heads.map((head, at) => text(tail, head, DEGREE * (tail - 1) + at)).join(""));
  }
}
