// The one path that every procedure takes: read, solve or judge, summarise.
import type { Context, LoadedGraph } from "../adapters/home.js";
import type { Tags } from "../adapters/tags.js";
import type { Rules } from "../src/rules.js";
import type { Progress } from "../src/work.js";
import { configure } from "./configure.js";
import type { Options, Procedure } from "./options.js";
import type { Summary } from "./results.js";
import { termsOf, wantedProperties } from "./rules.js";
import { solveOrJudge } from "./solving.js";
import { adapterFor, type Source } from "./source.js";
import { summarise } from "./summarise.js";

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
  readonly rules: Rules;
  readonly tags: Tags;
  /** The set keeps the rules. Only `glr` and `verify` can give one that does not. */
  readonly isValid: boolean;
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
      { ...configuration, wanted: wantedProperties(configuration, procedure) },
      procedure === "write" || procedure === "verify" ? procedure : "solve",
      context,
    );
    const { rules, inUsersUnit } = termsOf(graph, configuration, procedure, context);
    const solved = await solveOrJudge(procedure, graph, rules, configuration, context);
    const { solution, built } = solved;
    const summary: Summary = {
      ...summarise(solved, { rules, inUsersUnit }),
      preProcessingMillis: Math.round(built - started),
      computeMillis: Math.round(performance.now() - built),
      warnings,
      configuration,
    };
    const tags = { occupied: solution.occupied, observers: solution.observers, core: solution.leafRemoval.core };
    return await finish({ graph, rules, tags, isValid: solution.isValid, summary, context });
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
