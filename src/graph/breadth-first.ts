// Breadth-first search with a limit on its depth.
import type { Adjacency } from "./csr.js";

/** Finds the nodes within `depth` arcs. Its arrays are reused, so a search takes time only for what it visits. */
export class BreadthFirstSearch {
  /** Starts with the nodes that the last search found, the nearest first. */
  readonly nodes: Int32Array;
  /** Arcs read so far. */
  work = 0;
  private readonly arcs: Adjacency;
  private readonly depth: number;
  /** 1 if a search leaves its source out of `nodes`, and otherwise 0. */
  private readonly skipped: number;
  private readonly queue: Int32Array;
  /** For each node, the number of the last search that visited it. */
  private readonly visitedIn: Int32Array;
  private search = 0;

  constructor(arcs: Adjacency, depth: number, includesSource: boolean) {
    this.arcs = arcs;
    this.depth = depth;
    this.skipped = includesSource ? 0 : 1;
    this.queue = new Int32Array(arcs.start.length - 1);
    this.nodes = this.queue.subarray(this.skipped);
    this.visitedIn = new Int32Array(arcs.start.length - 1);
  }

  /** Returns how many nodes it has put in `nodes`. */
  from(source: number): number {
    this.queue[0] = source;
    return this.spread(1) - this.skipped;
  }

  /** Searches from all the sources at once. */
  fromAll(sources: Int32Array): void {
    this.queue.set(sources);
    this.spread(sources.length);
  }

  hasFound(node: number): boolean {
    return this.visitedIn[node] === this.search;
  }

  private spread(sourceCount: number): number {
    const { queue, visitedIn } = this;
    const { start, nodes: heads } = this.arcs;
    const search = ++this.search;
    let count = sourceCount;
    for (let place = 0; place < count; place++) visitedIn[queue[place]] = search;
    for (let level = 0, place = 0; level < this.depth && place < count && count < queue.length; level++) {
      for (const levelEnd = count; place < levelEnd; place++) {
        const end = start[queue[place] + 1];
        this.work += end - start[queue[place]];
        for (let arc = start[queue[place]]; arc < end; arc++) {
          if (visitedIn[heads[arc]] === search) continue;
          visitedIn[heads[arc]] = search;
          queue[count++] = heads[arc];
        }
      }
    }
    return count;
  }
}

/** For each node, a nearest of `sources` that has a path of at most `depth` arcs to it, or -1. */
export function nearestSources({ start, nodes }: Adjacency, sources: Int32Array, depth: number): Int32Array {
  const sourceOf = new Int32Array(start.length - 1).fill(-1);
  const queue = new Int32Array(start.length - 1);
  queue.set(sources);
  for (const source of sources) sourceOf[source] = source;
  for (let level = 0, next = 0, length = sources.length; level < depth && next < length; level++) {
    for (const levelEnd = length; next < levelEnd; next++) {
      for (let arc = start[queue[next]]; arc < start[queue[next] + 1]; arc++) {
        const head = nodes[arc];
        if (sourceOf[head] >= 0) continue;
        sourceOf[head] = sourceOf[queue[next]];
        queue[length++] = head;
      }
    }
  }
  return sourceOf;
}
