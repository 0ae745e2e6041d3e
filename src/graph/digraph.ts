// The digraph, as successor and predecessor lists in CSR form.
import { sharedIntegers } from "../util/shared-arrays.js";
import type { Work } from "../util/work.js";
import { ArcList, forEachArc } from "./arc-list.js";
import { type Adjacency, accumulate, ListFiller, transpose } from "./csr.js";
import { type Arcs, type Scaled, ShortestArcs } from "./lengths.js";

export const ORIENTATIONS = ["natural", "reverse", "undirected"] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

/** Nodes are 0 to `nodeCount - 1`. Neighbour lists ascend, and hold no loop and no arc twice. */
export interface Digraph extends Scaled {
  readonly nodeCount: number;
  readonly arcCount: number;
  readonly successors: Arcs;
  readonly predecessors: Arcs;
}

export interface ArcInput {
  readonly nodeCount: number;
  /** The blocks of an `ArcList`. */
  readonly blocks: readonly Int32Array[];
  readonly orientation: Orientation;
  /** One for each arc, from 0 up. */
  readonly weights?: Float64Array;
  /** Arcs of a lower weight are left out. */
  readonly minWeight?: number;
  /** The digraph keeps the weights, as the lengths of its arcs. */
  readonly areLengths?: boolean;
}

const stage = "Building the graph";

/** The result does not depend on the order of the arcs, so neither does any set found on it. */
export function* buildDigraph(all: ArcInput): Work<Digraph> {
  const input = withoutLightArcs(all);
  const graph = yield* buildLists(input);
  const { blocks, orientation, weights, areLengths } = input;
  if (!weights || !areLengths) return graph;
  const shortest = new ShortestArcs(graph.successors);
  forEachArc(blocks, (tail, head, arc) => {
    if (orientation !== "reverse") shortest.offer(tail, head, weights[arc]);
    if (orientation !== "natural") shortest.offer(head, tail, weights[arc]);
  });
  return { ...graph, ...shortest.finish(graph.predecessors) };
}

function withoutLightArcs(input: ArcInput): ArcInput {
  const { blocks, weights, minWeight } = input;
  if (!weights || minWeight === undefined) return input;
  const kept = new ArcList(true);
  forEachArc(blocks, (tail, head, arc) => weights[arc] >= minWeight && kept.add(tail, head, weights[arc]));
  return { ...input, blocks: kept.blocks(), weights: kept.weights() };
}

function* buildLists(input: ArcInput): Work<Digraph> {
  const { nodeCount, orientation } = input;
  yield { stage, done: 0, total: 3 };
  const unsorted = groupByHead(input);
  dropRepeats(unsorted);
  yield { stage, done: 1, total: 3 };
  const arcCount = unsorted.start[nodeCount];
  const successors = transpose(unsorted, nodeCount, sharedIntegers(arcCount));
  if (orientation === "undirected") return { nodeCount, arcCount, successors, predecessors: successors };
  yield { stage, done: 2, total: 3 };
  const predecessors = transpose(successors, nodeCount, unsorted.nodes.subarray(0, arcCount));
  return { nodeCount, arcCount, successors, predecessors };
}

function groupByHead({ nodeCount, blocks, orientation }: ArcInput): Adjacency {
  // `index` visits the heads among the stored pairs, which is both ends if undirected. The tail is at `index ^ 1`.
  const first = orientation === "natural" ? 1 : 0;
  const step = orientation === "undirected" ? 1 : 2;
  const start = new Int32Array(nodeCount + 1);
  for (const ends of blocks) {
    for (let index = first; index < ends.length; index += step) start[ends[index]]++;
  }
  const filler = new ListFiller({ start, nodes: sharedIntegers(accumulate(start)) });
  for (const ends of blocks) {
    for (let index = first; index < ends.length; index += step) filler.add(ends[index], ends[index ^ 1]);
  }
  return filler.flush();
}

function dropRepeats({ start, nodes }: Adjacency): void {
  const nodeCount = start.length - 1;
  const lastSeenAt = new Int32Array(nodeCount).fill(-1);
  let kept = 0;
  for (let node = 0; node < nodeCount; node++) {
    const from = start[node];
    start[node] = kept;
    for (let arc = from, end = start[node + 1]; arc < end; arc++) {
      const other = nodes[arc];
      if (lastSeenAt[other] === node) continue;
      lastSeenAt[other] = node;
      nodes[kept++] = other;
    }
  }
  start[nodeCount] = kept;
}

/** Each node's neighbours, directions ignored. The lists ascend. */
export function neighboursOf({ nodeCount, arcCount, successors, predecessors }: Digraph): Adjacency {
  if (successors === predecessors) return successors;
  const start = sharedIntegers(nodeCount + 1);
  const nodes = sharedIntegers(2 * arcCount);
  let used = 0;
  for (let node = 0; node < nodeCount; node++) {
    const [outEnd, inEnd] = [successors.start[node + 1], predecessors.start[node + 1]];
    for (let out = successors.start[node], into = predecessors.start[node]; out < outEnd || into < inEnd; ) {
      const head = out < outEnd ? successors.nodes[out] : nodeCount;
      const tail = into < inEnd ? predecessors.nodes[into] : nodeCount;
      nodes[used++] = Math.min(head, tail);
      if (head <= tail) out++;
      if (tail <= head) into++;
    }
    start[node + 1] = used;
  }
  return { start, nodes: nodes.subarray(0, used) };
}
