// The methods for `connected` and `independent` that a small graph never reaches in a whole run, against brute force.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadHighs } from "../../dist/adapters/threads/load-highs.js";
import { searchConnected } from "../../dist/src/connected/search.js";
import { MOST_NODES_TO_SEPARATE, separate } from "../../dist/src/connected/separators.js";
import { adjacencyOf, listAt } from "../../dist/src/graph/csr.js";
import { neighboursOf } from "../../dist/src/graph/digraph.js";
import { proveIndependent } from "../../dist/src/independent/integer-program.js";
import { cutterOf } from "../../dist/src/independent/parts.js";
import { searchIndependent } from "../../dist/src/independent/search.js";
import { layOut } from "../../dist/src/tasks/row-model.js";
import { prepareBackbone } from "../../dist/src/tasks/shaped.js";
import { Random } from "../../dist/src/util/random.js";
import { finish, toDigraph, unlimited } from "../support/core.js";
import { range } from "../support/graphs.js";
import { coreRules, isSameCost } from "../support/rules.js";
import { bruteForce, costOfSet, graphsOf, rowsOf, sitesOn, validity } from "../support/variants.js";

const RUNS = Number(process.env.DOMSET_FUZZ_RUNS ?? 300);
const forAll = (sites, holds, numRuns = RUNS) => fc.assert(fc.asyncProperty(sites, fc.nat(), holds), { numRuns });
const nodesOf = (flags) => range(flags.length).filter((node) => flags[node]);
const anyOf = (n, seed, random = new Random(seed)) => Uint8Array.from(range(n), () => Number(random.below(3) === 0));
const ANNEALING = { work: 50_000, millis: Number.POSITIVE_INFINITY, bound: 0, temperature: 0.3 };

function modelOf(site, columnCount = site.n) {
  const rows = rowsOf(site).filter(({ demand }) => demand > 0);
  const lists = rows.map(({ observers }) => observers.filter((node) => !site.forbidden?.[node]));
  return { columnCount, rows: adjacencyOf(lists), costs: coreRules(site).costs };
}

/** `padding` more nodes, forbidden and no targets, hang on node 0. They make its part large, and change no cover. */
function backboneOf(site, padding = 0) {
  const n = site.n + padding;
  const graph = toDigraph({ n, arcs: [...site.arcs, ...range(padding).map((extra) => [0, site.n + extra])] });
  const padded = (values, value) => range(n).map((node) => (node < site.n ? (values?.[node] ?? 0) : value));
  const rules = coreRules({ required: padded(site.required, 0), forbidden: padded(site.forbidden, 1) });
  const demands = Int32Array.from(
    padded(
      rowsOf(site).map(({ demand }) => demand),
      0,
    ),
  );
  const model = { ...modelOf(site, n), ...(padding > 0 && { costs: undefined }) };
  return finish(prepareBackbone({ graph, rules, demands, model }));
}

describe("connected", () => {
  const sites = sitesOn(graphsOf(6, 10, [1, 1, 2]), { connected: true, hops: 1 });

  test("every valid set meets the first rows, and costs at least the counting bound", async () => {
    let [cut, counted] = [0, 0];
    await forAll(sites, async (site) => {
      const { minimal, least } = bruteForce(site);
      const { instance, rows, bound, unjoinable } = backboneOf(site);
      expect(unjoinable.length > 0).toBe(minimal.length === 0);
      if (unjoinable.length > 0) return;
      const lists = range(rows.start.length - 1).map((row) => listAt(rows, row));
      expect(minimal.filter((set) => !lists.every((row) => row.some((node) => set.includes(node))))).toEqual([]);
      expect(bound).toBeLessThanOrEqual(least * (1 + 1e-11));
      cut += Number(lists.length > instance.rowCount);
      counted += Number(isSameCost(bound, least));
    });
    expect([cut > 30, counted > 10]).toEqual([true, true]);
  });

  test.each([
    ["small", 0],
    ["large", MOST_NODES_TO_SEPARATE],
  ])("in a %s part, every valid set meets each separator, and the given choice none", async (_, padding) => {
    let found = 0;
    await forAll(sites, async (site, seed) => {
      const { instance, unjoinable } = backboneOf(site, padding);
      if (unjoinable.length > 0) return;
      const cover = anyOf(site.n + padding, seed).map(
        (flag, node) => flag & Number(instance.usable.groupOf[node] >= 0),
      );
      const { minimal } = bruteForce(site);
      for (const row of finish(separate({ instance, cover, seed }, unlimited))) {
        expect(minimal.filter((set) => !row.some((node) => set.includes(node)))).toEqual([]);
        expect(row.some((node) => cover[node])).toBe(false);
        found++;
      }
    });
    expect(found).toBeGreaterThan(RUNS / 3);
  });

  test("from any choice the search gives a valid set with no node to spare, and mostly a cheapest one", async () => {
    let [runs, cheapest] = [0, 0];
    await forAll(sites, async (site, seed) => {
      const { instance, unjoinable } = backboneOf(site);
      if (unjoinable.length > 0) return;
      const first = anyOf(site.n, seed).map((flag, node) => flag & Number(!site.forbidden?.[node]));
      const nodes = nodesOf(finish(searchConnected({ instance, first, seed, ...ANNEALING }, unlimited)));
      const { minimal, least } = bruteForce(site);
      expect(minimal).toContainEqual(nodes);
      runs++;
      cheapest += Number(isSameCost(costOfSet(site, nodes), least));
    });
    expect(cheapest).toBeGreaterThan(0.9 * runs);
  });
});

describe("independent", () => {
  const sites = sitesOn(graphsOf(6, 10, [1, 2]), {
    independent: true,
    required: undefined,
    forbidden: undefined,
    targets: undefined,
  });
  function instanceOf(site) {
    const whole = { ...finish(layOut({ model: modelOf(site) })), conflicts: neighboursOf(toDigraph(site)) };
    return cutterOf(whole)({ rows: range(site.n), columns: range(site.n) });
  }

  test("the search gives a valid set if there is one, and mostly a cheapest one", async () => {
    let [runs, cheapest] = [0, 0];
    await forAll(sites, async (site, seed) => {
      const { least } = bruteForce(site);
      const first = seed % 2 ? anyOf(site.n, seed) : undefined;
      const cover = finish(searchIndependent({ instance: instanceOf(site), first, seed, ...ANNEALING }, unlimited));
      expect(cover !== undefined && validity(site)(nodesOf(cover))).toBe(Number.isFinite(least));
      runs += Number(Number.isFinite(least));
      cheapest += Number(cover !== undefined && isSameCost(costOfSet(site, nodesOf(cover)), least));
    });
    expect(cheapest).toBeGreaterThan(0.9 * runs);
  });

  test("HiGHS proves the least cost, with a first set or without, or that there is none", async () => {
    let none = 0;
    await forAll(sites, async (site, seed) => {
      const { least, minimal } = bruteForce(site);
      const given =
        seed % 2 && minimal.length > 0
          ? Uint8Array.from(range(site.n), (node) => minimal[0].includes(node))
          : undefined;
      const { cover, bound } = await proveIndependent(
        { instance: instanceOf(site), cover: given },
        unlimited,
        loadHighs,
      );
      none += Number(!cover);
      if (!cover) expect([bound, minimal]).toEqual([Number.POSITIVE_INFINITY, []]);
      else
        expect([
          validity(site)(nodesOf(cover)),
          isSameCost(costOfSet(site, nodesOf(cover)), least),
          isSameCost(bound, least),
        ]).toEqual([true, true, true]);
    });
    expect(none).toBeGreaterThan(0);
  });
});
