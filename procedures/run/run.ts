// The one path of the procedures that work on a set: read, solve or judge, summarise.
import type { Context, LoadedGraph } from "../../adapters/common/graph-source.js";
import { NodeError } from "../../adapters/common/node-error.js";
import { type Tags, tagsOf } from "../../adapters/common/tags.js";
import type { Problem } from "../../src/problem/rules.js";
import type { Procedure } from "../options/kinds.js";
import type { Options } from "../options/schema.js";
import { captionProperties, checkCaptions } from "./captions.js";
import { type Hooks, inRunContext, type RunContext } from "./context.js";
import { checkDoubts, checkJob, isDoubtSettled, refusalIfShrunk } from "./guard.js";
import { lastKnown, withRecordedOptions } from "./last-run.js";
import { startOfWrite } from "./moves.js";
import { readRules, wantedProperties } from "./read-rules.js";
import type { Summary } from "./results.js";
import { showsRoles } from "./shows-roles.js";
import { type Solved, solveOrJudge } from "./solving.js";
import type { Source } from "./source.js";
import { summarise } from "./summarise.js";

export interface Run {
  readonly graph: LoadedGraph;
  readonly problem: Problem;
  /** From a cost as the solver counts it. */
  inUsersUnit(cost: number): number;
  /** The set is the one that was tagged, and no new one. */
  readonly isJudged: boolean;
  readonly solution: Solved["solution"];
  readonly tags: Tags;
  readonly summary: Summary;
  readonly context: Context;
  /** With the options that were taken from the run record. */
  readonly runContext: RunContext;
}

export function run<Result>(
  procedure: Procedure,
  source: Source,
  options: Options | undefined,
  hooks: Hooks,
  finish: (run: Run) => Result | Promise<Result>,
): Promise<Result> {
  return inRunContext(procedure, source, options, hooks, (runContext) => runIn(runContext, procedure, finish));
}

export async function runIn<Result>(
  asGiven: RunContext,
  procedure: Procedure,
  finish: (run: Run) => Result | Promise<Result>,
): Promise<Result> {
  const started = performance.now();
  const { adapter, context, warnings } = asGiven;
  const judgesTags = procedure === "verify" || procedure === "report";
  const stated = await withRecordedOptions(asGiven, procedure);
  let { configuration } = stated;
  const runContext = { ...asGiven, configuration };
  const hasCaptions = procedure === "report" || (procedure === "stream" && configuration.captions === true);
  const captions = hasCaptions ? captionProperties(configuration) : [];
  const refined = (error: unknown, loaded?: LoadedGraph): unknown =>
    procedure === "write" ? refusalIfShrunk(error, loaded, runContext) : error;
  const graph = await adapter
    .load(
      { ...configuration, wanted: [...wantedProperties(configuration, procedure), ...captions] },
      procedure === "write" || judgesTags ? procedure : "solve",
      context,
    )
    .catch(async (error: unknown) => Promise.reject(await refined(error)));
  let failure: unknown;
  try {
    const isJudged = procedure === "verify" || (procedure === "report" && graph.stored.hasAny(graph.ids.count));
    const last = lastKnown(graph.lastRun, runContext);
    checkDoubts(graph.doubts ?? [], isJudged || isDoubtSettled(last, configuration), context);
    const { lastSet, moveLimit } = procedure === "write" ? startOfWrite(graph, last, configuration) : {};
    const { rules, inUsersUnit } = readRules({ ...graph, lastSet }, configuration, procedure, context);
    checkJob(last, runContext);
    if (hasCaptions) checkCaptions(graph, configuration);
    if (procedure === "report" && configuration.roles === undefined && showsRoles(graph, stated.last, rules)) {
      configuration = { ...configuration, roles: true };
    }
    const solving = { ...configuration, moveLimit };
    const solved = await solveOrJudge(isJudged ? "verify" : procedure, graph, rules, solving, context);
    const { digraph, solution, built } = solved;
    const summary: Summary = {
      ...(graph.inputFormat !== undefined && { inputFormat: graph.inputFormat }),
      ...summarise(solved, { rules, inUsersUnit }),
      preProcessingMillis: Math.round(built - started),
      computeMillis: Math.round(performance.now() - built),
      warnings,
      configuration,
    };
    const tags = tagsOf(solution);
    const problem = { graph: digraph, rules };
    return await finish({ graph, problem, inUsersUnit, isJudged, solution, tags, summary, context, runContext });
  } catch (error) {
    failure = error instanceof NodeError && graph.namesOf ? await error.renamed(graph.namesOf) : error;
    failure = await refined(failure, graph);
    throw failure;
  } finally {
    await graph.close?.(failure);
  }
}
