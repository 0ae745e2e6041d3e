// A Lagrangian bound (Geoffrion, 1974) that relaxes only the rows between regions, and solves each region exactly. It
// lies between the bound of the linear program and the minimum, and rises with the regions' size.
import { listAt } from "../../graph/csr.js";
import { costOf, roundedUp, sumOf } from "../../problem/costs.js";
import type { Budget } from "../../util/budget.js";
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import type { SetCover } from "../model/instance.js";
import { Regions } from "./regions.js";

const { firstBoundAim, boundAimGrowth, leastBoundAimGrowth, mostShareForPass, partsPerCost } = TUNING.regions;

/** Returns the bound, or 0 if the budget does not suffice. It is valid for any row `multipliers` of 0 or more. */
export function* regionBound(
  instance: SetCover,
  multipliers: Float64Array,
  budget: Budget,
  random: Random,
): Work<number> {
  const regions = new Regions(instance, random);
  let bound = 0;
  for (let aim: number = firstBoundAim, last = 0; aim >= leastBoundAimGrowth * last; ) {
    bound = Math.max(bound, yield* boundOfPass(instance, multipliers, regions, aim, budget));
    if (regions.part.columns.length === instance.columnCount) break;
    last = aim;
    aim = Math.min(boundAimGrowth * aim, (mostShareForPass * budget.left()) / instance.columnCount);
  }
  return bound;
}

function* boundOfPass(
  instance: SetCover,
  multipliers: Float64Array,
  regions: Regions,
  aim: number,
  budget: Budget,
): Work<number> {
  const { rowCount, columnCount, rowsOf, columnsOf, costs } = instance;
  const isWhole = costs?.isWhole ?? true;
  const prices = multipliers.map((multiplier) =>
    isWhole ? Math.round(partsPerCost * multiplier) : partsPerCost * multiplier,
  );
  const reduced = { values: new Float64Array(columnCount), isWhole };
  const isRelaxed = new Uint8Array(rowCount).fill(1);
  const isDone = new Uint8Array(columnCount);
  const { part } = regions;
  const minima: number[] = [];
  for (let [seed, columnsLeft] = [0, columnCount]; columnsLeft > 0; ) {
    if (budget.left() <= 0) return 0;
    while (isDone[seed]) seed++;
    regions.growFrom(seed, isDone);
    const inner = regions.rows.filter((row) => regions.holds(row));
    for (const row of inner) {
      part.addRow(listAt(columnsOf, row));
      isRelaxed[row] = 0;
    }
    for (const column of part.columns) {
      let cost = partsPerCost * (costs ? costs.values[column] : 1);
      for (const row of listAt(rowsOf, column)) if (isRelaxed[row]) cost -= prices[row];
      reduced.values[column] = cost;
    }
    const built = part.build(reduced);
    const cover = yield* regions.solve(built, aim, budget);
    if (!cover) {
      for (const row of inner) isRelaxed[row] = 1;
      continue;
    }
    minima.push(costOf(cover, built.costs));
    for (const column of part.columns) isDone[column] = 1;
    columnsLeft -= part.columns.length;
  }
  return roundedUp((sumOf(prices, isRelaxed) + sumOf(Float64Array.from(minima))) / partsPerCost, costs);
}
