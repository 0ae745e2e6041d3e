// Minimum-weight vertex cover in a bipartite graph, as a minimum cut, by Dinic's maximum flow algorithm (1970).

import { TUNING } from "../../util/tuning.js";
import type { ConflictGraph } from "./conflict-graph.js";

const { mostFlowPhases } = TUNING.localSearch;

/** A remaining capacity below this share of the flow just sent is rounding error, and becomes 0. */
const ROUNDING = 1e-14;

/**
 * Lets each fresh column send its cost along its edges, to old columns that each absorb at most their own cost. Then
 * flags the columns that the unsent flow can still reach: the source's side of a minimum cut.
 */
export function sourceSideOfMinCut(conflicts: ConflictGraph, costs: Float64Array): Uint8Array | undefined {
  const network = new Network(conflicts, costs);
  for (let phase = 0; phase < mostFlowPhases; phase++) {
    if (!network.layOutLevels()) return network.reached();
    network.sendAlongLevels();
  }
  return undefined;
}

/**
 * The residual network. The fresh columns are the first nodes, and the old ones follow. Edge `t` has the arcs `2t`,
 * from fresh to old and unlimited, and `2t + 1`, by which its flow can go back.
 */
class Network {
  private readonly columns: readonly number[];
  private readonly freshCount: number;
  private readonly costs: Float64Array;
  /** What a node has yet to send or to take. */
  private readonly left: Float64Array;
  private readonly head: Int32Array;
  private readonly capacity: Float64Array;
  /** Each node's arcs are a linked list, which ends in -1. */
  private readonly firstArc: Int32Array;
  private readonly nextArc: Int32Array;
  /** Depth in the breadth-first search: 1 for a node that has flow to send, 0 for one that is not reached. */
  private readonly level: Int32Array;
  /** Serves as the search's queue, and then as the current path. */
  private readonly scratch: Int32Array;

  constructor({ old, fresh, start, neighbours }: ConflictGraph, costs: Float64Array) {
    this.columns = [...fresh, ...old];
    this.freshCount = fresh.length;
    this.costs = costs;
    this.left = Float64Array.from(this.columns, (column) => Math.max(costs[column], 0));
    this.head = new Int32Array(2 * neighbours.length);
    this.capacity = new Float64Array(2 * neighbours.length);
    this.nextArc = new Int32Array(2 * neighbours.length);
    this.firstArc = new Int32Array(this.columns.length).fill(-1);
    this.level = new Int32Array(this.columns.length);
    this.scratch = new Int32Array(this.columns.length);
    const nodeOf = new Int32Array(costs.length);
    for (const [index, column] of old.entries()) nodeOf[column] = fresh.length + index;
    for (let node = 0; node < fresh.length; node++) {
      for (let edge = start[node]; edge < start[node + 1]; edge++) {
        this.link(2 * edge, node, nodeOf[neighbours[edge]]);
        this.link(2 * edge + 1, nodeOf[neighbours[edge]], node);
        this.capacity[2 * edge] = Number.POSITIVE_INFINITY;
      }
    }
  }

  /** Returns whether any more can be sent. */
  layOutLevels(): boolean {
    const { level, head, capacity, nextArc, scratch: queue } = this;
    let length = 0;
    let canSend = false;
    level.fill(0);
    for (let node = 0; node < this.freshCount; node++) {
      if (this.left[node] === 0) continue;
      level[node] = 1;
      queue[length++] = node;
    }
    for (let place = 0; place < length; place++) {
      const node = queue[place];
      canSend ||= this.takesMore(node);
      for (let arc = this.firstArc[node]; arc >= 0; arc = nextArc[arc]) {
        if (capacity[arc] === 0 || level[head[arc]] > 0) continue;
        level[head[arc]] = level[node] + 1;
        queue[length++] = head[arc];
      }
    }
    return canSend;
  }

  sendAlongLevels(): void {
    const { level, head, capacity, nextArc, left, scratch: path } = this;
    const untried = this.firstArc.slice();
    for (let source = 0; source < this.freshCount; source++) {
      for (let depth = 0; depth >= 0 && left[source] > 0; ) {
        const node = depth === 0 ? source : head[path[depth - 1]];
        if (this.takesMore(node)) {
          this.send(source, node, path.subarray(0, depth));
          depth = 0;
          continue;
        }
        let arc = untried[node];
        while (arc >= 0 && (capacity[arc] === 0 || level[head[arc]] !== level[node] + 1)) arc = nextArc[arc];
        untried[node] = arc;
        if (arc >= 0) {
          path[depth++] = arc;
        } else {
          level[node] = 0;
          depth--;
        }
      }
    }
  }

  reached(): Uint8Array {
    const isReached = new Uint8Array(this.costs.length);
    for (const [node, column] of this.columns.entries()) if (this.level[node] > 0) isReached[column] = 1;
    return isReached;
  }

  private link(arc: number, from: number, to: number): void {
    this.head[arc] = to;
    this.nextArc[arc] = this.firstArc[from];
    this.firstArc[from] = arc;
  }

  private takesMore(node: number): boolean {
    return node >= this.freshCount && this.left[node] > 0;
  }

  private send(source: number, sink: number, path: Int32Array): void {
    const { left, capacity } = this;
    let amount = Math.min(left[source], left[sink]);
    for (const arc of path) amount = Math.min(amount, capacity[arc]);
    const less = (had: number): number => (had - amount > ROUNDING * amount ? had - amount : 0);
    for (const arc of path) {
      capacity[arc] = less(capacity[arc]);
      capacity[arc ^ 1] += amount;
    }
    left[source] = less(left[source]);
    left[sink] = less(left[sink]);
  }
}
