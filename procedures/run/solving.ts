// From a graph as it was read to a checked set.
import { checkCapacity, mostEntries, spareBytes } from "../../adapters/common/capacity.js";
import type { Context, LoadedGraph, RawGraph } from "../../adapters/common/graph-source.js";
import { digraphOf } from "../../adapters/threads/build.js";
import { InlineRunner } from "../../adapters/threads/drive.js";
import { WorkerPool } from "../../adapters/threads/worker-pool.js";
import type { Digraph } from "../../src/graph/digraph.js";
import type { Plan } from "../../src/plans/plan.js";
import { judge, list, type SolveOptions, solve } from "../../src/plans/solve.js";
import { roleCounts } from "../../src/problem/roles.js";
import type { Rules } from "../../src/problem/rules.js";
import type { Solution } from "../../src/problem/solution.js";
import type { Procedure } from "../options/kinds.js";
import type { Configuration } from "../options/schema.js";
import { type CheckedList, checkList, setsWanted, warningsOn } from "./listing.js";
import { explainRefusal } from "./refusals.js";
import { unknownRoles } from "./sentences.js";

export interface Solved {
  readonly digraph: Digraph;
  readonly solution: Solution | CheckedList;
  /** When the digraph was ready, by `performance.now`. */
  readonly built: number;
  readonly interrupted: boolean;
}

export async function solveOrJudge(
  procedure: Procedure,
  graph: RawGraph & Pick<LoadedGraph, "stored">,
  rules: Rules,
  configuration: Configuration & Pick<SolveOptions, "moveLimit">,
  context: Context,
): Promise<Solved> {
  const { algorithm, orientation, randomSeed: seed, timeLimit, roles, moveLimit } = configuration;
  const nodeCount = graph.ids.count;
  const arcCount =
    graph.arcs.count * (graph.isUndirected || (orientation === "undirected" && !graph.isOriented) ? 2 : 1);
  const mostThreads = checkCapacity({ nodeCount, arcCount }, procedure === "verify" ? "auto" : algorithm);
  const concurrency = Math.min(configuration.concurrency, mostThreads);
  const digraph = await digraphOf(graph, orientation, context);
  const built = performance.now();

  const finishesOnAbort = procedure === "stream" || procedure === "stats" || procedure === "sets";
  // In judging a set, only finding the roles has a time limit.
  const timeLimitMillis = procedure === "verify" && !roles ? undefined : timeLimit && 1000 * timeLimit;
  const pool = new WorkerPool({ concurrency, timeLimitMillis, finishesOnAbort }, context);
  const problem = { graph: digraph, rules };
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
  const tagged = (): Uint8Array => new Uint8Array(nodeCount).map((_, node) => Number(graph.stored.isOccupied(node)));
  const follow = <Result>(plan: Plan<Result>): Promise<Result> =>
    pool.follow(plan).catch((error) => Promise.reject(explainRefusal(error, graph.ids, configuration)));
  const isAborted = (): boolean => context.signal?.aborted ?? false;

  if (procedure === "sets") {
    const listed = await follow(list(problem, setsWanted(configuration), options));
    // The pool's clock heeds an abort only while it follows a plan.
    const checking = checkList(problem, listed, configuration, () => (isAborted() ? 0 : millisLeft()));
    const solution = await new InlineRunner(context.progress, undefined).drive(checking);
    const interrupted = isAborted();
    for (const warning of warningsOn(solution, configuration, interrupted)) context.warn(warning);
    return { digraph, solution, built, interrupted };
  }

  const solution = await follow(procedure === "verify" ? judge(problem, tagged(), options) : solve(problem, options));
  if (!finishesOnAbort) context.signal?.throwIfAborted();
  const interrupted = isAborted();
  if (interrupted) context.warn("The search was stopped early. This is the best set that it had found.");
  const unknownCount = solution.roles ? roleCounts(solution.roles).unknown : 0;
  if (unknownCount > 0) context.warn(unknownRoles(unknownCount, timeLimit, interrupted));
  return { digraph, solution, built, interrupted };
}
