// Dijkstra's search (1959), with a limit on the length of a path and perhaps on its arcs.
import { grown } from "../util/grown.js";
import { MinHeap } from "../util/min-heap.js";
import type { Arcs } from "./lengths.js";

const NOT_PASSED = 2 ** 30;

/**
 * Finds the nodes within `limit`. Under a limit on arcs, a longer path with fewer of them may lead further, so a node
 * may be passed more than once. Its arrays are reused, so a search takes time only for what it visits.
 */
export class DijkstraSearch {
  /** Starts with the nodes that the last search found, the nearest first. */
  readonly nodes: Int32Array;
  /** By node, for those that the last search found: the length of the shortest path, and where that starts. */
  readonly distances: Float64Array;
  readonly sources: Int32Array;
  /** Arcs read so far. */
  work = 0;
  private readonly arcs: Required<Arcs>;
  private readonly limit: number;
  private readonly depth: number;
  /** 1 if a search leaves its source out of `nodes`, and otherwise 0. */
  private readonly skipped: number;
  private readonly found: Int32Array;
  /** For each node: the last search that met it, and the fewest arcs by which that search has passed it. */
  private readonly metIn: Int32Array;
  private readonly fewestArcs: Int32Array;
  private readonly heap = new MinHeap();
  /** Three numbers for each path in the heap: its last node, its arcs and its source. */
  private paths = new Int32Array(192);
  private used = 0;
  private search = 0;

  constructor(arcs: Required<Arcs>, limit: number, depth: number, includesSource: boolean) {
    const nodeCount = arcs.start.length - 1;
    this.arcs = arcs;
    this.limit = limit;
    this.depth = depth;
    this.skipped = includesSource ? 0 : 1;
    this.found = new Int32Array(nodeCount);
    this.nodes = this.found.subarray(this.skipped);
    this.distances = new Float64Array(nodeCount);
    this.sources = new Int32Array(nodeCount);
    this.metIn = new Int32Array(nodeCount);
    this.fewestArcs = new Int32Array(nodeCount);
  }

  /** Returns how many nodes it has put in `nodes`. */
  from(source: number): number {
    this.search++;
    this.offer(source, 0, 0, source);
    return this.spread() - this.skipped;
  }

  /** Searches from all the sources at once. */
  fromAll(sources: Int32Array): void {
    this.search++;
    for (const source of sources) this.offer(source, 0, 0, source);
    this.spread();
  }

  hasFound(node: number): boolean {
    return this.metIn[node] === this.search;
  }

  private spread(): number {
    const { heap, found, metIn, distances, fewestArcs, limit, depth, search } = this;
    const { start, nodes: heads, lengths } = this.arcs;
    // Without a limit on arcs none are counted, so each node is passed once.
    const step = Number.isFinite(depth) ? 1 : 0;
    let count = 0;
    while (heap.size > 0) {
      const distance = heap.leastKey;
      const path = heap.take();
      const node = this.paths[path];
      const arcCount = this.paths[path + 1];
      if (arcCount >= fewestArcs[node]) continue;
      const source = this.paths[path + 2];
      if (fewestArcs[node] === NOT_PASSED) {
        found[count++] = node;
        this.sources[node] = source;
      }
      fewestArcs[node] = arcCount;
      if (arcCount >= depth) continue;
      const end = start[node + 1];
      this.work += 1 + end - start[node];
      for (let arc = start[node]; arc < end; arc++) {
        const head = heads[arc];
        const sum = distance + lengths[arc];
        if (sum > limit) continue;
        const isNews = metIn[head] !== search || sum < distances[head] || (step > 0 && arcCount + 1 < fewestArcs[head]);
        if (isNews) this.offer(head, sum, arcCount + step, source);
      }
    }
    this.used = 0;
    return count;
  }

  private offer(node: number, distance: number, arcCount: number, source: number): void {
    if (this.metIn[node] !== this.search) {
      this.metIn[node] = this.search;
      this.fewestArcs[node] = NOT_PASSED;
      this.distances[node] = distance;
    } else if (distance < this.distances[node]) this.distances[node] = distance;
    const path = this.used;
    this.used += 3;
    if (this.used > this.paths.length) this.paths = grown(this.paths, this.used);
    this.paths[path] = node;
    this.paths[path + 1] = arcCount;
    this.paths[path + 2] = source;
    this.heap.add(path, distance);
  }
}
