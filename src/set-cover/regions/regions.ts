// Regions of an instance that is too wide to decompose as a whole: balls of columns, each as large as can be solved
// exactly.
import type { Budget } from "../../util/budget.js";
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import { Decomposer } from "../decomposition/decomposer.js";
import { type Cover, entryCount, type SetCover } from "../model/instance.js";
import { SubInstance } from "../model/sub-instance.js";

const { firstSize, slowGrowth, fastGrowth, fastGrowthBelow, shrinkage, mostOverAim } = TUNING.regions;
const { longestMeanColumn, ballSize, ballCount, mostCrossingShare } = TUNING.meshLike;

export class Regions {
  readonly part: SubInstance;
  /** The rows that the region's columns are in. */
  readonly rows: number[] = [];
  size: number = firstSize;
  private readonly instance: SetCover;
  private readonly decomposer: Decomposer;
  private readonly isMet: Uint8Array;

  constructor(instance: SetCover, random: Random) {
    this.instance = instance;
    this.part = new SubInstance(instance.columnCount);
    this.decomposer = new Decomposer(random);
    this.isMet = new Uint8Array(instance.rowCount);
  }

  /** Grows a new region of up to `size` columns from `seed`, by breadth-first search through those not barred. */
  growFrom(seed: number, isBarred?: Uint8Array): void {
    const { part, rows, isMet } = this;
    const { rowsOf, columnsOf } = this.instance;
    for (const row of rows) isMet[row] = 0;
    rows.length = 0;
    part.clear();
    part.addColumn(seed);
    for (const column of part.columns) {
      for (let entry = rowsOf.start[column]; entry < rowsOf.start[column + 1]; entry++) {
        const row = rowsOf.nodes[entry];
        if (isMet[row]) continue;
        isMet[row] = 1;
        rows.push(row);
        for (let at = columnsOf.start[row]; at < columnsOf.start[row + 1] && part.columns.length < this.size; at++) {
          const other = columnsOf.nodes[at];
          if (!part.has(other) && !isBarred?.[other]) part.addColumn(other);
        }
      }
    }
  }

  /** Whether all the row's columns are in the region. */
  holds(row: number): boolean {
    const { start, nodes } = this.instance.columnsOf;
    for (let entry = start[row]; entry < start[row + 1]; entry++) if (!this.part.has(nodes[entry])) return false;
    return true;
  }

  /**
   * Solves what was built from `part`, and sizes the next region so that it takes about `aim` units of work per column.
   */
  *solve(built: SetCover, aim: number, budget: Budget): Work<Cover | undefined> {
    const { length } = this.part.columns;
    const own = budget.part(mostOverAim * aim * Math.max(length, firstSize));
    const cover = yield* this.decomposer.reduceAndSolve(built, own);
    if (!cover) this.size = Math.max(Math.floor(shrinkage * length), 1);
    else if (length >= this.size && own.spent < aim * length) {
      this.size = Math.ceil((own.spent < fastGrowthBelow * aim * length ? fastGrowth : slowGrowth) * length);
    }
    return cover;
  }
}

/**
 * Whether most rows that a ball of columns touches lie wholly inside it, as in a road network or a grid. In other
 * graphs most of them cross its boundary.
 */
export function isMeshLike(instance: SetCover, random: Random): boolean {
  const { columnCount, demands } = instance;
  if (demands || entryCount(instance) > longestMeanColumn * columnCount) return false;
  const regions = new Regions(instance, random);
  regions.size = Math.min(ballSize, columnCount / 2);
  let crossing = 0;
  for (let sample = 0; sample < ballCount; sample++) {
    regions.growFrom(random.below(columnCount));
    crossing += regions.rows.filter((row) => !regions.holds(row)).length / regions.rows.length;
  }
  return crossing <= mostCrossingShare * ballCount;
}
