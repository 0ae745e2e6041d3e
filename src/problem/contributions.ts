// What each monitor of a set contributes to it, ranked by lazy greedy choice (Minoux, 1978).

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

/** For each monitor, counts of the targets that it observes. Under `selfObserving` those include itself. */
export interface Contribution {
  /** All of them. */
  readonly reach: Int32Array;
  /** Those that no other monitor observes. */
  readonly sole: Int32Array;
  /** Those that still need an observer, given the monitors before it. */
  readonly gain: Int32Array;
  /** Those to which it gives their first observer, and those to which it gives the last that they need. */
  readonly opened: Int32Array;
  readonly completed: Int32Array;
}

export interface Profile extends Contribution {
  /** In greedy order: each gains the most, given those before it. The other arrays follow this order. */
  readonly monitors: Int32Array;
}

export function* profileOf(
  problem: Problem,
  { occupied, observers, demands }: Pick<Solution, "occupied" | "observers" | "demands">,
): Work<Profile> {
  const { graph, rules } = problem;
  const { targets: isTarget }: Counted = rules;
  const reach = new Reach(problem);
  // A target that only forbidden nodes could observe has a demand of 0. It still counts, as a tagged set may use those.
  const needed = observers.map((_, node) => (isTarget?.[node] === 0 ? 0 : demands?.[node] || 1));
  const given = new Int32Array(graph.nodeCount);
  const all = nodesWhere(graph.nodeCount, (node) => occupied[node]);
  const [observed, sole, gain, opened, completed] = Array.from({ length: 5 }, () => new Int32Array(all.length));
  const order: number[] = [];
  let nextPause = 0;
  function* stillNeeding(place: number): Work<Int32Array> {
    if (reach.work >= nextPause) {
      nextPause = reach.work + rankingArcsBetweenPauses;
      yield { stage: "Ranking the monitors", done: order.length, total: all.length };
    }
    return reach.observedBy(all[place]).filter((node) => given[node] < needed[node]);
  }

  /** The monitors by their last known gain. A gain only falls, so one that still has the highest is the best. */
  const byGain: number[][] = [];
  const putInBucket = (place: number, count: number): void => {
    byGain[count] ??= [];
    byGain[count].push(place);
  };
  for (let place = 0; place < all.length; place++) {
    const targets = yield* stillNeeding(place);
    observed[place] = targets.length;
    for (const node of targets) if (observers[node] === 1) sole[place]++;
    putInBucket(place, targets.length);
  }
  for (let count = byGain.length - 1; count >= 0; count--) {
    for (const place of byGain[count] ?? []) {
      const fresh = yield* stillNeeding(place);
      if (fresh.length < count) {
        putInBucket(place, fresh.length);
        continue;
      }
      for (const node of fresh) {
        if (++given[node] === 1) opened[place]++;
        if (given[node] === needed[node]) completed[place]++;
      }
      gain[place] = count;
      order.push(place);
    }
  }
  const inOrder = (values: Int32Array): Int32Array => Int32Array.from(order, (place) => values[place]);
  return {
    monitors: inOrder(all),
    reach: inOrder(observed),
    sole: inOrder(sole),
    gain: inOrder(gain),
    opened: inOrder(opened),
    completed: inOrder(completed),
  };
}
