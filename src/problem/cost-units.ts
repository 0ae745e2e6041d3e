// Rescales users' costs, or worths, to whole numbers where it can, and sums of them back.
import { wholeLimit, wholeScaleOf } from "../util/decimals.js";
import { type Costs, LARGEST_WHOLE_SUM, sumOf } from "./costs.js";

/** While costs lie between 2 ** -this and 2 ** this, the solver's sums and products neither overflow nor underflow. */
const WIDEST_EXPONENT = 850;
/** A gap between costs is never narrowed below this many powers of two, so the lower ones stay lost in rounding. */
const NARROWEST_GAP = 100;
/** A limit on fractions is raised by this share, once. Sums and remainders are then compared with it exactly. */
const LIMIT_TOLERANCE = 2 ** -43;

export interface CostUnits {
  /** None if all nodes cost the same. */
  readonly costs?: Costs;
  /** A sum of `costs`, or without them a count of nodes, in the user's unit. */
  inUsersUnit(sum: number): number;
  /** The largest such sum that is within a limit in the user's unit. */
  limitOf(limit: number): number;
}

/** Each node costs 1. */
export const COUNTING: CostUnits = { inUsersUnit: Number, limitOf: (limit) => wholeLimit(limit, 1) };

/** Decimals become whole numbers where they can. Their sums are then exact, and a bound may be rounded up. */
export function costUnitsOf(given: Float64Array): CostUnits {
  const inWholeUnits = wholeUnitsOf(given);
  if (inWholeUnits) return inWholeUnits;
  const [first] = given;
  if (given.every((cost) => cost === first)) {
    return { inUsersUnit: (count) => count * first, limitOf: (limit) => wholeLimit(limit / first, 1) };
  }
  return fractionalUnitsOf(given);
}

/**
 * Scales by powers of two, which is exact. If the costs span too wide a range, the widest gap between them is narrowed.
 * That changes no sum: once it includes a cost from above the gap, those from below are lost in rounding anyway.
 */
function fractionalUnitsOf(given: Float64Array): CostUnits {
  const exponentOf = (cost: number): number => Math.floor(Math.log2(cost));
  const seen = new Set<number>();
  for (const cost of given) if (cost > 0) seen.add(exponentOf(cost));
  const exponents = [...seen].sort((a, b) => a - b);
  const gaps = exponents.map((exponent, place) => (place > 0 ? exponent - exponents[place - 1] : 0));
  const widest = gaps.indexOf(Math.max(...gaps));
  const [low, high] = [exponents[0], exponents[exponents.length - 1]];
  const excess = Math.max(Math.min(high - low - 2 * WIDEST_EXPONENT, gaps[widest] - NARROWEST_GAP), 0);
  const upperShift = Math.max(Math.min(low + excess + WIDEST_EXPONENT, 0), high - WIDEST_EXPONENT);
  const [upper, lower] = [2 ** upperShift, 2 ** (upperShift - excess)];
  const isUpper = (amount: number, unit: number): boolean =>
    Math.log2(amount) + Math.log2(unit) > exponents[widest] - 1;
  return {
    costs: { values: given.map((cost) => cost / (isUpper(cost, 1) ? upper : lower)), isWhole: false },
    inUsersUnit: (sum) => sum * (isUpper(sum, upper) ? upper : lower),
    limitOf: (limit) =>
      Math.min((limit / (isUpper(limit, 1) ? upper : lower)) * (1 + LIMIT_TOLERANCE), Number.MAX_VALUE),
  };
}

function wholeUnitsOf(given: Float64Array): CostUnits | undefined {
  const scale = wholeScaleOf(given);
  if (scale === undefined) return undefined;
  const unit = given.reduce((divisor, cost) => commonDivisor(divisor, Math.round(cost * scale)), 0) || 1;
  const values = given.map((cost) => Math.round(cost * scale) / unit);
  if (sumOf(values) > LARGEST_WHOLE_SUM) return undefined;
  return {
    costs: values.every((value) => value === 1) ? undefined : { values, isWhole: true },
    inUsersUnit: (sum) => (sum * unit) / scale,
    limitOf: (limit) => Math.min(Math.floor(wholeLimit(limit, scale) / unit), LARGEST_WHOLE_SUM),
  };
}

function commonDivisor(one: number, other: number): number {
  return one === 0 ? other : commonDivisor(other % one, one);
}
