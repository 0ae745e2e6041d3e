// Brings the rest over to the client, as a graph for the local solver.
import type { Table } from "@uwdata/flechette";
import { ArcList } from "../../../src/graph/arc-list.js";
import type { SolveOptions } from "../../../src/plans/solve.js";
import { costUnitsOf } from "../../../src/problem/cost-units.js";
import { NO_RULES, type Rules } from "../../../src/problem/rules.js";
import type { LeafRemoval, Solution } from "../../../src/problem/solution.js";
import type { RawGraph } from "../../common/graph-source.js";
import type { Cluster } from "../connect/cluster.js";
import { selection } from "../connect/sql.js";
import type { SparkRules } from "../graph/nodes.js";
import type { Rest } from "./rest.js";

export type LocalSolver = (graph: RawGraph, rules: Rules, moveLimit: SolveOptions["moveLimit"]) => Promise<Solution>;

/** The part of a limit on moves that is left for the rest. */
export interface MovesLeft {
  /** A query with each `node` of the rest that was a monitor. */
  readonly lastMonitors: string;
  readonly most: number;
}

export interface LocalResult {
  readonly monitors: BigInt64Array;
  readonly lowerBound: number;
  /** Without rules, this goes on from the cluster's leaf removal. */
  readonly leafRemoval: Omit<LeafRemoval, "core"> & { core(): BigInt64Array };
}

interface LocalNodes {
  /** Ascending, so the local graph does not depend on the order in which anything arrives. */
  readonly numbers: BigInt64Array;
  readonly targets: Uint8Array;
  readonly forbidden: Uint8Array;
  readonly previous: Uint8Array;
  readonly costs: Float64Array;
}

const stage = "Fetching the rest from Spark";

export async function solveLocally(
  cluster: Cluster,
  rest: Rest,
  given: SparkRules,
  solve: LocalSolver,
  movesLeft?: MovesLeft,
): Promise<LocalResult> {
  const { numbers, targets, forbidden, previous, costs } = await fetchNodes(cluster, rest, given);
  const arcs = await fetchArcs(cluster, rest, numbers);
  const isPlain = !Object.values(given).some(Boolean) && !movesLeft;
  // One extra node, which must be a monitor, observes the nodes that are observed already. The rest then needs no rule
  // on targets, and leaf removal can go on from where the cluster stopped.
  const extra = isPlain && targets.includes(0) ? 1 : 0;
  for (let node = 0; extra && node < numbers.length; node++) if (!targets[node]) arcs.add(numbers.length, node);

  // Forbidden nodes get a candidate's cost. Otherwise equal costs would look unequal.
  const common = costs[forbidden.indexOf(0)];
  const units = given.costs && costUnitsOf(costs.map((cost, node) => (forbidden[node] ? common : cost)));
  const rules = isPlain ? NO_RULES : { ...NO_RULES, targets, forbidden, previous, costs: units?.costs };
  const ids = { count: numbers.length + extra, at: (node: number) => String(numbers[node]) };
  const moveLimit = movesLeft && {
    from: await fetchFlags(cluster, movesLeft.lastMonitors, numbers),
    most: movesLeft.most,
  };
  const { occupied, lowerBound, leafRemoval } = await solve({ ids, arcs, isOriented: true }, rules, moveLimit);
  return {
    monitors: numbers.filter((_, node) => occupied[node]),
    lowerBound: units ? units.inUsersUnit(lowerBound) : lowerBound - extra,
    leafRemoval: {
      ...leafRemoval,
      occupied: leafRemoval.occupied - extra,
      core: () => numbers.filter((_, node) => leafRemoval.core[node]),
    },
  };
}

async function fetchNodes(cluster: Cluster, rest: Rest, { costs, previous }: SparkRules): Promise<LocalNodes> {
  const ofColumn = { cost: costs ? "cost" : "0D", previous: previous ? "previous" : "false" };
  const sql = `SELECT node, max(isRow) AS targets, min(isRow) AS forbidden, max(cost) AS costs, max(previous) AS previous FROM (
      SELECT c AS node, false AS isRow, ${selection(ofColumn)} FROM (${rest.sql})
      UNION ALL SELECT r, true, 0D, false FROM (${rest.sql}))
    GROUP BY node`;
  const batches: Table[] = [];
  for await (const page of cluster.pages(sql, "node", rest.rows + rest.arcs)) {
    cluster.context.progress({ stage, done: 0, total: rest.arcs });
    batches.push(...page);
  }
  const count = batches.reduce((sum, { numRows }) => sum + numRows, 0);
  const filled = <Values extends { set(values: never, offset: number): void }>(
    values: Values,
    name: string,
  ): Values => {
    let offset = 0;
    for (const batch of batches) {
      values.set(batch.getChild(name).toArray() as never, offset);
      offset += batch.numRows;
    }
    return values;
  };
  return {
    numbers: filled(new BigInt64Array(count), "node"),
    targets: filled(new Uint8Array(count), "targets"),
    forbidden: filled(new Uint8Array(count), "forbidden"),
    previous: filled(new Uint8Array(count), "previous"),
    costs: filled(new Float64Array(count), "costs"),
  };
}

async function fetchArcs(cluster: Cluster, rest: Rest, numbers: BigInt64Array): Promise<ArcList> {
  const arcs = new ArcList();
  for await (const page of cluster.pages(`SELECT r, c FROM (${rest.sql}) WHERE r <> c`, undefined, rest.arcs)) {
    for (const batch of page) {
      const [heads, tails] = ["r", "c"].map((name) => batch.getChild(name).toArray() as BigInt64Array);
      for (let arc = 0; arc < batch.numRows; arc++)
        arcs.add(placeOf(tails[arc], numbers), placeOf(heads[arc], numbers));
    }
    cluster.context.progress({ stage, done: arcs.count, total: rest.arcs });
  }
  if (arcs.count !== rest.arcs) throw new Error(`Spark sent ${arcs.count} of ${rest.arcs} arcs.`);
  return arcs;
}

/** `nodes` is a query with a column `node`, all of which are among `numbers`. */
async function fetchFlags(cluster: Cluster, nodes: string, numbers: BigInt64Array): Promise<Uint8Array> {
  const flags = new Uint8Array(numbers.length);
  for await (const page of cluster.pages(nodes, undefined, numbers.length)) {
    for (const batch of page) {
      for (const node of batch.getChild("node").toArray() as BigInt64Array) flags[placeOf(node, numbers)] = 1;
    }
  }
  return flags;
}

function placeOf(number: bigint, sorted: BigInt64Array): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < number) low = middle + 1;
    else high = middle;
  }
  return low;
}
