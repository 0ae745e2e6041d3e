// Counts each node's observers, for the checker. Within several hops that takes a multi-source breadth-first search:
// a bit-parallel one (Then et al., 2014), or one that keeps only each node's nearest sources. The search by
// distance is in nearest-monitors.ts.
import { listAt } from "../graph/csr.js";
import { bitCount } from "../util/bits.js";
import { nodesWhere } from "../util/nodes-where.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { measureCoverage } from "./check.js";
import { countAllByLength, countNearestByLength } from "./nearest-monitors.js";
import type { Problem } from "./rules.js";

const { mostNearest, arcsBetweenPauses } = TUNING.observerCounts;

/** Each monitor of a batch has one bit, its mark. A node keeps the marks that reached it in this many integers. */
const WORDS = 4;
const MARKS = 32 * WORDS;

/** A count may stop anywhere from `enough` up, which with several hops can save most of the work. */
export function* observersOf(
  problem: Problem,
  occupied: Uint8Array,
  enough = Number.POSITIVE_INFINITY,
): Work<Int32Array> {
  const { hops, maxDistance, selfObserving = true } = problem.rules;
  const [nearest, all] =
    maxDistance === undefined ? [countNearest, countAll] : [countNearestByLength, countAllByLength];
  const counts =
    hops === 1 && maxDistance === undefined
      ? measureCoverage(problem.graph, occupied).observers
      : enough < mostNearest
        ? yield* nearest(problem, occupied, selfObserving ? enough : enough + 1)
        : yield* all(problem, occupied);
  // All the methods count a monitor as its own observer exactly once, even if a cycle leads back to it.
  if (!selfObserving) for (let node = 0; node < counts.length; node++) counts[node] -= occupied[node];
  return counts;
}

/** As `observersOf`, but for each node it counts the flagged nodes that a monitor there observes. */
export function observedOf({ graph, rules }: Problem, isCounted: Uint8Array, enough?: number): Work<Int32Array> {
  const reversed = { ...graph, successors: graph.predecessors, predecessors: graph.successors };
  return observersOf({ graph: reversed, rules }, isCounted, enough);
}

/** Gives a test of whether a monitor observes any flagged node. With one hop it reads only that monitor's arcs. */
export function* testOfObserving(problem: Problem, isFlagged: Uint8Array): Work<(monitor: number) => boolean> {
  const { hops, maxDistance, selfObserving = true } = problem.rules;
  if (hops === 1 && maxDistance === undefined) {
    return (monitor) =>
      (selfObserving && isFlagged[monitor] === 1) ||
      listAt(problem.graph.successors, monitor).some((node) => isFlagged[node]);
  }
  const counts = yield* observedOf(problem, isFlagged, 1);
  return (monitor) => counts[monitor] > 0;
}

/** A node passes on only its `most` nearest monitors: whatever a further one reaches through it, those do too. */
function* countNearest({ graph, rules }: Problem, occupied: Uint8Array, most: number): Work<Int32Array> {
  const { start, nodes } = graph.successors;
  const counts = new Int32Array(graph.nodeCount);
  const nearest = new Int32Array(graph.nodeCount * most);
  // Places in `nearest`, in the order in which they were filled.
  const queue = new Int32Array(nearest.length);
  let length = 0;
  const reach = (node: number, monitor: number): void => {
    const end = node * most + counts[node];
    for (let place = node * most; place < end; place++) if (nearest[place] === monitor) return;
    nearest[end] = monitor;
    counts[node]++;
    queue[length++] = end;
  };
  for (let node = 0; node < graph.nodeCount; node++) if (occupied[node]) reach(node, node);
  for (let hop = 0, next = 0, arcs = 0; hop < rules.hops && next < length; hop++) {
    for (const end = length; next < end; next++) {
      const tail = Math.floor(queue[next] / most);
      for (let arc = start[tail]; arc < start[tail + 1]; arc++) {
        if (counts[nodes[arc]] < most) reach(nodes[arc], nearest[queue[next]]);
      }
      arcs += start[tail + 1] - start[tail];
      if (arcs < arcsBetweenPauses) continue;
      arcs = 0;
      yield { stage: "Checking", done: next, total: queue.length };
    }
  }
  return counts;
}

function* countAll(problem: Problem, occupied: Uint8Array): Work<Int32Array> {
  const observers = new Int32Array(occupied.length);
  const countAround = counter(problem, observers);
  const monitors = nodesWhere(occupied.length, (node) => occupied[node]);
  for (let done = 0, arcs = 0; done < monitors.length; done += MARKS) {
    arcs += countAround(monitors.subarray(done, done + MARKS));
    if (arcs < arcsBetweenPauses) continue;
    arcs = 0;
    yield { stage: "Checking", done, total: monitors.length };
  }
  return observers;
}

/** Takes up to `MARKS` distinct centres, each of which gets a bit as its mark. Returns how many arcs it read. */
type Counter = (centres: Int32Array) => number;

/**
 * Adds to each node's count the marks that reach it. One search carries them all, since their ranges mostly overlap.
 */
function counter({ graph, rules }: Problem, counts: Int32Array): Counter {
  const { start, nodes } = graph.successors;
  const [marks, arriving, leaving] = Array.from({ length: 3 }, () => new Int32Array(WORDS * graph.nodeCount));
  const [met, front, next] = Array.from({ length: 3 }, () => new Int32Array(graph.nodeCount));
  const [isMet, isNext] = Array.from({ length: 2 }, () => new Uint8Array(graph.nodeCount));

  /** Sends the marks that are new at the front along its arcs. Returns how many nodes they reach. */
  const spread = (frontCount: number): number => {
    let nextCount = 0;
    for (let place = 0; place < frontCount; place++) {
      const first = leaving[WORDS * place];
      const second = leaving[WORDS * place + 1];
      const third = leaving[WORDS * place + 2];
      const fourth = leaving[WORDS * place + 3];
      for (let arc = start[front[place]], end = start[front[place] + 1]; arc < end; arc++) {
        const head = nodes[arc];
        const at = WORDS * head;
        arriving[at] |= first;
        arriving[at + 1] |= second;
        arriving[at + 2] |= third;
        arriving[at + 3] |= fourth;
        if (isNext[head] === 0) next[nextCount++] = head;
        isNext[head] = 1;
      }
    }
    return nextCount;
  };

  return (centres) => {
    let [metCount, nextCount, arcs] = [0, centres.length, 0];
    next.set(centres);
    for (let place = 0; place < nextCount; place++) arriving[WORDS * next[place] + (place >> 5)] = 1 << place;
    for (let hop = 0; nextCount > 0; hop++) {
      let frontCount = 0;
      for (let place = 0; place < nextCount; place++) {
        const node = next[place];
        let gained = 0;
        for (let word = 0, at = WORDS * node; word < WORDS; word++, at++) {
          const fresh = arriving[at] & ~marks[at];
          leaving[WORDS * frontCount + word] = fresh;
          marks[at] |= fresh;
          arriving[at] = 0;
          gained |= fresh;
        }
        isNext[node] = 0;
        if (gained === 0) continue;
        if (isMet[node] === 0) met[metCount++] = node;
        isMet[node] = 1;
        front[frontCount++] = node;
        arcs += 1 + start[node + 1] - start[node];
      }
      nextCount = hop < rules.hops ? spread(frontCount) : 0;
    }
    for (let place = 0; place < metCount; place++) {
      const node = met[place];
      isMet[node] = 0;
      for (let at = WORDS * node; at < WORDS * (node + 1); at++) {
        counts[node] += bitCount(marks[at]);
        marks[at] = 0;
      }
    }
    return arcs;
  };
}
