// `moveLimit`, against trying every set.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solve } from "../../dist/src/plans/solve.js";
import { NoBackbone, NoIndependentSet } from "../../dist/src/problem/refusals.js";
import { countdown, follow, toDigraph, unlimited } from "../support/core.js";
import { randomGraph, range } from "../support/graphs.js";
import { coreRules, isSameCost, measure, reaches, smallSites, unobservable } from "../support/rules.js";
import { ANY_COVERAGE, costOfSet, sitesOn, tinyGraphs, validity } from "../support/variants.js";

function solved(site, { millisLeft = unlimited, ...options } = {}) {
  const { minObservers, selfObserving, independent, connected } = site;
  const rules = { ...coreRules(site), minObservers, selfObserving, independent, connected };
  const given = { algorithm: "auto", seed: 1, millisLeft, threads: 1, mostEntries: 1e8, ...options };
  return follow(solve({ graph: toDigraph(site), rules }, given), millisLeft);
}

const flagsOf = (n, bits) => Uint8Array.from(range(n), (node) => (bits >> node) & 1);
const movesBetween = (one, other) => one.reduce((sum, flag, node) => sum + (flag ^ other[node]), 0);
const least = (sets, key) => sets.reduce((low, set) => Math.min(low, set[key]), Number.POSITIVE_INFINITY);

/** Gives a function that describes a set, or gives undefined if it breaks a rule. */
function judgeOf(site, from) {
  const [isValid, reach, hopeless] = [validity(site), reaches(site), unobservable(site).length];
  return (occupied) => {
    const nodes = range(site.n).filter((node) => occupied[node]);
    const own = { cost: costOfSet(site, nodes), moves: movesBetween(occupied, from), missed: 0 };
    if (site.maxSize === undefined) return isValid(nodes) ? own : undefined;
    const { isAllowed, unobserved } = measure(site, occupied, reach);
    const missed = unobserved.length - hopeless;
    return isAllowed && (missed === 0 || nodes.length === site.maxSize) ? { ...own, missed } : undefined;
  };
}

describe.each([
  ["costs, flags, hops and a budget", smallSites],
  ["a budget", sitesOn(tinyGraphs, { maxSize: fc.integer({ min: 1, max: 4 }) })],
  ["minObservers", sitesOn(tinyGraphs, ANY_COVERAGE)],
  ["independent", sitesOn(tinyGraphs, { independent: true })],
  ["connected", sitesOn(tinyGraphs, { connected: true, hops: 1 })],
])("under %s", (_, sites) => {
  const cases = fc.noBias(fc.tuple(sites, fc.nat(1023), fc.integer({ min: -1, max: 5 })));
  const forAll = (holds) =>
    fc.assert(
      fc.asyncProperty(cases, fc.nat(20), async ([site, bits, most], readings) => {
        const from = flagsOf(site.n, bits);
        const judge = judgeOf(site, from);
        const valid = range(2 ** site.n).flatMap((set) => judge(flagsOf(site.n, set)) ?? []);
        if (valid.length > 0) await holds(site, { from, most }, { judge, valid, readings });
      }),
      { numRuns: 100 },
    );

  function expectHonest(site, { cost, lowerBound, optimal, isValid }, own, valid) {
    expect([isValid, isSameCost(cost, own.cost)]).toEqual([true, true]);
    const rivals = valid.filter(({ missed }) => missed <= own.missed);
    expect(lowerBound).toBeLessThanOrEqual(least(rivals, "cost") * (1 + 1e-11));
    if (optimal) expect(own.missed).toBe(least(valid, "missed"));
    if (optimal && site.maxSize === undefined) expect(isSameCost(cost, least(valid, "cost"))).toBe(true);
  }

  test("the set is the best within the limit, or else the nearest", async () => {
    const seen = { unchanged: 0, limited: 0, refused: 0 };
    await forAll(async (site, moveLimit, { judge, valid }) => {
      const [free, solution] = [await solved(site), await solved(site, { moveLimit })];
      const own = judge(solution.occupied);
      expectHonest(site, solution, own, valid);
      const within = valid.filter(({ moves }) => moves <= moveLimit.most);
      if (judge(free.occupied).moves <= moveLimit.most) {
        expect(solution).toEqual(free);
        seen.unchanged++;
      } else if (within.length > 0) {
        const widest = within.filter(({ missed }) => missed === least(within, "missed"));
        expect([own.moves <= moveLimit.most, own.missed]).toEqual([true, widest[0].missed]);
        expect(isSameCost(own.cost, least(widest, "cost"))).toBe(true);
        seen.limited++;
      } else {
        expect(own.moves).toBe(least(valid, "moves"));
        seen.refused++;
      }
    });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(4);
  });

  test("whenever it is stopped, the set is valid and its bound holds", () =>
    forAll(async (site, moveLimit, { judge, valid, readings }) => {
      const solution = await solved(site, { moveLimit, millisLeft: countdown(readings) }).catch((error) => {
        if (!(error instanceof NoIndependentSet || error instanceof NoBackbone)) throw error;
      });
      if (solution) expectHonest(site, solution, judge(solution.occupied), valid);
    }));
});

describe("on a graph too large for that", () => {
  const graph = randomGraph(1000, 3, 1);

  test.each(["auto", "greedy", "hybrid", "bpd", "glr"])("%s moves nothing that it need not", async (algorithm) => {
    const { occupied: from } = await solved(graph, { algorithm, seed: 2 });
    const { occupied } = await solved(graph, { algorithm, moveLimit: { from, most: 0 } });
    expect(occupied).toEqual(from);
  });

  test("glr is not made to observe its core", async () => {
    const { occupied, unobservedCount } = await solved(graph, { algorithm: "glr" });
    const from = occupied.with(occupied.indexOf(0), 1).with(occupied.indexOf(1), 0);
    const solution = await solved(graph, { algorithm: "glr", moveLimit: { from, most: 1 } });
    expect([movesBetween(solution.occupied, from), solution.isValid]).toEqual([1, false]);
    expect(solution.unobservedCount).toBeLessThanOrEqual(unobservedCount);
  });

  test("a poor set comes near the best over several runs", async () => {
    const best = await solved(graph);
    let { occupied: from, size } = await solved(graph, { algorithm: "greedy" });
    expect(size).toBeGreaterThan(best.size + 20);
    for (const _ of range(8)) {
      const next = await solved(graph, { moveLimit: { from, most: 30 } });
      expect([next.size <= size, movesBetween(next.occupied, from) <= 30]).toEqual([true, true]);
      ({ occupied: from, size } = next);
    }
    expect(size).toBeLessThanOrEqual(best.size + 1);
  });

  test("roles are those of the minimum sets, though the set is none", async () => {
    const small = randomGraph(60, 2, 1);
    const moveLimit = { from: new Uint8Array(small.n).fill(1), most: 3 };
    const { size, optimal, roles } = await solved(small, { roles: true, moveLimit });
    expect([size, optimal, roles]).toEqual([57, false, (await solved(small, { roles: true })).roles]);
  });
});
