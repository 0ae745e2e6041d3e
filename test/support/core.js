import { ArcList } from "../../dist/src/arc-list.js";
import { buildDigraph } from "../../dist/src/digraph.js";
import { solve } from "../../dist/src/solve.js";

export function finish(work) {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

export function toDigraph({ n, arcs }, orientation = "natural") {
  const list = new ArcList();
  for (const [a, b] of arcs) list.add(a, b);
  return finish(buildDigraph(n, list, orientation));
}

export const solveGraph = (graph, algorithm, seed = 1) => finish(solve(toDigraph(graph), { algorithm, seed }));
