import { mostEntries } from "../../adapters/common/capacity.js";
import type { Counts } from "../../adapters/common/graph-source.js";
import { observedPairCount } from "../../adapters/common/observed-pairs.js";
import { peakBytes } from "../../adapters/common/peak-memory.js";
import { MOST_RELATIONSHIPS, tooManyRelationships } from "../../adapters/neo4j/common/defaults.js";
import { digraphOf } from "../../adapters/threads/build.js";
import { WorkerPool } from "../../adapters/threads/worker-pool.js";
import { entriesNeeded } from "../../src/plans/solve.js";
import { TooManyEntries } from "../../src/problem/refusals.js";
import { NO_RULES, type Problem } from "../../src/problem/rules.js";
import type { RunContext } from "./context.js";
import { readRules, wantedProperties } from "./read-rules.js";
import type { Estimate, OfFile } from "./results.js";
import { runIn } from "./run.js";

/** With `hops`, the graph must be read: `entries` of its set cover instance decide the memory. */
interface Measured extends Counts, OfFile, Pick<Estimate, "writeRelationshipCount"> {
  readonly entries?: number;
}

export async function estimateIn(runContext: RunContext): Promise<Estimate> {
  const { adapter, configuration, warnings } = runContext;
  const { entries, ...counts } = await measure(runContext);
  const memoryBytes = peakBytes(counts, { ...configuration, isInNeo4j: adapter.kind === "Neo4j" }, entries);
  return { ...counts, memoryBytes, warnings, configuration };
}

function measure(runContext: RunContext): Promise<Measured> {
  const { adapter, configuration, context } = runContext;
  if (configuration.writeRelationshipType !== undefined) return countBySolving(runContext);
  if (configuration.hops > 1 || !adapter.count) return countByLoading(runContext);
  return adapter.count({ ...configuration, wanted: wantedProperties(configuration, "estimate") }, context);
}

async function countByLoading(runContext: RunContext): Promise<Measured> {
  const { adapter, configuration, context } = runContext;
  const hasHops = configuration.hops > 1;
  const wanted = hasHops ? wantedProperties(configuration, "estimate") : [];
  const graph = await adapter.load({ ...configuration, wanted }, "solve", context);
  try {
    const digraph = await digraphOf(graph, configuration.orientation, context);
    const rules = hasHops ? readRules(graph, configuration, "estimate", context).rules : NO_RULES;
    const { inputFormat } = graph;
    return {
      ...(inputFormat !== undefined && { inputFormat }),
      nodeCount: digraph.nodeCount,
      relationshipCount: digraph.arcCount,
      exact: true,
      entries: await entriesOf({ graph: digraph, rules }, runContext),
    };
  } finally {
    await graph.close?.();
  }
}

async function entriesOf(problem: Problem, { configuration, context }: RunContext): Promise<number> {
  if (problem.rules.hops === 1) return 0;
  const plan = entriesNeeded(problem, { mostEntries: mostEntries(problem.graph) }, configuration.roles === true);
  try {
    return await new WorkerPool({ concurrency: 1 }, context).follow(plan);
  } catch (error) {
    // What would not fit is the answer here, and no reason to refuse.
    if (error instanceof TooManyEntries) return error.entries;
    throw error;
  }
}

/** How many relationships a write keeps depends on its set. */
function countBySolving(runContext: RunContext): Promise<Measured> {
  const configuration = { ...runContext.configuration, timeLimit: undefined, roles: undefined };
  return runIn({ ...runContext, configuration }, "estimate", async ({ summary, tags, problem, context }) => {
    const writeRelationshipCount = observedPairCount(tags, problem.rules);
    if (writeRelationshipCount > MOST_RELATIONSHIPS) context.warn(tooManyRelationships(writeRelationshipCount));
    return {
      nodeCount: summary.nodeCount,
      relationshipCount: summary.relationshipCount,
      exact: true,
      writeRelationshipCount,
      entries: await entriesOf(problem, runContext),
    };
  });
}
