import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { checkCapacity, MOST_ARCS, MOST_NODES, mostEntries } from "../../dist/adapters/common/capacity.js";
import { memoryOf } from "../../dist/adapters/common/peak-memory.js";
import { estimate, stats } from "../../dist/procedures/index.js";
import { ALGORITHMS } from "../../dist/src/plans/solve.js";
import { expectRefusal, file } from "../support/files.js";
import { range } from "../support/graphs.js";

/** As in a container with this `limit`, of which the process holds `held`. */
function limitMemory(limit, held) {
  vi.spyOn(process.memoryUsage, "rss").mockReturnValue(held);
  vi.spyOn(process, "constrainedMemory").mockReturnValue(limit);
  onTestFinished(() => vi.restoreAllMocks());
}

const leaveMemory = (bytes) => limitMemory(1e8 + bytes, 1e8);

const cycle = (n) =>
  file(
    range(n)
      .map((v) => `${v} ${(v + 1) % n}\n`)
      .join(""),
  );

test("a graph past the size limit is refused", async () => {
  expect(() => checkCapacity({ nodeCount: 1, arcCount: MOST_ARCS + 1 }, "glr")).toThrow(
    /limit of 50,000,000 nodes and 250,000,000 arcs/,
  );
  await expectRefusal(stats(file(`p ds ${MOST_NODES + 1} 0\n`)), /more than 50,000,000 nodes/);
});

test("a graph too large for auto's memory is refused before it is built, and hybrid is offered", async () => {
  const path = cycle(100_000);
  leaveMemory(10e6);
  const stages = new Set();
  await expect(stats(path, {}, { onProgress: ({ stage }) => stages.add(stage) })).rejects.toMatchObject({
    code: "FAILED",
    message: expect.stringMatching(/100,000 arcs would need \d+ MB more, and 10 MB are at hand.*hybrid/),
  });
  expect([...stages]).toEqual(["Reading the file"]);
  expect((await stats(path, { algorithm: "hybrid" })).size).toBe(50_000);
});

test("a graph too large for any algorithm is refused before its end is read", async () => {
  const path = cycle(600_000);
  leaveMemory(1e6);
  let share;
  const onProgress = ({ done, total }) => {
    share = done / total;
  };
  await expect(stats(path, {}, { onProgress })).rejects.toThrow(/not enough memory.*in parts/);
  expect(share).toBeLessThan(0.5);
});

test("threads are limited to what the memory holds", () => {
  const threadsWith = (bytes) => {
    leaveMemory(bytes);
    return checkCapacity({ nodeCount: 1e5, arcCount: 5e5 }, "auto");
  };
  expect([25e6, 40e6].map(threadsWith)).toEqual([1, 2]);
});

// In these the process holds just what the model expects, so the reading error is 0.

test("the refusals, the threads and the entries all turn where the model's peak meets the limit", () => {
  const runs = fc.record({
    nodeCount: fc.integer({ min: 30_000, max: 200_000 }),
    arcCount: fc.integer({ min: 0, max: 2_000_000 }),
    algorithm: fc.constantFrom(...ALGORITHMS),
    source: fc.constantFrom("file", "neo4j", "spark"),
  });
  const property = (run, threads, furtherEntries) => {
    const { afterReading, afterBuilding, peak } = memoryOf(run);
    const threadsUnder = (limit) => {
      limitMemory(limit, afterReading);
      return checkCapacity(run, run.algorithm);
    };
    expect(threadsUnder(peak)).toBe(1);
    expect(() => threadsUnder(peak - 1)).toThrow(/not enough memory/);
    const withThreads = memoryOf({ ...run, threads }).peak;
    expect([withThreads - 1, withThreads].map(threadsUnder)).toEqual([threads - 1, threads]);

    const entriesUnder = (limit) => {
      limitMemory(limit, afterBuilding);
      return mostEntries(run);
    };
    const entries = run.nodeCount + run.arcCount + furtherEntries;
    const withHops = memoryOf({ ...run, algorithm: "auto", entries }).peak;
    expect([withHops - 1, withHops].map(entriesUnder)).toEqual([entries - 1, entries]);
  };
  fc.assert(fc.property(runs, fc.integer({ min: 2, max: 4 }), fc.integer({ min: 1, max: 2_000_000 }), property));
});

test.each(["auto", "hybrid"])(
  "with %s, a run is refused just when its estimate is above the limit",
  async (algorithm) => {
    const path = cycle(30_000);
    const { memoryBytes, nodeCount, relationshipCount: arcCount } = await estimate(path, { algorithm });
    const { afterReading } = memoryOf({ nodeCount, arcCount, algorithm });
    limitMemory(memoryBytes - 1, afterReading);
    await expect(stats(path, { algorithm })).rejects.toThrow(/not enough memory/);
    limitMemory(memoryBytes, afterReading);
    expect(await stats(path, { algorithm })).toMatchObject({ size: 15_000 });
  },
);

test("with hops, a run is refused just when its estimate is above the limit", async () => {
  const path = cycle(6000);
  const options = { hops: 5 };
  const { memoryBytes, nodeCount, relationshipCount: arcCount } = await estimate(path, options);
  const { afterBuilding } = memoryOf({ nodeCount, arcCount, algorithm: "auto" });
  // A row that has been begun is listed to its end, so the limit must be lower by more than one row.
  limitMemory(memoryBytes - 1000, afterBuilding);
  await expectRefusal(stats(path, options), /36,000 pairs.*more than the memory at hand/);
  limitMemory(memoryBytes, afterBuilding);
  expect(await stats(path, options)).toMatchObject({ size: 1000 });
});
