// Costs at the ends of what a number can hold, under each rule that calls HiGHS, against trying every set.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadHighs } from "../../dist/adapters/threads/load-highs.js";
import { solve } from "../../dist/src/plans/solve.js";
import { costUnitsOf } from "../../dist/src/problem/cost-units.js";
import { solveProgram, unlimitedChecks } from "../../dist/src/set-cover/exact/highs.js";
import { follow, toDigraph, unlimited } from "../support/core.js";
import { randomGraph, range } from "../support/graphs.js";
import { bestSets, coreRules, isSameCost, measure } from "../support/rules.js";
import { bruteForce, costOfSet, sitesOn, tinyGraphs } from "../support/variants.js";

const SCALES = [
  ["tiny", [1e-305]],
  ["subnormal", [Number.MIN_VALUE]],
  ["huge", [1e305]],
  ["tiny, usual and free", [1e-305, 1, 0]],
  ["subnormal to huge", [Number.MIN_VALUE, 1e-305, 1e-20, 1, 1e305]],
];

/** As a run does it, but without a thread for each call of HiGHS. */
async function solved(site) {
  const { minObservers, selfObserving, independent, connected } = site;
  const { costs, inUsersUnit } = costUnitsOf(Float64Array.from(site.costs));
  const rules = { ...coreRules(site), costs, minObservers, selfObserving, independent, connected };
  const options = { algorithm: "auto", seed: 1, millisLeft: unlimited, threads: 1, mostEntries: 1e8 };
  const solution = await follow(solve({ graph: toDigraph(site), rules }, options));
  return { ...solution, cost: inUsersUnit(solution.cost), lowerBound: inUsersUnit(solution.lowerBound) };
}

describe.each(SCALES)("with %s costs", (_, scales) => {
  const cost = fc
    .tuple(fc.constantFrom(...scales), fc.integer({ min: 1, max: 7 }))
    .map(([unit, count]) => unit * count);
  const forAll = (drawn, holds) =>
    fc.assert(
      fc.asyncProperty(sitesOn(tinyGraphs, drawn), fc.array(cost, { minLength: 10, maxLength: 10 }), (site, costs) =>
        holds({ ...site, costs: costs.slice(0, site.n) }),
      ),
      { numRuns: 40 },
    );

  test("a budget observes the most, at the least cost", () =>
    forAll({ maxSize: fc.integer({ min: 1, max: 3 }) }, async (site) => {
      const solution = await solved(site);
      const [own, { best }] = [measure(site, solution.occupied), bestSets(site)];
      expect(own.unobserved.length).toBe(best[0].unobserved.length);
      expect([isSameCost(own.cost, best[0].cost), isSameCost(solution.cost, own.cost)]).toEqual([true, true]);
    }));

  test.each([{}, { minObservers: 2 }, { independent: true }, { connected: true, hops: 1 }])(
    "%j gets the least cost",
    (rules) =>
      forAll(rules, async (site) => {
        const { least } = bruteForce(site);
        if (least === Number.POSITIVE_INFINITY) return;
        const solution = await solved(site);
        const costs = [
          costOfSet(
            site,
            range(site.n).filter((node) => solution.occupied[node]),
          ),
          solution.cost,
          solution.lowerBound,
        ];
        expect(costs.map((one) => isSameCost(one, least))).toEqual([true, true, true]);
      }),
  );
});

test.each([{}, { maxSize: 4 }, { minObservers: 2 }, { independent: true }])(
  "under %j, the unit of the costs changes nothing on a graph that takes a prover",
  async (rules) => {
    const site = { ...randomGraph(90, 6, 1), hops: 1, ...rules, previous: range(90).map((node) => node % 5 === 0) };
    const at = async (unit) => {
      const solution = await solved({ ...site, costs: range(site.n).map((node) => unit * (3 + (node % 7))) });
      return [Math.round(solution.cost / unit), solution.unobservedCount, solution.optimal];
    };
    const usual = await at(1);
    for (const unit of [1e-305, Number.MIN_VALUE, 1e305]) expect(await at(unit)).toEqual(usual);
  },
);

test("HiGHS proves nothing at the scale of a first solution that costs far more than the best", async () => {
  const highs = await loadHighs();
  const costs = { values: Float64Array.of(1e200, 3e-9, 1e-9, 2e-9), isWhole: false };
  const rowsOf = { start: Int32Array.of(0, 1, 2, 3, 4), nodes: new Int32Array(4) };
  const row = { rowLower: Float64Array.of(1), rowUpper: Float64Array.of(highs.infinity) };
  const program = { costs, rowsOf, ...row, wholeCount: 4 };
  const { found, bound } = solveProgram(highs, program, Uint8Array.of(1, 0, 0, 0), unlimitedChecks(), unlimited);
  expect([[...found], bound]).toEqual([[0, 0, 1, 0], 1e-9]);
});
