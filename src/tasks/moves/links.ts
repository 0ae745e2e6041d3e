// Which monitors are adjacent or connected, as nodes are flipped one by one. For `independent` and `connected`.
import { groupsOf } from "../../connected/model.js";
import { type Adjacency, listAt } from "../../graph/csr.js";
import { neighboursOf } from "../../graph/digraph.js";
import { DisjointSets } from "../../util/disjoint-sets.js";
import type { Random } from "../../util/random.js";
import type { Placement } from "./placement.js";

export class Links {
  /** Arcs read so far. */
  work = 0;
  private readonly placement: Placement;
  private readonly links: Adjacency;
  private readonly partOf: Int32Array;
  /** For each weakly connected part of the graph. */
  private readonly monitorCounts: Int32Array;
  /** What a search has noted of each node that it met. -1 between searches. */
  private readonly notes: Int32Array;

  constructor(placement: Placement) {
    const { graph } = placement.problem;
    this.placement = placement;
    this.links = neighboursOf(graph);
    const parts = groupsOf(this.links, new Uint8Array(graph.nodeCount).fill(1));
    this.partOf = parts.groupOf;
    this.monitorCounts = new Int32Array(parts.count);
    for (let node = 0; node < graph.nodeCount; node++)
      this.monitorCounts[this.partOf[node]] += placement.occupied[node];
    this.notes = new Int32Array(graph.nodeCount).fill(-1);
  }

  /** Must be called after each flip. */
  flipped(node: number): void {
    this.monitorCounts[this.partOf[node]] += this.placement.occupied[node] ? 1 : -1;
  }

  monitorsBeside(node: number): Int32Array {
    const { occupied } = this.placement;
    return this.neighbours(node).filter((other) => occupied[other]);
  }

  /**
   * A group of monitors that is cut off from others of its part, given that all were connected before the nodes
   * `changed` flipped. One search, a "side", starts at each monitor at or beside those. It ends when all meet or one is
   * exhausted.
   */
  detached(changed: readonly number[]): number[] | undefined {
    const { notes: sideOf } = this;
    const { occupied } = this.placement;
    const queue: number[] = [];
    for (const node of changed) {
      for (const other of occupied[node] ? [node] : this.monitorsBeside(node)) {
        if (sideOf[other] < 0) sideOf[other] = queue.push(other) - 1;
      }
    }
    const sides = new DisjointSets(queue.length);
    const [sizes, waiting] = [queue.map(() => 1), queue.map(() => 1)];
    let openCount = queue.length;
    let group: number[] | undefined;
    for (let next = 0; next < queue.length && !group; next++) {
      const side = sides.find(sideOf[queue[next]]);
      // The last open side is the rest of the set if it has a monitor from before, as one larger than the change must.
      if (openCount === 1 && sizes[side] > changed.length) break;
      for (const other of this.neighbours(queue[next])) {
        if (!occupied[other]) continue;
        const met = sideOf[other] < 0 ? -1 : sides.find(sideOf[other]);
        if (met === side) continue;
        sizes[side] += met < 0 ? 1 : sizes[met];
        waiting[side] += met < 0 ? 1 : waiting[met];
        if (met < 0) {
          sideOf[other] = side;
          queue.push(other);
        } else {
          sides.join(met, side);
          openCount--;
        }
      }
      if (--waiting[side] > 0) continue;
      openCount--;
      if (sizes[side] < this.monitorCounts[this.partOf[queue[next]]])
        group = queue.filter((node) => sides.find(sideOf[node]) === side);
    }
    for (const node of queue) sideOf[node] = -1;
    return group;
  }

  /** The first node of a shortest path from `group` to another monitor, or -1. */
  stepOutOf(group: readonly number[], mayPass: (node: number) => boolean, random: Random): number {
    const { notes: firstOf } = this;
    const { occupied } = this.placement;
    const queue = [...random.shuffled(Int32Array.from(group))];
    for (const node of queue) firstOf[node] = node;
    let step = -1;
    for (let next = 0; next < queue.length && step < 0; next++) {
      const others = this.neighbours(queue[next]);
      for (let done = 0, offset = random.below(others.length); done < others.length && step < 0; done++) {
        const other = others[(offset + done) % others.length];
        if (firstOf[other] >= 0) continue;
        if (occupied[other]) step = firstOf[queue[next]];
        else if (mayPass(other)) {
          firstOf[other] = next < group.length ? other : firstOf[queue[next]];
          queue.push(other);
        }
      }
    }
    for (const node of queue) firstOf[node] = -1;
    return step;
  }

  private neighbours(node: number): Int32Array {
    const others = listAt(this.links, node);
    this.work += 1 + others.length;
    return others;
  }
}
