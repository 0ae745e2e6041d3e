import { Campaign } from "./auto/campaign.js";
import { boundOnly, isSmallEnoughToProve, polishAndProve, startAndBound } from "./auto/counted.js";
import { openIn } from "./auto/standing.js";
import { improveUntilTimeIsUp } from "./auto/timed.js";
import type { Digraph } from "./digraph.js";
import { PAPER_ALGORITHMS } from "./paper/solve.js";
import type { Solution } from "./solution.js";
import { type Plan, single } from "./tasks.js";
import type { Clock } from "./work.js";

export const ALGORITHMS = ["auto", ...PAPER_ALGORITHMS] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

export interface SolveOptions {
  readonly algorithm: Algorithm;
  readonly seed: number;
  /** The clock that the tasks get too. While it is finite, `auto` goes on improving its set. */
  readonly millisLeft: Clock;
  /** How many tasks can run at once. It matters only under a time limit. */
  readonly lanes: number;
}

/** Finds a set and checks it. Only `glr` may leave nodes unobserved. */
export function* solve(graph: Digraph, { algorithm, seed, millisLeft, lanes }: SolveOptions): Plan<Solution> {
  const size = graph.nodeCount + graph.arcCount;
  if (algorithm !== "auto") return yield* single("solveByPaper", { graph, algorithm, seed }, size);

  const kernel = yield* single("prepare", { graph }, size);
  const campaign = new Campaign(kernel.components, seed);
  yield* startAndBound(campaign);
  const firstSizes = campaign.standing.sizes;
  if (millisLeft() > 0) yield* polishAndProve(campaign, lanes * millisLeft());
  if (Number.isFinite(millisLeft())) yield* improveUntilTimeIsUp(campaign, firstSizes, lanes, millisLeft);
  return yield* single("finish", { graph, kernel, standing: campaign.standing }, size);
}

/** Measures a set that came from elsewhere. It searches for a set of its own only where that may lead to a proof. */
export function* judge(graph: Digraph, occupied: Uint8Array): Plan<Solution> {
  const size = graph.nodeCount + graph.arcCount;
  const kernel = yield* single("prepare", { graph }, size);
  const campaign = new Campaign(kernel.components, 1);
  if (isSmallEnoughToProve(campaign, openIn(campaign.standing))) {
    yield* startAndBound(campaign);
    yield* polishAndProve(campaign);
  } else {
    yield* boundOnly(campaign);
  }
  return yield* single("assess", { graph, kernel, standing: campaign.standing, occupied }, size);
}
