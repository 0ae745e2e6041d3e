// The tags of a set, and its check. Like the local checker, this sees only the graph, the rules and the set.
import type { Checkpoint, Cluster } from "../connect/cluster.js";
import type { SparkGraph } from "./graph.js";

const IS_UNOBSERVED = "target AND NOT observed";
const IS_MISPLACED = "IF(occupied, forbidden, required)";

export interface TagFigures {
  readonly size: number;
  readonly cost: number;
  readonly requiredCount: number;
  readonly requiredCost: number;
  readonly targetCount: number;
  readonly unobservedCount: number;
  readonly misplacedCount: number;
  readonly coreSize: number;
  /** The nodes with a stored tag that is missing or differs. Where the core is unknown, that tag is not compared. */
  readonly staleCount: number;
  /** The nodes whose stored count of observers is missing or differs. */
  readonly recountedCount: number;
  readonly fromSeed: { readonly added: number; readonly removed: number };
  readonly fromTags: { readonly added: number; readonly removed: number };
}

/** The nodes' columns, with `occupied`, `observed`, `core`, `observers` and `isStale`. */
export interface SparkTags extends Checkpoint<TagFigures> {
  readonly hasCore: boolean;
  /** Queries with the nodes that fail the check. */
  readonly unobserved: string;
  readonly misplaced: string;
}

/** `monitors` and `core` are queries with a column `node`. */
export async function tagsOf(
  cluster: Cluster,
  graph: SparkGraph,
  monitors: string,
  core: string | undefined,
): Promise<SparkTags> {
  cluster.context.progress({ stage: "Checking the set on Spark", done: 0 });
  const { nodes, arcs, rules } = graph;
  // One aggregate in place of three joins. Spark sums it in parts, so a hub holds up no partition.
  const marks = `SELECT node AS marked, max(mark = 1) AS isMonitor, max(mark = 2) AS isCore, count_if(mark < 2) AS seenBy FROM (
      SELECT head AS node, 0 AS mark FROM ${arcs.table} LEFT SEMI JOIN (${monitors}) ON tail = node
      UNION ALL SELECT node, 1 FROM (${monitors}) ${core ? `UNION ALL SELECT node, 2 FROM (${core})` : ""})
    GROUP BY node`;
  const tagged = `SELECT nodes.*, isMonitor <=> true AS occupied, coalesce(seenBy, 0) > 0 AS observed,
      ${core ? "isCore <=> true" : "CAST(NULL AS BOOLEAN)"} AS core, coalesce(seenBy, 0) AS observers
    FROM (${nodes}) AS nodes LEFT JOIN (${marks}) ON node = marked`;
  const matches = `wasOccupied <=> occupied AND wasObserved <=> observed AND wasObservers <=> observers${core ? " AND wasCore <=> core" : ""}`;
  const costWhere = (condition: string): string => rules.costs?.sumWhere(condition) ?? `count_if(${condition})`;
  const changesFrom = (was: string): string =>
    `struct(count_if(occupied AND NOT ${was}) AS added, count_if(${was} AND NOT occupied) AS removed)`;
  const saved = await cluster.checkpoint<TagFigures>(`SELECT *, NOT (${matches}) AS isStale FROM (${tagged})`, {
    size: "count_if(occupied)",
    cost: costWhere("occupied"),
    requiredCount: "count_if(required)",
    requiredCost: costWhere("required"),
    targetCount: "count_if(target)",
    unobservedCount: `count_if(${IS_UNOBSERVED})`,
    misplacedCount: `count_if(${IS_MISPLACED})`,
    coreSize: "count_if(core)",
    staleCount: "count_if(isStale)",
    recountedCount: "count_if(NOT wasObservers <=> observers)",
    fromSeed: changesFrom("isSeed"),
    fromTags: changesFrom("wasMonitor"),
  });
  if (saved.count !== graph.nodeCount) throw new Error(`Spark tagged ${saved.count} of ${graph.nodeCount} nodes.`);
  const where = (condition: string): string => `SELECT * FROM ${saved.table} WHERE ${condition}`;
  return { ...saved, hasCore: core !== undefined, unobserved: where(IS_UNOBSERVED), misplaced: where(IS_MISPLACED) };
}
