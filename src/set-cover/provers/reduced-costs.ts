// Fixing by reduced cost (Beasley, 1990): a column that alone would lift the Lagrangian bound to the incumbent's cost
// is in no cheaper cover, and one whose absence would do so is in all.
import { listAt } from "../../graph/csr.js";
import { meets } from "../../problem/costs.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import type { Dual } from "../bounds/lagrangian.js";
import type { Incumbent } from "../model/incumbent.js";
import { SubInstance } from "../model/sub-instance.js";
import { type Kernel, kernelOf } from "../reduce/kernel.js";

const { leastShareFixed } = TUNING.provers;

/**
 * The kernel after fixing. If any cover is cheaper than the incumbent, it keeps a minimum one. `undefined` if too few
 * columns are fixed, or if fixing proves the incumbent. The instance must not have demands.
 */
export function* fixedByReducedCost(
  incumbent: Incumbent,
  { total, slack, unitsOfOne }: Dual,
): Work<Kernel | undefined> {
  const { rowCount, columnCount, columnsOf, costs } = incumbent.instance;
  const highest = incumbent.cost - ((costs?.isWhole ?? true) ? 1 : 0);
  const values = slack.map((reduced, column) => {
    if (meets((total + Math.abs(reduced)) / unitsOfOne, highest)) return costs?.values[column] ?? 1;
    return reduced > 0 ? Number.POSITIVE_INFINITY : 0;
  });
  if (values.filter((cost) => cost === 0 || !Number.isFinite(cost)).length < leastShareFixed * columnCount)
    return undefined;

  const copy = new SubInstance(columnCount);
  for (let column = 0; column < columnCount; column++) copy.addColumn(column);
  for (let row = 0; row < rowCount; row++) {
    const columns = listAt(columnsOf, row);
    if (columns.every((column) => !Number.isFinite(values[column]))) {
      incumbent.raise(incumbent.cost);
      return undefined;
    }
    copy.addRow(columns);
  }
  return yield* kernelOf(copy.build({ values, isWhole: costs?.isWhole ?? true }), () => Number.POSITIVE_INFINITY);
}
