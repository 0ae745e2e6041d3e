import { goesByDistance, warnOfArcNumbers } from "../../adapters/common/arc-weights.js";
import { mostEntries } from "../../adapters/common/capacity.js";
import type { Counts, NodeNames } from "../../adapters/common/graph-source.js";
import { observedPairCount } from "../../adapters/common/observed-pairs.js";
import { peakBytes } from "../../adapters/common/peak-memory.js";
import { MOST_RELATIONSHIPS, tooManyRelationships } from "../../adapters/neo4j/common/defaults.js";
import { digraphOf } from "../../adapters/threads/build.js";
import { WorkerPool } from "../../adapters/threads/worker-pool.js";
import { entriesNeeded } from "../../src/plans/solve.js";
import { Reach } from "../../src/problem/reach.js";
import { TooManyEntries } from "../../src/problem/refusals.js";
import type { Handled } from "../../src/problem/rule-entry.js";
import { NO_RULES, type OptionOf, type Problem, type ReachRule } from "../../src/problem/rules.js";
import { localEngine } from "../engines/local/engine.js";
import { oneSet } from "../engines/local/solving.js";
import type { Configuration } from "../options/schema.js";
import { READING } from "../options/usage.js";
import type { RunContext } from "../run/context.js";
import { runPipeline } from "../run/pipeline.js";
import type { Procedure } from "../run/procedure.js";
import { readRules, wantedProperties } from "../run/read-rules.js";
import { explainRefusal } from "../run/refusals.js";
import type { Estimate, OfFile } from "../run/results.js";

/**
 * With `hops` or a distance, the memory depends on the `entries` of the set cover instance, and only the graph itself
 * tells those.
 */
interface Measured extends Counts, OfFile, Pick<Estimate, "writeRelationshipCount"> {
  readonly entries?: number;
}

export const estimate: Procedure<Estimate> = {
  name: "estimate",
  help: {
    description: "Count the graph, and tell the memory that a run will take",
    mainFlags: "--node-labels --relationship-types --orientation --json",
    examples: ["domset estimate --node-labels Service"],
  },
  takes: [...READING, "algorithm", "writeRelationshipType"],
  set: "new",
  async run(runContext) {
    const { adapter, configuration, warnings } = runContext;
    const { entries, ...counts } = await measure(runContext);
    const memoryBytes = peakBytes(counts, { ...configuration, isInNeo4j: adapter.kind === "Neo4j" }, entries);
    return { ...counts, memoryBytes, warnings, configuration };
  },
};

/** Whether a monitor observes more than its successors. */
function reachesFurther(
  options: Handled<Configuration, "hops" | "maxDistance" | "minimizeDistance" | "selfObserving", OptionOf<ReachRule>>,
): boolean {
  return options.hops !== 1 || goesByDistance(options);
}

async function measure(runContext: RunContext): Promise<Measured> {
  const { adapter, configuration, context } = runContext;
  if (configuration.writeRelationshipType !== undefined) return countBySolving(runContext);
  if (reachesFurther(configuration) || configuration.minRelationshipWeight !== undefined)
    return countByLoading(runContext);
  const wanted = wantedProperties(configuration, estimate);
  return (await adapter.count?.({ ...configuration, wanted }, context)) ?? countByLoading(runContext);
}

async function countByLoading(runContext: RunContext): Promise<Measured> {
  const { adapter, configuration, context } = runContext;
  const needsRules = reachesFurther(configuration);
  const wanted = needsRules ? wantedProperties(configuration, estimate) : [];
  const graph = await adapter.load({ ...configuration, wanted }, estimate, context);
  try {
    warnOfArcNumbers(graph.arcNumbers ?? [], configuration, context);
    const digraph = await digraphOf(graph, configuration, context);
    const rules = needsRules ? readRules(graph, configuration, estimate, context).rules : NO_RULES;
    const { inputFormat } = graph;
    return {
      ...(inputFormat !== undefined && { inputFormat }),
      nodeCount: digraph.nodeCount,
      relationshipCount: digraph.arcCount,
      exact: true,
      entries: await entriesOf({ graph: digraph, rules }, graph.ids, runContext),
    };
  } finally {
    await graph.close?.();
  }
}

async function entriesOf(problem: Problem, ids: NodeNames, { configuration, context }: RunContext): Promise<number> {
  if (new Reach(problem).isJustArcs && !problem.rules.minimizesDistance) return 0;
  const plan = entriesNeeded(problem, { mostEntries: mostEntries(problem.graph) }, configuration.roles === true);
  try {
    return await new WorkerPool({ concurrency: 1 }, context).follow(plan);
  } catch (error) {
    // A run would be refused for this many, but an estimate just reports them.
    if (error instanceof TooManyEntries) return error.entries;
    throw explainRefusal(error, ids, configuration);
  }
}

/** How many relationships a write keeps depends on its set. */
function countBySolving(runContext: RunContext): Promise<Measured> {
  const configuration = { ...runContext.configuration, timeLimit: undefined, roles: undefined };
  return runPipeline({ ...runContext, configuration }, localEngine(runContext, oneSet), async ({ set, summary }) => {
    const { tags, problem } = set;
    const writeRelationshipCount = observedPairCount(tags, problem.rules);
    if (writeRelationshipCount > MOST_RELATIONSHIPS)
      runContext.context.warn(tooManyRelationships(writeRelationshipCount));
    return {
      nodeCount: summary.nodeCount,
      relationshipCount: summary.relationshipCount,
      exact: true,
      writeRelationshipCount,
      entries: await entriesOf(problem, set.graph.ids, runContext),
    };
  });
}
