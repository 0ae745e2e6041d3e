// The one path that every procedure takes: read, solve or judge, summarise.
import { drive } from "../adapters/drive.js";
import type { Context, LoadedGraph } from "../adapters/home.js";
import type { Tags } from "../adapters/tags.js";
import { buildDigraph, type Digraph } from "../src/digraph.js";
import { judge, type Solution, solve } from "../src/solve.js";
import type { Progress } from "../src/work.js";
import { configure } from "./configure.js";
import type { Configuration, Options, Procedure } from "./options.js";
import type { Summary } from "./results.js";
import { adapterFor, type Source } from "./source.js";

export interface Hooks {
  /** Stops the work. The procedure then rejects with the signal's reason. */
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
    const digraph = await drive(buildDigraph(graph.ids.count, graph.arcs, orientation), context);
    const built = performance.now();
    const solution =
      procedure === "verify" ? judgeStored(digraph, graph) : await findSet(digraph, configuration, context);
    const { occupied, observers, size, leafRemoval } = solution;
    const summary: Summary = {
      nodeCount: digraph.nodeCount,
      relationshipCount: digraph.arcCount,
      size,
      cost: size,
      lowerBound: solution.lowerBound,
      optimal: solution.optimal,
      unobservedCount: solution.unobservedCount,
      coreSize: leafRemoval.coreSize,
      leafRemoval: { occupied: leafRemoval.occupied, unobserved: leafRemoval.unobserved },
      preProcessingMillis: Math.round(built - started),
      computeMillis: Math.round(performance.now() - built),
      warnings,
      configuration,
    };
    context.signal?.throwIfAborted();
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
  { algorithm, randomSeed, timeLimit }: Configuration,
  context: Context,
): Promise<Solution> {
  const deadline = performance.now() + 1000 * (timeLimit ?? Number.POSITIVE_INFINITY);
  const isOutOfTime = (): boolean => performance.now() >= deadline;
  return drive(solve(digraph, { algorithm, seed: randomSeed, isOutOfTime }), context);
}

function judgeStored(digraph: Digraph, { stored }: LoadedGraph): Solution {
  const occupied = new Uint8Array(digraph.nodeCount).map((_, node) => Number(stored.isOccupied(node)));
  return judge(digraph, occupied);
}
