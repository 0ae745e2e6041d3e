// Every mix of rules that is accepted, against brute force, through the two public entries.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dominatingSet, dominatingSets, isDominatingSet } from "../../dist/procedures/graphology/index.js";
import { sets, stats, stream, verify } from "../../dist/procedures/index.js";
import { range } from "../support/graphs.js";
import { asGraphology, isSameCost } from "../support/rules.js";
import {
  ANY_COVERAGE,
  bruteForce,
  costOfSet,
  rowsOf,
  sitesOn,
  tinyGraphs,
  validity,
  variantOptions,
} from "../support/variants.js";

const RUNS = Number(process.env.DOMSET_FUZZ_RUNS ?? 300);
const forAll = (sites, holds, numRuns = RUNS) => fc.assert(fc.asyncProperty(sites, fc.integer(), holds), { numRuns });
const sorted = (lists) => lists.map((ids) => String(ids.map(Number))).sort();

const MIXES = {
  "minObservers and selfObserving": sitesOn(tinyGraphs, ANY_COVERAGE),
  independent: sitesOn(tinyGraphs, { independent: true }),
  connected: sitesOn(tinyGraphs, { connected: true, hops: 1 }),
};

describe.each(Object.entries(MIXES))("%s, with costs, candidates, targets and a seed", (name, sites) => {
  test("the least cost is found and proven, or it is proven that there is no set", async () => {
    let refused = 0;
    await forAll(sites, async (site, randomSeed) => {
      const { least } = bruteForce(site);
      const [graph, options] = [asGraphology(site), { ...variantOptions(site), randomSeed }];
      if (least === Number.POSITIVE_INFINITY) {
        refused++;
        expect(() => dominatingSet(graph, options)).toThrow("It is proven that no");
        await expect(stats(graph, options)).rejects.toMatchObject({ code: "BAD_INPUT" });
        return;
      }
      const { nodes, observers, cost, lowerBound, optimal, shortCount } = dominatingSet.detailed(graph, options);
      const monitors = nodes.map(Number);
      const rows = rowsOf(site);
      expect([validity(site)(monitors), optimal]).toEqual([true, true]);
      expect([cost, lowerBound, costOfSet(site, monitors)].map((one) => isSameCost(one, least))).toEqual([
        true,
        true,
        true,
      ]);
      expect([...observers.values()]).toEqual(
        rows.map((row) => row.observers.filter((one) => monitors.includes(one)).length),
      );
      expect(shortCount).toBe(site.minObservers && rows.filter(({ isShort }) => isShort).length);
      const spare = monitors.filter(
        (node) => !site.previous?.[node] && validity(site)(monitors.filter((one) => one !== node)),
      );
      expect(spare, "monitors that nothing needs").toEqual([]);
    });
    expect(refused > 0).toBe(!name.startsWith("minObservers"));
  });

  test("a seed moves as few monitors as a cheapest set can", async () => {
    const seeded = sites.filter(
      ({ previous, costs }) => previous?.includes(true) && !costs?.some((cost) => cost === 0 || cost % 1),
    );
    await forAll(seeded, async (site) => {
      const { minimum } = bruteForce(site);
      if (minimum.length === 0) return;
      const moves = (nodes) => range(site.n).filter((node) => nodes.includes(node) !== site.previous[node]).length;
      const found = dominatingSet(asGraphology(site), variantOptions(site)).map(Number);
      expect(moves(found)).toBe(Math.min(...minimum.map(moves)));
    });
  });

  test("verify and isDominatingSet judge any set", async () => {
    const verdicts = new Set();
    await forAll(sites, async (site, bits) => {
      const { least, minimal } = bruteForce(site);
      // A valid set, often with one node changed.
      const near = minimal[Math.abs(bits) % minimal.length] ?? [];
      const nodes = range(site.n).filter((node) => near.includes(node) !== (node === (bits & 15)));
      const [graph, options] = [asGraphology(site), variantOptions(site)];
      for (const node of range(site.n)) graph.setNodeAttribute(node, "mdsOccupied", nodes.includes(node));
      const summary = await verify(graph, options);
      const isValid = validity(site)(nodes);
      verdicts.add(isValid);
      expect([summary.valid, isDominatingSet(graph, nodes, options)]).toEqual([isValid, isValid]);
      expect(summary.optimal).toBe(isValid && isSameCost(costOfSet(site, nodes), least));
      const counts = rowsOf(site).map(({ observers, demand }) => [
        observers.filter((one) => nodes.includes(one)).length,
        demand,
      ]);
      const under = range(site.n).filter((node) => counts[node][0] > 0 && counts[node][0] < counts[node][1]);
      expect(summary.underObserved).toEqual(site.minObservers && under.map(String));
      const isDark = (id) => counts[id][1] > 0;
      expect(
        [...summary.unobserved.filter(isDark), ...under, ...summary.misplaced].length === 0,
        "it names a fault",
      ).toBe(isValid);
    });
    expect(verdicts.size).toBe(2);
  });
});

test("selfObserving with a budget observes as many targets as any set can", async () => {
  await forAll(
    sitesOn(tinyGraphs, { selfObserving: false, maxSize: fc.nat(4) }),
    async (site) => {
      const rows = rowsOf(site).filter(({ demand }) => demand > 0);
      const isAllowed = validity({ ...site, targets: range(site.n).fill(false) });
      const observed = range(2 ** site.n)
        .map((bits) => range(site.n).filter((node) => (bits >> node) & 1))
        .filter((nodes) => nodes.length <= site.maxSize && isAllowed(nodes))
        .map((nodes) => rows.filter(({ observers }) => observers.some((node) => nodes.includes(node))).length);
      const { targetCount, unobservedCount, observedUpperBound } = await stats(
        asGraphology(site),
        variantOptions(site),
      );
      expect([targetCount - unobservedCount, observedUpperBound]).toEqual([
        Math.max(...observed),
        Math.max(...observed),
      ]);
    },
    Math.ceil(RUNS / 6),
  );
});

describe("under any rules on coverage", () => {
  const sites = sitesOn(tinyGraphs, ANY_COVERAGE);

  test("every role is right, and none unknown", async () => {
    await forAll(sites, async (site, randomSeed) => {
      const { roles } = bruteForce(site);
      const [graph, options] = [asGraphology(site), { ...variantOptions(site), roles: true, randomSeed }];
      const rows = await stream(graph, options);
      expect([...rows].map(({ role }) => role)).toEqual(roles);
      expect([...dominatingSet.detailed(graph, options).role.values()]).toEqual(roles);
      const count = (role) => roles.filter((one) => one === role).length;
      expect(rows.summary.roles).toEqual({
        critical: count("critical"),
        intermittent: count("intermittent"),
        redundant: count("redundant"),
        unknown: 0,
      });
    });
  });

  test.each(["minimum", "minimal"])("all %s sets are listed, once each", async (kind) => {
    await forAll(sites, async (site, randomSeed) => {
      const all = sorted(bruteForce(site)[kind]);
      const options = { ...variantOptions(site), minimal: kind === "minimal", limit: all.length, randomSeed };
      const list = await sets(asGraphology(site), options);
      expect(sorted([...list].map(({ ids }) => ids))).toEqual(all);
      expect(list.summary).toMatchObject({ setCount: all.length, complete: true, hasMore: false });
    });
  });

  test.each(["minimum", "minimal"])("a list of %s sets that the limit cuts short says so", async (kind) => {
    await forAll(sites, async (site, seed) => {
      const all = sorted(bruteForce(site)[kind]);
      if (all.length === 1) return;
      const limit = 1 + (Math.abs(seed) % (all.length - 1));
      const list = dominatingSets(asGraphology(site), { ...variantOptions(site), minimal: kind === "minimal", limit });
      const found = sorted(list.sets);
      expect([new Set(found).size, list.complete, list.hasMore]).toEqual([limit, false, true]);
      expect(found.filter((one) => !all.includes(one))).toEqual([]);
    });
  });
});
