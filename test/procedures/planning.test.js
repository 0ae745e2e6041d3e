// Worth, money, goals and distances, as a user gives them. test/src/planning.test.js has the search of every set.
import { MultiDirectedGraph } from "graphology";
import { describe, expect, test } from "vitest";
import { dominatingSet, isDominatingSet } from "../../dist/procedures/graphology/index.js";
import { estimate, sets, stats, stream, verify, write } from "../../dist/procedures/index.js";
import { domset } from "../support/command.js";
import { expectRefusal, file } from "../support/files.js";
import { gridGraph, range } from "../support/graphs.js";

/** Arcs are `[tail, head, length]`. */
function graphOf(arcs, attributes = {}) {
  const graph = new MultiDirectedGraph();
  for (const [tail, head, length] of arcs) {
    graph.mergeNode(tail);
    graph.mergeNode(head);
    graph.addEdge(tail, head, length === undefined ? {} : { length });
  }
  for (const [node, values] of Object.entries(attributes)) graph.mergeNode(node, values);
  return graph;
}
const pathOf = (lengths) => graphOf(lengths.map((length, node) => [node, node + 1, length]));
const star = (hub, count) => range(count).map((leaf) => [hub, `${hub}${leaf}`]);
const BY_LENGTH = { relationshipWeightProperty: "length" };
const sizeWithin = async (graph, maxDistance, more) =>
  (await stats(graph, { ...BY_LENGTH, maxDistance, ...more })).size;

describe("a sum that equals the limit is within it", () => {
  test.each([
    [[0.1, 0.2], 0.3, 0.299999999],
    [[0.1, 0.7], 0.1 + 0.7, 0.79],
    [range(5000).fill(0.1), 500, 499.99],
    [[1 / 3, 1 / 3, 1 / 3], 1, 0.999999999],
    [[1e15, 1], 1e15 + 1, 1e15],
    [[1e-12, 2e-12], 3e-12, 2.9e-12],
  ])("of lengths, case %#", async (lengths, limit, less) => {
    expect([await sizeWithin(pathOf(lengths), limit), await sizeWithin(pathOf(lengths), less)]).toEqual([1, 2]);
  });

  test("of costs", async () => {
    const graph = graphOf([], { a: { cost: 0.1 }, b: { cost: 0.2 } });
    const sizeFor = async (maxCost) => (await stats(graph, { nodeWeightProperty: "cost", maxCost })).size;
    expect([await sizeFor(0.3), await sizeFor(0.2999)]).toEqual([2, 1]);
  });

  test.each([0.07, 0.29, 0.55])("of a share of %f", async (minCoverage) => {
    const graph = graphOf([], Object.fromEntries(range(100).map((node) => [node, {}])));
    expect((await stats(graph, { minCoverage })).size).toBe(Math.round(100 * minCoverage));
  });
});

describe("the numbers on arcs", () => {
  const parallel = graphOf([
    ["a", "b", 9],
    ["a", "b", 2],
  ]);

  test("of parallel arcs the shortest is the distance, and the largest meets a threshold", async () => {
    expect(await stats(parallel, { ...BY_LENGTH, maxDistance: 2 })).toMatchObject({ size: 1, distance: 2 });
    const strong = await stats(parallel, { ...BY_LENGTH, minRelationshipWeight: 9, algorithm: "hybrid" });
    expect([strong.size, strong.relationshipCount, strong.distance]).toEqual([1, 1, undefined]);
  });

  test("zero is a length, and hops have no limit unless one is given", async () => {
    const graph = pathOf([0, 0, 0]);
    const sizes = [undefined, 1, 3].map((hops) => sizeWithin(graph, 0, { hops }));
    expect(await Promise.all(sizes)).toEqual([1, 2, 1]);
    const { configuration } = await stats(graph, { ...BY_LENGTH, maxDistance: 0 });
    expect([(await stats(graph, configuration)).size, (await stats(graph)).configuration.hops]).toEqual([1, 1]);
  });

  test.each([
    [undefined, "no number"],
    [null, "no number"],
    ["far", "no number"],
    [true, "no number"],
    [-1, "-1"],
    [Number.POSITIVE_INFINITY, "Infinity"],
  ])("%s is refused, with its arc", async (length, has) => {
    const graph = pathOf([1, length]);
    for (const rule of [{ maxDistance: 5 }, { minRelationshipWeight: 0 }]) {
      await expectRefusal(
        stats(graph, { ...BY_LENGTH, ...rule }),
        `The arc from "1" to "2" has ${has} as its "length".`,
      );
    }
    expect(() => dominatingSet(graph, { ...BY_LENGTH, maxDistance: 5 })).toThrow('from "1" to "2"');
  });

  test("a misspelt name gets a suggestion", async () => {
    await expectRefusal(
      stats(parallel, { relationshipWeightProperty: "lenght", maxDistance: 2 }),
      'Did you mean "length"?',
    );
  });

  test.each([
    [{}, /numbers on the arcs \("length"\) were not used/],
    [BY_LENGTH, /by itself has no effect/],
    [{ ...BY_LENGTH, minRelationshipWeight: 700 }, /leaves out every arc, since the largest number is 9\./],
    [{ ...BY_LENGTH, maxDistance: 0.002 }, /No arc is within `maxDistance`, since the shortest is 2\./],
    [{ ...BY_LENGTH, maxDistance: 2, maxCost: 5000 }, /`maxCost` counts each monitor as 1/],
  ])("%o gets a warning", async (options, warning) => {
    expect((await stats(parallel, options)).warnings).toEqual([expect.stringMatching(warning)]);
    expect(dominatingSet.detailed(parallel, options).warnings).toEqual([expect.stringMatching(warning)]);
  });

  test("domset/graphology takes a function of an edge, and judges by distance and by a goal", () => {
    const graph = pathOf([1000, 2000]);
    const options = { relationshipWeightProperty: (_, { length }) => length / 1000, maxDistance: 3 };
    expect(dominatingSet(graph, options)).toEqual(["0"]);
    const near = { ...options, maxDistance: 1 };
    const verdicts = [options, near, { ...near, minCoverage: 0.6 }].map((one) => isDominatingSet(graph, [0], one));
    expect(verdicts).toEqual([true, false, true]);
  });

  test("roles, lists of sets and independent sets go by distance", async () => {
    const graph = pathOf([1, 1, 5, 1]);
    const options = { ...BY_LENGTH, maxDistance: 2, orientation: "undirected" };
    expect([...(await sets(graph, options))]).toHaveLength(6);
    const rows = await stream(graph, { ...options, maxDistance: 1, roles: true });
    expect([...rows].map(({ role }) => role[0]).join("")).toBe("rcrii");
    expect(await stats(graph, { ...options, maxDistance: 0, independent: true }).catch(({ code }) => code)).toBe(
      "BAD_INPUT",
    );
  });

  test("`estimate` knows the distance", async () => {
    const { arcs } = gridGraph(120, 120);
    const graph = graphOf(arcs.map(([tail, head]) => [tail, head, 10]));
    const bytes = async (options) => (await estimate(graph, options)).memoryBytes;
    const [plain, near, far] = await Promise.all([
      bytes({}),
      bytes({ ...BY_LENGTH, maxDistance: 10 }),
      bytes({ ...BY_LENGTH, maxDistance: 80 }),
    ]);
    // 145 nodes lie within 8 steps, and fewer at the rim. Each pair takes 64 bytes.
    expect([near / plain, (far - plain) / (14_400 * 135 * 64)]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 0.6)]);
    expect(await bytes({ ...BY_LENGTH, maxSize: 200, minimizeDistance: true })).toBeGreaterThan(1.2 * plain);
  });
});

describe("what cannot be solved is refused by name", () => {
  const graph = graphOf([["a", "b", 1]], {
    a: { cost: 5, must: true, worth: 1 },
    b: { cost: 1 },
    c: { cost: 1, off: true },
  });
  const nearest = { ...BY_LENGTH, maxSize: 2, minimizeDistance: true };

  test.each([
    [{ maxDistance: 1 }, "`maxDistance` needs a number on each arc"],
    [{ minRelationshipWeight: 0 }, "`minRelationshipWeight` needs a number on each arc"],
    [{ maxSize: 1, minimizeDistance: true }, "`minimizeDistance` needs a number on each arc"],
    [{ ...BY_LENGTH, minimizeDistance: true }, "Set `maxSize`"],
    [{ minCoverage: 90 }, "such as 0.9 for 90%"],
    [{ minCoverage: 0.5, maxSize: 1 }, "`maxSize` cannot be combined with `minCoverage`"],
    [{ minCoverage: 0.5, maxCost: 1 }, "`maxCost` cannot be combined with `minCoverage`"],
    [{ minCoverage: 0.5, minObservers: 2 }, "`minCoverage` cannot be combined with `minObservers`"],
    [{ maxCost: 1, roles: true }, "`maxCost` cannot be combined with `roles`"],
    [{ maxCost: 1, independent: true }, "`independent` cannot be combined with `maxCost`"],
    [{ ...BY_LENGTH, maxDistance: 1, connected: true }, "`connected` cannot be combined with `maxDistance`"],
    [{ ...nearest, maxDistance: 1 }, "`minimizeDistance` cannot be combined with `maxDistance`"],
    [{ ...nearest, maxCost: 1 }, "`minimizeDistance` cannot be combined with `maxCost`"],
    [{ minCoverage: 0.5, algorithm: "bpd" }, "cannot honour `minCoverage`"],
    [{ ...nearest, maxSize: 1 }, "That takes at least 2 monitors, and `maxSize` is 1"],
    [{ minCoverage: 0.7, forbiddenProperty: "off" }, /1 target: "c".* lower the goal to 0\.6666\./],
    [{ targetWeightProperty: "worth" }, '"worth" is missing on 2 targets: "b", "c"'],
    [{ targetWeightProperty: "wort" }, 'Did you mean "worth"?'],
    [
      { nodeWeightProperty: "cost", requiredProperty: "must", maxCost: 4.5 },
      '`maxCost` is 4.5, less than the 5 for the 1 required node: "a"',
    ],
  ])("%o", (options, message) => expectRefusal(stats(graph, options), message));
});

describe("a nightly write under a budget", () => {
  const table = (worthOf) =>
    file(
      `id,worth\n${["h", ...range(30).map((leaf) => `h${leaf}`), "x", "x0"].map((id) => `${id},${worthOf(id)}\n`).join("")}`,
      "nodes.csv",
    );
  const night = (input, worthOf) =>
    write(input, { output: `${input}.csv`, nodes: table(worthOf), targetWeightProperty: "worth", maxSize: 1 });
  const edges = () => file(`source,target\n${[...star("h", 30), ...star("x", 1)].join("\n")}\n`, "arcs.csv");

  test("follows the worth to fewer targets", async () => {
    const input = edges();
    expect(await night(input, () => 1)).toMatchObject({ observedWeight: 31, totalWeight: 33 });
    expect(await night(input, (id) => (id === "x0" ? 50 : 1))).toMatchObject({
      observedWeight: 51,
      added: 1,
      optimal: true,
    });
  });

  test("is refused if the load has lost the worth", async () => {
    const input = edges();
    await night(input, () => 10);
    await expectRefusal(
      night(input, () => 1),
      "has lost 279 of the worth of 310 that was observed",
      "FAILED",
    );
  });
});

test("`verify` judges a budget of money and a goal", async () => {
  const input = file(`source,target\n${[...star("a", 6), ...star("b", 2)].join("\n")}\n`, "arcs.csv");
  const output = `${input}.gexf`;
  await write(input, { output, minCoverage: 0.7 });
  const outcome = async (...flags) => {
    const { code, stdout } = await domset(["verify", output, ...flags]);
    return [code, stdout.split("\n").at(-3)];
  };
  expect(await verify(output, { minCoverage: 0.7 })).toMatchObject({ valid: true, optimal: true, newlyUnobserved: [] });
  expect(await outcome("--min-coverage", "0.8")).toEqual([3, "That is 70%, short of --min-coverage 0.8."]);
  expect(await outcome("--max-cost", "0.5")).toEqual([3, "That is a cost of 0.5 over --max-cost."]);
  expect(await outcome("--max-cost", "2")).toEqual([3, "--max-cost leaves 1 to spend."]);
  expect((await outcome("--max-cost", "1.9"))[0]).toBe(0);
});
