// A list of very many sets keeps to the time limit, and stops when it is asked to.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, statSync } from "node:fs";
import Graph from "graphology";
import { expect, onTestFinished, test, vi } from "vitest";
import { COMMAND } from "../../dist/dev/paths.js";
import { dominatingSets } from "../../dist/procedures/graphology/index.js";
import { sets, stats } from "../../dist/procedures/index.js";
import { file } from "../support/files.js";
import { range } from "../support/graphs.js";

/** Each pair needs one of its two nodes. The leaves make a set slow to check, but no slower to find. */
const arcsOf = (pairs, leaves) => [
  ...range(pairs).flatMap((i) => [
    [`a${i}`, `b${i}`],
    [`b${i}`, `a${i}`],
  ]),
  ...range(leaves).map((i) => ["hub", `leaf${i}`]),
];
const fileOf = (arcs) => file(arcs.map((arc) => `${arc.join(" ")}\n`).join(""));
const ARCS = arcsOf(40, 20_000);
/** Once time is up, the sets that were found are still checked for 150 ms, and the step under way is finished. */
const OVERRUN_MILLIS = 200;
const MILLIS_FOR_STEP = { "Listing sets": 1, "Checking sets": 10 };

/**
 * Replaces this thread's clocks by a count of work, so that the tests do not depend on the machine's speed. Time passes
 * only with each step that is reported to `onProgress`, and by `millisForReading` whenever a clock is read.
 */
function useWorkClock(millisForReading = () => 0.001) {
  const [start, startNanos] = [performance.now(), process.hrtime.bigint()];
  const clock = {
    millis: 0,
    onProgress({ stage }) {
      clock.millis += MILLIS_FOR_STEP[stage] ?? 0;
    },
  };
  const read = () => (clock.millis += millisForReading(clock.millis));
  vi.spyOn(performance, "now").mockImplementation(() => start + read());
  vi.spyOn(process.hrtime, "bigint").mockImplementation(() => startNanos + BigInt(Math.round(1e6 * read())));
  onTestFinished(() => vi.restoreAllMocks());
  return clock;
}

test.each([false, true])("finding, checking and naming sets keep to the limit (minimal: %s)", async (minimal) => {
  const clock = useWorkClock();
  const list = await sets(fileOf(ARCS), { limit: 1e6, timeLimit: 1, minimal }, { onProgress: clock.onProgress });
  const count = [...list].length;
  expect(clock.millis).toBeGreaterThan(1000);
  expect(clock.millis).toBeLessThan(1000 + OVERRUN_MILLIS);
  expect(count).toBeGreaterThan(10);
  expect(list.summary).toMatchObject({ setCount: count, complete: false, interrupted: false });
  expect(list.summary.warnings).toEqual([expect.stringContaining("A longer `timeLimit`")]);
});

test("so they do without threads", () => {
  const graph = new Graph();
  for (const arc of ARCS) graph.mergeEdge(...arc);
  // This entry reports no progress, but reads the clock at each step. The second half of the time is for checking.
  const clock = useWorkClock((millis) => (millis < 250 ? 0.1 : 10));
  const { complete, warnings } = dominatingSets(graph, { limit: 1e6, timeLimit: 0.5 });
  expect([complete, warnings]).toEqual([false, [expect.stringContaining("no time to check more")]]);
  expect(clock.millis).toBeLessThan(500 + OVERRUN_MILLIS);
});

test.each(["Listing sets", "Checking sets"])("an abort while %s gives a short list soon", async (stage) => {
  const clock = useWorkClock();
  const stopper = new AbortController();
  let stopped;
  const onProgress = (progress) => {
    clock.onProgress(progress);
    if (progress.stage !== stage || progress.done < 100) return;
    stopped ??= clock.millis;
    stopper.abort();
  };
  const list = await sets(fileOf(ARCS), { limit: 50_000, minimal: true }, { signal: stopper.signal, onProgress });
  expect(list.summary).toMatchObject({ interrupted: true, complete: false, setCount: [...list].length });
  expect(clock.millis - stopped).toBeLessThan(OVERRUN_MILLIS);
  expect(list.summary.warnings).toEqual([expect.stringMatching(/stopped early\. The list has the sets/)]);
});

test("after an abort, no warning on roles asks for more time", async () => {
  const stopper = new AbortController();
  const onProgress = ({ stage }) => /role/i.test(stage) && stopper.abort();
  const ring = range(3001).flatMap((i) => [1, 2, 7].map((step) => [i, (i + step) % 3001]));
  const { warnings } = await stats(fileOf(ring), { roles: true }, { signal: stopper.signal, onProgress });
  expect(warnings).toEqual([expect.stringContaining("stopped early"), expect.stringMatching(/is unknown\.$/)]);
});

test("Ctrl-C stops the printing of a long list into a file", async ({ skip }) => {
  skip(process.platform === "win32", "Windows cannot send a signal to a child process.");
  const long = arcsOf(40, 0).map((arc) => arc.map((id) => id.padEnd(200, "x")));
  const path = file("", "sets.jsonl");
  const out = openSync(path, "w");
  const args = [COMMAND, "sets", fileOf(long), "--limit", "30000"];
  const child = spawn(process.execPath, args, { stdio: ["ignore", out, "ignore"] });
  closeSync(out);
  const done = once(child, "close");
  await expect.poll(() => statSync(path).size, { interval: 5, timeout: 30_000 }).toBeGreaterThan(0);
  child.kill("SIGINT");
  expect((await done)[0]).toBe(130);
});
