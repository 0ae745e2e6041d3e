// Who observes whom, against the definition: the shortest path, by Floyd and Warshall, has at most `hops` arcs.
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkerOfSets } from "../../dist/src/problem/check-list.js";
import { Reach } from "../../dist/src/problem/reach.js";
import { finish, toDigraph } from "../support/core.js";
import { orient, randomGraph, range, smallGraphs } from "../support/graphs.js";

function distancesIn({ n, arcs }) {
  const distances = range(n).map((from) => range(n).map((to) => (from === to ? 0 : Number.POSITIVE_INFINITY)));
  for (const [from, to] of arcs) if (from !== to) distances[from][to] = 1;
  for (let via = 0; via < n; via++) {
    for (const row of distances)
      for (let to = 0; to < n; to++) row[to] = Math.min(row[to], row[via] + distances[via][to]);
  }
  return distances;
}

function caseOf({ graph, orientation, rules, flags }) {
  const problem = { graph: toDigraph(graph, orientation), rules };
  const distances = distancesIn(orient(graph, orientation));
  const nodes = range(graph.n);
  return {
    problem,
    reach: new Reach(problem),
    nodes,
    distances,
    observes: (monitor, node) =>
      monitor === node ? rules.selfObserving !== false : distances[monitor][node] <= rules.hops,
    flags: Uint8Array.from(flags, Number),
    flagged: nodes.filter((node) => flags[node]),
  };
}

const inputs = smallGraphs.chain((graph) =>
  fc.record({
    graph: fc.constant(graph),
    orientation: fc.constantFrom("natural", "reverse", "undirected"),
    rules: fc.record({ hops: fc.constantFrom(1, 2, 3, 1000), selfObserving: fc.constantFrom(undefined, true, false) }),
    flags: fc.array(fc.boolean(), { minLength: graph.n, maxLength: graph.n }),
  }),
);

/** It has more flagged nodes than one bit-parallel search takes. */
const LARGER = {
  graph: randomGraph(200, 2, 1),
  orientation: "natural",
  rules: { hops: 4, selfObserving: false },
  flags: range(200).map((node) => node % 4 > 0),
};

function forAllCases(holds) {
  fc.assert(
    fc.property(inputs, (input) => holds(caseOf(input))),
    { numRuns: 300 },
  );
  holds(caseOf(LARGER));
}

const ascending = (numbers) => [...numbers].sort((a, b) => a - b);

test("lists whom a node observes and who observes it, each once and the nearest first", () => {
  forAllCases(({ reach, nodes, distances, observes }) => {
    for (const node of nodes) {
      // Both are taken before either is read, since a search in one direction must leave the other's result alone.
      const [observed, observers] = [reach.observedBy(node), reach.observersOf(node)];
      expect(ascending(observed)).toEqual(nodes.filter((other) => observes(node, other)));
      expect(ascending(observers)).toEqual(nodes.filter((other) => observes(other, node)));
      const outwards = Array.from(observed, (other) => distances[node][other]);
      const inwards = Array.from(observers, (other) => distances[other][node]);
      expect([outwards, inwards]).toEqual([ascending(outwards), ascending(inwards)]);
    }
  });
});

test("counts the flagged observers of each node, and the flagged nodes that each observes", () => {
  forAllCases(({ reach, nodes, observes, flags, flagged }) => {
    for (const enough of [1, 2, undefined]) {
      const capped = (counts) => Array.from(counts, (count) => Math.min(count, enough ?? count));
      const expected = (holds) => capped(nodes.map((node) => flagged.filter((other) => holds(node, other)).length));
      expect(capped(finish(reach.countObservers(flags, enough)))).toEqual(expected((node, one) => observes(one, node)));
      expect(capped(finish(reach.countObserved(flags, enough)))).toEqual(expected(observes));
    }
  });
});

test("finds the nodes that some monitors neither occupy nor observe", () => {
  forAllCases(({ reach, nodes, observes, flagged }) => {
    expect([...reach.beyond(Int32Array.from(flagged), Int32Array.from(nodes))]).toEqual(
      nodes.filter((node) => !flagged.some((monitor) => monitor === node || observes(monitor, node))),
    );
  });
});

test("gives each node a nearest hub, if that leaves one hop for the hub's predecessors", () => {
  forAllCases(({ problem, reach, nodes, distances, flagged }) => {
    const hubOf = reach.nearestHubs(Int32Array.from(flagged));
    for (const node of nodes) {
      const least = Math.min(...flagged.map((hub) => distances[hub][node]));
      const nearest = flagged.filter((hub) => distances[hub][node] === least);
      expect(least < problem.rules.hops ? nearest : [-1]).toContain(hubOf[node]);
    }
  });
});

test("is just the arcs with one hop, and not with two", () => {
  const graph = toDigraph(randomGraph(10, 2, 1));
  const rules = [{ hops: 1 }, { hops: 1, selfObserving: false }, { hops: 2 }];
  expect(rules.map((one) => new Reach({ graph, rules: one }).isJustArcs)).toEqual([true, true, false]);
});

test("the checker, which has no Reach, takes a set as minimal exactly if it covers and has no monitor to spare", () => {
  forAllCases(({ problem, nodes, observes, flagged }) => {
    const observable = nodes.filter((node) => nodes.some((other) => observes(other, node)));
    const covers = (set) => observable.every((node) => set.some((monitor) => observes(monitor, node)));
    const without = (set, node) => set.filter((other) => other !== node);
    const check = finish(checkerOfSets({ ...problem, rules: { ...problem.rules, allowsUnobserved: true } }));
    const minimal = nodes.reduce((set, node) => (covers(without(set, node)) ? without(set, node) : set), nodes);
    for (const set of [flagged, nodes, minimal]) {
      const checking = expect(() => finish(check(Int32Array.from(set))));
      if (covers(set) && !set.some((node) => covers(without(set, node)))) checking.not.toThrow();
      else checking.toThrow("failed its check");
    }
  });
});
