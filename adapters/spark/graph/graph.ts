// A graph on the cluster. A node's number is its id if that is a 64-bit integer, and otherwise a hash of it.
import type { Orientation } from "../../../src/graph/digraph.js";
import type { Checkpoint, Cluster } from "../connect/cluster.js";
import type { Nodes } from "./nodes.js";
import { isInteger } from "./values.js";

export interface SparkGraph {
  readonly nodeCount: number;
  /** A query with `node`, and the columns of `Nodes`. */
  readonly nodes: string;
  readonly rules: Nodes["rules"];
  /** `tail` and `head`: after orientation, with no loop and no arc twice. */
  readonly arcs: Checkpoint;
}

export interface Edges {
  /** A query with the ids `source` and `target`, and `isUndirected`. Where an end is null there is no arc. */
  readonly sql: string;
  readonly saved: Checkpoint;
  /** Some may name a node that is not among the nodes. */
  readonly mayDangle?: boolean;
}

export async function graphOf(
  cluster: Cluster,
  edges: Edges,
  nodes: Nodes,
  orientation: Orientation,
): Promise<SparkGraph> {
  cluster.context.progress({ stage: "Building the graph on Spark", done: 0 });
  const numberOf = await numbering(cluster, nodes);
  const [from, to] = orientation === "reverse" ? ["target", "source"] : ["source", "target"];
  const known = (end: string): string => `AND ${end} IN (SELECT id FROM (${nodes.sql}))`;
  const ends = `SELECT ${numberOf(from)} AS near, ${numberOf(to)} AS far, isUndirected FROM (${edges.sql})
    WHERE source <> target ${edges.mayDangle ? `${known("source")} ${known("target")}` : ""}`;
  const isBothWays = orientation === "undirected" ? "true" : "isUndirected";
  const arcs = await cluster.checkpoint(
    `SELECT DISTINCT IF(isBack, far, near) AS tail, IF(isBack, near, far) AS head FROM (${ends})
     LATERAL VIEW explode(IF(${isBothWays}, array(false, true), array(false))) AS isBack`,
    {},
  );
  await cluster.checkKept([edges.saved, nodes.saved, arcs]);
  await cluster.discard(edges.saved);
  await cluster.partitionFor(arcs.count + nodes.count);
  const numbered = `SELECT ${numberOf("id")} AS node, * FROM (${nodes.sql})`;
  return { nodeCount: nodes.count, nodes: numbered, rules: nodes.rules, arcs };
}

/**
 * Hashing spares a join of every arc with the nodes. Among billions two may collide, and then another hash is tried.
 */
async function numbering(cluster: Cluster, nodes: Nodes): Promise<(id: string) => string> {
  if (nodes.areIntegers) return (id) => `try_cast(${id} AS BIGINT)`;
  for (let salt = 0; ; salt++) {
    const numberOf = (id: string): string =>
      `IF(${isInteger(id)}, try_cast(${id} AS BIGINT), xxhash64(${salt}, ${id}))`;
    const collisions = `SELECT 1 FROM (${nodes.sql}) GROUP BY ${numberOf("id")} HAVING count(1) > 1 LIMIT 1`;
    if ((await cluster.rows(collisions)).length === 0) return numberOf;
  }
}
