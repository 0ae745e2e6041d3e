import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Context, NodeNames } from "../adapters/common/graph-source.js";
import { loadFile } from "../adapters/files/load.js";
import { digraphOf } from "../adapters/threads/build.js";
import { flagOf, negatedFlagOf } from "../cli/flags.js";
import { COMMAND } from "../dev/paths.js";
import type { Options, Summary } from "../procedures/index.js";
import type { Digraph, Orientation } from "../src/graph/digraph.js";
import { type Finished, measure } from "./process.js";

export interface OwnRun {
  readonly summary: Summary;
  readonly millis: number;
  readonly peakBytes: number;
}

export interface SetRun extends OwnRun {
  /** Their ids. */
  readonly monitors: readonly string[];
}

/** `domset stats`, as a process of its own. */
export async function runDomset(file: string, options: Options): Promise<OwnRun> {
  const { output, millis, peakBytes } = await runCommand(["stats", file, "--json"], options);
  return { summary: JSON.parse(output), millis, peakBytes };
}

/** `domset stream`, for a set that is to be judged. No id may need quotes. */
export async function streamDomset(file: string, options: Options, folder: string): Promise<SetRun> {
  const path = join(folder, "summary.json");
  const { output, millis, peakBytes } = await runCommand(["stream", file, "--summary", path, "--overwrite"], options);
  const monitors = output.match(/^[^,\n]+(?=,true,)/gm) ?? [];
  return { summary: JSON.parse(readFileSync(path, "utf8")), monitors, millis, peakBytes };
}

async function runCommand(args: readonly string[], options: Options): Promise<Finished> {
  const flags = Object.entries(options).flatMap(([key, value]) =>
    value === undefined
      ? []
      : [typeof value === "boolean" ? (value ? flagOf : negatedFlagOf)(key) : `${flagOf(key)}=${value}`],
  );
  const finished = await measure([process.execPath, COMMAND, ...args, ...flags]);
  // It has said why on standard error.
  if (finished.hasFailed) process.exit(1);
  return finished;
}

export function runInTurns(file: string, optionSets: readonly Options[], runs: number): Promise<OwnRun[]> {
  return inTurns(
    optionSets.map((options) => () => runDomset(file, options)),
    runs,
  );
}

/** The median run of each. They take turns, so that a slow spell of the machine falls on all alike. */
export async function inTurns<Run extends OwnRun>(
  starts: readonly (() => Promise<Run>)[],
  runs: number,
): Promise<Run[]> {
  const all: Run[][] = starts.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, start] of starts.entries()) all[index].push(await start());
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
