/** What each node, or each column, costs. Where there are no `Costs`, each costs 1. */
export interface Costs {
  readonly values: Float64Array;
  /** All are whole numbers, so a bound may be rounded up. */
  readonly isWhole: boolean;
}

/** Sums that differ by less than this share count as equal. It is far more than their rounding error. */
const TOLERANCE = 1e-12;
/** Up to this sum, the tolerance is less than 1, so whole costs are compared exactly. */
export const LARGEST_WHOLE_SUM = 2 ** 39;

export function sizeOf(chosen: Uint8Array): number {
  let size = 0;
  for (let index = 0; index < chosen.length; index++) size += chosen[index];
  return size;
}

export function costOf(chosen: Uint8Array, costs: Costs | undefined): number {
  return costs ? sumOf(costs.values, chosen) : sizeOf(chosen);
}

/** By compensated summation (Kahan, 1965), so that the order of a million fractions does not show in their sum. */
export function sumOf(values: Float64Array, isCounted?: Uint8Array): number {
  let sum = 0;
  let lost = 0;
  for (let index = 0; index < values.length; index++) {
    if (isCounted && !isCounted[index]) continue;
    const term = values[index] - lost;
    const next = sum + term;
    lost = next - sum - term;
    sum = next;
  }
  return sum;
}

/** Whether `cost` is no more than `bound`, rounding aside. */
export function meets(cost: number, bound: number): boolean {
  return cost - bound <= TOLERANCE * Math.abs(cost);
}

/** The least that a set can cost, from a bound that was computed in floating point. */
export function roundedUp(bound: number, costs: Costs | undefined): number {
  return costs && !costs.isWhole ? bound : Math.ceil(bound * (1 - TOLERANCE));
}

/** `bound - sum`, still a valid bound. It is lowered by the bound's rounding error, which may exceed the difference. */
export function boundLess(bound: number, sum: number, costs: Costs | undefined): number {
  return (costs && !costs.isWhole ? bound * (1 - 2 * TOLERANCE) : bound) - sum;
}
