import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solve } from "../../dist/src/plans/solve.js";
import { solveUnderRules } from "../../dist/src/plans/under-rules.js";
import { TooManyEntries } from "../../dist/src/problem/refusals.js";
import { countdown, follow, toDigraph, unlimited } from "../support/core.js";
import { gridGraph, linkArcs, orient, randomGraph, range } from "../support/graphs.js";
import {
  bestSets,
  coreRules,
  isSameCost,
  leastCost,
  measure,
  rulesFor,
  smallSites,
  unobservable,
} from "../support/rules.js";

async function placed(site, { seed = 1, millisLeft = unlimited, ...limits } = {}) {
  const tasks = [];
  const plan = solveUnderRules(
    { graph: toDigraph(site), rules: coreRules(site) },
    { seed, millisLeft, threads: 1 },
    { mostEntries: 1e8, ...limits },
  );
  const solution = await follow(plan, millisLeft, (task) => tasks.push(task));
  return { ...solution, tasks, names: tasks.map(({ name }) => name) };
}

/** Too large to be solved as they are found. */
const middlingSites = fc
  .tuple(fc.integer({ min: 30, max: 44 }), fc.integer({ min: 2, max: 5 }), fc.integer(), fc.boolean())
  .map(([n, density, seed, isUndirected]) =>
    orient(randomGraph(n, density, seed), isUndirected ? "undirected" : "natural"),
  )
  .chain((graph) => fc.noBias(rulesFor(graph, { maxSize: undefined, hops: 1, required: undefined })));

function expectHonest(site, { occupied, cost, lowerBound, optimal }) {
  const [own, least] = [measure(site, occupied), leastCost(site)];
  expect([own.isAllowed, own.unobserved, isSameCost(own.cost, cost)]).toEqual([true, unobservable(site), true]);
  expect(lowerBound).toBeLessThanOrEqual(least * (1 + 1e-11));
  if (optimal) expect(isSameCost(cost, least)).toBe(true);
}

describe("against an exhaustive search", () => {
  test("the least cost is found and proven", async () => {
    let byProvers = 0;
    const holds = async (site, seed) => {
      const solution = await placed(site, { seed });
      expectHonest(site, solution);
      expect(solution.optimal).toBe(true);
      if (site.costs && solution.names.includes("proveByStructure")) byProvers++;
    };
    await fc.assert(fc.asyncProperty(middlingSites, fc.integer(), holds), { numRuns: 200 });
    expect(byProvers).toBeGreaterThan(5);
  });

  test("whenever it is stopped, the bound on the cost holds", async () => {
    let unproven = 0;
    const holds = async (site, readings) => {
      const solution = await placed(site, { millisLeft: countdown(readings) });
      expectHonest(site, solution);
      if (!solution.optimal) unproven++;
    };
    await fc.assert(fc.asyncProperty(middlingSites, fc.nat(30), holds), { numRuns: 100 });
    expect(unproven).toBeGreaterThan(20);
  });

  test("whenever it is stopped, the bound on what a budget can observe holds", async () => {
    const holds = async (site, readings) => {
      const { occupied, worth, optimal, lowerBound } = await placed(site, { millisLeft: countdown(readings) });
      const own = measure(site, occupied);
      const { allowed, best } = bestSets(site);
      expect([own.isAllowed, (worth.mostObserved ?? worth.total) >= worth.total - best[0].unobserved.length]).toEqual([
        true,
        true,
      ]);
      if (optimal) expect(own.unobserved.length).toBe(best[0].unobserved.length);
      const rivals = allowed.filter(({ unobserved }) => unobserved.length <= own.unobserved.length);
      expect(lowerBound).toBeLessThanOrEqual(Math.min(...rivals.map(({ cost }) => cost)) * (1 + 1e-11));
    };
    await fc.assert(fc.asyncProperty(smallSites, fc.nat(20), holds), { numRuns: 400 });
  });

  test("rows that are listed a few at a time lead to a set and a bound that hold for all", async () => {
    let [relisted, proven] = [0, 0];
    const sites = middlingSites.map((site) => ({ ...site, hops: 2 }));
    const holds = async (site, allowance) => {
      const solution = await placed(site, { allowance });
      expectHonest(site, solution);
      relisted += Number(solution.names.filter((name) => name === "listRows").length > 2);
      proven += Number(solution.optimal);
    };
    await fc.assert(fc.asyncProperty(sites, fc.integer({ min: 1, max: 100 }), holds), { numRuns: 100 });
    expect([relisted > 20, proven > 80]).toEqual([true, true]);
  });
});

test("the solver itself refuses a rule that the algorithm would ignore", async () => {
  const problem = { graph: toDigraph(gridGraph(3, 3)), rules: { hops: 2 } };
  const by = (algorithm) =>
    follow(solve(problem, { algorithm, seed: 1, millisLeft: unlimited, threads: 1, mostEntries: 1e8 }));
  await expect(by("hybrid")).rejects.toThrow("hybrid cannot honour the rule hops");
  expect(await by("auto")).toMatchObject({ size: 1, optimal: true });
});

describe("hops", () => {
  const star = { n: 20_001, arcs: range(20_000).flatMap((leaf) => linkArcs(20_000, leaf, true)), hops: 2 };

  test("a star, whose 400 million pairs would not fit, is solved from a few of them", async () => {
    expect(await placed(star, { mostEntries: 1e7 })).toMatchObject({ size: 1, optimal: true });
  });

  test("pairs that are needed and do not fit are refused before they are listed", async () => {
    const error = await placed({ ...gridGraph(100, 100), hops: 4 }, { allowance: 50_000, mostEntries: 120_000 }).catch(
      (e) => e,
    );
    expect(error).toBeInstanceOf(TooManyEntries);
    expect(error.entries).toBeGreaterThan(120_000);
  });

  test.each([2, 3, 8])("every observer within %i is counted, among many monitors", async (hops) => {
    const site = { ...randomGraph(300, 2, hops), hops, required: range(300).map((node) => node % 3 === 0) };
    const { occupied, observers } = await placed(site);
    expect([...observers]).toEqual(measure(site, occupied).observers);
  });

  test("a reach beyond the graph's depth costs no more than the depth", async () => {
    const chain = { n: 5000, arcs: range(4999).map((node) => [node, node + 1]), hops: 1e15 };
    expect(await placed(chain, { mostEntries: 10_000 })).toMatchObject({ size: 1, optimal: true });
  });
});

describe("on a graph too large to prove", () => {
  const graph = randomGraph(5000, 5, 1);

  /** Takes the node that observes most for its cost, until all are observed or `count` are taken. */
  function greedily({ n, arcs, costs = range(n).fill(1) }, count = n) {
    const reach = range(n).map((node) => new Set([node]));
    for (const [tail, head] of arcs) reach[tail].add(head);
    const holders = range(n).map(() => []);
    for (const node of range(n)) for (const head of reach[node]) holders[head].push(node);
    const occupied = range(n).fill(0);
    for (const _ of range(count)) {
      const best = reach.reduce(
        (top, set, node) => (set.size / costs[node] > reach[top].size / costs[top] ? node : top),
        0,
      );
      if (reach[best].size === 0) break;
      occupied[best] = 1;
      for (const head of [...reach[best]]) for (const holder of holders[head]) reach[holder].delete(head);
    }
    return measure({ n, arcs, costs }, occupied);
  }

  test.each([
    ["whole", (node) => 1 + (node % 7)],
    ["fractional", (node) => Math.sqrt(1 + (node % 97))],
    ["widely spread", (node) => 10 ** (node % 9)],
  ])("%s costs come within 6% of the bound, and beat greedy choice", async (_, costOf) => {
    const site = { ...graph, costs: range(graph.n).map(costOf) };
    const { cost, lowerBound } = await placed(site);
    expect([cost < 1.06 * lowerBound, cost < greedily(site).cost]).toEqual([true, true]);
  });

  test("a budget comes within 6% of its bound, and beats greedy choice", async () => {
    const { unobservedCount, worth } = await placed({ ...graph, maxSize: 400 });
    expect(worth.mostObserved).toBeLessThan(1.06 * (graph.n - unobservedCount));
    expect(unobservedCount).toBeLessThan(greedily(graph, 400).unobserved.length);
  });
});
