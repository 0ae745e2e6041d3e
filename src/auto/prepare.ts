import { type Components, split } from "../covering/components.js";
import { type Cover, coveringOf, entryCount } from "../covering/covering.js";
import { Reduction } from "../covering/reduce.js";
import type { Digraph } from "../digraph.js";
import { type LeafRemoval, removeLeaves } from "../leaf-removal.js";
import { BranchAndBound } from "../methods/branch.js";
import type { Clock, Work } from "../work.js";

/** A component of up to this many rows and columns is solved as soon as it is found. */
const MOST_TINY_LINES = 24;
const TINY_WORK_PER_ENTRY = 400;

/** `occupied`, with a minimum cover of each component, is a minimum dominating set. */
export interface Kernel {
  readonly leafRemoval: LeafRemoval;
  readonly occupied: Uint8Array;
  readonly components: Components;
}

/** Does all that is quick and certain: leaf removal, the reductions, and the tiny components. */
export function* prepare({ graph }: { readonly graph: Digraph }, millisLeft: Clock): Work<Kernel> {
  yield { stage: "Removing leaves", done: 0 };
  const { cover, leafRemoval } = removeLeaves(graph);
  const { occupied } = cover;
  yield { stage: "Reducing", done: 0 };
  const reduction = new Reduction(coveringOf(cover));
  for (const progress of reduction.run()) {
    yield progress;
    if (millisLeft() <= 0) break;
  }
  for (let node = 0; node < graph.nodeCount; node++) occupied[node] |= reduction.chosen[node];

  yield { stage: "Splitting into components", done: 0 };
  const exact = new BranchAndBound();
  const tiny: Cover = new Uint8Array(MOST_TINY_LINES);
  const components = split(reduction.rows, reduction.columns, (component, origin) => {
    const { rowCount, columnCount } = component;
    if (Math.max(rowCount, columnCount) > MOST_TINY_LINES) return false;
    if (exact.solve(component, tiny, columnCount + 1, TINY_WORK_PER_ENTRY * entryCount(component)) === 0) return false;
    for (let column = 0; column < columnCount; column++) occupied[origin[column]] = tiny[column];
    return true;
  });
  return { leafRemoval, occupied, components };
}
