import fc from "fast-check";
import { DirectedGraph } from "graphology";
import { describe, expect, test } from "vitest";
import { stats, stream, verify, write } from "../../dist/procedures/index.js";
import { expectRefusal } from "../support/files.js";
import { naiveLeafRemoval, orient, randomGraph, range } from "../support/graphs.js";
import { asGraphology, bestSets, isSameCost, measure, optionsOf, smallSites, unobservable } from "../support/rules.js";

const flagsOf = (rows) => [...rows].map(({ occupied }) => occupied);

/** `web → api → db`, and `web → auth`. */
function services(attributes = {}) {
  const graph = new DirectedGraph();
  for (const name of ["web", "api", "db", "auth"]) graph.addNode(name, attributes[name]);
  for (const call of ["web api", "api db", "web auth"]) graph.addEdge(...call.split(" "));
  return graph;
}
const withValues = (name, values) =>
  services(Object.fromEntries(["web", "api", "db", "auth"].map((id, place) => [id, { [name]: values[place] }])));

describe("against trying every set, in random combinations of all rules", () => {
  test("the set observes the most, then costs the least, then moves the fewest monitors, and says so", async () => {
    const seen = { budget: 0, moved: 0, unobservable: 0 };
    const holds = async (site, randomSeed) => {
      const rows = await stream(asGraphology(site), { ...optionsOf(site), randomSeed });
      const { summary } = rows;
      const own = measure(site, flagsOf(rows));
      const { best, allowed } = bestSets(site);
      expect([own.isAllowed, own.unobserved.length]).toEqual([true, best[0].unobserved.length]);
      expect([isSameCost(own.cost, best[0].cost), isSameCost(summary.cost, own.cost)]).toEqual([true, true]);
      expect(summary).toMatchObject({ size: own.size, unobservedCount: own.unobserved.length, optimal: true });
      expect(summary.lowerBound).toBeLessThanOrEqual(summary.cost);
      expect([...rows].map(({ observers }) => observers)).toEqual(own.observers);
      expect([...rows].map(({ core }) => Number(core))).toEqual(naiveLeafRemoval(site).core);
      if (site.maxSize === undefined) expect(summary).toMatchObject({ lowerBound: summary.cost, gap: 0 });
      else expect(summary.observedUpperBound).toBe(summary.targetCount - own.unobserved.length);
      if (site.previous) {
        expect([own.moves, summary.added + summary.removed]).toEqual([
          Math.min(...best.map(({ moves }) => moves)),
          own.moves,
        ]);
      } else {
        // No monitor is idle, not even a free one.
        const occupied = flagsOf(rows);
        const without = (node) => measure(site, occupied.with(node, false));
        const idle = range(site.n).filter((node) => occupied[node] && !site.required?.[node]);
        expect(idle.filter((node) => without(node).unobserved.length === own.unobserved.length)).toEqual([]);
      }
      const hopeless = unobservable(site).length;
      seen.budget += Number(allowed.every(({ unobserved }) => unobserved.length > hopeless));
      seen.moved += Number(site.previous !== undefined && own.moves > 0);
      seen.unobservable += Number(hopeless > 0);
    };
    await fc.assert(fc.asyncProperty(smallSites, fc.integer(), holds), { numRuns: 400 });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
  }, 180_000);

  test("verify judges any tags by the same rules, and its bounds hold", async () => {
    const verdicts = [];
    const holds = async (site, bits, allowUnobserved) => {
      const graph = asGraphology(site);
      const occupied = range(site.n).map((node) => ((bits >> node) & 1) === 1);
      for (const node of range(site.n)) graph.setNodeAttribute(node, "mdsOccupied", occupied[node]);
      const summary = await verify(graph, { ...optionsOf(site), allowUnobserved });
      const own = measure(site, occupied);
      const { best, allowed } = bestSets(site);
      const hopeless = unobservable(site).length;
      const isExcused = own.unobserved.length === hopeless || own.size === site.maxSize;
      const valid = own.isAllowed && isExcused && (allowUnobserved || hopeless === 0);
      const misplaced = range(site.n).filter((node) => (occupied[node] ? site.forbidden : site.required)?.[node]);
      const isListedLast = (node) => allowUnobserved && site.maxSize === undefined && unobservable(site).includes(node);
      expect(summary).toMatchObject({
        valid,
        unobserved: own.unobserved.toSorted((one, other) => isListedLast(one) - isListedLast(other)).map(String),
        misplaced: misplaced.map(String),
      });
      const isBest = own.unobserved.length === best[0].unobserved.length;
      expect(summary.optimal).toBe(
        valid && isBest && (site.maxSize !== undefined || isSameCost(own.cost, best[0].cost)),
      );
      const rivals =
        site.maxSize === undefined ? best : allowed.filter((set) => set.unobserved.length <= own.unobserved.length);
      for (const { cost } of rivals) expect(summary.lowerBound).toBeLessThanOrEqual(cost * (1 + 1e-11));
      verdicts.push(valid);
    };
    await fc.assert(fc.asyncProperty(smallSites, fc.nat(1023), fc.boolean(), holds), { numRuns: 200 });
    expect([verdicts.filter(Boolean).length > 10, verdicts.includes(false)]).toEqual([true, true]);
  }, 180_000);
});

describe("costs", () => {
  const costOf = async (values, options) =>
    (await stats(withValues("price", values), { nodeWeightProperty: "price", ...options })).cost;

  test.each([
    ["decimals add up exactly", [0.1, 0.2, 0.3, 9], 0.3],
    ["text and bigints are numbers", [" 2.5", 4n, "1e0", "+3"], 3.5],
    ["equal costs", [2.5, 2.5, 2.5, 2.5], 5],
    ["all free", [0, 0, -0, 0], 0],
    ["the largest number, on nodes that are not needed", [1, Number.MAX_VALUE, 2, Number.MAX_VALUE], 3],
    ["the smallest numbers", [5e-324, 1e-323, 2e-323, 0], 1.5e-323],
    ["whole numbers that differ by 1 in 2^52", [0, 2 ** 52 + 1, 2 ** 52, 1], 2 ** 52],
  ])("%s", async (_, values, cost) => {
    expect(await costOf(values)).toBe(cost);
  });

  test("defaultWeight stands in only where there is no cost", async () => {
    expect(await costOf([undefined, 0, null, ""], { defaultWeight: 7 })).toBe(7);
  });

  test.each([
    [[1, undefined, null, 1], /^"price" is missing on 2 nodes: "api", "db"\. .*`defaultWeight`/],
    [[1, -1, 1, 1], /^The node "api" has -1 as its "price"\. Make it a finite number from 0 up/],
    [[1, 1, "cheap", 1], /node "db" has "cheap"/],
    [[1, 1, "0x10", 1], /node "db" has "0x10"/],
    [[1, 1, 1, Number.NaN], /node "auth" has NaN/],
    [[Number.POSITIVE_INFINITY, 1, 1, 1], /node "web" has Infinity/],
    [[true, 1, 1, 1], /node "web" has true/],
    [[[1], 1, 1, 1], /node "web" has a list/],
    [range(4).fill(Number.MAX_VALUE), /add up to more than a number can hold/],
  ])("%o is refused", (values, message) => expectRefusal(costOf(values), message));
});

describe("flags", () => {
  test.each([
    [[true, "TRUE", " Yes ", 1], 4],
    [["1", "1.0", 1n, "yES"], 4],
    [[false, "False", "NO", 0], 0],
    [["0", "", null, undefined], 0],
  ])("%o", async (values, targetCount) => {
    expect(await stats(withValues("watch", values), { targetProperty: "watch" })).toMatchObject({ targetCount });
  });

  test.each([2, "maybe", "constructor"])("%o is refused", (value) =>
    expectRefusal(
      stats(withValues("watch", [1, 0, value, 0]), { targetProperty: "watch" }),
      /node "db" has .* as its "watch"\. Make it true or false, 1 or 0, or yes or no/,
    ),
  );

  test("no target at all gives no monitor, and a warning", async () => {
    const summary = await stats(withValues("watch", [0, 0, 0, 0]), { targetProperty: "watch" });
    expect(summary).toMatchObject({ size: 0, optimal: true, warnings: [expect.stringMatching(/true for no node/)] });
  });
});

describe("contradictions are refused by name, and nothing is written", () => {
  const both = { must: true, never: true };
  test.each([
    [
      { db: both },
      { requiredProperty: "must", forbiddenProperty: "never" },
      /both required and forbidden.* 1 node: "db"/,
    ],
    [
      { db: both, api: both },
      { requiredProperty: "must", maxSize: 1 },
      /`maxSize` is 1.* 2 required nodes: "api", "db"/,
    ],
    [
      { web: both, auth: both },
      { forbiddenProperty: "never" },
      /could observe 2 targets: "web", "auth".*`allowUnobserved`/,
    ],
    [{ web: both }, { forbiddenProperty: "never", maxSize: 1 }, /could observe 1 target: "web"/],
    [
      { db: both },
      { targetProperty: "nevr" },
      /No node has the property "nevr", which `targetProperty` names. Did you mean "never"/,
    ],
    [{}, { requiredProperty: "constructor" }, /No node has the property "constructor"/],
    [{}, { nodeWeightProperty: "price", defaultWeight: 1 }, /No node has the property "price"/],
    [{}, { defaultWeight: 1 }, /`defaultWeight` is for nodes that lack `nodeWeightProperty`/],
    [{}, { hops: 0 }, /`hops` must be at least 1/],
    [{}, { maxSize: 1.5 }, /`maxSize` must be a whole number/],
    [{}, { nodes: "nodes.csv" }, /`nodes` is for a graph in a file/],
  ])("%j %j", async (attributes, options, message) => {
    const graph = services(attributes);
    await expectRefusal(write(graph, options), message);
    expect(graph.export().nodes).toEqual(services(attributes).export().nodes);
  });

  const RULES = {
    nodeWeightProperty: "a",
    requiredProperty: "a",
    forbiddenProperty: "a",
    targetProperty: "a",
    seedProperty: "a",
    hops: 2,
    maxSize: 0,
  };
  test.each(["glr", "greedy", "hybrid", "bpd"])("%s refuses each rule", async (algorithm) => {
    for (const [key, value] of Object.entries(RULES)) {
      await expectRefusal(stats(services(), { algorithm, [key]: value }), new RegExp(`cannot honour \`${key}\``));
    }
    expect(await stats(services(), { algorithm, hops: 1 })).toMatchObject({ size: 2 });
  });
});

test("allowUnobserved tags what cannot be observed, and proves the rest", async () => {
  const graph = services({ web: { never: true } });
  const summary = await write(graph, { forbiddenProperty: "never", allowUnobserved: true });
  expect(summary).toMatchObject({ size: 2, unobservedCount: 1, optimal: true, gap: 0 });
  expect(graph.filterNodes((_, { mdsObserved }) => !mdsObserved)).toEqual(["web"]);
});

test("an empty graph has no property, and that is no slip", async () => {
  const summary = await stats(new DirectedGraph(), {
    nodeWeightProperty: "price",
    targetProperty: "watch",
    maxSize: 3,
    hops: 2,
  });
  expect(summary).toMatchObject({ size: 0, cost: 0, optimal: true, observedUpperBound: 0, warnings: [] });
});

describe("seedProperty", () => {
  const costs = range(1500).map((node) => 1 + (node % 7));
  const seeded = { seedProperty: "mdsOccupied" };

  test("a first run is the run without it, and only a name that is no tag gets a warning", async () => {
    const graph = asGraphology(randomGraph(1500, 5, 1));
    const rows = await stream(graph, seeded);
    expect(flagsOf(rows)).toEqual(flagsOf(await stream(graph)));
    expect(rows.summary).toMatchObject({ added: rows.summary.size, removed: 0, warnings: [] });
    expect((await stats(services(), { seedProperty: "mdsOcupied" })).warnings).toEqual([
      expect.stringMatching(/starts afresh/),
    ]);
  });

  test.each([
    ["the bare problem", {}],
    ["costs", { costs }],
    ["two hops", { hops: 2 }],
    ["a budget", { maxSize: 100 }],
    ["a budget and costs", { maxSize: 100, costs }],
  ])(
    "under %s, an unchanged graph moves no monitor for another random seed, unless the set gets better",
    async (_, rules) => {
      const site = { ...randomGraph(1500, 4, 2), ...rules };
      const graph = asGraphology(site);
      let before = await write(graph, optionsOf(site));
      for (const randomSeed of [2, 3]) {
        const after = await write(graph, { ...optionsOf(site), ...seeded, randomSeed });
        const gain = before.unobservedCount - after.unobservedCount || before.cost - after.cost;
        expect(gain).toBeGreaterThanOrEqual(0);
        if (gain === 0) expect(after).toMatchObject({ added: 0, removed: 0, nodePropertiesWritten: 0 });
        before = after;
      }
    },
  );

  test.each(["natural", "undirected"])("a few changed arcs move few monitors: %s", async (orientation) => {
    const { n, arcs } = randomGraph(10_000, 4, 3);
    const previous = flagsOf(await stream(asGraphology(orient({ n, arcs }, orientation))));
    const site = {
      ...orient({ n, arcs: [...arcs.slice(20), ...randomGraph(n, 1, 4).arcs.slice(0, 20)] }, orientation),
      previous,
    };
    const steady = await stats(asGraphology(site), { ...optionsOf(site), randomSeed: 2 });
    const fresh = await stream(asGraphology(site), { randomSeed: 2 });
    expect(steady.added + steady.removed).toBeLessThan(measure(site, flagsOf(fresh)).moves / 5);
    expect(steady.size).toBeLessThanOrEqual(1.005 * fresh.summary.size);
  });
});

test.each([
  ["costs and reach", { hops: 2 }],
  ["a budget", { maxSize: 500 }],
  ["a seed", { previous: range(20_000).map((node) => node % 5 === 0) }],
])("one thread and two give the same set under %s", async (_, rules) => {
  const site = { ...randomGraph(20_000, 4, 5), costs: range(20_000).map((node) => 1 + (node % 5) / 3), ...rules };
  const graph = asGraphology(site);
  const [one, two] = [
    await stream(graph, { ...optionsOf(site), concurrency: 1 }),
    await stream(graph, { ...optionsOf(site), concurrency: 2 }),
  ];
  expect(flagsOf(two)).toEqual(flagsOf(one));
  expect(measure(site, flagsOf(one)).unobserved.length).toBe(one.summary.unobservedCount);
});
