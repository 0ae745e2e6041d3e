// The one path that every procedure takes: read, solve or judge, summarise.
import { checkCapacity, checkCapacityToSearch } from "../adapters/capacity.js";
import type { Context, LoadedGraph } from "../adapters/home.js";
import type { Tags } from "../adapters/tags.js";
import { digraphOf } from "../adapters/threads/build.js";
import { Crew } from "../adapters/threads/crew.js";
import type { Digraph } from "../src/digraph.js";
import type { Solution } from "../src/solution.js";
import { judge, solve } from "../src/solve.js";
import type { Progress } from "../src/work.js";
import { configure } from "./configure.js";
import type { Configuration, Options, Procedure } from "./options.js";
import type { Summary } from "./results.js";
import { adapterFor, type Source } from "./source.js";

export interface Hooks {
  /**
   * Stops the work. Once they have read the graph, `stream` and `stats` then give the best set so far. Otherwise the
   * procedure rejects with the signal's reason.
   */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Told as they arise of the warnings that the summary also lists. */
  readonly onWarning?: (message: string) => void;
}

export interface Run {
  readonly graph: LoadedGraph;
  readonly tags: Tags;
  readonly summary: Summary;
  readonly context: Context;
}

export async function run<Result>(
  procedure: Procedure,
  source: Source,
  options: Options | undefined,
  hooks: Hooks,
  finish: (run: Run) => Result | Promise<Result>,
): Promise<Result> {
  const adapter = await adapterFor(source);
  const configuration = configure(options, procedure, adapter.home);
  const warnings: string[] = [];
  const context = contextOf(hooks, warnings);
  let graph: LoadedGraph | undefined;
  try {
    context.signal?.throwIfAborted();
    const started = performance.now();
    graph = await adapter.load(
      configuration,
      procedure === "write" || procedure === "verify" ? procedure : "solve",
      context,
    );
    const orientation = graph.isUndirected ? "undirected" : configuration.orientation;
    const isHeavy = procedure === "verify" || configuration.algorithm === "auto" || configuration.algorithm === "bpd";
    (isHeavy ? checkCapacityToSearch : checkCapacity)(
      graph.ids.count,
      graph.arcs.count * (orientation === "undirected" ? 2 : 1),
    );
    const digraph = await digraphOf(graph, orientation, context);
    const built = performance.now();
    const finishesOnAbort = procedure === "stream" || procedure === "stats";
    const solution = await (procedure === "verify"
      ? judgeStored(digraph, graph, configuration, context)
      : findSet(digraph, configuration, finishesOnAbort, context));
    if (!finishesOnAbort) context.signal?.throwIfAborted();
    const interrupted = context.signal?.aborted ?? false;
    if (interrupted) context.warn("The search was stopped early. This is the best set that it had found.");
    const { occupied, observers, size, leafRemoval } = solution;
    const summary: Summary = {
      nodeCount: digraph.nodeCount,
      relationshipCount: digraph.arcCount,
      size,
      cost: size,
      lowerBound: solution.lowerBound,
      gap: gapOf(solution),
      optimal: solution.optimal,
      interrupted,
      unobservedCount: solution.unobservedCount,
      coreSize: leafRemoval.coreSize,
      leafRemoval: { occupied: leafRemoval.occupied, unobserved: leafRemoval.unobserved },
      preProcessingMillis: Math.round(built - started),
      computeMillis: Math.round(performance.now() - built),
      warnings,
      configuration,
    };
    return await finish({ graph, tags: { occupied, observers, core: leafRemoval.core }, summary, context });
  } catch (error) {
    // Streams and sessions each have their own error for an abort. The caller gets the one that it gave.
    context.signal?.throwIfAborted();
    throw error;
  } finally {
    await graph?.close?.();
  }
}

function contextOf({ signal, onProgress, onWarning }: Hooks, warnings: string[]): Context {
  return {
    signal,
    progress: (progress) => onProgress?.(progress),
    warn(message) {
      if (warnings.includes(message)) return;
      warnings.push(message);
      onWarning?.(message);
    },
  };
}

function findSet(
  digraph: Digraph,
  { algorithm, randomSeed, timeLimit, concurrency }: Configuration,
  finishesOnAbort: boolean,
  context: Context,
): Promise<Solution> {
  const crew = new Crew({ concurrency, timeLimitMillis: timeLimit && 1000 * timeLimit, finishesOnAbort }, context);
  return crew.follow(solve(digraph, { algorithm, seed: randomSeed, millisLeft: crew.millisLeft, lanes: crew.lanes }));
}

function judgeStored(
  digraph: Digraph,
  { stored }: LoadedGraph,
  { concurrency }: Configuration,
  context: Context,
): Promise<Solution> {
  const occupied = new Uint8Array(digraph.nodeCount).map((_, node) => Number(stored.isOccupied(node)));
  return new Crew({ concurrency }, context).follow(judge(digraph, occupied));
}

function gapOf({ size, lowerBound, unobservedCount }: Solution): number | null {
  if (unobservedCount > 0) return null;
  return size === lowerBound ? 0 : (size - lowerBound) / lowerBound;
}
