import { pathToFileURL } from "node:url";
import Graph from "graphology";
import { expect, test } from "vitest";
import { stats, stream } from "../../dist/procedures/index.js";
import { edgeList, expectRefusal, file } from "../support/files.js";
import { randomGraph } from "../support/graphs.js";

test.each([
  [{ orientaton: "reverse" }, /no option "orientaton"\. Did you mean `orientation`\?/],
  [{ colour: "red" }, /no option "colour"\. Leave it out/],
  [{ seed: 3 }, /Did you mean `randomSeed`\?/],
  [{ "write-prefix": "x" }, /Did you mean `writePrefix`\?/],
  [{ algorithm: "gredy" }, /must be one of auto, glr, greedy, hybrid, bpd, but is "gredy"\. Did you mean greedy\?/],
  [{ randomSeed: 1.5 }, /`randomSeed` must be a whole number, but is "1.5"/],
  [{ timeLimit: 0 }, /`timeLimit` must be above 0/],
  [{ concurrency: 0 }, /`concurrency` must be at least 1/],
  [{ writePrefix: "" }, /`writePrefix` must not be empty/],
  [{ nodeLabels: [] }, /`nodeLabels` must not be empty/],
  [{ nodeLabels: ["A"] }, /`nodeLabels` is for a graph in Neo4j, but this one is in graphology/],
  ["bpd", /options must be an object/],
])("refuses the options %j", (options, message) => expectRefusal(stats(new Graph(), options), message));

test("refuses what is no graph, without repeating an address", async () => {
  await expectRefusal(stats({}), /must be a Neo4j driver, a graphology graph or the path/);
  await expectRefusal(stats("neo4j://user:secret@host"), /^(?!.*secret)That is an address/);
});

test("the summary has the agreed keys, and its configuration runs again", async () => {
  const path = pathToFileURL(file("a b\nb c\nc a\nd d\n"));
  const summary = await stats(path, { orientation: "REVERSE" });
  expect(summary).toEqual({
    inputFormat: "edgelist",
    nodeCount: 4,
    relationshipCount: 3,
    targetCount: 4,
    size: 3,
    cost: 3,
    lowerBound: 3,
    gap: 0,
    optimal: true,
    interrupted: false,
    unobservedCount: 0,
    coreSize: 3,
    leafRemoval: { occupied: 1, unobserved: 3 },
    preProcessingMillis: expect.any(Number),
    computeMillis: expect.any(Number),
    warnings: [],
    configuration: {
      algorithm: "auto",
      orientation: "reverse",
      randomSeed: 1,
      concurrency: 4,
      writePrefix: "mds",
      hops: 1,
    },
  });
  expect((await stats(path, summary.configuration)).configuration).toEqual(summary.configuration);
});

test("the seed and the time limit reach the solver", async () => {
  const path = file(edgeList(randomGraph(2000, 5, 1)));
  const rows = async (options) => [...(await stream(path, options))];
  expect(await rows({ randomSeed: 2 })).toEqual(await rows({ randomSeed: 2 }));
  expect(await rows({ randomSeed: 2 })).not.toEqual(await rows({ randomSeed: 2 + 2 ** 32 }));
  const [hurried, full] = [await stats(path, { timeLimit: 1e-6 }), await stats(path)];
  expect(hurried.unobservedCount).toBe(0);
  expect(hurried.size).toBeGreaterThan(full.size);
});

test("the gap is the most by which the set can exceed the minimum, and is null without a dominating set", async () => {
  const path = file(edgeList(randomGraph(2000, 5, 1)));
  const { size, lowerBound, gap } = await stats(path);
  expect(gap).toBeGreaterThan(0);
  expect(lowerBound * (1 + gap)).toBeCloseTo(size);
  expect((await stats(path, { algorithm: "glr" })).gap).toBeNull();
  expect((await stats(new Graph())).gap).toBe(0);
});

test("a number in quotes is refused with that cure", () =>
  expectRefusal(
    stats(file("a b\n"), { hops: "2" }),
    /`hops` must be a whole number, but is "2". Write it without quotes/,
  ));
