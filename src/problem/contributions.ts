// What each monitor of a set contributes to it, ranked by lazy greedy choice (Minoux, 1978).

import { nodesWhere } from "../util/nodes-where.js";
import { TUNING } from "../util/tuning-plans.js";
import type { Work } from "../util/work.js";
import { Reach } from "./reach.js";
import type { Handled } from "./rule-entry.js";
import type { CoverageRule, Problem, Rules } from "./rules.js";
import type { Solution } from "./solution.js";

const { rankingArcsBetweenPauses } = TUNING.observerCounts;

/** `minObservers` comes as the set's `demands`. */
type Counted = Handled<Rules, "targets" | "minObservers", CoverageRule>;

/** All counts are of targets that the monitor observes, which under `selfObserving` includes itself. */
export interface Contribution {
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
  const search = new Reach(problem);
  // A target with no demand still counts, since a tagged monitor may stand where none is allowed.
  const needed = observers.map((_, node) => (isTarget?.[node] === 0 ? 0 : demands?.[node] || 1));
  const given = new Int32Array(graph.nodeCount);
  const all = nodesWhere(graph.nodeCount, (node) => occupied[node]);
  const [reach, sole, gain, opened, completed] = Array.from({ length: 5 }, () => new Int32Array(all.length));
  const order: number[] = [];
  let nextPause = 0;
  function* around(place: number): Work<Int32Array> {
    if (search.work >= nextPause) {
      nextPause = search.work + rankingArcsBetweenPauses;
      yield { stage: "Ranking the monitors", done: order.length, total: all.length };
    }
    return search.observedBy(all[place]).filter((node) => given[node] < needed[node]);
  }

  /** The monitors by their last known gain. A gain only falls, so one that still has the highest is the best. */
  const byGain: number[][] = [];
  const file = (place: number, count: number): void => {
    byGain[count] ??= [];
    byGain[count].push(place);
  };
  for (let place = 0; place < all.length; place++) {
    const targets = yield* around(place);
    reach[place] = targets.length;
    for (const node of targets) if (observers[node] === 1) sole[place]++;
    file(place, targets.length);
  }
  for (let count = byGain.length - 1; count >= 0; count--) {
    for (const place of byGain[count] ?? []) {
      const fresh = yield* around(place);
      if (fresh.length < count) {
        file(place, fresh.length);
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
    reach: inOrder(reach),
    sole: inOrder(sole),
    gain: inOrder(gain),
    opened: inOrder(opened),
    completed: inOrder(completed),
  };
}
