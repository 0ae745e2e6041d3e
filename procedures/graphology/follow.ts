import { furtherEntriesIn } from "../../adapters/common/peak-memory.js";
import { followAtOnce, type Plan } from "../../src/plans/plan.js";
import type { SolveOptions } from "../../src/plans/solve.js";
import type { Problem } from "../../src/problem/rules.js";
import type { Clock } from "../../src/util/clock.js";
import { explainRefusal } from "../run/refusals.js";
import type { ParsedProblem } from "./problem.js";

/** For the entries that `hops` adds. It is fixed, since a browser does not tell how much memory is at hand. */
const BYTES_FOR_HOPS = 800e6;

/** Starts the clock of `timeLimit`. */
export function clockFor({ configuration: { timeLimit = Number.POSITIVE_INFINITY } }: ParsedProblem): Clock {
  const deadline = performance.now() + 1000 * timeLimit;
  return () => deadline - performance.now();
}

/** Runs the solver on this thread, to its end. */
export function followNow<Result>(
  parsed: ParsedProblem,
  planFor: (problem: Problem, options: SolveOptions) => Plan<Result>,
  millisLeft = clockFor(parsed),
): Result {
  const { ids, digraph, configuration, rules } = parsed;
  const { algorithm, roles, randomSeed: seed } = configuration;
  const mostEntries = digraph.nodeCount + digraph.arcCount + furtherEntriesIn(BYTES_FOR_HOPS);
  const plan = planFor({ graph: digraph, rules }, { algorithm, seed, roles, threads: 1, millisLeft, mostEntries });
  try {
    return followAtOnce(plan, millisLeft);
  } catch (error) {
    throw explainRefusal(error, ids, configuration);
  }
}
