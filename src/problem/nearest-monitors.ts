// The checker's search along the lengths of arcs: a multi-source label-setting search, in which a node passes on only
// its few nearest monitors. Whatever a further one reaches through it, those do too.
import { type Arcs, limitOf } from "../graph/lengths.js";
import { grown } from "../util/grown.js";
import { MinHeap } from "../util/min-heap.js";
import { nodesWhere } from "../util/nodes-where.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import type { Problem } from "./rules.js";

const { arcsBetweenPauses } = TUNING.observerCounts;

/** For each node, how many monitors have it within `maxDistance`, itself included. Counts stop at `most`. */
export function* countNearestByLength(problem: Problem, occupied: Uint8Array, most: number): Work<Int32Array> {
  const search = new LabelSearch(problem, most);
  yield* search.spread(nodesWhere(occupied.length, (node) => occupied[node]));
  return search.counts;
}

/** The same counts in full, by a search from each monitor. */
export function* countAllByLength(problem: Problem, occupied: Uint8Array): Work<Int32Array> {
  const observers = new Int32Array(occupied.length);
  const reached: number[] = [];
  const search = new LabelSearch(problem, 1, (node) => reached.push(node));
  for (const monitor of nodesWhere(occupied.length, (node) => occupied[node])) {
    yield* search.spread([monitor]);
    for (const node of reached) {
      observers[node]++;
      search.counts[node] = 0;
    }
    reached.length = 0;
  }
  return observers;
}

/** For each node, the sum of lengths from the nearest monitor that observes it. Infinite if none does. */
export function* distancesFrom(problem: Problem, occupied: Uint8Array): Work<Float64Array> {
  const { selfObserving = true } = problem.rules;
  const distances = new Float64Array(occupied.length).fill(Number.POSITIVE_INFINITY);
  const note = (node: number, monitor: number, distance: number): void => {
    if (selfObserving || node !== monitor) distances[node] = Math.min(distances[node], distance);
  };
  yield* new LabelSearch(problem, selfObserving ? 1 : 2, note).spread(
    nodesWhere(occupied.length, (node) => occupied[node]),
  );
  return distances;
}

/** Told when a node gets one more monitor. */
type Listener = (node: number, monitor: number, distance: number) => void;

/** A label is a path from a monitor. They are settled shortest first, so a later one matters only by fewer hops. */
class LabelSearch {
  readonly counts: Int32Array;
  private readonly arcs: Required<Arcs>;
  private readonly limit: number;
  private readonly mostHops: number;
  private readonly most: number;
  private readonly onCounted: Listener | undefined;
  /** `most` places for each node: the monitors that it passes on, and the fewest hops from each. */
  private readonly monitors: Int32Array;
  private readonly hops: Int32Array;
  private readonly heap = new MinHeap();
  /** Three numbers for each label in the heap: node, monitor and hops. `unused` lists places that are free again. */
  private labels = new Int32Array(0);
  private readonly unused: number[] = [];
  private used = 0;
  private arcsRead = 0;

  constructor({ graph, rules }: Problem, most: number, onCounted?: Listener) {
    this.arcs = graph.successors as Required<Arcs>;
    this.limit = limitOf(graph, rules.maxDistance ?? Number.POSITIVE_INFINITY);
    this.mostHops = rules.hops;
    this.most = most;
    this.onCounted = onCounted;
    this.counts = new Int32Array(graph.nodeCount);
    this.monitors = new Int32Array(most * graph.nodeCount);
    this.hops = new Int32Array(most * graph.nodeCount);
  }

  *spread(sources: Iterable<number>): Work<void> {
    const { heap } = this;
    for (const monitor of sources) this.settle(monitor, monitor, 0, 0);
    for (const monitor of sources) this.extend(monitor, monitor, 0, 0);
    for (let done = 0; heap.size > 0; done++) {
      const distance = heap.leastKey;
      const label = heap.take();
      const node = this.labels[label];
      const monitor = this.labels[label + 1];
      const hops = this.labels[label + 2];
      this.unused.push(label);
      if (this.settle(node, monitor, hops, distance)) this.extend(node, monitor, hops, distance);
      if (this.arcsRead < arcsBetweenPauses) continue;
      this.arcsRead = 0;
      yield { stage: "Checking", done };
    }
  }

  /** The place that this label would take at its node, or -1 if those that are there make it needless. */
  private placeFor(node: number, monitor: number, hops: number): number {
    const first = node * this.most;
    const end = first + this.counts[node];
    let worst = first;
    for (let place = first; place < end; place++) {
      if (this.monitors[place] === monitor) return hops < this.hops[place] ? place : -1;
      if (this.hops[place] > this.hops[worst]) worst = place;
    }
    if (end < first + this.most) return end;
    return hops < this.hops[worst] ? worst : -1;
  }

  private settle(node: number, monitor: number, hops: number, distance: number): boolean {
    const place = this.placeFor(node, monitor, hops);
    if (place < 0) return false;
    this.monitors[place] = monitor;
    this.hops[place] = hops;
    if (place === node * this.most + this.counts[node]) {
      this.counts[node]++;
      this.onCounted?.(node, monitor, distance);
    }
    return true;
  }

  private extend(tail: number, monitor: number, hops: number, distance: number): void {
    if (hops >= this.mostHops) return;
    const { start, nodes, lengths } = this.arcs;
    const further = Number.isFinite(this.mostHops) ? hops + 1 : 0;
    this.arcsRead += start[tail + 1] - start[tail];
    for (let arc = start[tail]; arc < start[tail + 1]; arc++) {
      const sum = distance + lengths[arc];
      if (sum > this.limit || this.placeFor(nodes[arc], monitor, further) < 0) continue;
      const label = this.unused.pop() ?? 3 * this.used++;
      if (label >= this.labels.length) this.labels = grown(this.labels, label + 3);
      this.labels[label] = nodes[arc];
      this.labels[label + 1] = monitor;
      this.labels[label + 2] = further;
      this.heap.add(label, sum);
    }
  }
}
