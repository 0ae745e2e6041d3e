import type { Context } from "../../adapters/common/graph-source.js";
import { HoldLostError } from "../../adapters/neo4j/write/id-hold.js";

const MOST_STARTS = 3;

/** A write to Neo4j without a key cannot trust its element ids after an outage, so it starts again. */
export async function rereadingIfIdsChange<Result>(context: Context, write: () => Promise<Result>): Promise<Result> {
  for (let start = 1; ; start++) {
    try {
      return await write();
    } catch (error) {
      if (!(error instanceof HoldLostError) || start === MOST_STARTS || context.signal?.aborted) throw error;
      context.warn(
        "The connection that kept element ids from being reused was lost, so the run reads and solves the graph again. " +
          "Its summary counts only what it changes from here on. With `keyProperty`, it would go on where it was.",
      );
    }
  }
}
