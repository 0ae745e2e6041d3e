import { type Components, entriesAt, entriesIn } from "../set-cover/model/components.js";
import { type Assignment, type Incumbents, type TaskResult, trivialIncumbents } from "../tasks/incumbents.js";
import type { Task } from "../tasks/registry.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import { type Plan, single } from "./plan.js";

const { mostChunks, fewestChunkEntries } = TUNING.scheduler;

/** Keeps the components' incumbents and bounds, cuts work on them into tasks, and takes in the results. */
export class Scheduler {
  incumbents: Incumbents;
  readonly components: Components;
  readonly seed: number;
  private readonly random: Random;

  constructor(components: Components, seed: number) {
    this.components = components;
    this.incumbents = trivialIncumbents(components);
    this.seed = seed;
    this.random = new Random(seed);
  }

  entriesAt(index: number): number {
    return entriesAt(this.components, index);
  }

  entriesIn(indices: readonly number[]): number {
    return entriesIn(this.components, indices);
  }

  largestFirst(indices: readonly number[]): number[] {
    return indices.toSorted((a, b) => this.entriesAt(b) - this.entriesAt(a));
  }

  /**
   * Cuts the work into parts of similar size. They do not depend on the number of threads, and so neither does the set.
   */
  chunks(indices: readonly number[]): number[][] {
    const limit = Math.max(this.entriesIn(indices) / mostChunks, fewestChunkEntries);
    const chunks: number[][] = [];
    let filled = limit;
    for (const index of this.largestFirst(indices)) {
      if (filled >= limit) {
        chunks.push([]);
        filled = 0;
      }
      chunks[chunks.length - 1].push(index);
      filled += this.entriesAt(index);
    }
    return chunks;
  }

  assign(indices: readonly number[], seed = this.random.below(2 ** 32)): Assignment {
    return { components: this.components, incumbents: this.incumbents, indices, seed };
  }

  /** Runs tasks that work on the components in `indices`. */
  *run(tasks: readonly Task[], indices: readonly number[], isLong = false): Plan<void> {
    if (tasks.length === 0) return;
    const { components, incumbents } = this;
    const size = this.entriesIn(indices);
    const outputs = (yield { tasks, size, isLong }) as (TaskResult | undefined)[];
    const results = outputs.filter((result) => result !== undefined);
    // The first cover of a component is only copied. Merging takes a pass over its entries for each further one.
    const proposed = results.reduce((sum, result) => sum + (result.cover ? this.entriesIn(result.indices) : 0), 0);
    this.incumbents = yield* single("accept", { components, incumbents, results }, Math.max(proposed - size, 0));
  }
}
