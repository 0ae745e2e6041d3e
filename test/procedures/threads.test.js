import { rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import Graph from "graphology";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Thread } from "../../dist/adapters/threads/thread.js";
import { stats, stream, write } from "../../dist/procedures/index.js";
import { run } from "../support/command.js";
import { solveGraph } from "../support/core.js";
import { edgeList, file } from "../support/files.js";
import { countObservers, gridGraph, randomGraph, range, sideBySide } from "../support/graphs.js";
import { copyBuild } from "../support/project.js";

const occupiedIn = (rows) => [...rows].map((row) => Number(row.occupied));

function toGraphology({ n, arcs }) {
  const graph = new Graph({ multi: true });
  for (const node of range(n)) graph.addNode(node);
  for (const [a, b] of arcs) graph.addEdge(a, b);
  return graph;
}

/** Counts the worker threads that this test starts. */
function watchThreads() {
  const seen = { started: 0, running: 0, most: 0 };
  const onWorker = (worker) => {
    seen.started++;
    seen.most = Math.max(seen.most, ++seen.running);
    worker.once("exit", () => seen.running--);
  };
  process.on("worker", onWorker);
  onTestFinished(() => process.off("worker", onWorker));
  return seen;
}

function abortAt(stage) {
  const stopper = new AbortController();
  const onProgress = (progress) => progress.stage === stage && stopper.abort();
  return { signal: stopper.signal, onProgress };
}

describe("threads", () => {
  const mixed = sideBySide([
    randomGraph(20_000, 5, 1),
    gridGraph(70, 70),
    ...range(30).map((s) => randomGraph(150, 4, s)),
  ]);

  test("change nothing in the set, are no more than concurrency allows, and end with the call", async () => {
    const graph = toGraphology(mixed);
    const expected = await solveGraph(mixed, "auto");
    const seen = watchThreads();
    for (const concurrency of [1, 2, 4]) {
      const rows = await stream(graph, { concurrency });
      expect(occupiedIn(rows)).toEqual([...expected.occupied]);
      expect(rows.summary).toMatchObject({ lowerBound: expected.lowerBound, warnings: [] });
      expect(seen.most).toBeLessThanOrEqual(concurrency);
      expect(seen.running).toBe(0);
    }
    expect(seen.started > 0).toBe(availableParallelism() > 1);
  });

  test("are not started for a graph that needs none", async () => {
    const seen = watchThreads();
    expect((await stats(toGraphology(gridGraph(4, 4)))).optimal).toBe(true);
    expect(seen.started).toBe(0);
  });

  test.each(["auto", "hybrid"])(
    "take a large graph off the event loop for %s, even at concurrency 1",
    async (algorithm) => {
      const n = 700_000;
      const path = file(
        range(n)
          .map((v) => `${v} ${(v + 1) % n}\n`)
          .join(""),
      );
      // A worker reports only every 50 ms, so a fast machine would skip a stage. With this clock it reports each step.
      const clock = file("let now = 0; performance.now = () => (now += 1000);", "clock.cjs");
      vi.stubEnv("NODE_OPTIONS", `--require=${JSON.stringify(clock)}`);
      onTestFinished(() => vi.unstubAllEnvs());
      const seen = watchThreads();
      const threadsAt = {};
      const onProgress = ({ stage }) => {
        threadsAt[stage] = Math.min(threadsAt[stage] ?? 9, seen.running);
      };
      expect(await stats(path, { algorithm, concurrency: 1 }, { onProgress })).toMatchObject({
        size: n / 2,
        optimal: true,
      });
      expect(threadsAt).toMatchObject({ "Building the graph": 1, "Removing leaves": 1, "Placing monitors": 1 });
      expect(seen.most).toBe(1);
    },
  );

  test("that cannot start leave the work to the caller's, with a warning", async () => {
    const copy = copyBuild();
    rmSync(join(copy, "dist/bundle/worker.js"));
    const args = [
      join(copy, "dist/cli/main.js"),
      "stats",
      file(edgeList(gridGraph(8, 8))),
      "--min-observers=2",
      "--json",
    ];
    const { stdout } = await run(process.execPath, args);
    const warnings = [expect.stringMatching(/^No worker thread could start/)];
    expect(JSON.parse(stdout)).toMatchObject({ optimal: true, warnings });
  });
});

describe("an abort", () => {
  const hard = randomGraph(3000, 5, 1);
  const path = () => file(edgeList(hard));
  // Only the abort can end such a run before the test's own time is up.
  const endless = { timeLimit: 3600 };
  const SOLVING = ["Removing leaves", "Reducing", "Placing monitors", "Searching for a smaller set"];

  test.each(["Reading the file", "Building the graph"])("while %s rejects, since there is no set", async (stage) => {
    await expect(stats(path(), endless, abortAt(stage))).rejects.toMatchObject({ name: "AbortError" });
  });

  test.each(SOLVING)("while %s gives the best set so far", async (stage) => {
    const rows = await stream(toGraphology(hard), endless, abortAt(stage));
    expect(countObservers(hard, occupiedIn(rows))).not.toContain(0);
    expect(rows.summary).toMatchObject({
      interrupted: true,
      optimal: false,
      warnings: [expect.stringMatching(/stopped early/)],
    });
  });

  test.each(SOLVING)("while %s writes nothing", async (stage) => {
    const graph = toGraphology(hard);
    await expect(write(graph, endless, abortAt(stage))).rejects.toMatchObject({ name: "AbortError" });
    expect(graph.getNodeAttributes("0")).toEqual({});
  });

  test.each([stats, write])("reaches the threads of a timed search, and ends them", async (procedure) => {
    const graph = toGraphology(hard);
    const { size } = await stats(graph);
    const seen = watchThreads();
    const stopper = new AbortController();
    // On a busy machine the threads may end their turn at the search before it reports. Then the next stage serves.
    const isDue = (stage) =>
      availableParallelism() === 1
        ? stage === "Searching for a smaller set"
        : seen.running > 0 && stage !== "Placing monitors";
    const hooks = { signal: stopper.signal, onProgress: ({ stage }) => isDue(stage) && stopper.abort() };
    const outcome = await procedure(graph, endless, hooks).catch((error) => error);
    if (procedure === write) expect(outcome.name).toBe("AbortError");
    else expect([outcome.interrupted, outcome.size <= size]).toEqual([true, true]);
    expect(seen.running).toBe(0);
  });

  test("also ends a thread that is still starting", async ({ skip }) => {
    skip(availableParallelism() === 1, "It needs two cores.");
    const stopper = new AbortController();
    const seen = watchThreads();
    const { start } = Thread;
    const spy = vi.spyOn(Thread, "start").mockImplementation(async () => {
      stopper.abort();
      return setTimeout(500, await start());
    });
    onTestFinished(() => spy.mockRestore());
    const outcome = write(toGraphology(hard), { ...endless, concurrency: 2 }, { signal: stopper.signal });
    await expect(outcome).rejects.toMatchObject({ name: "AbortError" });
    expect([seen.started > 0, seen.running]).toEqual([true, 0]);
  });

  test("does not wait for HiGHS", async () => {
    const stopper = new AbortController();
    const seen = watchThreads();
    // At concurrency 1, only HiGHS gets a thread on so small a graph.
    process.once("worker", (worker) => worker.once("message", () => setImmediate(() => stopper.abort())));
    const summary = await stats(
      toGraphology(gridGraph(40, 40)),
      { ...endless, concurrency: 1, minObservers: 2 },
      { signal: stopper.signal },
    );
    expect(summary).toMatchObject({ interrupted: true, unobservedCount: 0 });
    expect(seen).toMatchObject({ started: 1, running: 0 });
  });
});

test("a time limit is used up, and is no interruption", async () => {
  const { computeMillis, interrupted, warnings } = await stats(toGraphology(randomGraph(3000, 5, 1)), {
    timeLimit: 1.5,
  });
  expect([computeMillis >= 1400, interrupted, warnings]).toEqual([true, false, []]);
});
