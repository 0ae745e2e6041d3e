// Generalized leaf removal: Habibulla, Zhao and Zhou, arXiv:1505.03537. The rules are in docs/method.md.
import type { Digraph } from "../graph/digraph.js";
import type { Progress } from "../util/work.js";

/**
 * A set under construction, and what is left of the graph. All the paper's algorithms work on this state.
 *
 * An arc is *live* while its head is unobserved and its tail has not been released by rule 3. For an unobserved node,
 * `predecessorsLeft` counts its live arcs in. For a node that is not released, `unobservedSuccessors` counts its live
 * arcs out. Every node that a rule fits is in `pending`.
 */
export class PartialCover {
  readonly graph: Digraph;
  readonly occupied: Uint8Array;
  readonly observed: Uint8Array;
  readonly released: Uint8Array;
  size = 0;
  unobservedCount: number;

  private readonly predecessorsLeft: Int32Array;
  private readonly unobservedSuccessors: Int32Array;
  private readonly pending: Int32Array;
  private readonly isPending: Uint8Array;
  private pendingCount = 0;

  constructor(graph: Digraph) {
    const { nodeCount, successors, predecessors } = graph;
    this.graph = graph;
    this.occupied = new Uint8Array(nodeCount);
    this.observed = new Uint8Array(nodeCount);
    this.released = new Uint8Array(nodeCount);
    this.unobservedCount = nodeCount;
    this.predecessorsLeft = new Int32Array(nodeCount);
    this.unobservedSuccessors = new Int32Array(nodeCount);
    this.pending = new Int32Array(nodeCount);
    this.isPending = new Uint8Array(nodeCount);
    for (let node = 0; node < nodeCount; node++) {
      this.predecessorsLeft[node] = predecessors.start[node + 1] - predecessors.start[node];
      this.unobservedSuccessors[node] = successors.start[node + 1] - successors.start[node];
      if (this.predecessorsLeft[node] <= 1) this.lookAgainAt(node);
    }
  }

  /** How many nodes occupying `node` would newly observe. It never rises. */
  impact(node: number): number {
    return this.released[node] ? 0 : this.unobservedSuccessors[node] + 1 - this.observed[node];
  }

  isLive(tail: number, head: number): boolean {
    return (this.released[tail] | this.observed[head]) === 0;
  }

  occupy(node: number): void {
    const { start, nodes } = this.graph.successors;
    this.occupied[node] = 1;
    this.size++;
    if (!this.observed[node]) this.observe(node);
    for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
      if (!this.observed[nodes[arc]]) this.observe(nodes[arc]);
    }
  }

  /**
   * Applies the three rules until none fits. Each scans a node's arcs at most once, so all calls together are linear.
   */
  removeLeaves(): void {
    while (this.pendingCount > 0) {
      const node = this.pending[--this.pendingCount];
      this.isPending[node] = 0;
      const pick = this.pickFor(node);
      if (pick >= 0) this.occupy(pick);
      else if (this.observed[node] && this.impact(node) === 1) this.release(node);
    }
  }

  /**
   * One step in the paper's order: rules 1 and 2 everywhere at once, and then rule 3 everywhere. Returns whether any
   * rule fitted.
   */
  removeLeavesOnce(): boolean {
    const picks = this.takePending().map((node) => this.pickFor(node));
    for (const node of picks) if (node >= 0 && !this.occupied[node]) this.occupy(node);
    for (const node of this.takePending()) {
      if (!this.observed[node]) this.lookAgainAt(node);
      else if (this.impact(node) === 1) this.release(node);
    }
    return picks.some((node) => node >= 0);
  }

  /** The node that rule 1 or 2 occupies for this one, or -1. */
  private pickFor(node: number): number {
    if (this.observed[node]) return -1;
    if (this.predecessorsLeft[node] === 0) return node;
    return this.predecessorsLeft[node] === 1 && this.unobservedSuccessors[node] === 0 ? this.lastPredecessor(node) : -1;
  }

  private takePending(): Int32Array {
    const nodes = this.pending.slice(0, this.pendingCount);
    for (const node of nodes) this.isPending[node] = 0;
    this.pendingCount = 0;
    return nodes;
  }

  private observe(node: number): void {
    const { start, nodes } = this.graph.predecessors;
    this.observed[node] = 1;
    this.unobservedCount--;
    if (this.unobservedSuccessors[node] === 1) this.lookAgainAt(node);
    for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
      if (--this.unobservedSuccessors[nodes[arc]] <= 1) this.lookAgainAt(nodes[arc]);
    }
  }

  /** Rule 3: rules out an observed node with one unobserved successor, since that is at least as good a monitor. */
  private release(node: number): void {
    const { start, nodes } = this.graph.successors;
    let arc = start[node];
    while (this.observed[nodes[arc]]) arc++;
    this.released[node] = 1;
    if (--this.predecessorsLeft[nodes[arc]] <= 1) this.lookAgainAt(nodes[arc]);
  }

  private lastPredecessor(node: number): number {
    const { start, nodes } = this.graph.predecessors;
    let arc = start[node];
    while (this.released[nodes[arc]]) arc++;
    return nodes[arc];
  }

  private lookAgainAt(node: number): void {
    if (this.isPending[node]) return;
    this.isPending[node] = 1;
    this.pending[this.pendingCount++] = node;
  }
}

/** The progress of an algorithm that works on `cover`. */
export function placing(cover: PartialCover): Progress {
  const total = cover.graph.nodeCount;
  return { stage: "Placing monitors", done: total - cover.unobservedCount, total };
}
