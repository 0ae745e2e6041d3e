// What every procedure starts from: checked options, the graph's adapter, and the caller's hooks.
import type { Context, LastRun } from "../../adapters/common/graph-source.js";
import type { Neo4jLogin } from "../../adapters/common/neo4j-login.js";
import type { Progress } from "../../src/util/work.js";
import { configure } from "../options/configure.js";
import type { Procedure } from "../options/kinds.js";
import type { Configuration, Options } from "../options/schema.js";
import { type Adapter, adapterFor, type Source } from "./source.js";

export interface Hooks {
  /**
   * Stops the work. Once they have read the graph, `stream` and `stats` then give the best set so far, and `sets` its
   * list so far. Otherwise, and always on Spark, the procedure rejects with the signal's reason.
   */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Told as they arise of the warnings that the summary also lists. */
  readonly onWarning?: (message: string) => void;
  /** With `spark`: how the cluster reaches Neo4j. By default, as the NEO4J_ variables say. */
  readonly neo4jLogin?: Neo4jLogin;
}

/** What the scheduler adds. */
export interface JobHooks extends Hooks {
  /** It stands in for a run record that a reload has wiped. */
  readonly lastSuccess?: LastRun;
}

export interface RunContext extends Pick<JobHooks, "neo4jLogin" | "lastSuccess"> {
  readonly adapter: Adapter;
  /** Without the defaults, which `configuration` has. */
  readonly given: Options;
  readonly configuration: Configuration;
  readonly context: Context;
  /** Grows as `context` is warned. */
  readonly warnings: readonly string[];
}

export async function inRunContext<Result>(
  procedure: Procedure,
  source: Source,
  options: Options | undefined,
  hooks: JobHooks,
  work: (runContext: RunContext) => Promise<Result>,
): Promise<Result> {
  const adapter = await adapterFor(source, options?.spark !== undefined);
  const configuration = configure(options, procedure, adapter.kind);
  const { neo4jLogin, lastSuccess } = hooks;
  return withHooks(hooks, (listeners) =>
    work({ adapter, given: options ?? {}, configuration, neo4jLogin, lastSuccess, ...listeners }),
  );
}

export async function withHooks<Result>(
  { signal, onProgress, onWarning }: Hooks,
  work: (listeners: Pick<RunContext, "context" | "warnings">) => Promise<Result>,
): Promise<Result> {
  const warnings: string[] = [];
  const context: Context = {
    signal,
    progress: (progress) => onProgress?.(progress),
    warn(message) {
      if (warnings.includes(message)) return;
      warnings.push(message);
      onWarning?.(message);
    },
  };
  try {
    signal?.throwIfAborted();
    return await work({ context, warnings });
  } catch (error) {
    // Streams and sessions each have their own error for an abort. The caller gets the one that it gave.
    signal?.throwIfAborted();
    throw error;
  }
}
