// From a graph as it was read to a checked set.
import { checkCapacity } from "../adapters/capacity.js";
import type { Context, LoadedGraph } from "../adapters/home.js";
import { digraphOf } from "../adapters/threads/build.js";
import { Crew } from "../adapters/threads/crew.js";
import type { Digraph } from "../src/digraph.js";
import type { Solution } from "../src/solution.js";
import { judge, solve } from "../src/solve.js";
import type { Configuration, Procedure } from "./options.js";

export interface Solved {
  readonly digraph: Digraph;
  readonly solution: Solution;
  /** When the digraph was ready, by `performance.now`. */
  readonly built: number;
  readonly interrupted: boolean;
}

export async function solveOrJudge(
  procedure: Procedure,
  graph: LoadedGraph,
  configuration: Configuration,
  context: Context,
): Promise<Solved> {
  const { algorithm, orientation, randomSeed: seed, timeLimit } = configuration;
  const nodeCount = graph.ids.count;
  const arcCount = graph.arcs.count * (graph.isUndirected || orientation === "undirected" ? 2 : 1);
  const mostThreads = checkCapacity({ nodeCount, arcCount }, procedure === "verify" ? "auto" : algorithm);
  const concurrency = Math.min(configuration.concurrency, mostThreads);
  const digraph = await digraphOf(graph, orientation, context);
  const built = performance.now();

  const finishesOnAbort = procedure === "stream" || procedure === "stats";
  let solution: Solution;
  if (procedure === "verify") {
    const occupied = new Uint8Array(nodeCount).map((_, node) => Number(graph.stored.isOccupied(node)));
    solution = await new Crew({ concurrency }, context).follow(judge(digraph, occupied));
  } else {
    const crew = new Crew({ concurrency, timeLimitMillis: timeLimit && 1000 * timeLimit, finishesOnAbort }, context);
    solution = await crew.follow(solve(digraph, { algorithm, seed, millisLeft: crew.millisLeft, lanes: crew.lanes }));
  }
  if (!finishesOnAbort) context.signal?.throwIfAborted();
  const interrupted = context.signal?.aborted ?? false;
  if (interrupted) context.warn("The search was stopped early. This is the best set that it had found.");
  return { digraph, solution, built, interrupted };
}
