import { loadHighs } from "../../dist/adapters/threads/load-highs.js";
import { ArcList } from "../../dist/src/graph/arc-list.js";
import { buildDigraph } from "../../dist/src/graph/digraph.js";
import { solve } from "../../dist/src/plans/solve.js";
import { NO_RULES } from "../../dist/src/problem/rules.js";
import { perform } from "../../dist/src/tasks/registry.js";

export const unlimited = () => Number.POSITIVE_INFINITY;

export function finish(work) {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Runs a plan on this thread. Each batch of tasks runs in reverse, to show that their order does not matter. */
export async function follow(plan, millisLeft = unlimited, onTask = () => {}) {
  let step = plan.next();
  while (!step.done) {
    const outputs = [];
    for (const task of step.value.tasks.toReversed()) {
      onTask(task);
      outputs.unshift(await finish(perform(task, millisLeft, loadHighs)));
    }
    step = plan.next(outputs);
  }
  return step.value;
}

export function toDigraph({ n, arcs }, orientation = "natural") {
  const list = new ArcList();
  for (const [a, b] of arcs) list.add(a, b);
  return finish(buildDigraph({ nodeCount: n, blocks: list.blocks(), orientation }));
}

export const solveGraph = (graph, algorithm, seed = 1, { millisLeft = unlimited, threads = 1, onTask } = {}) =>
  follow(
    solve({ graph: toDigraph(graph), rules: NO_RULES }, { algorithm, seed, millisLeft, threads }),
    millisLeft,
    onTask,
  );

/** A clock that loses a millisecond each time that it is read, so that a timed run is the same on every machine. */
export function countdown(readings) {
  let left = readings;
  return () => --left;
}
