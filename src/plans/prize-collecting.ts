// Relaxes a budget or a goal into a charge on each column. What is left is prize-collecting set cover, in which a row
// may be left out for its worth, and that is plain set cover with one more column for each row. So all of its methods
// apply, and its bound is at least the linear one. The charge is found by Kelley's cutting planes (1960).
import { boundOf } from "../max-coverage/lagrangian.js";
import { type Choice, choiceOf, type MaxCoverage, type Rates } from "../max-coverage/model.js";
import { costUnitsOf } from "../problem/cost-units.js";
import { sizeOf } from "../problem/costs.js";
import { entryCount } from "../set-cover/model/instance.js";
import { TUNING } from "../util/tuning.js";
import { solveModel } from "./cheapest.js";
import type { Effort } from "./effort.js";
import { type Plan, single } from "./plan.js";

const { firstChargeStep, chargeStepGrowth } = TUNING.maxCoverage;

/** Rates are rounded to so many digits, so that the costs can be made whole. */
const DIGITS = 3;
/** The set cover bound is lowered by this share, which is more than the rounding errors in its costs. */
const TOLERANCE = 1e-11;

export interface Priced {
  /** The last choices on either side of the limit. They need not be feasible. */
  readonly choices: readonly Choice[];
  readonly bound: number;
}

/** Solves at up to `tries` charges, starting from these rates. */
export function* pricedChoices(problem: MaxCoverage, rates: Rates, tries: number, effort: Effort): Plan<Priced> {
  const { instance, worths, prices, maxSize, maxCost, mostMissed } = problem;
  const rounded = (value: number): number => Number(value.toPrecision(DIGITS));
  const base = rates.perPrice || rates.perColumn;
  const unit = { perPrice: rates.perPrice / base, perColumn: rounded(rates.perColumn / base) };
  const chargeOf = (spent: number, size: number): number =>
    (unit.perPrice && unit.perPrice * spent) + (unit.perColumn && unit.perColumn * size);
  const usageOf = ({ spent, cover }: Choice): number => chargeOf(spent, sizeOf(cover));
  const rows = yield* single("withOwnColumns", instance, entryCount(instance));

  // A unit of usage is charged `gained / paid` in worth, kept as two numbers so that it is exact. `over` is the last
  // choice that bought too much, and so calls for a higher charge, and `under` the last that bought too little. The
  // next charge is that at which those two are equally good.
  let [gained, paid, step, bound] = [rounded(base), 1, firstChargeStep as number, 0];
  let [over, under]: (Choice | undefined)[] = [];
  for (let tried = 0; tried < tries && gained > 0 && paid > 0 && effort.millisLeft() > 0; tried++) {
    const values = new Float64Array(instance.columnCount + instance.rowCount);
    values.set(prices.values.map((price) => gained * chargeOf(price, 1)));
    values.set(
      worths.values.map((worth) => paid * worth),
      instance.columnCount,
    );
    if (!values.every(Number.isFinite)) break;
    const { costs, inUsersUnit } = costUnitsOf(values);
    const found = yield* solveModel({ columnCount: values.length, rows, costs }, effort);
    const charged = { perPrice: (gained / paid) * unit.perPrice, perColumn: (gained / paid) * unit.perColumn };
    bound = Math.max(
      bound,
      boundOf(problem, { ...charged, total: (inUsersUnit(found.bound) / paid) * (1 - TOLERANCE) }),
    );

    const choice = choiceOf(problem, found.cover.slice(0, instance.columnCount));
    const isOver = mostMissed === undefined ? usageOf(choice) > chargeOf(maxCost, maxSize) : choice.missed < mostMissed;
    const last = isOver ? over : under;
    if (over && under && last && usageOf(last) === usageOf(choice)) break;
    if (isOver) over = choice;
    else under = choice;
    if (over && under) [gained, paid] = [under.missed - over.missed, usageOf(over) - usageOf(under)];
    else gained = rounded(isOver ? gained * (1 + step) : gained / (1 + step));
    step *= chargeStepGrowth;
  }
  return { choices: [over, under].filter((choice) => choice !== undefined), bound };
}
