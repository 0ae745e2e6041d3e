// The incumbent (the best cover so far) and the lower bound of each component, and the task that updates them.
import { costOf, meets } from "../problem/costs.js";
import { mergeInto } from "../set-cover/local-search/merge.js";
import { type Components, componentAt } from "../set-cover/model/components.js";
import { Incumbent } from "../set-cover/model/incumbent.js";
import type { Cover } from "../set-cover/model/instance.js";
import type { Work } from "../util/work.js";

/** A component is *open* while its cost is above its bound. */
export interface Incumbents {
  /** The components' covers, end to end. */
  readonly cover: Cover;
  readonly costs: Float64Array;
  readonly bounds: Float64Array;
}

/** The components that one task is to work on. */
export interface Assignment {
  readonly components: Components;
  readonly incumbents: Incumbents;
  readonly indices: readonly number[];
  readonly seed: number;
}

/** What one task found for the components in `indices`. Its covers cost no more than those that it was given. */
export interface TaskResult {
  readonly indices: readonly number[];
  readonly cover?: Cover;
  readonly bounds?: Float64Array;
}

/** A task's own copy of the covers and bounds, which it improves and hands back. */
export class Draft {
  readonly cover: Cover;
  readonly bounds: Float64Array;
  private readonly assignment: Assignment;

  constructor(assignment: Assignment) {
    this.assignment = assignment;
    this.cover = assignment.incumbents.cover.slice();
    this.bounds = assignment.incumbents.bounds.slice();
  }

  /** Its cover is a view of the draft's, and so changes that. Its bound is a copy, which the caller must write back. */
  incumbentAt(index: number): Incumbent {
    return incumbentAt(this.assignment.components, this, index);
  }

  result(): TaskResult {
    return { indices: this.assignment.indices, cover: this.cover, bounds: this.bounds };
  }
}

/** Every column is chosen, which is a cover, if a poor one. */
export function trivialIncumbents(components: Components): Incumbents {
  const { count, firstColumn } = components;
  const cover = new Uint8Array(firstColumn[count]).fill(1);
  const costs = new Float64Array(count).map((_, index) => costAt(components, cover, index));
  return { cover, costs, bounds: new Float64Array(count).fill(components.costs ? 0 : 1) };
}

export function coverAt({ firstColumn }: Components, cover: Cover, index: number): Cover {
  return cover.subarray(firstColumn[index], firstColumn[index + 1]);
}

function costAt(components: Components, cover: Cover, index: number): number {
  return costOf(coverAt(components, cover, index), components.costs && componentAt(components, index).costs);
}

export function openIn({ costs, bounds }: Incumbents): number[] {
  return [...costs.keys()].filter((index) => !meets(costs[index], bounds[index]));
}

/** How far a component is above its bound, in chosen columns of average cost. */
export function gapAt(components: Components, incumbents: Incumbents, index: number): number {
  return incumbentAt(components, incumbents, index).gap();
}

function incumbentAt(
  components: Components,
  { cover, bounds }: Pick<Incumbents, "cover" | "bounds">,
  index: number,
): Incumbent {
  return new Incumbent(componentAt(components, index), coverAt(components, cover, index), bounds[index]);
}

export interface Results {
  readonly components: Components;
  readonly incumbents: Incumbents;
  readonly results: readonly TaskResult[];
}

/** Merges the results into the incumbents. Ties go by their order in the list, not by which task finished first. */
export function* accept({ components, incumbents, results }: Results): Work<Incumbents> {
  const cover = incumbents.cover.slice();
  const costs = incumbents.costs.slice();
  const bounds = incumbents.bounds.slice();
  const isRenewed = new Uint8Array(components.count);
  for (const [done, result] of results.entries()) {
    yield { stage: "Merging", done, total: results.length };
    for (const index of result.indices) {
      if (result.bounds) bounds[index] = Math.max(bounds[index], result.bounds[index]);
      if (!result.cover) continue;
      const best = coverAt(components, cover, index);
      const proposed = coverAt(components, result.cover, index);
      if (isRenewed[index]) mergeInto(best, proposed, componentAt(components, index));
      else best.set(proposed);
      isRenewed[index] = 1;
      costs[index] = costAt(components, cover, index);
    }
  }
  return { cover, costs, bounds };
}
