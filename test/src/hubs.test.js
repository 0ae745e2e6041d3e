// With `hops`, the rows that lead through hubs are sampled.
import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../../dist/src/plans/solve.js";
import { Random } from "../../dist/src/util/random.js";
import { countdown, follow, toDigraph, unlimited } from "../support/core.js";
import { range } from "../support/graphs.js";
import { coreRules } from "../support/rules.js";

/** The hubs are the first nodes. */
function onHubs(n, hubCount, each, seed = 1) {
  const random = new Random(seed);
  const hubs = Int32Array.from(range(hubCount));
  const arcsOf = (leaf) => Array.from(random.shuffled(hubs).subarray(0, each), (hub) => [hubCount + leaf, hub]);
  return { n: n + hubCount, arcs: range(n).flatMap(arcsOf), hops: 2 };
}

/** `entries` are those of the largest instance that it solved. */
async function solved(site, { millisLeft = unlimited, ...limits } = {}) {
  const rules = { ...coreRules(site), minObservers: site.minObservers, selfObserving: site.selfObserving };
  const options = { algorithm: "auto", seed: 1, millisLeft, threads: 1, mostEntries: 1e7, ...limits };
  let [entries, isGreedy] = [0, false];
  const onTask = ({ name, input }) => {
    entries = Math.max(entries, input.model?.rows.nodes.length ?? 0);
    isGreedy ||= name === "coverGreedily";
  };
  const solution = await follow(solve({ graph: toDigraph(site, "undirected"), rules }, options), millisLeft, onTask);
  return { ...solution, entries, isGreedy };
}

test("40,000 nodes on one of ten hubs each are solved and proven from a million entries", async () => {
  const { size, optimal, entries } = await solved(onHubs(40_000, 10, 1));
  expect([size, optimal, entries < 1.1e6]).toEqual([10, true, true]);
});

test("so few also place monitors for 60,000 nodes on two of 30 hubs each, which then stay", async () => {
  const site = onHubs(60_000, 30, 2);
  const first = await solved(site);
  // Each monitor serves two hubs, and one hub can do without.
  expect([first.size <= 16, first.isValid, first.entries < 1.1e6]).toEqual([true, true, true]);
  const second = await solved({ ...site, previous: first.occupied }, { seed: 2 });
  expect([second.occupied, second.entries < 1.1e6]).toEqual([first.occupied, true]);
});

test("under any rule and whenever it is stopped, a sample gives a valid set and a bound that holds", async () => {
  const plain = { ...onHubs(400, 8, 1), hops: 2 };
  const { n } = plain;
  const maybe = (value) => fc.constantFrom(undefined, value);
  const rules = fc.record({
    hops: fc.constantFrom(2, 3),
    costs: maybe(range(n).map((node) => node % 11)),
    forbidden: maybe(range(n).map((node) => node < 8)),
    required: maybe(range(n).map((node) => node === 9)),
    targets: maybe(range(n).map((node) => node % 3 > 0)),
    minObservers: maybe(2),
    selfObserving: maybe(false),
  });
  let greedy = 0;
  const holds = async (given, hubAllowance, readings) => {
    const site = { ...plain, ...given, arcs: [...plain.arcs, [10, 20], [30, 40], [0, 1]] };
    const whole = await solved(site);
    const sampled = await solved(site, { hubAllowance, millisLeft: readings ? countdown(readings) : unlimited });
    expect([sampled.isValid, sampled.lowerBound <= whole.cost]).toEqual([true, true]);
    if (sampled.optimal) expect(sampled.cost).toBeLessThanOrEqual(whole.cost);
    greedy += sampled.isGreedy;
  };
  await fc.assert(fc.asyncProperty(rules, fc.integer({ min: 1, max: 2000 }), fc.nat(3), holds), { numRuns: 40 });
  expect(greedy).toBeGreaterThan(5);
});
