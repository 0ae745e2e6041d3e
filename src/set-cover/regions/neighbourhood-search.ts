// Large neighbourhood search (Shaw, 1998): keeps the cover outside a region, and finds the cheapest one within.
import { listAt } from "../../graph/csr.js";
import { meets } from "../../problem/costs.js";
import type { Budget } from "../../util/budget.js";
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import { EVERYWHERE, type Region } from "../local-search/swaps.js";
import type { Incumbent } from "../model/incumbent.js";
import { Regions } from "./regions.js";

const { firstSearchAim, searchAimGrowth, innerShare } = TUNING.regions;

/**
 * Each pass centres regions on the rows within `stretch` that are covered more than once. The search ends after
 * `patience` passes without a gain.
 */
export function* searchRegions(
  incumbent: Incumbent,
  budget: Budget,
  random: Random,
  { patience = Number.POSITIVE_INFINITY, stretch = EVERYWHERE }: { patience?: number; stretch?: Region },
): Work<void> {
  const { instance } = incumbent;
  const { rowCount, columnCount, rowsOf, columnsOf, costs } = instance;
  const { cover } = incumbent;
  const regions = new Regions(instance, random);
  const { part } = regions;
  const counts = new Int32Array(rowCount);
  const count = (columns: Iterable<number>, by: number): number => {
    let cost = 0;
    for (const column of columns) {
      for (let entry = rowsOf.start[column]; entry < rowsOf.start[column + 1]; entry++)
        counts[rowsOf.nodes[entry]] += by;
      cost += costs ? costs.values[column] : 1;
    }
    return cost;
  };
  for (let column = 0; column < columnCount; column++) if (cover[column]) count([column], 1);
  const [from, to] = [stretch.index, stretch.index + 1].map((end) => Math.floor((end * rowCount) / stretch.count));
  const rows = new Int32Array(to - from).map((_, place) => from + place);

  for (let idle = 0; idle < patience && budget.left() > 0; ) {
    const before = incumbent.cost;
    const isInner = new Uint8Array(columnCount);
    budget.spend(rows.length);
    for (const centre of random.shuffled(rows)) {
      const seed = columnsOf.nodes[columnsOf.start[centre]];
      if (counts[centre] < 2 || isInner[seed]) continue;
      if (budget.left() <= 0 || incumbent.isProven()) return;
      regions.growFrom(seed);
      const old = part.columns.filter((column) => cover[column]);
      const oldCost = count(old, -1);
      for (const row of regions.rows) if (counts[row] === 0) part.addRow(listAt(columnsOf, row));
      const found = yield* regions.solve(part.build(costs), firstSearchAim * searchAimGrowth ** idle, budget);
      const fresh = found ? part.chosenIn(found) : old;
      for (const column of old) cover[column] = 0;
      for (const column of fresh) cover[column] = 1;
      incumbent.cost += count(fresh, 1) - oldCost;
      if (found && part.columns.length === columnCount) incumbent.raise(incumbent.cost);
      if (found) for (const column of part.columns.slice(0, innerShare * part.columns.length + 1)) isInner[column] = 1;
    }
    if (meets(before, incumbent.cost)) idle++;
  }
}
