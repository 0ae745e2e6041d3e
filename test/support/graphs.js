// Test graphs are `{ n, arcs }`. The reference solvers here work on that form and use none of the product's code.
import fc from "fast-check";

export const smallGraphs = fc.integer({ min: 1, max: 10 }).chain((n) => {
  const node = fc.nat(n - 1);
  return fc.array(fc.tuple(node, node, fc.nat(3)), { maxLength: 3 * n, size: "max" }).map((links) => ({
    n,
    arcs: links.flatMap(([a, b, kind]) => linkArcs(a, b, kind === 0)),
  }));
});

export function linkArcs(a, b, isMutual) {
  const arcs = [[a, b]];
  if (isMutual) arcs.push([b, a]);
  return arcs;
}

export const range = (length) => Array.from({ length }, (_, index) => index);

export function randomGraph(n, density, seed) {
  const nodes = fc.sample(fc.noBias(fc.nat(n - 1)), { numRuns: 2 * n * density, seed });
  return { n, arcs: range(n * density).map((index) => [nodes[2 * index], nodes[2 * index + 1]]) };
}

export function orient({ n, arcs }, orientation) {
  const reversed = arcs.map(([a, b]) => [b, a]);
  return { n, arcs: { natural: arcs, reverse: reversed, undirected: [...arcs, ...reversed] }[orientation] };
}

/** For each node, how many of the nodes flagged in `occupied` observe it. */
export function countObservers({ n, arcs }, occupied) {
  const observers = range(n).map((node) => new Set(occupied[node] ? [node] : []));
  for (const [a, b] of arcs) if (occupied[a]) observers[b].add(a);
  return observers.map((set) => set.size);
}

/** Every dominating set, as a list of its nodes. */
export function dominatingSets({ n, arcs }) {
  const reach = range(n).map((node) => 1 << node);
  for (const [a, b] of arcs) reach[a] |= 1 << b;
  return range(2 ** n)
    .map((bits) => range(n).filter((node) => (bits >> node) & 1))
    .filter((set) => set.reduce((seen, node) => seen | reach[node], 0) === 2 ** n - 1);
}

export const minimumSize = (graph) => Math.min(...dominatingSets(graph).map((set) => set.length));

/** The paper's three rules of leaf removal, applied literally and with no regard for speed. */
export function naiveLeafRemoval({ n, arcs }) {
  let left = [...new Set(arcs.filter(([a, b]) => a !== b).map(String))].map((arc) => arc.split(",").map(Number));
  const occupied = new Set();
  const observed = new Set();
  const occupy = (node) => {
    occupied.add(node);
    observed.add(node);
    for (const [a, b] of left) if (a === node) observed.add(b);
    left = left.filter(([, b]) => !observed.has(b));
  };
  const applyRule = (node) => {
    const from = left.filter(([, b]) => b === node);
    const to = left.filter(([a]) => a === node);
    if (!observed.has(node) && from.length === 0) occupy(node);
    else if (!observed.has(node) && from.length === 1 && to.length === 0) occupy(from[0][0]);
    else if (observed.has(node) && to.length === 1) left = left.filter((arc) => arc !== to[0]);
    else return false;
    return true;
  };
  while (range(n).some(applyRule));
  const core = range(n).map((node) => Number(!observed.has(node) || left.some(([a]) => a === node)));
  return { occupied: occupied.size, unobserved: n - observed.size, core };
}

/** The rows that a result must have, given the monitors that it chose. Rows are in the order of the nodes. */
export function rowsFor(graph, occupied) {
  const { core } = naiveLeafRemoval(graph);
  return countObservers(graph, occupied).map((observers, node) => ({
    id: String(node),
    occupied: occupied[node],
    observed: true,
    core: core[node] === 1,
    observers,
  }));
}

export const asRow = (id, { mdsOccupied, mdsObserved, mdsCore, mdsObservers }) => ({
  id: String(id),
  occupied: mdsOccupied,
  observed: mdsObserved,
  core: mdsCore,
  observers: mdsObservers,
});

/** An undirected grid. With `wraps`, a torus. */
export function gridGraph(width, height, wraps = false) {
  const arcs = range(width * height).flatMap((node) => {
    const [x, y] = [node % width, Math.floor(node / width)];
    return [
      ...(wraps || x + 1 < width ? linkArcs(node, y * width + ((x + 1) % width), true) : []),
      ...(wraps || y + 1 < height ? linkArcs(node, ((y + 1) % height) * width + x, true) : []),
    ];
  });
  return { n: width * height, arcs };
}

export function sideBySide(graphs) {
  let n = 0;
  const arcs = graphs.flatMap((graph) => {
    const first = n;
    n += graph.n;
    return graph.arcs.map(([a, b]) => [first + a, first + b]);
  });
  return { n, arcs };
}
