// The checker for a list of sets.
import type { Work } from "../util/work.js";
import { isValid, measureUnderRules, needsOf } from "./check-rules.js";
import { meets } from "./costs.js";
import { testOfObserving } from "./observers.js";
import type { Problem } from "./rules.js";

/** Whether each monitor is required, or observes a target that has no observer to spare. */
function* isMinimal(problem: Problem, monitors: Int32Array, observers: Int32Array, demands: Int32Array): Work<boolean> {
  const hasNoSpare = new Uint8Array(observers.length);
  for (let node = 0; node < observers.length; node++) hasNoSpare[node] = Number(observers[node] === demands[node]);
  const isNeeded = yield* testOfObserving(problem, hasNoSpare);
  return monitors.every((monitor) => isNeeded(monitor) || problem.rules.required?.[monitor] === 1);
}

/** Throws unless the set keeps the rules and costs `cost`. Without a `cost`, it must be minimal instead. */
export type SetChecker = (nodes: Int32Array) => Work<void>;

export function* checkerOfSets(problem: Problem, cost?: number): Work<SetChecker> {
  const { graph, rules } = problem;
  const needs = yield* needsOf(problem);
  return function* (nodes) {
    const occupied = new Uint8Array(graph.nodeCount);
    for (const node of nodes) occupied[node] = 1;
    const verdict = yield* measureUnderRules(problem, needs, occupied);
    const isOfKind =
      cost === undefined
        ? yield* isMinimal(problem, nodes, verdict.observers, needs.demands)
        : meets(verdict.cost, cost) && meets(cost, verdict.cost);
    if (!isOfKind || !isValid(rules, needs, verdict)) throw new Error("A set of the list failed its check.");
  };
}
