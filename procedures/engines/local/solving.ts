// From a graph as it was read to a checked set, on this machine's threads.
import { checkCapacity, mostEntries, spareBytes } from "../../../adapters/common/capacity.js";
import type { Context, RawGraph } from "../../../adapters/common/graph-source.js";
import { digraphOf } from "../../../adapters/threads/build.js";
import { WorkerPool } from "../../../adapters/threads/worker-pool.js";
import type { Digraph } from "../../../src/graph/digraph.js";
import type { Plan } from "../../../src/plans/plan.js";
import { judge, type SolveOptions, solve } from "../../../src/plans/solve.js";
import { roleCounts } from "../../../src/problem/roles.js";
import type { Problem, Rules } from "../../../src/problem/rules.js";
import type { Solution } from "../../../src/problem/solution.js";
import type { Configuration } from "../../options/schema.js";
import { explainRefusal } from "../../run/refusals.js";
import { unknownRoles } from "../../run/sentences.js";

export interface Solving extends Pick<SolveOptions, "moveLimit"> {
  readonly configuration: Configuration;
  /** Flags the set to judge. Without it, a new one is sought. */
  readonly judged?: Uint8Array;
  readonly finishesOnAbort?: boolean;
}

/** The solver, ready to work on one problem. */
export interface Solver extends Solving {
  readonly problem: Problem;
  readonly options: SolveOptions;
  readonly context: Context;
  follow<Result>(plan: Plan<Result>): Promise<Result>;
}

/** What a procedure has the solver do. `interrupted` says that an abort cut it short. */
export type Search<Found extends Solution> = (solver: Solver) => Promise<{ solution: Found; interrupted: boolean }>;

export interface Solved<Found extends Solution = Solution> {
  readonly digraph: Digraph;
  readonly solution: Found;
  /** When the digraph was ready, by `performance.now`. */
  readonly built: number;
  readonly interrupted: boolean;
}

export async function solveGraph<Found extends Solution>(
  graph: RawGraph,
  rules: Rules,
  search: Search<Found>,
  solving: Solving,
  context: Context,
): Promise<Solved<Found>> {
  const { configuration, judged, moveLimit, finishesOnAbort = false } = solving;
  const { algorithm, orientation, randomSeed: seed, timeLimit, roles } = configuration;
  const nodeCount = graph.ids.count;
  const arcCount =
    graph.arcs.count * (graph.isUndirected || (orientation === "undirected" && !graph.isOriented) ? 2 : 1);
  const mostThreads = checkCapacity({ nodeCount, arcCount }, judged ? "auto" : algorithm);
  const concurrency = Math.min(configuration.concurrency, mostThreads);
  const digraph = await digraphOf(graph, configuration, context);
  const built = performance.now();

  // In judging a set, only finding the roles has a time limit.
  const timeLimitMillis = judged && !roles ? undefined : timeLimit && 1000 * timeLimit;
  const pool = new WorkerPool({ concurrency, timeLimitMillis, finishesOnAbort }, context);
  const { millisLeft, threads } = pool;
  const options = {
    algorithm,
    seed,
    millisLeft,
    threads,
    roles,
    moveLimit,
    mostEntries: mostEntries(digraph),
    spareBytes: spareBytes(digraph),
  };
  const follow = <Result>(plan: Plan<Result>): Promise<Result> =>
    pool.follow(plan).catch((error) => Promise.reject(explainRefusal(error, graph.ids, configuration)));
  return {
    digraph,
    built,
    ...(await search({ ...solving, problem: { graph: digraph, rules }, options, context, follow })),
  };
}

/** Finds one set, or judges the given one. */
export const oneSet: Search<Solution> = async (solver) => {
  const { problem, options, judged, configuration, context } = solver;
  const solution = await solver.follow(judged ? judge(problem, judged, options) : solve(problem, options));
  if (!solver.finishesOnAbort) context.signal?.throwIfAborted();
  const interrupted = context.signal?.aborted ?? false;
  if (interrupted) context.warn("The search was stopped early. This is the best set that it had found.");
  const unknownCount = solution.roles ? roleCounts(solution.roles).unknown : 0;
  if (unknownCount > 0) context.warn(unknownRoles(unknownCount, configuration.timeLimit, interrupted));
  return { solution, interrupted };
};
