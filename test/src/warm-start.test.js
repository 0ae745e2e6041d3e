// `previous`: a small change to the graph moves few monitors, and none moves without one.
import { describe, expect, test } from "vitest";
import { solve } from "../../dist/src/plans/solve.js";
import { Random } from "../../dist/src/util/random.js";
import { follow, toDigraph, unlimited } from "../support/core.js";
import { randomGraph, range } from "../support/graphs.js";
import { coreRules } from "../support/rules.js";

function solved(site, { seed = 1, algorithm = "auto", onTask } = {}) {
  const options = { algorithm, seed, millisLeft: unlimited, threads: 1, mostEntries: 1e8 };
  return follow(solve({ graph: toDigraph(site), rules: coreRules(site) }, options), unlimited, onTask);
}

const movesBetween = (one, other) => one.occupied.reduce((sum, flag, node) => sum + (flag ^ other.occupied[node]), 0);

/** Without an arc from a monitor to a node that no other observes. */
function withGap(site, { occupied, observers }, random) {
  const needed = site.arcs.filter(([tail, head]) => occupied[tail] && tail !== head && observers[head] === 1);
  const lost = needed[random.below(needed.length)];
  return { ...site, arcs: site.arcs.filter((arc) => arc !== lost) };
}

describe.each([
  ["density 3", randomGraph(3000, 3, 1)],
  ["density 5", randomGraph(1500, 5, 2)],
  ["costs", { ...randomGraph(1500, 3, 3), costs: range(1500).map((node) => 1 + (node % 7)) }],
  ["a budget", { ...randomGraph(1500, 3, 4), maxSize: 200 }],
])("with %s", (_, first) => {
  test("each lost arc moves at most 6 monitors, and a run after that moves none", async () => {
    const random = new Random(1);
    let [site, last] = [first, await solved(first)];
    for (const _ of range(4)) {
      site = withGap(site, last, random);
      const next = await solved({ ...site, previous: last.occupied });
      expect(movesBetween(next, last)).toBeLessThanOrEqual(6);
      last = next;
    }
    const fresh = await solved(site);
    expect(last.cost).toBeLessThanOrEqual(1.015 * fresh.cost);
    expect(last.unobservedCount).toBeLessThanOrEqual(1.015 * fresh.unobservedCount);
    expect(movesBetween(await solved({ ...site, previous: last.occupied }), last)).toBe(0);
  });
});

test("a set that was proven minimal stays so where a few moves can do that", async () => {
  const first = randomGraph(3000, 2, 1);
  const [last, random] = [await solved(first), new Random(1)];
  let swapped = 0;
  for (const _ of range(10)) {
    const next = await solved({ ...withGap(first, last, random), previous: last.occupied });
    expect([next.optimal, movesBetween(next, last) <= 6]).toEqual([true, true]);
    if (movesBetween(next, last) > 1) swapped++;
  }
  expect(swapped).toBeGreaterThan(0);
});

test("a poor set is not kept", async () => {
  const graph = randomGraph(1500, 3, 1);
  const { occupied: previous } = await solved(graph, { algorithm: "greedy" });
  expect((await solved({ ...graph, previous })).size).toBeLessThanOrEqual(1.004 * (await solved(graph)).size);
});

test("an unchanged graph is solved only once, whatever the random seed", async () => {
  const graph = randomGraph(3000, 3, 2);
  const searches = async (site) => {
    let count = 0;
    const solution = await solved(site, { seed: 2, onTask: ({ name }) => (count += /polish|search/.test(name)) });
    return { ...solution, count };
  };
  const last = await solved(graph);
  const [plain, warm] = [await searches(graph), await searches({ ...graph, previous: last.occupied })];
  expect([movesBetween(plain, last) > 50, movesBetween(warm, last), warm.count]).toEqual([true, 0, plain.count]);
});
