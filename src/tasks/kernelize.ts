// The tasks that make kernels: of a graph without rules, and of a kernel's components by rewriting them.
import type { Digraph } from "../graph/digraph.js";
import { removeLeaves } from "../paper/leaf-removal.js";
import type { LeafRemoval } from "../problem/solution.js";
import { type Components, componentAt, entriesInAll } from "../set-cover/model/components.js";
import { entryCount, instanceOf, type SetCover } from "../set-cover/model/instance.js";
import { pairCount } from "../set-cover/model/pair-graph.js";
import { isTreeLike } from "../set-cover/model/tree-like.js";
import { type Kernel, kernelOf } from "../set-cover/reduce/kernel.js";
import { isMeshLike } from "../set-cover/regions/regions.js";
import { type FoldedKernel, foldedKernelOf } from "../set-cover/rewrite/folded-kernel.js";
import type { Clock } from "../util/clock.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";

const { mostEntriesToFold, mostUnstructuredEntries, leastShareOfPairs } = TUNING.firstCover;

export interface GraphKernel extends Kernel {
  readonly leafRemoval: LeafRemoval;
}

/** Leaf removal comes before the reductions, since it works on the graph itself and needs no copy. */
export function* prepare({ graph }: { readonly graph: Digraph }, millisLeft: Clock): Work<GraphKernel> {
  yield { stage: "Removing leaves", done: 0 };
  const { cover, leafRemoval } = removeLeaves(graph);
  yield { stage: "Reducing", done: 0 };
  const { occupied, components } = yield* kernelOf(instanceOf(cover), millisLeft);
  for (let node = 0; node < graph.nodeCount; node++) occupied[node] |= cover.occupied[node];
  return { leafRemoval, occupied, components };
}

/** Rewrites the components into smaller ones. Undefined where that would gain too little for its time. */
export function* foldKernel(
  { components }: { components: Components },
  millisLeft: Clock,
): Work<FoldedKernel | undefined> {
  const { count, firstRow, columnsOf, demands } = components;
  const rowCount = firstRow[count];
  if (demands || entriesInAll(components) > mostEntriesToFold) return undefined;
  if (pairCount({ rowCount, columnsOf }) < leastShareOfPairs * rowCount) return undefined;
  for (let index = 0; index < count; index++)
    if (isLargeAndUnstructured(componentAt(components, index))) return undefined;
  return yield* foldedKernelOf(components, millisLeft);
}

/** Such a component gains little by rewriting. On long paths, belief propagation is exact and also faster. */
function isLargeAndUnstructured(instance: SetCover): boolean {
  if (entryCount(instance) < mostUnstructuredEntries) return false;
  const random = new Random(1);
  return 2 * pairCount(instance) >= instance.rowCount ? isTreeLike(instance, random) : !isMeshLike(instance, random);
}
