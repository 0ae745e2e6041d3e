// One graph, solved by domset and by its peers, one process at a time.
import { join } from "node:path";
import { loadFile } from "../adapters/files/load.js";
import type { Context } from "../adapters/home.js";
import { digraphOf } from "../adapters/threads/build.js";
import { COMMAND } from "../dev/paths.js";
import type { Summary } from "../procedures/index.js";
import type { Digraph, Orientation } from "../src/digraph.js";
import type { Algorithm } from "../src/solve.js";
import { checkAnswer, writeInstance } from "./hitting-set.js";
import type { Peer } from "./peers.js";
import { measure } from "./process.js";

const SHORTEST_LIMIT_SECONDS = 0.1;

export interface Rules {
  /** `auto` among them. */
  readonly algorithms: readonly Algorithm[];
  readonly isTimedToo: boolean;
  readonly peers: readonly Peer[];
  readonly seconds: readonly number[];
  readonly runs: number;
  readonly orientation: Orientation;
  /** For the peers' input. */
  readonly folder: string;
}

export interface Result {
  readonly solver: string;
  /** The time that it was given, if any. */
  readonly seconds?: number;
  /** Or why there is no dominating set. */
  readonly size: number | string;
  readonly millis: number;
  readonly peakBytes: number;
  /** Only from domset. */
  readonly summary?: Summary;
}

export async function contest(file: string, rules: Rules): Promise<Result[]> {
  const { algorithms, isTimedToo, peers, seconds, runs, orientation, folder } = rules;
  // The algorithms take turns, so that a slow spell of the machine falls on all alike.
  const all: Result[] = [];
  for (let run = 0; run < runs; run++) {
    for (const algorithm of algorithms) all.push(await runDomset(file, algorithm, orientation));
  }
  const results = algorithms.map(
    (algorithm) => all.filter(({ solver }) => solver === algorithm).sort((a, b) => a.millis - b.millis)[runs >> 1],
  );

  // A peer's time includes starting and reading, so domset's does too.
  const { millis, summary } = results[algorithms.indexOf("auto")];
  const overhead = (millis - (summary?.computeMillis ?? 0)) / 1000;
  for (const given of isTimedToo ? seconds : []) {
    const limit = Math.max(given - overhead, SHORTEST_LIMIT_SECONDS);
    results.push({ ...(await runDomset(file, "auto", orientation, "--time-limit", String(limit))), seconds: given });
  }

  if (peers.length === 0) return results;
  const graph = await readGraph(file, orientation);
  const input = join(folder, "instance.hgr");
  await writeInstance(input, graph);
  for (const { name, command } of peers) {
    for (const given of seconds) {
      const { output, millis, peakBytes } = await measure(command, { input, seconds: given });
      results.push({ solver: name, seconds: given, size: checkAnswer(output, graph), millis, peakBytes });
      // It ended by itself, so more time would change nothing.
      if (millis < 1000 * given) break;
    }
  }
  return results;
}

async function runDomset(
  file: string,
  algorithm: Algorithm,
  orientation: Orientation,
  ...flags: string[]
): Promise<Result> {
  const args = ["stats", file, "--json", "--algorithm", algorithm, "--orientation", orientation, ...flags];
  const { output, hasFailed, millis, peakBytes } = await measure([process.execPath, COMMAND, ...args]);
  // It has said why on standard error.
  if (hasFailed) process.exit(1);
  const summary: Summary = JSON.parse(output);
  return {
    solver: algorithm,
    size: summary.unobservedCount > 0 ? "partial" : summary.size,
    millis,
    peakBytes,
    summary,
  };
}

async function readGraph(file: string, orientation: Orientation): Promise<Digraph> {
  const quiet: Context = { signal: undefined, progress() {}, warn() {} };
  const graph = await loadFile(file, { writePrefix: "mds" }, "solve", quiet);
  await graph.close?.();
  return digraphOf(graph, orientation, quiet);
}
