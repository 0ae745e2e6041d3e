// What is left of the problem, as a set cover instance: an entry for each row `r` and each column `c` that observes it.
import { errorListingIds } from "../../common/node-error.js";
import type { Aggregates, Checkpoint, Cluster } from "../connect/cluster.js";
import { selection } from "../connect/sql.js";
import type { SparkGraph } from "../graph/graph.js";
import { firstIds } from "../graph/nodes.js";

export interface RestFigures {
  readonly entries: number;
  /** The entries whose row and column are different nodes. */
  readonly arcs: number;
  readonly rows: number;
  /** Entries whose columns the next round occupies. */
  readonly forced: number;
  /** The number and the cost of the monitors that the rounds have placed. */
  readonly placed: number;
  readonly spent: number;
}

export interface Rest extends RestFigures {
  /** A query with `r`, `c` and `forced`, and with `cost` and `previous` under those rules. */
  readonly sql: string;
  /** A query with `c` for each monitor so far, and with `cost` under that rule. */
  readonly monitors: string | undefined;
  readonly saved: Checkpoint | undefined;
}

/** The whole problem. The required nodes are not in it, nor are the targets that they observe. */
export async function wholeOf(cluster: Cluster, { nodes, arcs, nodeCount, rules }: SparkGraph): Promise<Rest> {
  const none = { forced: 0, placed: 0, spent: 0, monitors: undefined };
  const all = `SELECT head AS r, tail AS c FROM ${arcs.table} UNION ALL SELECT node, node FROM (${nodes})`;
  if (!Object.values(rules).some(Boolean)) {
    const counts = { entries: arcs.count + nodeCount, arcs: arcs.count, rows: nodeCount };
    return { ...none, ...counts, sql: `SELECT *, false AS forced FROM (${all})`, saved: undefined };
  }
  const observed = `SELECT r FROM (${all}) LEFT SEMI JOIN (SELECT node FROM (${nodes}) WHERE required) ON c = node`;
  const open = `SELECT node AS open FROM (SELECT node FROM (${nodes}) WHERE target)
    ${rules.required ? `LEFT ANTI JOIN (${observed}) ON node = r` : ""}`;
  const columns = {
    r: "r",
    c: "c",
    forced: "false",
    cost: rules.costs && "cost",
    previous: rules.previous && "previous",
  };
  const figures: Aggregates<Pick<Rest, "arcs">> = { arcs: "count_if(r <> c)" };
  const saved = await cluster.checkpoint(
    `SELECT ${selection(columns)} FROM (${all}) JOIN (${nodes}) ON c = node AND NOT forbidden
     ${rules.required || rules.targets ? `LEFT SEMI JOIN (${open}) ON r = open` : ""}`,
    figures,
  );
  // This overestimates the rows, which at worst keeps the rest on the cluster for one more round.
  const rows = Math.min(nodeCount, saved.count);
  return { ...none, entries: saved.count, arcs: saved.arcs, rows, sql: `SELECT * FROM ${saved.table}`, saved };
}

/** Throws if only forbidden nodes could observe some target. */
export async function checkObservable(
  cluster: Cluster,
  { nodes, arcs, rules }: SparkGraph,
  wording: (list: string) => string,
): Promise<void> {
  if (!rules.forbidden) return;
  const reached = `SELECT head FROM ${arcs.table} LEFT SEMI JOIN (SELECT node FROM (${nodes}) WHERE NOT forbidden) ON tail = node`;
  const { table, count } = await cluster.checkpoint(
    `SELECT id FROM (SELECT * FROM (${nodes}) WHERE target AND forbidden) LEFT ANTI JOIN (SELECT DISTINCT head FROM (${reached})) ON node = head`,
    {},
  );
  if (count > 0) throw errorListingIds(await firstIds(cluster, `SELECT id FROM ${table}`), count, "target", wording);
}
