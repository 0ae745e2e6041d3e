// The messages of the paper's belief propagation, laid out for fast sweeps.

import { TUNING } from "../util/tuning.js";
import type { PartialCover } from "./partial-cover.js";

const { headBlockBits } = TUNING.paper;

/**
 * The live arcs with their two messages, in flat arrays that a sweep reads from end to end. The first
 * `mutualCount` arcs are the mutual ones, each next to its opposite at `arc ^ 1`. The one-way arcs follow.
 */
export class Links {
  readonly tail: Int32Array;
  readonly head: Int32Array;
  /** Sent along the arc: the chance that the tail is empty (not occupied), in the graph without the head. */
  readonly empty: Float64Array;
  /**
   * Sent against the arc: the statistical weight of the head's side if the tail is empty, divided by that if it is
   * occupied.
   */
  readonly spare: Float64Array;
  mutualCount: number;
  count: number;

  constructor(cover: PartialCover) {
    const blockCount = (cover.graph.nodeCount >> headBlockBits) + 1;
    const groupOf = (head: number, isMutual: boolean): number => (head >> headBlockBits) + (isMutual ? 0 : blockCount);
    const next = new Int32Array(2 * blockCount + 1);
    forEachLink(cover, (_tail, head, isMutual) => {
      next[groupOf(head, isMutual) + 1] += isMutual ? 2 : 1;
    });
    for (let group = 1; group < next.length; group++) next[group] += next[group - 1];
    this.mutualCount = next[blockCount];
    this.count = next[2 * blockCount];
    this.tail = new Int32Array(this.count);
    this.head = new Int32Array(this.count);
    this.empty = new Float64Array(this.count);
    this.spare = new Float64Array(this.count).fill(1);
    forEachLink(cover, (tail, head, isMutual) => {
      const group = groupOf(head, isMutual);
      this.place(next[group]++, tail, head);
      if (isMutual) this.place(next[group]++, head, tail);
    });
  }

  /**
   * Drops the arcs that are no longer live, and keeps the messages of the others. A mutual pair stays while either arc
   * lives.
   */
  keepLive(cover: PartialCover): void {
    const { tail, head, empty, spare, count } = this;
    const { released, observed } = cover;
    let kept = 0;
    for (let arc = 0; arc < this.mutualCount; arc++) {
      if (!cover.isLive(tail[arc], head[arc]) && !cover.isLive(head[arc], tail[arc])) continue;
      this.place(kept, tail[arc], head[arc]);
      empty[kept] = empty[arc];
      spare[kept++] = spare[arc];
    }
    const mutualCount = kept;
    // Copying every arc and counting only the live ones spares a branch that cannot be predicted.
    for (let arc = this.mutualCount; arc < count; arc++) {
      const from = tail[arc];
      const to = head[arc];
      tail[kept] = from;
      head[kept] = to;
      empty[kept] = empty[arc];
      spare[kept] = spare[arc];
      kept += 1 - (released[from] | observed[to]);
    }
    this.mutualCount = mutualCount;
    this.count = kept;
  }

  private place(arc: number, tail: number, head: number): void {
    this.tail[arc] = tail;
    this.head[arc] = head;
  }
}

/** Visits each live one-way arc, and each live mutual pair once. */
function forEachLink(cover: PartialCover, visit: (tail: number, head: number, isMutual: boolean) => void): void {
  const { nodeCount, successors, predecessors } = cover.graph;
  for (let tail = 0; tail < nodeCount; tail++) {
    let opposite = predecessors.start[tail];
    const oppositeEnd = predecessors.start[tail + 1];
    for (let arc = successors.start[tail], end = successors.start[tail + 1]; arc < end; arc++) {
      const head = successors.nodes[arc];
      if (!cover.isLive(tail, head)) continue;
      while (opposite < oppositeEnd && predecessors.nodes[opposite] < head) opposite++;
      const isMutual = opposite < oppositeEnd && predecessors.nodes[opposite] === head && cover.isLive(head, tail);
      if (!isMutual || tail < head) visit(tail, head, isMutual);
    }
  }
}
