// A "site" is a test graph with its rules: `{ n, arcs, hops, maxSize, costs, required, forbidden, targets, previous }`.
// The last five have a value for each node. The reference solvers here use none of the product's code.
import fc from "fast-check";
import { DirectedGraph } from "graphology";
import { range, smallGraphs } from "./graphs.js";

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const forEachNode = (n, value) => fc.array(value, { minLength: n, maxLength: n });
const oneIn = (odds) => fc.noBias(fc.nat(odds - 1)).map((draw) => draw === 0);

export const COST_KINDS = [
  fc.integer({ min: 1, max: 7 }),
  fc.nat(3),
  fc.nat(500).map((cents) => cents / 100),
  fc.nat(40).map((count) => count / 7),
  fc.constantFrom(1e-3, 0.5, 1, 3, 1e3, 1e6),
];

export const rulesFor = (graph, fixed = {}) =>
  fc
    .record({
      hops: fc.constantFrom(1, 1, 2, 3),
      maxSize: maybe(fc.nat(Math.ceil(graph.n / 2))),
      costs: maybe(fc.oneof(...COST_KINDS.map((kind) => forEachNode(graph.n, kind)))),
      required: maybe(forEachNode(graph.n, oneIn(8))),
      forbidden: maybe(forEachNode(graph.n, oneIn(4))),
      targets: maybe(
        forEachNode(
          graph.n,
          oneIn(4).map((isOut) => !isOut),
        ),
      ),
      previous: maybe(forEachNode(graph.n, oneIn(3))),
    })
    .map((rules) => {
      const site = { ...graph, ...rules, ...fixed };
      site.forbidden &&= site.forbidden.map((is, node) => is && !site.required?.[node]);
      if (site.maxSize !== undefined) site.maxSize = Math.max(site.maxSize, site.required?.filter(Boolean).length ?? 0);
      return site;
    });

export const smallSites = smallGraphs.chain((graph) => rulesFor(graph));

/** For each node, the nodes within `hops` arcs of it. */
export function reaches({ n, arcs, hops = 1 }) {
  const successors = range(n).map(() => []);
  for (const [tail, head] of arcs) successors[tail].push(head);
  return range(n).map((node) => {
    const seen = new Set([node]);
    for (const _ of range(hops)) for (const next of [...seen].flatMap((one) => successors[one])) seen.add(next);
    return [...seen];
  });
}

/** A set's size, cost, observers and moves, and whether the rules allow it. `occupied` has a flag for each node. */
export function measure(site, occupied, reach = reaches(site)) {
  const { n, costs, required, forbidden, targets, previous, maxSize = n } = site;
  const monitors = range(n).filter((node) => occupied[node]);
  const observers = range(n).fill(0);
  for (const monitor of monitors) for (const node of reach[monitor]) observers[node]++;
  return {
    observers,
    size: monitors.length,
    cost: monitors.reduce((sum, node) => sum + (costs?.[node] ?? 1), 0),
    unobserved: range(n).filter((node) => observers[node] === 0 && (!targets || targets[node])),
    moves: range(n).filter((node) => Boolean(occupied[node]) !== Boolean(previous?.[node])).length,
    isAllowed: monitors.length <= maxSize && range(n).every((node) => !(occupied[node] ? forbidden : required)?.[node]),
  };
}

export const isSameCost = (one, other) => Math.abs(one - other) <= 1e-11 * Math.max(one, other);

/** By trying every set: those that observe the most targets, and of these the cheapest. */
export function bestSets(site) {
  const reach = reaches(site);
  const allowed = range(2 ** site.n)
    .map((bits) =>
      measure(
        site,
        range(site.n).map((node) => (bits >> node) & 1),
        reach,
      ),
    )
    .filter(({ isAllowed }) => isAllowed);
  const fewest = Math.min(...allowed.map(({ unobserved }) => unobserved.length));
  const widest = allowed.filter(({ unobserved }) => unobserved.length === fewest);
  const least = Math.min(...widest.map(({ cost }) => cost));
  return { allowed, best: widest.filter(({ cost }) => isSameCost(cost, least)) };
}

export const unobservable = (site) =>
  measure(
    site,
    range(site.n).map((node) => !site.forbidden?.[node]),
  ).unobserved;

const PROPERTIES = {
  costs: "nodeWeightProperty",
  required: "requiredProperty",
  forbidden: "forbiddenProperty",
  targets: "targetProperty",
  previous: "seedProperty",
};
const columnsOf = (site) => Object.keys(PROPERTIES).filter((name) => site[name]);

export const propertiesOf = (site, node) => Object.fromEntries(columnsOf(site).map((name) => [name, site[name][node]]));

export const optionsOf = (site) => ({
  hops: site.hops,
  maxSize: site.maxSize,
  allowUnobserved: true,
  ...Object.fromEntries(columnsOf(site).map((name) => [PROPERTIES[name], name])),
});

export function asGraphology(site) {
  const graph = new DirectedGraph();
  for (const node of range(site.n)) graph.addNode(node, propertiesOf(site, node));
  for (const [tail, head] of site.arcs) graph.mergeEdge(tail, head);
  return graph;
}

export const asTable = (site) =>
  [
    ["id", "note", ...columnsOf(site)],
    ...range(site.n).map((node) => [node, "", ...Object.values(propertiesOf(site, node))]),
  ]
    .map((row) => `${row}\n`)
    .join("");

/** A site's rules in the form that the solver in src/ takes. */
export function coreRules({ hops = 1, maxSize, costs, required, forbidden, targets, previous }) {
  const flags = (values) => values && Uint8Array.from(values);
  return {
    hops,
    maxSize,
    costs: costs && { values: Float64Array.from(costs), isWhole: costs.every(Number.isInteger) },
    required: flags(required),
    forbidden: flags(forbidden),
    targets: flags(targets),
    previous: flags(previous),
    allowsUnobserved: true,
  };
}

/** The least cost of observing all targets that can be, for sites too large to try every set. There is no budget. */
export function leastCost(site) {
  const { n, costs = range(n).fill(1), required, forbidden } = site;
  const reach = reaches(site);
  const start = measure(site, required ?? [], reach);
  const rows = start.unobserved
    .map((target) => range(n).filter((node) => !forbidden?.[node] && reach[node].includes(target)))
    .filter((row) => row.length > 0);
  let least = Number.POSITIVE_INFINITY;
  const visit = (left, cost) => {
    if (left.some((row) => row.length === 0)) return;
    const sorted = left.toSorted((a, b) => a.length - b.length);
    const room = [...costs];
    let bound = cost;
    for (const row of sorted) {
      const price = Math.min(...row.map((node) => room[node]));
      for (const node of row) room[node] -= price;
      bound += price;
    }
    if (bound >= least) return;
    if (left.length === 0) least = cost;
    for (const [tried, node] of (sorted[0] ?? []).entries()) {
      const barred = sorted[0].slice(0, tried);
      const rest = left.filter((row) => !row.includes(node)).map((row) => row.filter((one) => !barred.includes(one)));
      visit(rest, cost + costs[node]);
    }
  };
  visit(rows, start.cost);
  return least;
}
