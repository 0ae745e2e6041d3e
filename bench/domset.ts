import type { Context, NodeNames } from "../adapters/common/graph-source.js";
import { loadFile } from "../adapters/files/load.js";
import { digraphOf } from "../adapters/threads/build.js";
import { flagOf, negatedFlagOf } from "../cli/flags.js";
import { COMMAND } from "../dev/paths.js";
import type { Options, Summary } from "../procedures/index.js";
import type { Digraph, Orientation } from "../src/graph/digraph.js";
import { measure } from "./process.js";

export interface OwnRun {
  readonly summary: Summary;
  readonly millis: number;
  readonly peakBytes: number;
}

/** `domset stats`, as a process of its own. */
export async function runDomset(file: string, options: Options): Promise<OwnRun> {
  const flags = Object.entries(options).flatMap(([key, value]) =>
    value === undefined
      ? []
      : [typeof value === "boolean" ? (value ? flagOf : negatedFlagOf)(key) : `${flagOf(key)}=${value}`],
  );
  const { output, hasFailed, millis, peakBytes } = await measure([
    process.execPath,
    COMMAND,
    "stats",
    file,
    "--json",
    ...flags,
  ]);
  // It has said why on standard error.
  if (hasFailed) process.exit(1);
  return { summary: JSON.parse(output), millis, peakBytes };
}

/** The median run for each set of options. They take turns, so that a slow spell of the machine falls on all alike. */
export async function runInTurns(file: string, optionSets: readonly Options[], runs: number): Promise<OwnRun[]> {
  const all: OwnRun[][] = optionSets.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, options] of optionSets.entries()) all[index].push(await runDomset(file, options));
  }
  return all.map(medianRun);
}

export function medianRun<Run extends { readonly millis: number }>(runs: readonly Run[]): Run {
  return runs.toSorted((a, b) => a.millis - b.millis)[runs.length >> 1];
}

export async function readGraph(file: string, orientation: Orientation): Promise<{ graph: Digraph; ids: NodeNames }> {
  const quiet: Context = { signal: undefined, progress() {}, warn() {} };
  const loaded = await loadFile(file, { writePrefix: "mds", wanted: [] }, { set: "new" }, quiet);
  await loaded.close?.();
  return { graph: await digraphOf(loaded, { orientation }, quiet), ids: loaded.ids };
}
