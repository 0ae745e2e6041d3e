// stream, stats, write and verify on Spark. This module, and with it Spark's client, is loaded only with `spark`.
import { badInput } from "../../adapters/common/errors.js";
import { grouped } from "../../adapters/common/phrases.js";
import type { SparkRow } from "../../adapters/files/formats/node-table/rows.js";
import { firstIds } from "../../adapters/spark/graph/nodes.js";
import { MOST_IDS_LISTED } from "../../adapters/spark/graph/source.js";
import type { RunContext } from "../run/context.js";
import { checkChange } from "../run/guard.js";
import type { OnSpark, SparkRows, SparkSummary, VerifySummary, WriteSummary } from "../run/results.js";
import { noTags } from "../run/verdict.js";
import { reportedChanges } from "../run/writing.js";
import { runOnSpark, type SparkRun } from "./run.js";

export function stats(runContext: RunContext): Promise<SparkSummary> {
  return runOnSpark(runContext, "stats", ({ summary }) => summary);
}

export function stream(runContext: RunContext): Promise<SparkRows> {
  return runOnSpark(runContext, "stream", (run) => {
    const { cluster, summary } = run;
    run.keepOpen();
    let closing: Promise<void> | undefined;
    const close = (): Promise<void> => (closing ??= cluster.close());
    return {
      summary,
      close,
      async *[Symbol.asyncIterator]() {
        if (closing) throw badInput("Rows from Spark can be gone through only once. Keep them, or use write.");
        try {
          yield* rowsOf(run);
        } finally {
          await close();
        }
      },
      [Symbol.iterator](): never {
        void close();
        throw badInput("Rows from Spark come a page at a time. Go through them with for await.");
      },
    };
  });
}

async function* rowsOf({ cluster, tags }: SparkRun): AsyncGenerator<SparkRow> {
  const sql = `SELECT node, id, occupied, core, observers FROM ${tags.table}`;
  type Stored = { id: string; occupied: boolean; core: boolean | null; observers: bigint };
  for await (const page of cluster.pages(sql, "node", tags.count)) {
    for (const batch of page) {
      for (const { id, occupied, core, observers } of batch.toArray() as Stored[]) {
        yield { id, occupied, observed: observers > 0n, ...(core !== null && { core }), observers: Number(observers) };
      }
    }
  }
}

export function write(runContext: RunContext): Promise<OnSpark<WriteSummary>> {
  return runOnSpark(runContext, "write", async ({ source, tags, summary }) => {
    const { lastRun, monitorsOutside, nodes } = source;
    const changes = {
      size: summary.size,
      hasTags: nodes.saved.tagged > 0,
      fromTags: tags.fromTags,
      fromSeed: summary.configuration.seedProperty === undefined ? undefined : tags.fromSeed,
      monitorsOutside,
    };
    checkChange(lastRun, summary, changes, { ...runContext, configuration: summary.configuration });
    const started = performance.now();
    const written = await source.write(tags);
    const writeMillis = Math.round(performance.now() - started);
    const result = { ...summary, writeMillis, ...written, ...reportedChanges(changes, summary.configuration) };
    await source.record?.(result);
    return result;
  });
}

export function verify(runContext: RunContext): Promise<OnSpark<VerifySummary>> {
  const { context } = runContext;
  return runOnSpark(runContext, "verify", async ({ cluster, source, tags, summary }) => {
    const { unobservedCount, misplacedCount } = tags;
    if (source.nodes.count > 0 && source.nodes.saved.tagged === 0) context.warn(noTags(summary.configuration));
    const list = (rows: string, count: number, noun: string): string[] | Promise<string[]> => {
      if (count > MOST_IDS_LISTED) {
        context.warn(`Only the first ${grouped(MOST_IDS_LISTED)} of ${grouped(count)} ${noun} nodes are listed.`);
      }
      return count === 0 ? [] : firstIds(cluster, rows, MOST_IDS_LISTED);
    };
    return {
      ...summary,
      valid: unobservedCount + misplacedCount === 0,
      staleCount: tags.staleCount + ((await source.wronglyLabelled?.(tags)) ?? 0),
      unobserved: await list(tags.unobserved, unobservedCount, "unobserved"),
      misplaced: await list(tags.misplaced, misplacedCount, "misplaced"),
    };
  });
}
