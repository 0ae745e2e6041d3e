// Sites with worth, money, a goal and distances. Every amount is a whole number here, and reaches the product divided
// by `unit`, so the reference solver is exact where the product must deal with fractions. It uses none of its code.
import fc from "fast-check";
import { MultiDirectedGraph } from "graphology";
import { range } from "./graphs.js";

const NEVER = Number.POSITIVE_INFINITY;
const maybe = (arbitrary, freq = 2) => fc.option(arbitrary, { nil: undefined, freq });
const seldom = (arbitrary) => fc.oneof(fc.constant(undefined), fc.constant(undefined), arbitrary);
const oneIn = (odds) => fc.nat(odds - 1).map((draw) => draw === 0);

const AIMS = {
  cover: () => ({}),
  maxSize: (n) => ({ maxSize: fc.nat(Math.ceil(n / 2)) }),
  maxCost: (n) => ({ maxCost: fc.nat(2 * n) }),
  both: (n) => ({ maxSize: fc.nat(Math.ceil(n / 2)), maxCost: fc.nat(2 * n) }),
  minCoverage: () => ({ twentieths: fc.integer({ min: 0, max: 20 }) }),
  minimizeDistance: (n) => ({
    maxSize: fc.integer({ min: 1, max: Math.ceil(n / 2) }),
    minimizeDistance: fc.constant(true),
    maxDistance: fc.constant(undefined),
  }),
};
export const AIM_NAMES = Object.keys(AIMS);

export function sitesFor(aim, { fewest = 1, most = 9 } = {}) {
  const site = (n) => {
    const each = (value) => fc.array(value, { minLength: n, maxLength: n });
    return fc.record({
      n: fc.constant(n),
      arcs: fc.array(fc.tuple(fc.nat(n - 1), fc.nat(n - 1), fc.nat(6)), { minLength: n - 1, maxLength: 3 * n }),
      orientation: fc.constantFrom("natural", "reverse", "undirected"),
      unit: fc.constantFrom(1, 10, 7),
      maxDistance: maybe(fc.nat(9)),
      minWeight: seldom(fc.nat(3)),
      hops: seldom(fc.integer({ min: 1, max: 3 })),
      selfObserving: oneIn(5).map((isOff) => !isOff),
      costs: maybe(each(fc.nat(7)), 3),
      worths: maybe(fc.oneof(each(fc.nat(10)), each(fc.constantFrom(1, 2, 3, 1e6))), 3),
      required: seldom(each(oneIn(8))),
      forbidden: seldom(each(oneIn(4))),
      targets: seldom(each(oneIn(4).map((isOut) => !isOut))),
      previous: seldom(each(oneIn(3))),
      ...AIMS[aim](n),
    });
  };
  return fc.noBias(fc.integer({ min: fewest, max: most }).chain(site)).map(consistent);
}

function consistent(site) {
  const forbidden = site.forbidden?.map((is, node) => is && !site.required?.[node]);
  const { size, cost } = priced(site, site.required ?? []);
  const atLeast = (limit, least) => (limit === undefined ? undefined : Math.max(limit, least));
  return { ...site, forbidden, maxSize: atLeast(site.maxSize, size), maxCost: atLeast(site.maxCost, cost) };
}

function priced({ n, costs }, occupied) {
  const monitors = range(n).filter((node) => occupied[node]);
  return { monitors, size: monitors.length, cost: monitors.reduce((sum, node) => sum + (costs?.[node] ?? 1), 0) };
}

/** For each pair, the distance at which the first observes the second, by Bellman and Ford. Infinite if it does not. */
export function distancesIn(site) {
  const { n, orientation = "natural", minWeight = 0, maxDistance = NEVER, selfObserving = true } = site;
  const { hops = site.minimizeDistance || maxDistance < NEVER ? n : 1 } = site;
  const kept = site.arcs.filter(([, , length]) => length >= minWeight);
  const reversed = kept.map(([tail, head, length]) => [head, tail, length]);
  const arcs = { natural: kept, reverse: reversed, undirected: [...kept, ...reversed] }[orientation];
  return range(n).map((monitor) => {
    let distances = range(n).map((node) => (node === monitor ? 0 : NEVER));
    for (const _ of range(hops)) {
      const next = [...distances];
      for (const [tail, head, length] of arcs) next[head] = Math.min(next[head], distances[tail] + length);
      distances = next;
    }
    return distances.map((sum, node) => (sum > maxDistance || (node === monitor && !selfObserving) ? NEVER : sum));
  });
}

export function measure(site, occupied, distances = distancesIn(site)) {
  const { n, worths, required, forbidden, maxSize = n, maxCost = NEVER } = site;
  const { monitors, size, cost } = priced(site, occupied);
  const targets = range(n).filter((node) => site.targets?.[node] ?? true);
  const nearest = (node) => Math.min(...monitors.map((monitor) => distances[monitor][node]));
  const observed = targets.filter((node) => nearest(node) < NEVER);
  const worthOf = (nodes) => nodes.reduce((sum, node) => sum + (worths?.[node] ?? 1), 0);
  const distance = Math.max(0, ...observed.map(nearest));
  const limit = site.minimizeDistance ? distance : Number.MAX_VALUE;
  const isPlaced = range(n).every((node) => !(occupied[node] ? forbidden : required)?.[node]);
  return {
    size,
    cost,
    distance,
    count: observed.length,
    worth: worthOf(observed),
    total: worthOf(targets),
    observers: range(n).map((node) => monitors.filter((monitor) => distances[monitor][node] <= limit).length),
    isAllowed: isPlaced && size <= maxSize && cost <= maxCost,
  };
}

/** Tries every set. `keeps` tells a set that keeps the rules, and `scoreOf` is to be as low as can be. */
export function byBruteForce(site) {
  const { n, twentieths, minimizeDistance } = site;
  const distances = distancesIn(site);
  const flags = (holds) => range(n).map(holds);
  const most = measure(
    site,
    flags((node) => !site.forbidden?.[node]),
    distances,
  );
  const isBudget = (site.maxSize ?? site.maxCost) !== undefined && !minimizeDistance;
  const keeps = ({ isAllowed, worth, total, count }) =>
    isAllowed && (isBudget || (twentieths === undefined ? count === most.count : 20 * worth >= twentieths * total));
  const scoreOf = ({ worth, distance, cost }) => (isBudget ? -worth : minimizeDistance ? distance : cost);
  const sets = range(2 ** n)
    .map((bits) =>
      measure(
        site,
        flags((node) => (bits >> node) & 1),
        distances,
      ),
    )
    .filter(keeps);
  return { sets, keeps, scoreOf, isBudget, best: Math.min(...sets.map(scoreOf)) };
}

const PROPERTIES = {
  costs: "nodeWeightProperty",
  worths: "targetWeightProperty",
  required: "requiredProperty",
  forbidden: "forbiddenProperty",
  targets: "targetProperty",
  previous: "seedProperty",
};
const columnsOf = (site) => Object.keys(PROPERTIES).filter((name) => site[name]);

export function asGraphology(site) {
  const { unit = 1 } = site;
  const graph = new MultiDirectedGraph();
  const scaled = (value) => (typeof value === "number" ? value / unit : value);
  for (const node of range(site.n)) {
    graph.addNode(node, Object.fromEntries(columnsOf(site).map((name) => [name, scaled(site[name][node])])));
  }
  for (const [tail, head, length] of site.arcs) graph.addEdge(tail, head, { length: length / unit });
  return graph;
}

export function optionsOf(site) {
  const { unit = 1, orientation, hops, selfObserving, maxSize, minimizeDistance, twentieths } = site;
  const over = (value, divisor) => (value === undefined ? undefined : value / divisor);
  return {
    ...{ orientation, hops, selfObserving, maxSize, minimizeDistance, allowUnobserved: true },
    relationshipWeightProperty: "length",
    maxDistance: over(site.maxDistance, unit),
    minRelationshipWeight: over(site.minWeight, unit),
    maxCost: over(site.maxCost, site.costs ? unit : 1),
    minCoverage: over(twentieths, 20),
    ...Object.fromEntries(columnsOf(site).map((name) => [PROPERTIES[name], name])),
  };
}
