// A round is one checkpoint of the rest: as a rule a pass over its columns and then one over its rows. A pass is a
// window function, which Spark does with one shuffle, where an aggregate and a join would take two and a half times as
// long.
import { counted } from "../../common/phrases.js";
import type { Aggregates, Checkpoint, Cluster } from "../connect/cluster.js";
import { type Columns, selection } from "../connect/sql.js";
import type { SparkGraph } from "../graph/graph.js";
import type { Rest } from "./rest.js";

/** A row or column is a hub if it has more entries than this, and more than a partition's share. */
const FEWEST_OF_A_HUB = 50_000;
const MOST_HUBS = 4096;

type Side = "r" | "c";

/** The largest rest that the client can solve. */
export interface Capacity {
  readonly arcs: number;
  readonly rows: number;
}

export interface Tally {
  rounds: number;
}

export class Rounds {
  readonly cluster: Cluster;
  readonly graph: SparkGraph;
  private readonly capacity: Capacity;
  private readonly tally: Tally;
  private readonly wholeArcs: number;
  private hubs: Record<Side, readonly bigint[]> = { r: [], c: [] };
  private scraps: Checkpoint[] = [];

  private constructor(cluster: Cluster, graph: SparkGraph, whole: Rest, capacity: Capacity, tally: Tally) {
    this.cluster = cluster;
    this.graph = graph;
    this.wholeArcs = whole.arcs;
    this.capacity = capacity;
    this.tally = tally;
  }

  static async on(
    ...given: [cluster: Cluster, graph: SparkGraph, whole: Rest, capacity: Capacity, tally: Tally]
  ): Promise<Rounds> {
    const rounds = new Rounds(...given);
    await rounds.findHubs(given[2]);
    return rounds;
  }

  fits({ arcs, rows }: Rest): boolean {
    return arcs <= this.capacity.arcs && rows <= this.capacity.rows;
  }

  /** Gives each entry the aggregates of its column. `entries` may be read twice, so it should be a checkpoint. */
  overColumns(entries: string, totals: Columns): string {
    return this.pass(entries, "c", totals);
  }

  /** Gives each entry the aggregates of its row. */
  async overRows(entries: string, totals: Columns): Promise<string> {
    if (this.hubs.r.length === 0) return this.pass(entries, "r", totals);
    const saved = await this.cluster.checkpoint(entries, {});
    this.scraps.push(saved);
    return this.pass(`SELECT * FROM ${saved.table}`, "r", totals);
  }

  /** Runs a round, and discards the checkpoint that it replaces. */
  async run<Figures>(
    work: { readonly stage: string; readonly rest: Rest; readonly replaces: Checkpoint | undefined },
    sql: string,
    figures: Aggregates<Figures>,
  ): Promise<Checkpoint<Figures>> {
    const { stage, rest, replaces } = work;
    this.cluster.context.progress({
      stage: `${stage}, round ${++this.tally.rounds}, ${counted(rest.arcs, "arc")} left`,
      done: this.wholeArcs - rest.arcs,
      total: Math.max(this.wholeArcs - this.capacity.arcs, 1),
    });
    const saved = await this.cluster.checkpoint(sql, figures);
    for (const scrap of [...this.scraps.splice(0), ...(replaces ? [replaces] : [])]) await this.cluster.discard(scrap);
    return saved;
  }

  /** Rows and columns only shrink, so a later call can only find that hubs are gone. */
  async findHubs(rest: Rest): Promise<void> {
    this.hubs = { r: [], c: [] };
    if (rest.arcs <= FEWEST_OF_A_HUB || this.fits(rest)) return;
    const most = Math.max(FEWEST_OF_A_HUB, Math.ceil(rest.entries / MOST_HUBS));
    const on = (side: Side): string =>
      `SELECT '${side}' AS side, ${side} AS hub FROM (${rest.sql}) GROUP BY ${side} HAVING count(1) > ${most}`;
    const found = await this.cluster.rows<{ side: Side; hub: bigint }>(`${on("r")} UNION ALL ${on("c")}`);
    const of = (side: Side): bigint[] => found.filter((one) => one.side === side).map(({ hub }) => hub);
    this.hubs = { r: of("r"), c: of("c") };
  }

  get hasHubs(): boolean {
    return this.hubs.r.length + this.hubs.c.length > 0;
  }

  /** A hub's entries are spread over the partitions by a salt. Its totals are summed in parts, and sent to all. */
  private pass(entries: string, side: Side, totals: Columns): string {
    const given = Object.entries(totals).filter(([, aggregate]) => aggregate);
    const each = (expression: (name: string, aggregate: unknown) => string): string =>
      given.map(([name, aggregate]) => `${expression(name, aggregate)} AS ${name}`).join(", ");
    if (this.hubs[side].length === 0) {
      return `SELECT *, ${each((_, aggregate) => `${aggregate} OVER (PARTITION BY ${side})`)} FROM (${entries})`;
    }
    const isHub = `${side} IN (${this.hubs[side].map((hub) => `${hub}L`).join(", ")})`;
    const window = `OVER (PARTITION BY ${side}, IF(hub IS NULL, 0, pmod(xxhash64(r, c), ${MOST_HUBS})))`;
    const ofHubs = `SELECT ${side} AS hub, struct(${selection(totals)}) AS ofHub FROM (${entries}) WHERE ${isHub} GROUP BY ${side}`;
    return `SELECT /*+ BROADCAST(hubs) */ entries.*, ${each((name, aggregate) => `IF(hub IS NULL, ${aggregate} ${window}, ofHub.${name})`)}
      FROM (${entries}) AS entries LEFT JOIN (${ofHubs}) AS hubs ON ${side} = hub`;
  }
}
