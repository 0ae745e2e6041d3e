// The table of nodes, with the placement rules worked out for each, as src/problem/rules.ts does for one machine.
import { NODES_SHOWN } from "../../common/node-error.js";
import type { Aggregates, Checkpoint, Cluster } from "../connect/cluster.js";
import { type Columns, double, selection } from "../connect/sql.js";
import { type NodeOptions, ruleColumns } from "./rules.js";
import { isInteger, type Profile, profiles } from "./values.js";

/** Costs are summed as decimals, whose sums do not depend on their order. This range leaves room for 10^12 nodes. */
export const COST_RANGE = { least: 1e-12, most: 1e24 };
const DIGITS_OF_A_COST = 26;
/** Logarithms are scaled by this and summed as integers, so that their order does not matter either. */
const LOG_UNIT = 1024;

export const STORED_TAGS = ["wasOccupied", "wasObserved", "wasCore", "wasObservers"] as const;
export const NO_STORED_TAGS: Columns = {
  ...Object.fromEntries(STORED_TAGS.map((name) => [name, "CAST(NULL AS BOOLEAN)"])),
  wasObservers: "CAST(NULL AS BIGINT)",
};

export interface SparkCosts {
  readonly isWhole: boolean;
  /** The geometric mean of those above 0. */
  readonly typical: number;
  /** An aggregate: the total `cost` of the rows that meet a condition. */
  sumWhere(condition: string): string;
}

/** Which rules are in force. One that is not set, or that changes nothing on this graph, is false. */
export interface SparkRules {
  readonly costs: SparkCosts | undefined;
  readonly required: boolean;
  readonly forbidden: boolean;
  readonly targets: boolean;
  readonly previous: boolean;
}

/** The nodes that a check of the rules may refuse, or warn of. */
const CONDITIONS = {
  torn: "required AND forbidden",
  lackingCost: "statedCost IS NULL AND NOT forbidden",
  oddCost: `cost <> 0 AND cost NOT BETWEEN ${double(COST_RANGE.least)} AND ${double(COST_RANGE.most)}`,
  clashingCosts: "hasClashingCosts AND NOT forbidden",
  required: "required",
  forbidden: "forbidden",
  target: "target",
  isSeed: "isSeed",
  tagged: "wasOccupied IS NOT NULL",
  wasMonitor: "wasMonitor",
  listed: "isListed",
} as const;
export type Condition = keyof typeof CONDITIONS;

interface Figures extends Record<Condition, number> {
  readonly nodeCount: number;
  readonly textIds: number;
  readonly profiles?: readonly Profile[];
  readonly costs?: {
    readonly most?: number;
    readonly fractions: number;
    readonly logs?: number;
    readonly paid: number;
  };
}

export interface Nodes {
  /**
   * A query with `id`, `cost`, the flags `required`, `forbidden`, `target` and `previous`, and the source's columns.
   */
  readonly sql: string;
  readonly count: number;
  readonly saved: Checkpoint<Figures>;
  readonly areIntegers: boolean;
  readonly rules: SparkRules;
  /** The first ids of such nodes. */
  sample(condition: Condition): Promise<string[]>;
}

/**
 * `rows` has the columns of `withValues`, the stored tags and `wasMonitor`. It also has `isNode`, false for a row that
 * only the node table has, and `isListed`.
 */
export async function saveNodes(cluster: Cluster, rows: string, options: NodeOptions): Promise<Nodes> {
  const hasCosts = (options.nodeWeightProperty ?? options.labelWeights) !== undefined;
  const counts = Object.entries(CONDITIONS).map(([name, condition]) => [name, `count_if(isNode AND ${condition})`]);
  const paid = "IF(isNode AND NOT forbidden AND cost > 0, cost, NULL)";
  const costs = {
    most: `max(${paid})`,
    fractions: `count_if(${paid} <> rint(cost))`,
    logs: `sum(CAST(${LOG_UNIT} * ln(${paid}) AS BIGINT))`,
    paid: `count(${paid})`,
  };
  const saved = await cluster.checkpoint<Figures>(`SELECT *, ${selection(ruleColumns(options))} FROM (${rows})`, {
    ...(Object.fromEntries(counts) as Aggregates<Record<Condition, number>>),
    nodeCount: "count_if(isNode)",
    textIds: `count_if(isNode AND NOT ${isInteger("id")})`,
    profiles: profiles(options.wanted, "isNode"),
    costs: hasCosts && `struct(${selection(costs)})`,
  });
  const sql = `SELECT *, isSeed AS previous FROM ${saved.table} WHERE isNode`;
  return {
    sql,
    count: saved.nodeCount,
    saved,
    areIntegers: saved.textIds === 0,
    rules: {
      costs: saved.costs && costsOf(saved.costs),
      required: saved.required > 0,
      forbidden: saved.forbidden > 0,
      targets: saved.target < saved.nodeCount,
      previous: saved.isSeed > 0,
    },
    sample: (condition) => firstIds(cluster, `${sql} AND ${CONDITIONS[condition]}`),
  };
}

/** Makes the last monitors the ones to start from, unless `seedProperty` has flagged others. */
export function startingFromLastSet(nodes: Nodes): Nodes {
  if (nodes.rules.previous || nodes.saved.wasMonitor === 0) return nodes;
  const sql = `SELECT *, wasMonitor AS previous FROM ${nodes.saved.table} WHERE isNode`;
  return { ...nodes, sql, rules: { ...nodes.rules, previous: true } };
}

export async function firstIds(cluster: Cluster, rows: string, count = NODES_SHOWN): Promise<string[]> {
  return (await cluster.rows<{ id: string }>(`SELECT id FROM (${rows}) ORDER BY id LIMIT ${count}`)).map(
    ({ id }) => id,
  );
}

function costsOf({ most = 1, fractions, logs = 0, paid }: NonNullable<Figures["costs"]>): SparkCosts {
  const decimals = Math.min(Math.max(DIGITS_OF_A_COST - Math.floor(Math.log10(most)) - 1, 0), 38);
  return {
    isWhole: fractions === 0,
    typical: Math.exp(logs / LOG_UNIT / Math.max(paid, 1)),
    sumWhere: (condition) => `coalesce(sum(CAST(IF(${condition}, cost, 0) AS DECIMAL(38, ${decimals}))), 0)`,
  };
}
