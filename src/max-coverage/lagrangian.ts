// The Lagrangian bound for maximum coverage (Galvão and ReVelle, 1996), by subgradient steps with momentum.
import type { SetCover } from "../set-cover/model/instance.js";
import type { Clock } from "../util/clock.js";
import { TopK } from "../util/top-k.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { type Choice, type MaxCoverage, stateAt } from "./model.js";

const { momentum, stepsBeforeShrinking, stepShrinking } = TUNING.maxCoverage;

/** Multipliers are multiples of 1 over this, so that all their sums are exact. */
const GRAIN = 2 ** 20;

/**
 * How many rows any choice must miss. Give each row a multiplier from 0 to 1, and each column the sum over its rows.
 * A choice misses at least the sum of all multipliers, less the `maxSize` largest sums of columns.
 */
export function* missedBound(input: MaxCoverage & { best: Choice; steps: number }, millisLeft: Clock): Work<number> {
  const { instance, maxSize, best, steps } = input;
  const { rowCount, rowsOf } = instance;
  const multipliers = new Float64Array(stateAt(instance, best.cover).count).map((count) => Math.max(1 - count / 2, 0));
  const direction = new Float32Array(rowCount);
  let bound = 0;
  let highest = Number.NEGATIVE_INFINITY;
  let stepFactor = 1;
  for (let step = 0, idle = 0; bound < best.missed && (step === 0 || (step < steps && millisLeft() > 0)); step++) {
    yield { stage: "Bounding", done: step, total: steps };
    let value = 0;
    for (let row = 0; row < rowCount; row++) {
      value += multipliers[row];
      direction[row] = momentum * direction[row] + 1;
    }
    for (const column of bestColumns(instance, multipliers, maxSize)) {
      for (let entry = rowsOf.start[column], end = rowsOf.start[column + 1]; entry < end; entry++) {
        value -= multipliers[rowsOf.nodes[entry]];
        direction[rowsOf.nodes[entry]]--;
      }
    }
    bound = Math.max(bound, Math.ceil(value));
    idle = value > highest ? 0 : idle + 1;
    highest = Math.max(highest, value);
    if (idle > 0 && idle % stepsBeforeShrinking === 0) stepFactor *= stepShrinking;
    move(multipliers, direction, stepFactor * (best.missed - value));
  }
  return bound;
}

function bestColumns(
  { columnCount, rowsOf: { start, nodes } }: SetCover,
  multipliers: Float64Array,
  count: number,
): Int32Array {
  const top = new TopK(count);
  for (let column = 0; column < columnCount; column++) {
    let worth = 0;
    for (let entry = start[column], end = start[column + 1]; entry < end; entry++) worth += multipliers[nodes[entry]];
    top.offer(column, -worth);
  }
  return top.sorted();
}

/** Polyak's step (1969): as far as would close `gap` if the slope held. */
function move(multipliers: Float64Array, direction: Float32Array, gap: number): void {
  let square = 0;
  for (let row = 0; row < multipliers.length; row++) {
    if (direction[row] > 0 ? multipliers[row] < 1 : multipliers[row] > 0) square += direction[row] ** 2;
  }
  const length = gap / Math.max(square, 1);
  for (let row = 0; row < multipliers.length; row++) {
    multipliers[row] = Math.round(GRAIN * Math.min(Math.max(multipliers[row] + length * direction[row], 0), 1)) / GRAIN;
  }
}
