// Greedy set cover (Chvátal, 1979) without rows, for targets whose rows are too long to list. A node's gain is
// estimated by counting its walks to targets that lack an observer, for all nodes at once. Only the best get their true
// gain.
import type { Adjacency } from "../graph/csr.js";
import { Reach } from "../problem/reach.js";
import type { Problem } from "../problem/rules.js";
import type { Cover } from "../set-cover/model/instance.js";
import type { Clock } from "../util/clock.js";
import { Random } from "../util/random.js";
import { TopK } from "../util/top-k.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";

const { longestWalk, leastCandidates, candidatesPerTaken, shareOfBestGain, shareOfBestGainIfLate } =
  TUNING.greedyByWalks;

interface Request extends Problem {
  readonly cover: Cover;
  readonly targets: Int32Array;
  readonly demands: Int32Array;
  /** It ends once at most this many of the targets lack an observer. */
  readonly mostLeft: number;
  readonly seed: number;
}

export function* coverGreedily(request: Request, millisLeft: Clock): Work<Cover> {
  const { graph, rules, targets, demands, mostLeft } = request;
  const { required, forbidden, costs, minObservers = 1 } = rules;
  const reach = new Reach(request);
  const cover = request.cover.slice();
  const monitors = required?.map((flag, node) => flag | cover[node]) ?? cover;
  const observers = yield* reach.countObservers(monitors, minObservers);
  const lack = new Int32Array(graph.nodeCount);
  let left = 0;
  for (const node of targets) lack[node] = Math.max(demands[node] - observers[node], 0);
  for (const node of targets) left += Math.sign(lack[node]);

  const forwards = reach.forwards();
  const isAvailable = (node: number): boolean => !cover[node] && !required?.[node] && !forbidden?.[node];
  const meritOf = (gain: number, node: number): number => gain && gain / (costs?.values[node] ?? 1);
  const meritAt = (node: number): number => {
    let gain = 0;
    for (let place = 0, count = forwards.from(node); place < count; place++)
      if (lack[forwards.nodes[place]] > 0) gain++;
    return meritOf(gain, node);
  };
  const lateAt = Math.max(millisLeft() / 2, 1);
  const random = new Random(request.seed);
  const buffers = [0, 1].map(() => new Float32Array(graph.nodeCount));
  for (let taken = 0, before = -1; left > mostLeft && taken !== before; ) {
    yield { stage: "Placing monitors", done: targets.length - left, total: targets.length };
    before = taken;
    const share = millisLeft() >= lateAt ? shareOfBestGain : shareOfBestGainIfLate;
    const walks = countWalks(graph.successors, lack, Math.min(reach.mostArcs, longestWalk), buffers);
    const top = new TopK(Math.min(leastCandidates + candidatesPerTaken * taken, graph.nodeCount));
    // The best nodes mostly observe the same targets, so taking one makes the others useless. Noise varies the choice.
    for (let node = 0; node < graph.nodeCount; node++) {
      const noise = 1 - (1 - share) * random.fraction();
      top.offer(node, isAvailable(node) ? -noise * meritOf(Math.min(walks[node], left), node) : 1);
    }
    const ranked = [...top.sorted()]
      .filter(isAvailable)
      .map((node) => ({ node, merit: meritAt(node) }))
      .sort((a, b) => b.merit - a.merit);
    const least = share * (ranked[0]?.merit ?? 0);
    for (const { node, merit } of ranked) {
      if (merit === 0 || merit < least || left <= mostLeft) break;
      if (meritAt(node) < least) continue;
      for (const target of reach.observedBy(node)) if (lack[target] > 0 && --lack[target] === 0) left--;
      cover[node] = 1;
      taken++;
    }
  }
  return cover;
}

/** For each node, the walks of up to `length` arcs to a node that lacks an observer. */
function countWalks(
  { start, nodes }: Adjacency,
  lack: Int32Array,
  length: number,
  buffers: Float32Array[],
): Float32Array {
  let [walks, longer] = buffers;
  for (let node = 0; node < lack.length; node++) walks[node] = Math.sign(lack[node]);
  for (let arcs = 0; arcs < length; arcs++) {
    for (let node = 0; node < lack.length; node++) {
      let sum = Math.sign(lack[node]);
      for (let arc = start[node], end = start[node + 1]; arc < end; arc++) sum += walks[nodes[arc]];
      longer[node] = sum;
    }
    [walks, longer] = [longer, walks];
  }
  return walks;
}
