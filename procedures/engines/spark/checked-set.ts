// A set on Spark: its check against the whole graph, its figures, and what the procedures take from it.
import { grouped } from "../../../adapters/common/phrases.js";
import type { Cluster } from "../../../adapters/spark/connect/cluster.js";
import type { SparkGraph } from "../../../adapters/spark/graph/graph.js";
import { firstIds } from "../../../adapters/spark/graph/nodes.js";
import { MOST_IDS_LISTED, type SparkSource } from "../../../adapters/spark/graph/source.js";
import { type SparkTags, tagsOf } from "../../../adapters/spark/graph/tags.js";
import type { Found } from "../../../adapters/spark/solve/solve.js";
import { meets } from "../../../src/problem/costs.js";
import type { Configuration } from "../../options/schema.js";
import type { CheckedSet, Findings, Request } from "../../run/engine.js";
import { pagedRows } from "./rows.js";

export interface Connection {
  readonly cluster: Cluster;
  /** Rows that are yet to be fetched keep the cluster open, and close it themselves. */
  isHandedOver: boolean;
}

export async function checkedSetOf(
  connection: Connection,
  source: SparkSource,
  graph: SparkGraph,
  found: Found,
  { configuration, isJudged }: Request,
): Promise<Omit<CheckedSet, "built">> {
  const { cluster } = connection;
  const { seedProperty } = configuration;
  const nodesWhere = (condition: string): string => `SELECT node FROM (${graph.nodes}) WHERE ${condition}`;
  const placed = graph.rules.required ? `${found.monitors} UNION ALL ${nodesWhere("required")}` : found.monitors;
  const tags = await tagsOf(cluster, graph, isJudged ? nodesWhere("wasOccupied") : placed, found.core?.sql);
  if (!isJudged) checkFound(found, tags);
  if (!found.core) cluster.context.warn(coreIsUnknown(configuration));
  const findings = {
    nodeCount: graph.nodeCount,
    relationshipCount: graph.arcs.count,
    ...findingsOf(found, tags),
    ...(seedProperty !== undefined && !isJudged && tags.fromSeed),
    spark: { rounds: found.rounds, localArcs: found.localArcs },
  };
  const { fromTags, fromSeed } = tags;
  const hasSeed = source.properties.values.some(({ name, exists }) => name === seedProperty && exists);
  return {
    findings,
    rows() {
      connection.isHandedOver = true;
      return pagedRows(cluster, tags);
    },
    verdict: () => verdictOf(cluster, source, tags),
    changes: () => ({ hasTags: source.nodes.saved.tagged > 0, fromTags, fromSeed: hasSeed ? fromSeed : undefined }),
    async displacesFittingTags() {
      if (fromTags.added + fromTags.removed === 0 || source.nodes.saved.tagged < graph.nodeCount) return false;
      return (await tagsOf(cluster, graph, nodesWhere("wasOccupied"), undefined)).recountedCount === 0;
    },
    write: (thisRun) => source.write(tags, thisRun),
  };
}

async function verdictOf(cluster: Cluster, source: SparkSource, tags: SparkTags): ReturnType<CheckedSet["verdict"]> {
  const { unobservedCount, misplacedCount } = tags;
  const list = (rows: string, count: number, noun: string): string[] | Promise<string[]> => {
    if (count > MOST_IDS_LISTED) {
      cluster.context.warn(`Only the first ${grouped(MOST_IDS_LISTED)} of ${grouped(count)} ${noun} nodes are listed.`);
    }
    return count === 0 ? [] : firstIds(cluster, rows, MOST_IDS_LISTED);
  };
  return {
    valid: unobservedCount + misplacedCount === 0,
    staleCount: tags.staleCount + ((await source.wronglyLabelled?.(tags)) ?? 0),
    unobserved: await list(tags.unobserved, unobservedCount, "unobserved"),
    misplaced: await list(tags.misplaced, misplacedCount, "misplaced"),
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

function findingsOf(
  { lowerBound: beyondRequired, core }: Found,
  tags: SparkTags,
): Omit<Findings, "nodeCount" | "relationshipCount"> {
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
