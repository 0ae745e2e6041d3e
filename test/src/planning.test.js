// Worth, money, goals and distances, against a search of every set.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseProblem } from "../../dist/procedures/graphology/problem.js";
import { summarise } from "../../dist/procedures/run/summarise.js";
import { judge, solve } from "../../dist/src/plans/solve.js";
import { GoalOutOfReach, TooFewToReachAll } from "../../dist/src/problem/refusals.js";
import { countdown, follow, unlimited } from "../support/core.js";
import { range } from "../support/graphs.js";
import {
  AIM_NAMES,
  asGraphology,
  byBruteForce,
  distancesIn,
  measure,
  optionsOf,
  sitesFor,
} from "../support/planning.js";

const RUNS = Number(process.env.DOMSET_FUZZ_RUNS ?? 150);

async function run(site, { seed = 1, millisLeft = unlimited, judged, ...more } = {}) {
  const parsed = parseProblem(asGraphology(site), optionsOf(site), { set: judged ? "tagged" : "new" });
  const { digraph, rules } = parsed;
  const options = { algorithm: "auto", seed, millisLeft, threads: 1, mostEntries: 1e8, ...more };
  const problem = { graph: digraph, rules };
  const plan = judged ? judge(problem, Uint8Array.from(judged), options) : solve(problem, options);
  const solution = await follow(plan, millisLeft);
  return { solution, summary: summarise({ digraph, solution, interrupted: false }, parsed) };
}

/** The summary's figures are those of its set, its bounds hold for every set, and `optimal` is true. */
function expectHonest(site, { solution, summary }, { sets, scoreOf, isBudget, best }) {
  const own = measure(site, solution.occupied);
  const whole = (value, isScaled) => Number((value * (isScaled ? site.unit : 1)).toFixed(6));
  expect([...solution.observers]).toEqual(own.observers);
  expect(whole(summary.cost, site.costs)).toBe(own.cost);
  if (site.worths || (site.maxCost ?? site.twentieths) !== undefined) {
    expect([summary.observedWeight, summary.totalWeight].map((sum) => whole(sum, site.worths))).toEqual([
      own.worth,
      own.total,
    ]);
  }
  const hasLengths = site.minWeight === undefined || site.maxDistance !== undefined || site.minimizeDistance;
  expect(summary.distance && whole(summary.distance, true)).toBe(hasLengths ? own.distance : undefined);

  const rivals = sets.filter((set) => (isBudget || site.minimizeDistance ? scoreOf(set) <= scoreOf(own) : true));
  expect(whole(summary.lowerBound, site.costs)).toBeLessThanOrEqual(Math.min(...rivals.map(({ cost }) => cost)));
  if (isBudget) expect(whole(summary.observedUpperBound, site.worths)).toBeGreaterThanOrEqual(-best);
  if (site.minimizeDistance) expect(whole(summary.distanceLowerBound, true)).toBeLessThanOrEqual(best);
  if (summary.optimal) expect(scoreOf(own)).toBe(best);
  return own;
}

/** Undefined where no set keeps the rules, and the run was refused for that. */
async function solved(site, truth, options) {
  if (truth.sets.length > 0) return run(site, options);
  await expect(run(site)).rejects.toBeInstanceOf(site.minimizeDistance ? TooFewToReachAll : GoalOutOfReach);
  return undefined;
}

describe.each(AIM_NAMES)("%s", (aim) => {
  test("the best set is found and proven", async () => {
    let solvable = 0;
    const holds = async (site, seed) => {
      const truth = byBruteForce(site);
      const found = await solved(site, truth, { seed });
      if (!found) return;
      solvable++;
      const own = expectHonest(site, found, truth);
      expect([truth.keeps(own), truth.scoreOf(own)]).toEqual([true, truth.best]);
      expect(found.summary.optimal).toBe(true);
      // Under a budget, the cost breaks ties.
      const ties = truth.sets.filter((set) => truth.scoreOf(set) === truth.best);
      if (site.costs && !site.previous) expect(own.cost).toBe(Math.min(...ties.map(({ cost }) => cost)));
    };
    await fc.assert(fc.asyncProperty(sitesFor(aim, { most: 11 }), fc.integer(), holds), { numRuns: RUNS });
    expect(solvable).toBeGreaterThan(RUNS / 2);
  });

  test("whenever it is stopped, the set keeps the rules and the bounds hold", async () => {
    const holds = async (site, readings) => {
      const truth = byBruteForce(site);
      const found = await solved(site, truth, { millisLeft: countdown(readings) });
      if (found) expect(truth.keeps(expectHonest(site, found, truth))).toBe(true);
    };
    await fc.assert(fc.asyncProperty(sitesFor(aim, { fewest: 6 }), fc.nat(40), holds), { numRuns: RUNS });
  });

  test("any set is judged rightly", async () => {
    const verdicts = new Set();
    const holds = async (site, bits) => {
      const judged = range(site.n).map((node) => (bits >> node) & 1);
      const truth = byBruteForce(site);
      const found = await run(site, { judged });
      const own = expectHonest(site, found, truth);
      const couldGain = (node) => {
        const more = measure(site, judged.with(node, 1));
        return more.isAllowed && more.worth > own.worth;
      };
      const isValid = truth.keeps(own) && !(truth.isBudget && range(site.n).some(couldGain));
      expect(found.solution.isValid).toBe(isValid);
      verdicts.add(isValid);
    };
    await fc.assert(fc.asyncProperty(sitesFor(aim, { most: 6 }), fc.nat(63), holds), { numRuns: RUNS });
    expect(verdicts.size).toBe(2);
  });

  test("a second run moves no monitor, and one under a limit on moves keeps the rules", async () => {
    const holds = async (site, bits, most) => {
      const truth = byBruteForce(site);
      const first = await solved(site, truth);
      if (!first) return;
      const previous = Array.from(first.solution.occupied, Boolean);
      const second = await run({ ...site, previous }, { seed: 2 });
      if (!site.previous) expect(second.solution.occupied).toEqual(first.solution.occupied);

      const from = Uint8Array.from(range(site.n), (node) => (bits >> node) & 1);
      const limited = await run(site, { moveLimit: { from, most } });
      expect([truth.keeps(expectHonest(site, limited, truth)), limited.solution.isValid]).toEqual([true, true]);
    };
    await fc.assert(fc.asyncProperty(sitesFor(aim), fc.nat(511), fc.nat(3), holds), { numRuns: RUNS / 2 });
  });
});

test("with a distance, each target gets `minObservers` or all that it can have", async () => {
  const holds = async (given, minObservers, limits) => {
    const site = { ...given, maxDistance: given.maxDistance ?? 5 };
    const parsed = parseProblem(asGraphology(site), { ...optionsOf(site), minObservers }, { set: "new" });
    const options = { algorithm: "auto", seed: 1, millisLeft: unlimited, threads: 1, mostEntries: 1e8, ...limits };
    const { occupied, observers } = await follow(solve({ graph: parsed.digraph, rules: parsed.rules }, options));
    const distances = distancesIn(site);
    const allowed = range(site.n).map((node) => !site.forbidden?.[node]);
    const possible = measure(site, allowed, distances).observers;
    expect([...observers]).toEqual(measure(site, occupied, distances).observers);
    const isShort = (node) =>
      (site.targets?.[node] ?? true) && observers[node] < Math.min(minObservers, possible[node]);
    expect(range(site.n).filter(isShort)).toEqual([]);
  };
  const limits = fc.constantFrom({}, { allowance: 20 });
  const sites = sitesFor("cover", { fewest: 15, most: 30 });
  await fc.assert(fc.asyncProperty(sites, fc.constantFrom(1, 2, 3, 20), limits, holds), { numRuns: RUNS });
});

describe("the least distance takes little work", () => {
  async function worked(site, millisLeft = unlimited) {
    const { digraph, rules } = parseProblem(asGraphology(site), optionsOf(site), { set: "new" });
    const tasks = [];
    const options = { algorithm: "auto", seed: 1, millisLeft, threads: 1, mostEntries: 1e8 };
    return {
      ...(await follow(solve({ graph: digraph, rules }, options), millisLeft, (task) => tasks.push(task))),
      tasks,
    };
  }
  const chain = (n) => ({
    n,
    arcs: range(n - 1).map((node) => [node + 1, node, 1]),
    maxSize: 5,
    minimizeDistance: true,
  });

  test("on a chain whose arcs run against the order of its nodes", async () => {
    const { distance, optimal, tasks } = await worked(chain(5000));
    const patches = tasks.filter(({ name }) => name === "patchFarthest");
    expect([distance, optimal, Math.max(...patches.map(({ input }) => input.most))]).toEqual([999, true, 6]);
  });

  test("once time is up, even with costs", async () => {
    const { isValid, tasks } = await worked(
      { ...chain(300), costs: range(300).map((node) => 1 + (node % 3)) },
      () => 0,
    );
    expect([isValid, tasks.filter(({ input }) => input.model?.costs)]).toEqual([true, []]);
  });
});
