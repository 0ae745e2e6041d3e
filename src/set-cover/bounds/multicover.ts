// The Lagrangian bound for set multicover. The multipliers come from the primal-dual hybrid gradient method with
// diagonal preconditioning (Pock and Chambolle, 2011), and then from dual ascent.
import { roundedUp, sumOf } from "../../problem/costs.js";
import type { Clock } from "../../util/clock.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import { entryCount, type SetCover } from "../model/instance.js";
import { slackToTake } from "../model/slack.js";

const { multicoverStepsPerSweep, multicoverStepRatio } = TUNING.lagrangianBound;

/**
 * As `lagrangianBound`, but each multiplier counts once for each column that its row needs. A column can be chosen only
 * once, so it pays to let the multipliers of some columns' rows add up to more than the column costs.
 */
export function* multicoverBound(
  instance: SetCover,
  demands: Int32Array,
  sweeps: number,
  millisLeft: Clock,
): Work<number> {
  const { rowCount, columnCount, rowsOf, columnsOf } = instance;
  const costs = instance.costs?.values ?? new Float64Array(columnCount).fill(1);
  // Costs may be spread widely, so each row and column has its own step size. A row that needs k columns is scaled by
  // the cost of its k-th cheapest.
  const scales = new Float64Array(rowCount).map((_, row) =>
    slackToTake(costs, columnsOf.nodes, columnsOf.start[row], columnsOf.start[row + 1], demands[row]),
  );
  const rowSteps = scales.map(
    (scale, row) => (multicoverStepRatio * scale) / (columnsOf.start[row + 1] - columnsOf.start[row]),
  );
  const columnSteps = new Float64Array(columnCount).map(
    (_, column) => 1 / (multicoverStepRatio * sumAt(rowsOf, column, scales)),
  );
  const multipliers = scales.map((scale) => (scale * columnCount) / entryCount(instance));
  const shares = new Float64Array(columnCount);
  const extrapolated = new Float64Array(columnCount);
  for (let step = 0; step < multicoverStepsPerSweep * sweeps && millisLeft() > 0; step++) {
    yield { stage: "Bounding", done: step, total: multicoverStepsPerSweep * sweeps };
    for (let column = 0; column < columnCount; column++) {
      const excess = sumAt(rowsOf, column, multipliers) - costs[column];
      const share = Math.min(Math.max(shares[column] + columnSteps[column] * excess, 0), 1);
      extrapolated[column] = 2 * share - shares[column];
      shares[column] = share;
    }
    for (let row = 0; row < rowCount; row++) {
      multipliers[row] = Math.max(
        multipliers[row] + rowSteps[row] * (demands[row] - sumAt(columnsOf, row, extrapolated)),
        0,
      );
    }
  }
  return roundedUp(ascend(instance, demands, costs, multipliers), instance.costs);
}

function sumAt({ start, nodes }: SetCover["rowsOf"], line: number, values: Float64Array): number {
  let sum = 0;
  for (let entry = start[line], end = start[line + 1]; entry < end; entry++) sum += values[nodes[entry]];
  return sum;
}

/**
 * Dual ascent: moves each multiplier in turn to its best value, and returns the bound. It computes in fixed point, so
 * that no rounding can overstate it.
 */
function ascend(instance: SetCover, demands: Int32Array, costs: Float64Array, multipliers: Float64Array): number {
  const { start, nodes } = instance.columnsOf;
  // No sum below exceeds this: each multiplier ends at most at the cost of one of its columns.
  const largest = sumOf(
    multipliers.map((value, row) => (start[row + 1] - start[row]) * (value + sumAt(instance.columnsOf, row, costs))),
  );
  const unit = 2 ** Math.min(51 - Math.ceil(Math.log2(largest)), 1000);
  const slack = costs.map((cost) => Math.floor(cost * unit));
  const whole = new Float64Array(multipliers.length);
  const raise = (row: number, by: number): void => {
    whole[row] += by;
    for (let entry = start[row], end = start[row + 1]; entry < end; entry++) slack[nodes[entry]] -= by;
  };
  for (let row = 0; row < whole.length; row++) raise(row, Math.floor(multipliers[row] * unit) || 0);
  let total = 0;
  for (let row = 0; row < whole.length; row++) {
    raise(row, Math.max(slackToTake(slack, nodes, start[row], start[row + 1], demands[row]), -whole[row]));
    total += demands[row] * whole[row];
  }
  for (const left of slack) total += Math.min(left, 0);
  return Math.max(total / unit, 0);
}
