// The one path that every procedure takes: read, solve or judge, summarise.
import type { Context, LoadedGraph } from "../adapters/home.js";
import type { Tags } from "../adapters/tags.js";
import type { Solution } from "../src/solution.js";
import type { Progress } from "../src/work.js";
import { configure } from "./configure.js";
import type { Options, Procedure } from "./options.js";
import type { Summary } from "./results.js";
import { solveOrJudge } from "./solving.js";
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
    const { digraph, solution, built, interrupted } = await solveOrJudge(procedure, graph, configuration, context);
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

function gapOf({ size, lowerBound, unobservedCount }: Solution): number | null {
  if (unobservedCount > 0) return null;
  return size === lowerBound ? 0 : (size - lowerBound) / lowerBound;
}
