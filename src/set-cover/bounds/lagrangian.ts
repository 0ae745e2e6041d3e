// The Lagrangian bound for set cover (Beasley, 1990; Caprara, Fischetti and Toth, 1999). The multipliers come from
// approximate steps of the exponential multiplier method (Tseng and Bertsekas, 1993), and then from dual ascent.
import { roundedUp, sumOf } from "../../problem/costs.js";
import type { Clock } from "../../util/clock.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import { cheapestOfRows, entryCount, type SetCover } from "../model/instance.js";

const { leastMultiplierShare } = TUNING.lagrangianBound;

/** A cost of 1 in fixed point, where no rounding can overstate the bound. 1 to 16 all divide it exactly. */
const UNITS_OF_ONE = 720_720 * 64;
/** Keeps 32-bit multipliers from underflow, however far the costs are spread. */
const LEAST_SHARE = 1e-20;

/** Scales costs into the range of 32-bit floats: multipliers, `ofColumns` and `ofRows` are all divided by `top`. */
interface Scale {
  /** The highest cost of any row's cheapest column. */
  readonly top: number;
  /** A cost of 1 in fixed point. */
  readonly unitsOfOne: number;
  /** What each column costs. Absent, like `ofRows`, if all cost 1. */
  readonly ofColumns?: Float32Array;
  /** What each row's cheapest column costs. */
  readonly ofRows?: Float32Array;
}

/** A bound, `total`, and its terms. All are in fixed point: divide by `unitsOfOne` to get a cost. */
export interface Dual {
  readonly unitsOfOne: number;
  readonly total: number;
  /** Each column's reduced cost: its cost less the multipliers of its rows. */
  readonly slack: Float64Array;
  /** Each row's multiplier. Empty unless `dualOf` was called with `wantsRows`. */
  readonly multipliers: Float64Array;
}

/**
 * A cost that no cover goes below. Give each row a multiplier of 0 or more, and call the sum over a column's rows its
 * *worth*. A cover costs at least the sum of all multipliers, less each column's worth in excess of its cost. The best
 * multipliers solve the dual of the linear program, which each sweep approaches by one step.
 */
export function* lagrangianBound(instance: SetCover, sweeps: number, millisLeft: Clock): Work<number> {
  const { total, unitsOfOne } = yield* dualOf(instance, sweeps, millisLeft);
  return Math.max(roundedUp(total / unitsOfOne, instance.costs), instance.costs ? 0 : 1);
}

export function* dualOf(instance: SetCover, sweeps: number, millisLeft: Clock, wantsRows = false): Work<Dual> {
  const { rowCount, columnCount } = instance;
  const scale = scaleOf(instance);
  const evenMultiplier = columnCount / entryCount(instance);
  const scaled = (multiplier: number): Float32Array =>
    scale.ofRows?.map((share) => share * multiplier) ?? new Float32Array(rowCount).fill(multiplier);
  const last = scaled(evenMultiplier);
  const multipliers = scaled(evenMultiplier * Math.E);
  const discounts = new Float32Array(columnCount).fill(1);
  for (let sweep = 0; sweep === 0 || (sweep < sweeps && millisLeft() > 0); sweep++) {
    yield { stage: "Bounding", done: sweep, total: sweeps };
    if (sweep > 0) repeatLastStep(multipliers, last, leastMultiplierShare * evenMultiplier, scale);
    scaleToColumns(instance, multipliers, discounts, scale);
  }
  // With all discounts at 1 a sweep can only lower multipliers, so no column's worth exceeds its cost.
  scaleToColumns(instance, multipliers, discounts.fill(1), scale);
  const ascended = dualFrom(instance, multipliers, scale, wantsRows);
  if (millisLeft() <= 0) return ascended;
  // On a regular mesh the best multipliers split each column's cost evenly, which the sweeps approach only slowly.
  const even = dualFrom(instance, evenShares(instance, multipliers, scale), scale, wantsRows);
  return even.total > ascended.total ? even : ascended;
}

function scaleOf(instance: SetCover): Scale {
  if (!instance.costs) return { top: 1, unitsOfOne: UNITS_OF_ONE };
  const cheapest = cheapestOfRows(instance, instance.costs);
  const top = cheapest.reduce((a, b) => Math.max(a, b));
  const shares = (costs: Float64Array): Float32Array =>
    new Float32Array(costs.map((cost) => Math.min(Math.max(cost / top, LEAST_SHARE), 1 / LEAST_SHARE)));
  // A power of two multiplies exactly, and this one leaves the multipliers' sum well within 53 bits.
  const unitsOfOne = 2 ** Math.min(49 - Math.ceil(Math.log2(sumOf(cheapest))), 1000);
  return { top, unitsOfOne, ofColumns: shares(instance.costs.values), ofRows: shares(cheapest) };
}

/** Sets each row's multiplier to the lowest cost per row among its columns. */
function evenShares({ columnCount, rowsOf }: SetCover, multipliers: Float32Array, { ofColumns }: Scale): Float32Array {
  const { start, nodes } = rowsOf;
  multipliers.fill(1);
  for (let column = 0; column < columnCount; column++) {
    const end = start[column + 1];
    const share = (ofColumns ? ofColumns[column] : 1) / (end - start[column]);
    for (let entry = start[column]; entry < end; entry++)
      multipliers[nodes[entry]] = Math.min(multipliers[nodes[entry]], share);
  }
  return multipliers;
}

/**
 * For each column in turn, scales its rows' multipliers so that they add up to its cost. A column's discount is the
 * product of its factors so far and stays at most 1, so it raises multipliers only as far as it has lowered them.
 */
function scaleToColumns(
  instance: SetCover,
  multipliers: Float32Array,
  discounts: Float32Array,
  { ofColumns }: Scale,
): void {
  const { start, nodes } = instance.rowsOf;
  for (let column = 0; column < discounts.length; column++) {
    const first = start[column];
    const end = start[column + 1];
    let worth = 0;
    for (let entry = first; entry < end; entry++) worth += multipliers[nodes[entry]];
    const excess = Math.max(ofColumns ? worth / ofColumns[column] : worth, discounts[column]);
    if (excess === 1) continue;
    const factor = 1 / excess;
    discounts[column] /= excess;
    for (let entry = first; entry < end; entry++) multipliers[nodes[entry]] *= factor;
  }
}

/** Extrapolates: multiplies each multiplier once more by the factor by which it changed since `last`. */
function repeatLastStep(
  multipliers: Float32Array,
  last: Float32Array,
  leastMultiplier: number,
  { ofRows }: Scale,
): void {
  for (let row = 0; row < multipliers.length; row++) {
    const growth = multipliers[row] / last[row];
    last[row] = Math.max(multipliers[row], ofRows ? leastMultiplier * ofRows[row] : leastMultiplier);
    multipliers[row] = last[row] * growth;
  }
}

/** The bound, in exact arithmetic, after dual ascent: each row in turn takes the slack that all its columns have. */
function dualFrom(instance: SetCover, multipliers: Float32Array, scale: Scale, wantsRows: boolean): Dual {
  const { top, unitsOfOne, ofRows } = scale;
  const { rowCount, columnCount, costs } = instance;
  const { start, nodes } = instance.columnsOf;
  const slack =
    costs?.values.map((cost) => Math.floor(cost * unitsOfOne)) ?? new Float64Array(columnCount).fill(unitsOfOne);
  const charged = new Float64Array(wantsRows ? rowCount : 0);
  let total = 0;
  const charge = (row: number, multiplier: number): void => {
    total += multiplier;
    if (wantsRows) charged[row] += multiplier;
    for (let entry = start[row], end = start[row + 1]; entry < end; entry++) slack[nodes[entry]] -= multiplier;
  };
  for (let row = 0; row < rowCount; row++) {
    if (multipliers[row] > 0)
      charge(row, Math.floor(Math.min(multipliers[row], ofRows ? ofRows[row] : 1) * top * unitsOfOne));
  }
  for (let row = 0; row < rowCount; row++) {
    let spare = Number.POSITIVE_INFINITY;
    for (let entry = start[row], end = start[row + 1]; entry < end && spare > 0; entry++) {
      spare = Math.min(spare, slack[nodes[entry]]);
    }
    if (spare > 0) charge(row, spare);
  }
  for (let column = 0; column < columnCount; column++) if (slack[column] < 0) total += slack[column];
  return { unitsOfOne, total, slack, multipliers: charged };
}
