// The path of a run on Spark: read, solve or judge, check, summarise.
import type { Driver } from "neo4j-driver";
import { localCapacity } from "../../adapters/common/capacity.js";
import { loginFrom } from "../../adapters/common/neo4j-login.js";
import { parseSparkAddress } from "../../adapters/common/spark-address.js";
import { StoredTags } from "../../adapters/common/tags.js";
import { Cluster } from "../../adapters/spark/connect/cluster.js";
import { fileLoader } from "../../adapters/spark/files/load.js";
import { placeOf } from "../../adapters/spark/files/place.js";
import { graphOf } from "../../adapters/spark/graph/graph.js";
import type { SparkSource } from "../../adapters/spark/graph/source.js";
import { type SparkTags, tagsOf } from "../../adapters/spark/graph/tags.js";
import { checkObservable } from "../../adapters/spark/solve/rest.js";
import { type Found, type Solving, solveOnSpark } from "../../adapters/spark/solve/solve.js";
import { meets } from "../../src/problem/costs.js";
import type { Configuration } from "../options/schema.js";
import type { RunContext } from "../run/context.js";
import { checkDoubts, checkJob, isDoubtSettled, refusalIfShrunk } from "../run/guard.js";
import { withRecordedOptions } from "../run/last-run.js";
import { wantedProperties } from "../run/read-rules.js";
import { unobservable } from "../run/refusals.js";
import type { SparkSummary } from "../run/results.js";
import { solveOrJudge } from "../run/solving.js";
import { checkRules } from "./check-rules.js";

export type SparkProcedure = "stream" | "stats" | "write" | "verify";

export interface SparkRun {
  readonly cluster: Cluster;
  readonly source: SparkSource;
  readonly tags: SparkTags;
  readonly summary: SparkSummary;
  /** Leaves it to the caller to close the cluster. */
  keepOpen(): void;
}

export async function runOnSpark<Result>(
  asGiven: RunContext,
  procedure: SparkProcedure,
  finish: (run: SparkRun) => Result | Promise<Result>,
): Promise<Result> {
  const started = performance.now();
  const { adapter, given, context, warnings } = asGiven;
  // A table on Spark has no run record.
  const { configuration } = adapter.kind === "Neo4j" ? await withRecordedOptions(asGiven, procedure) : asGiven;
  const runContext = { ...asGiven, configuration };
  const wanted = wantedProperties(configuration, procedure);
  const load = await loaderFor(runContext, { ...configuration, wanted }, procedure);
  const { sparkCheckpoints: folder } = configuration;
  // The configuration has the address without its token.
  const cluster = await Cluster.open(parseSparkAddress(given.spark as string), folder && placeOf(folder).path, context);
  let source: SparkSource | undefined;
  let failure: unknown;
  let staysOpen = false;
  try {
    source = await load(cluster);
    checkDoubts(source.doubts ?? [], procedure === "verify" || isDoubtSettled(source.lastRun, configuration), context);
    await checkRules(source, wanted, configuration, procedure, context);
    checkJob(source.lastRun, runContext);
    const graph = await graphOf(cluster, source.edges, source.nodes, source.orientation);
    const built = performance.now();

    const isJudged = procedure === "verify";
    if (!isJudged) await checkObservable(cluster, graph, (list) => unobservable(configuration, list));
    const found = await solveOnSpark(cluster, graph, solvingOf(configuration, isJudged, runContext));
    const nodesWhere = (condition: string): string => `SELECT node FROM (${graph.nodes}) WHERE ${condition}`;
    const withRequired = graph.rules.required
      ? `${found.monitors} UNION ALL ${nodesWhere("required")}`
      : found.monitors;
    const tags = await tagsOf(cluster, graph, isJudged ? nodesWhere("wasOccupied") : withRequired, found.core?.sql);
    if (!isJudged) checkFound(found, tags);
    if (!found.core) context.warn(coreIsUnknown(configuration));

    const summary: SparkSummary = {
      ...(source.inputFormat !== undefined && { inputFormat: source.inputFormat }),
      nodeCount: graph.nodeCount,
      relationshipCount: graph.arcs.count,
      ...findingsOf(found, tags),
      ...(configuration.seedProperty !== undefined && !isJudged && tags.fromSeed),
      spark: { rounds: found.rounds, localArcs: found.localArcs },
      preProcessingMillis: Math.round(built - started),
      computeMillis: Math.round(performance.now() - built),
      warnings,
      configuration,
    };
    const keepOpen = (): void => {
      staysOpen = true;
    };
    return await finish({ cluster, source, tags, summary, keepOpen });
  } catch (error) {
    failure = procedure === "write" ? await refusalIfShrunk(error, undefined, runContext) : error;
    throw failure;
  } finally {
    await Promise.all([source?.close?.(failure), staysOpen || cluster.close()]);
  }
}

type Loading = Parameters<typeof fileLoader>[1] & Configuration;

async function loaderFor(
  { adapter, context, neo4jLogin }: RunContext,
  options: Loading,
  procedure: SparkProcedure,
): Promise<(cluster: Cluster) => Promise<SparkSource>> {
  const purpose = procedure === "write" || procedure === "verify" ? procedure : "solve";
  const { origin } = adapter;
  if (typeof origin === "string") return fileLoader(origin, options, purpose);
  const { loadNeo4jOnSpark } = await import("../../adapters/spark/neo4j/load.js");
  const login = neo4jLogin ?? loginFrom((...names) => names.map((name) => process.env[name]).find(Boolean));
  return (cluster) => loadNeo4jOnSpark(cluster, { driver: origin as Driver, login, options, purpose }, context);
}

function solvingOf(configuration: Configuration, onlyBounds: boolean, { context }: RunContext): Solving {
  const { maxLocalArcs, randomSeed, timeLimit } = configuration;
  return {
    capacity: localCapacity(maxLocalArcs),
    randomSeed,
    onlyBounds,
    async solveLocally(graph, rules, algorithm) {
      const options = { ...configuration, algorithm, timeLimit: onlyBounds ? undefined : timeLimit };
      // As in a write, an abort leaves no result, since the cluster would have to go on to check it.
      return (await solveOrJudge("write", { ...graph, stored: new StoredTags() }, rules, options, context)).solution;
    },
  };
}

function checkFound({ size, lowerBound }: Found, tags: SparkTags): void {
  const { unobservedCount, misplacedCount, requiredCount, requiredCost, cost } = tags;
  if (unobservedCount + misplacedCount > 0) {
    throw new Error(`The set leaves ${unobservedCount} targets unobserved, and misplaces ${misplacedCount} nodes.`);
  }
  if (tags.size !== size + requiredCount)
    throw new Error(`The set has ${tags.size} nodes, not ${size + requiredCount}.`);
  if (!meets(lowerBound + requiredCost, cost))
    throw new Error(`The bound ${lowerBound + requiredCost} is above the cost ${cost}.`);
}

type Findings = Pick<
  SparkSummary,
  | "targetCount"
  | "size"
  | "cost"
  | "lowerBound"
  | "gap"
  | "optimal"
  | "interrupted"
  | "unobservedCount"
  | "coreSize"
  | "leafRemoval"
>;

function findingsOf({ lowerBound: beyondRequired, core }: Found, tags: SparkTags): Findings {
  const { targetCount, size, cost, unobservedCount, misplacedCount, requiredCost, coreSize } = tags;
  const isValid = unobservedCount + misplacedCount === 0;
  const optimal = isValid && meets(cost, beyondRequired + requiredCost);
  const lowerBound = optimal ? cost : beyondRequired + requiredCost;
  const gap = optimal ? 0 : isValid && lowerBound > 0 ? (cost - lowerBound) / lowerBound : null;
  return {
    targetCount,
    size,
    cost,
    lowerBound,
    gap,
    optimal,
    interrupted: false,
    unobservedCount,
    ...(core && { coreSize, leafRemoval: { occupied: core.occupied, unobserved: core.unobserved } }),
  };
}

function coreIsUnknown({ writePrefix }: Configuration): string {
  return (
    `Leaf removal would take too many rounds to reach its end, so the core is unknown, and coreSize and ${writePrefix}Core ` +
    "are left out. With a larger `maxLocalArcs` it may end on the client."
  );
}
