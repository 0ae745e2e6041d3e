// The path of every procedure that works on a set, on either engine: source → problem → set → checked result → output.
import { warnOfArcNumbers } from "../../adapters/common/arc-weights.js";
import type { OpenSource } from "../../adapters/common/graph-source.js";
import { NodeError } from "../../adapters/common/node-error.js";
import { captionProperties } from "./captions.js";
import type { RunContext } from "./context.js";
import type { CheckedSet, Engine, EngineGraph } from "./engine.js";
import { checkDoubts, checkJob, isDoubtSettled, refusalIfShrunk } from "./guard.js";
import { lastKnown, withRecordedOptions } from "./last-run.js";
import { mostMoves } from "./moves.js";
import { wantedProperties } from "./read-rules.js";
import type { CommonSummary } from "./results.js";

/** What a procedure makes its result of. */
export interface Run<Checked extends CheckedSet = CheckedSet> {
  readonly source: OpenSource;
  readonly set: Checked;
  /** The set is the one that was tagged, and no new one. */
  readonly isJudged: boolean;
  /** Looked up only for a procedure that may judge the tags. */
  readonly hasTags: boolean;
  readonly summary: CommonSummary & Checked["findings"];
  /** With the options that were taken from the run record. */
  readonly runContext: RunContext;
}

export async function runPipeline<Checked extends CheckedSet, Result>(
  asGiven: RunContext,
  engine: Engine<Checked>,
  finish: (run: Run<Checked>) => Result | Promise<Result>,
): Promise<Result> {
  const { started, procedure, context, warnings } = asGiven;
  const stated = await withRecordedOptions(asGiven, engine);
  let { configuration } = stated;
  const runContext = { ...asGiven, configuration };
  const captions = procedure.needsCaptions?.(configuration) ? captionProperties(configuration) : [];
  let graph: EngineGraph<Checked> | undefined;
  let failure: unknown;
  try {
    graph = await engine.load(runContext, [...wantedProperties(configuration, procedure), ...captions]);
    const { source } = graph;
    const hasTags = procedure.set !== "new" && graph.hasTags();
    const isJudged = procedure.set === "tagged" || hasTags;
    const last = lastKnown(source.lastRun, runContext);
    checkDoubts(source.doubts ?? [], isJudged || isDoubtSettled(last, configuration), context);
    warnOfArcNumbers(source.arcNumbers ?? [], configuration, context);

    const lastMonitorCount = procedure.writes ? graph.lastMonitorCount() : 0;
    const startsFromLastSet = lastMonitorCount > 0 && configuration.algorithm === "auto" && !configuration.fresh;
    const problem = await graph.readProblem(startsFromLastSet);
    checkJob(last, runContext);
    // Where there is a run record, it tells domset's roles from a property of the user's with the same name.
    const mayHaveRoles = procedure.showsStoredRoles && (!stated.last || stated.last.options?.roles === true);
    if (mayHaveRoles && configuration.roles === undefined && problem.hasProvableRoles?.()) {
      configuration = { ...configuration, roles: true };
    }

    const limit = mostMoves(configuration, last, lastMonitorCount, source.monitorsOutside);
    const set = await problem.solve({ configuration, isJudged, mostMoves: limit });
    const summary = {
      ...(source.inputFormat !== undefined && { inputFormat: source.inputFormat }),
      ...(set.findings as Checked["findings"]),
      preProcessingMillis: Math.round(set.built - started),
      computeMillis: Math.round(performance.now() - set.built),
      warnings,
      configuration,
    };
    return await finish({ source, set, isJudged, hasTags, summary, runContext });
  } catch (error) {
    const namesOf = graph?.source.namesOf;
    failure = error instanceof NodeError && namesOf ? await error.renamed(namesOf) : error;
    if (procedure.writes) failure = await refusalIfShrunk(failure, graph, engine, runContext);
    throw failure;
  } finally {
    await graph?.source.close?.(failure);
  }
}
