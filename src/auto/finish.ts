import { measureCoverage } from "../check.js";
import { sizeOf } from "../covering/covering.js";
import type { Digraph } from "../digraph.js";
import { dropRedundant } from "../prune.js";
import { checkedSolution, type Solution, solutionOf } from "../solution.js";
import type { Work } from "../work.js";
import type { Kernel } from "./prepare.js";
import type { Standing } from "./standing.js";

export interface Outcome {
  readonly graph: Digraph;
  readonly kernel: Kernel;
  readonly standing: Standing;
}

/** Puts the components' covers back into the graph, and checks the set. */
export function* finish(outcome: Outcome): Work<Solution> {
  const { graph, kernel, standing } = outcome;
  yield { stage: "Checking", done: 0 };
  const occupied = kernel.occupied.slice();
  const { origin } = kernel.components;
  for (let column = 0; column < origin.length; column++) occupied[origin[column]] = standing.cover[column];
  // A search that was cut short may have left some.
  const size = sizeOf(kernel.occupied) + sum(standing.sizes) - dropRedundant(graph, occupied);
  return checkedSolution(graph, occupied, kernel.leafRemoval, {
    size,
    unobservedCount: 0,
    lowerBound: boundOf(outcome),
  });
}

/** Says of a set that came from elsewhere all that `finish` says of its own. */
export function* assess(outcome: Outcome & { occupied: Uint8Array }): Work<Solution> {
  const { graph, kernel, occupied } = outcome;
  yield { stage: "Checking", done: 0 };
  return solutionOf(occupied, measureCoverage(graph, occupied), kernel.leafRemoval, boundOf(outcome));
}

function boundOf({ kernel, standing }: Outcome): number {
  return sizeOf(kernel.occupied) + sum(standing.bounds);
}

function sum(values: Int32Array): number {
  return values.reduce((total, value) => total + value, 0);
}
