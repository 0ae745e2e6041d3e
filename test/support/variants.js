// Test sites as in rules.js, which may also have `minObservers`, `selfObserving`, `independent` and `connected`.
// The reference solvers here use none of the product's code.
import fc from "fast-check";
import { loadHighs } from "../../dist/adapters/threads/load-highs.js";
import { orient, randomGraph, range, smallGraphs } from "./graphs.js";
import { isSameCost, optionsOf, reaches, rulesFor } from "./rules.js";

const eitherWay = (graphs) =>
  fc.tuple(graphs, fc.boolean()).map(([graph, isUndirected]) => (isUndirected ? orient(graph, "undirected") : graph));

export const tinyGraphs = eitherWay(smallGraphs);
export const graphsOf = (least, most, densities) =>
  eitherWay(
    fc
      .tuple(fc.integer({ min: least, max: most }), fc.constantFrom(...densities), fc.integer())
      .map(([n, density, seed]) => randomGraph(n, density, seed)),
  );

/** Random sites on `graphs`. `drawn` gives further keys a value or an arbitrary. Only it can set `maxSize`. */
export const sitesOn = (graphs, drawn = {}) =>
  fc.noBias(
    fc
      .tuple(graphs, fc.record(Object.fromEntries(Object.entries(drawn).map(([key, one]) => [key, asArbitrary(one)]))))
      .chain(([graph, values]) => rulesFor(graph, { maxSize: undefined, ...values })),
  );
const asArbitrary = (value) => (value instanceof fc.Arbitrary ? value : fc.constant(value));

export const ANY_COVERAGE = { minObservers: fc.constantFrom(1, 2, 2, 3, 20), selfObserving: fc.boolean() };

export const variantOptions = (site) => {
  const { minObservers, selfObserving, independent, connected } = site;
  return { ...optionsOf(site), minObservers, selfObserving, independent, connected };
};

/** For each node, the nodes that would observe it, and how many of them it needs. */
export function rowsOf(site) {
  const { n, forbidden, targets, minObservers = 1, selfObserving = true } = site;
  const reach = reaches(site);
  return range(n).map((node) => {
    const observers = range(n).filter((other) => reach[other].includes(node) && (selfObserving || other !== node));
    const most = observers.filter((other) => !forbidden?.[other]).length;
    const isTarget = !targets || targets[node];
    return { observers, demand: isTarget ? Math.min(minObservers, most) : 0, isShort: isTarget && most < minObservers };
  });
}

/** For each node, those of the list `monitors` that observe it. */
export const observersAmong = (site, monitors) =>
  rowsOf(site).map(({ observers }) => observers.filter((node) => monitors.includes(node)));

/** Labels each node with the lowest node of its weakly connected component in the subgraph of `members`. */
function leaders({ n, arcs }, members) {
  const leader = range(n);
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (const [a, b] of arcs) {
      if (!members.has(a) || !members.has(b) || leader[a] === leader[b]) continue;
      leader[a] = leader[b] = Math.min(leader[a], leader[b]);
      hasChanged = true;
    }
  }
  return leader;
}

/** Gives a function that says whether a list of nodes keeps all the rules. */
export function validity(site) {
  const { n, arcs, required, forbidden, independent, connected } = site;
  const rows = rowsOf(site);
  const partOf = leaders(site, new Set(range(n)));
  return (nodes) => {
    const set = new Set(nodes);
    if (range(n).some((node) => (set.has(node) ? forbidden : required)?.[node])) return false;
    if (rows.some(({ observers, demand }) => observers.filter((node) => set.has(node)).length < demand)) return false;
    if (independent && arcs.some(([a, b]) => a !== b && set.has(a) && set.has(b))) return false;
    if (!connected) return true;
    const groupOf = leaders(site, set);
    return nodes.every((a) => nodes.every((b) => partOf[a] !== partOf[b] || groupOf[a] === groupOf[b]));
  };
}

export const costOfSet = ({ costs }, nodes) => nodes.reduce((sum, node) => sum + (costs?.[node] ?? 1), 0);

/** By trying every set. `least` is infinite if none is valid. */
export function bruteForce(site) {
  const valid = range(2 ** site.n)
    .map((bits) => range(site.n).filter((node) => (bits >> node) & 1))
    .filter(validity(site));
  const least = valid.reduce((low, nodes) => Math.min(low, costOfSet(site, nodes)), Number.POSITIVE_INFINITY);
  const minimum = valid.filter((nodes) => isSameCost(costOfSet(site, nodes), least));
  const known = new Set(valid.map(String));
  const minimal = valid.filter((nodes) =>
    nodes.every((node) => !known.has(String(nodes.filter((one) => one !== node)))),
  );
  const roles = range(site.n).map((node) => {
    const count = minimum.filter((nodes) => nodes.includes(node)).length;
    return count === 0 ? "redundant" : count === minimum.length ? "critical" : "intermittent";
  });
  return { least, minimum, minimal, roles };
}

/**
 * The least cost by the plain integer program, for sites too large for `bruteForce`. `fixed` adds constraints.
 * `connected` is modelled as a flow from a required node to every monitor, so the graph must have one component.
 */
export async function leastByHighs(site, fixed = []) {
  const { n, arcs, costs, required, forbidden, independent, connected } = site;
  const links = [...new Set(arcs.filter(([a, b]) => a !== b).flatMap(([a, b]) => [`${a}_${b}`, `${b}_${a}`]))];
  const ends = links.map((link) => link.split("_").map(Number));
  const flows = (node, end, sign) => ends.filter((link) => link[end] === node).map(([a, b]) => `${sign} f${a}_${b}`);
  const others = range(n).filter((node) => connected && node !== required.indexOf(true));
  const constraints = [
    ...rowsOf(site).flatMap(({ observers, demand }) => (demand > 0 ? `x${observers.join(" + x")} >= ${demand}` : [])),
    ...range(n).map((node) => `x${node} ${required?.[node] ? "= 1" : forbidden?.[node] ? "= 0" : ">= 0"}`),
    ...ends.flatMap(([a, b]) => (independent ? `x${a} + x${b} <= 1` : connected ? `f${a}_${b} - ${n} x${b} <= 0` : [])),
    ...others.map((node) => `${[...flows(node, 1, "+"), ...flows(node, 0, "-")].join(" ")} - x${node} = 0`),
    ...fixed,
  ];
  const terms = range(n).map((node) => `${costs?.[node] ?? 1} x${node}`);
  const text = `Minimize\n${terms.join("\n + ")}\nSubject To\n${constraints.join("\n")}\nBinary\nx${range(n).join("\nx")}\nEnd\n`;
  const highs = await loadHighs();
  const model = highs.createModel({ format: "lp", data: text });
  try {
    model.options.set({ mip_rel_gap: 0, output_flag: false });
    model.run();
    if (model.getModelStatus() === highs.constants.modelStatus.infeasible) return Number.POSITIVE_INFINITY;
    return Math.round(model.getObjectiveValue());
  } finally {
    model.dispose();
  }
}
