// A run on a throwaway Spark cluster beside `auto` on one machine. The client takes over a tenth of the arcs.
import { cpus } from "node:os";
import { basename } from "node:path";
import { grouped } from "../adapters/common/phrases.js";
import { tableLines } from "../cli/table.js";
import { installSpark } from "../dev/spark/install.js";
import { askPages, type Cluster, launchSpark } from "../dev/spark/launch.js";
import type { SparkSummary } from "../procedures/index.js";
import type { Settings } from "./contest.js";
import { runDomset } from "./domset.js";
import { instancesIn, isFolder } from "./folder/instances.js";
import { graphFile } from "./graphs.js";

const LOCAL_SHARE = 0.1;
/** The last has over 20 million arcs, and ten times those of the one before. */
const USUAL_GRAPHS = ["er:100000:5", "er:400010:5", "er:4000100:5"];
const WARM_UP = "er:20000:5";
const HEADER = [
  "graph",
  "arcs",
  "workers",
  "size",
  "÷ auto",
  "bound",
  "rounds",
  "local arcs",
  "seconds",
  "÷ auto",
  "client MB",
  "÷ auto",
  "shuffled MB",
  "cores busy",
];

export async function compareOnSpark(
  names: readonly string[],
  workers: readonly number[] | undefined,
  settings: Settings,
): Promise<void> {
  const given = names.flatMap((name) => (isFolder(name) ? instancesIn(name, undefined) : [name]));
  const graphs = given.length > 0 ? given : USUAL_GRAPHS;
  const plan = (workers ?? [2]).map((count): [number, readonly string[]] => [count, graphs]);
  if (!workers && given.length === 0) plan.push([1, [USUAL_GRAPHS[1]]]);
  await installSpark();
  const rows: string[][] = [];
  for (const [count, some] of plan) {
    const cluster = await launchSpark({ workers: count });
    try {
      // A warm-up run, so that the JIT has compiled Spark's hot code, as it has on a cluster in use.
      await compare(cluster, await graphFile(WARM_UP, settings.folder), settings);
      for (const name of some) {
        rows.push(await compare(cluster, await graphFile(name, settings.folder), settings));
        console.error(rows.at(-1)?.join("  "));
      }
    } finally {
      await cluster.stop();
    }
  }
  console.log(`\n${tableLines([HEADER, ...rows]).join("\n")}`);
}

async function compare(cluster: Cluster, file: string, { orientation }: Settings): Promise<string[]> {
  const own = await runDomset(file, { orientation });
  const arcs = own.summary.relationshipCount;
  const [shuffledBefore, busyBefore] = [await shuffledBytes(cluster), busyMillis()];
  const run = await runDomset(file, {
    orientation,
    spark: cluster.remote,
    maxLocalArcs: Math.floor(LOCAL_SHARE * arcs),
  });
  const busy = busyMillis() - busyBefore;
  const { size, lowerBound, optimal, spark, relationshipCount } = run.summary as SparkSummary;
  if (relationshipCount !== arcs || lowerBound > own.summary.size || size < own.summary.lowerBound) {
    throw new Error(`Spark and auto contradict each other on ${file}.`);
  }
  const megabytes = (bytes: number): string => grouped(Math.round(bytes / 1e6));
  return [
    basename(file).replace(/\..*/, ""),
    grouped(arcs),
    `${cluster.workerPids.length}`,
    grouped(size),
    (size / own.summary.size).toFixed(4),
    optimal ? "proven" : grouped(lowerBound),
    `${spark.rounds}`,
    grouped(spark.localArcs),
    (run.millis / 1000).toFixed(0),
    (run.millis / own.millis).toFixed(0),
    megabytes(run.peakBytes),
    (run.peakBytes / own.peakBytes).toFixed(2),
    megabytes((await shuffledBytes(cluster)) - shuffledBefore),
    (busy / run.millis).toFixed(2),
  ];
}

async function shuffledBytes({ pages }: Cluster): Promise<number> {
  const executors = await askPages<{ totalShuffleWrite: number }[]>(pages, "executors");
  return executors.reduce((sum, { totalShuffleWrite }) => sum + totalShuffleWrite, 0);
}

/** The CPU time used so far on all cores, by all processes. */
function busyMillis(): number {
  return cpus().reduce((sum, { times }) => sum + times.user + times.nice + times.sys + times.irq, 0);
}
