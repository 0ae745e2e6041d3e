// One graph, solved by domset and by its peers, one process at a time.
import { join } from "node:path";
import type { Summary } from "../procedures/index.js";
import type { Orientation } from "../src/graph/digraph.js";
import type { Algorithm } from "../src/plans/solve.js";
import { medianRun, readGraph, runDomset } from "./domset.js";
import { checkAnswer, writeInstance } from "./hitting-set.js";
import type { Peer } from "./peers.js";
import { measure } from "./process.js";

const SHORTEST_LIMIT_SECONDS = 0.1;

export interface Settings {
  /** Must include `auto`. */
  readonly algorithms: readonly Algorithm[];
  readonly isTimedToo: boolean;
  readonly peers: readonly Peer[];
  readonly seconds: readonly number[];
  /** For many instances: the peers get only the longest time, and what `auto` has proven in time is not run again. */
  readonly isBrief: boolean;
  readonly runs: number;
  readonly orientation: Orientation;
  /** The folder for the peers' input files. */
  readonly folder: string;
}

export interface Result {
  readonly solver: string;
  /** The time that it was given, if any. */
  readonly seconds?: number;
  /** The size of its set, or the reason why it gave none. */
  readonly size: number | string;
  /** Its proven lower bound on the size. */
  readonly bound?: number;
  readonly millis: number;
  readonly peakBytes: number;
  /** Only from domset. */
  readonly summary?: Summary;
}

export function labelOf({ solver, seconds }: Result): string {
  return seconds === undefined ? solver : `${solver}, ${seconds} s`;
}

export async function contest(file: string, settings: Settings): Promise<Result[]> {
  const { algorithms, isTimedToo, peers, seconds, isBrief, runs, orientation, folder } = settings;
  // The algorithms take turns, so that a slow spell of the machine falls on all alike.
  const all: Result[] = [];
  for (let run = 0; run < runs; run++) {
    for (const algorithm of algorithms) all.push(await resultOf(file, algorithm, orientation));
  }
  const results = algorithms.map((algorithm) => medianRun(all.filter(({ solver }) => solver === algorithm)));

  // A peer's time includes starting and reading, so domset's does too.
  const usual = results[algorithms.indexOf("auto")];
  const { millis, summary } = usual;
  const overhead = (millis - (summary?.computeMillis ?? 0)) / 1000;
  for (const given of isTimedToo ? seconds : []) {
    const limit = Math.max(given - overhead, SHORTEST_LIMIT_SECONDS);
    const isSettled = isBrief && summary?.optimal && millis <= 1000 * given;
    results.push({ ...(isSettled ? usual : await resultOf(file, "auto", orientation, limit)), seconds: given });
  }

  if (peers.length === 0) return results;
  const { graph } = await readGraph(file, orientation);
  const input = join(folder, "instance.hgr");
  await writeInstance(input, graph);
  for (const { name, command, isExact } of peers) {
    for (const given of isBrief ? seconds.slice(-1) : seconds) {
      const { output, wasStopped, millis, peakBytes } = await measure(command, { input, seconds: given });
      const answer = checkAnswer(output, graph);
      const size = isExact && wasStopped && answer === "no set" ? "no proof" : answer;
      const bound = isExact && !wasStopped && typeof answer === "number" ? answer : undefined;
      results.push({ solver: name, seconds: given, size, bound, millis, peakBytes });
      // It ended by itself, so more time would change nothing.
      if (!wasStopped) break;
    }
  }
  return results;
}

async function resultOf(
  file: string,
  algorithm: Algorithm,
  orientation: Orientation,
  timeLimit?: number,
): Promise<Result> {
  const run = await runDomset(file, { algorithm, orientation, timeLimit });
  const { unobservedCount, size, lowerBound } = run.summary;
  return { ...run, solver: algorithm, size: unobservedCount > 0 ? "partial" : size, bound: lowerBound };
}
