// The tags that an earlier run left at `output`. A write compares its set with them, as if the graph held them.
import type { Cluster } from "../connect/cluster.js";
import type { NodeTable } from "./node-table.js";

export interface LastSet {
  readonly size: number;
  readonly nodeCount: number;
  /** Adds its tags to rows that are about to go to `saveNodes`. */
  joinedTo(rows: string): string;
}

export async function lastSetIn(cluster: Cluster, { sql }: NodeTable): Promise<LastSet> {
  const tags = `SELECT id, wasOccupied, wasObservers FROM (${sql})`;
  const { table, size, count } = await cluster.checkpoint<{ size: number }>(tags, { size: "count_if(wasOccupied)" });
  return {
    size,
    nodeCount: count,
    joinedTo: (rows) =>
      `SELECT nodes.* EXCEPT (wasOccupied, wasObservers, wasMonitor), earlier.wasOccupied, earlier.wasObservers,
         earlier.wasOccupied <=> true AS wasMonitor
       FROM (${rows}) AS nodes LEFT JOIN ${table} AS earlier ON nodes.id = earlier.id`,
  };
}
