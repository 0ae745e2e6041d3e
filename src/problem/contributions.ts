// What each monitor of a set contributes to it, ranked by lazy greedy choice (Minoux, 1978).

import { MinHeap } from "../util/min-heap.js";
import { nodesWhere } from "../util/nodes-where.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { Reach } from "./reach.js";
import type { Handled } from "./rule-entry.js";
import type { CoverageRule, Problem, Rules } from "./rules.js";
import type { Solution } from "./solution.js";

const { rankingArcsBetweenPauses } = TUNING.observerCounts;

/** `minObservers` is handled through the solution's `demands`. */
type Counted = Handled<Rules, "targets" | "minObservers", CoverageRule>;

/** For each monitor, the targets that it observes, counted or by worth. Under `selfObserving` those include itself. */
export interface Contribution {
  /** All of them. */
  readonly reach: Float64Array;
  /** Those that no other monitor observes. */
  readonly sole: Float64Array;
  /** Those that still need an observer, given the monitors before it. */
  readonly gain: Float64Array;
  /** Those to which it gives their first observer, and those to which it gives the last that they need. */
  readonly opened: Float64Array;
  readonly completed: Float64Array;
}

export interface Profile {
  /** In greedy order: each gains the most worth, given those before it. The other arrays follow this order. */
  readonly monitors: Int32Array;
  readonly counts: Contribution;
  /** Under `worths`, and in their unit. */
  readonly worth?: Contribution;
}

export function* profileOf(
  problem: Problem,
  { occupied, observers, demands }: Pick<Solution, "occupied" | "observers" | "demands">,
): Work<Profile> {
  const { graph, rules } = problem;
  const { targets: isTarget }: Counted = rules;
  const worths = rules.worths?.values;
  const reach = new Reach(problem);
  // A target has a demand of 0 if only forbidden nodes could observe it, or if it is worth nothing. It still counts.
  const needed = observers.map((_, node) => (isTarget?.[node] === 0 ? 0 : demands?.[node] || 1));
  const given = new Int32Array(graph.nodeCount);
  const all = nodesWhere(graph.nodeCount, (node) => occupied[node]);
  const monitors = new Int32Array(all.length);
  const [counts, worth] = [noContribution(all.length), worths && noContribution(all.length)];
  let rank = 0;
  let nextPause = 0;
  function* observedBy(monitor: number): Work<Int32Array> {
    if (reach.work >= nextPause) {
      nextPause = reach.work + rankingArcsBetweenPauses;
      yield { stage: "Ranking the monitors", done: rank, total: all.length };
    }
    return reach.observedBy(monitor);
  }
  const gainAmong = (nodes: Int32Array): number =>
    nodes.reduce((sum, node) => (given[node] < needed[node] ? sum + (worths?.[node] ?? 1) : sum), 0);
  const credit = (figure: keyof Contribution, node: number): void => {
    counts[figure][rank]++;
    if (worth && worths) worth[figure][rank] += worths[node];
  };

  // A gain only falls, so a monitor that still has the highest one known is the best.
  const queue = new GainQueue();
  for (const monitor of all) queue.add(monitor, gainAmong(yield* observedBy(monitor)));
  for (const [monitor, known] of queue) {
    const nodes = yield* observedBy(monitor);
    const gain = gainAmong(nodes);
    if (gain < known) {
      queue.add(monitor, gain);
      continue;
    }
    for (const node of nodes) {
      if (needed[node] === 0) continue;
      credit("reach", node);
      if (observers[node] === 1) credit("sole", node);
      if (given[node] === needed[node]) continue;
      credit("gain", node);
      if (++given[node] === 1) credit("opened", node);
      if (given[node] === needed[node]) credit("completed", node);
    }
    monitors[rank++] = monitor;
  }
  return { monitors, counts, worth };
}

function noContribution(size: number): Contribution {
  const [reach, sole, gain, opened, completed] = Array.from({ length: 5 }, () => new Float64Array(size));
  return { reach, sole, gain, opened, completed };
}

/** Gives the highest gain first, and of equal ones the first added. Lower gains may be added on the way. */
class GainQueue {
  private readonly buckets = new Map<number, number[]>();
  /** Of the buckets, each by its first monitor. */
  private readonly heap = new MinHeap();

  add(monitor: number, gain: number): void {
    const bucket = this.buckets.get(gain);
    if (bucket) {
      bucket.push(monitor);
    } else {
      this.buckets.set(gain, [monitor]);
      this.heap.add(monitor, -gain);
    }
  }

  *[Symbol.iterator](): Iterator<[monitor: number, gain: number]> {
    while (this.heap.size > 0) {
      const gain = -this.heap.leastKey;
      this.heap.take();
      for (const monitor of this.buckets.get(gain) ?? []) yield [monitor, gain];
      this.buckets.delete(gain);
    }
  }
}
