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
    [{ ...BY_LENGTH, minRelationshipWeight: 0.7 }, /leaves out no arc, since the smallest number is 2\./],
    [{ ...BY_LENGTH, maxDistance: 0.002 }, /`maxDistance` is shorter than 2 of the 2 arcs, whose mean is 5\.5\./],
    [{ ...BY_LENGTH, maxDistance: 2000 }, /`maxDistance` is longer than all arcs together, which are 11\./],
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
  const night = (input, worthOf, more) =>
    write(input, { output: `${input}.csv`, nodes: table(worthOf), targetWeightProperty: "worth", maxSize: 1, ...more });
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

  test.each([1, 2])("is refused if the load has lost the worth, also under a `maxSize` of %i", async (maxSize) => {
    const input = edges();
    await night(input, () => 10);
    await expectRefusal(
      night(input, () => 1, { maxSize }),
      "has lost 297 of its worth of 330",
      "FAILED",
    );
  });

  test("is refused if the money pays for no monitor", async () => {
    const input = edges();
    const spend = (maxCost) => night(input, () => 800, { maxCost, nodeWeightProperty: "worth" });
    await spend(6000);
    await expectRefusal(spend(6), "from 1 monitor to 0, as if a cost were in another unit", "FAILED");
  });
});

describe("a nightly write by distance", () => {
  const output = () => `${file("")}.csv`;
  const road = (length) =>
    file(
      `from,to,length\n${range(60)
        .map((node) => `n${node},n${node + 1},${length + (node % 2)}\n`)
        .join("")}`,
      "road.csv",
    );

  test("is refused if the lengths come in another unit, but not for a new distance", async () => {
    const job = { ...BY_LENGTH, output: output(), maxDistance: 5000 };
    expect((await write(road(1000), job)).size).toBe(13);
    await expectRefusal(write(road(1), job), "from 13 monitors to 1, as if the lengths were in another unit", "FAILED");
    expect((await write(road(1000), { ...job, maxDistance: 50_000 })).size).toBe(2);
  });

  test("may take up the numbers or change its threshold, but not drop it or leave no arc", async () => {
    const [input, job] = [road(10), { output: output() }];
    const above = (minRelationshipWeight) => write(input, { ...job, ...BY_LENGTH, minRelationshipWeight });
    await write(input, job);
    expect([(await above(10)).relationshipCount, (await above(11)).relationshipCount]).toEqual([60, 30]);
    await expectRefusal(above(700), "has lost 30 of its 30 relationships", "FAILED");
    await expectRefusal(write(input, { ...job, hops: 1 }), "`minRelationshipWeight` was 11 and is not set", "FAILED");
  });
});

describe("amounts of very different sizes", () => {
  const BOTH = { nodeWeightProperty: "cost", targetWeightProperty: "worth" };
  const apart = (...nodes) =>
    graphOf([], Object.fromEntries(nodes.map(([cost, worth, must], node) => [node, { cost, worth, must }])));

  test.each([
    [
      [
        [1e5, 1e7],
        [1 / 3, 3],
        [0.7, 6],
        [0.7, 5],
      ],
      { maxCost: 100_001.4 },
      10_000_011,
    ],
    [
      [
        [1e5, 1, true],
        [0.7, 10],
        [16 / 3, 1],
      ],
      { maxCost: 100_000.7, requiredProperty: "must" },
      11,
    ],
    [
      [
        [1e12, 1, true],
        [1, 5],
      ],
      { maxCost: 1e12, requiredProperty: "must" },
      1,
    ],
    [
      [
        [2, 1e12],
        [2, 1e12],
        [1, 1],
      ],
      { maxCost: 3 },
      1e12 + 1,
    ],
    [
      [
        [1, 1e12],
        [1, 1],
      ],
      { minCoverage: 1 },
      1e12 + 1,
    ],
  ])("%j under %o", async (nodes, options, observedWeight) => {
    expect(await stats(apart(...nodes), { ...BOTH, ...options })).toMatchObject({ observedWeight, optimal: true });
  });

  test("a monitor that has become dear leaves no error in the sums of a write that may move few", async () => {
    const graph = apart([0.1, 3], [0.1, 3], [1 / 3, 2]);
    await write(graph, { ...BOTH, maxCost: 1 / 3 });
    graph.setNodeAttribute(0, "cost", 1e6 / 3).setNodeAttribute(1, "cost", 2 / 3);
    await expectRefusal(write(graph, { ...BOTH, maxCost: 1 / 3, maxChange: 0.5 }), "from 2 monitors to 1", "FAILED");
  });

  test.each([
    [1, 1e12],
    [1e-13, 1 / 3],
  ])("the least distance is found where %d is added to %d", async (short, long) => {
    const graph = pathOf([3, 3, short, long]).setNodeAttribute(3, "is", true).setNodeAttribute(4, "is", true);
    const options = {
      ...BY_LENGTH,
      maxSize: 1,
      minimizeDistance: true,
      hops: 3,
      selfObserving: false,
      targetProperty: "is",
    };
    expect(await stats(graph, options)).toMatchObject({ size: 1, unobservedCount: 0, optimal: true });
  });

  test("past the stated range they are refused", async () => {
    await expectRefusal(
      stats(apart([1, 5e-200]), BOTH),
      'A worth must be 0 or from 1e-100 to 1e100. Change that of 1 node: "0".',
    );
    await expectRefusal(stats(apart([7e200, 1]), { ...BOTH, maxCost: 1 }), "a cost must be 0 or from 1e-100 to 1e100");
    for (const length of [1e-315, 1e308]) {
      await expectRefusal(
        stats(pathOf([length, length]), { ...BY_LENGTH, maxSize: 1, minimizeDistance: true }),
        "Make every length 0 or",
      );
    }
    expect((await stats(pathOf([1e-315]), { ...BY_LENGTH, minRelationshipWeight: 1e-300 })).size).toBe(2);
  });

  test("a worth may be optional, and one that is 0 everywhere gets a warning, as does a budget below every cost", async () => {
    const options = { ...BOTH, optionalProperties: "worth", maxCost: 800 };
    expect(await stats(apart([800], [800, 7]), options)).toMatchObject({
      observedWeight: 7,
      totalWeight: 7,
      warnings: [],
    });
    expect((await stats(apart([900], [1000, 0]), options)).warnings).toEqual([
      '"worth" is 0 for every target, so nothing is worth observing.',
      "`maxCost` pays for no monitor, since the cheapest costs 900. Check its unit.",
    ]);
  });
});

test.each(["\t", ","])(
  "between %j, 5.280 beside 970 is refused, and beside 0.970 or as 5.281 it is a decimal",
  async (mark) => {
    const table = (...lengths) =>
      file(
        [["from", "to", "length"], ...lengths.map((length, node) => [`n${node}`, `n${node + 1}`, length])]
          .map((row) => `${row.join(mark)}\n`)
          .join(""),
        "arcs.csv",
      );
    const many = range(3000).fill("970");
    await expectRefusal(sizeWithin(table("1.056", ...many, "5.280"), 10), '"1.056" could mean 1056 or 1.056');
    expect([await sizeWithin(table("5.280", "0.970"), 6.25), await sizeWithin(table("5.281", "970"), 976)]).toEqual([
      1, 1,
    ]);
  },
);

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
