// Sums of decimals are exact once all are whole numbers. In floating point, 0.1 + 0.2 is more than 0.3.

const MOST_DECIMALS = 9;

/** The least power of ten that makes all the values safe integers, if there is one. */
export function wholeScaleOf(values: Float64Array): number | undefined {
  for (let scale = 1; scale <= 10 ** MOST_DECIMALS; scale *= 10) {
    const isWhole = (value: number): boolean =>
      value * scale <= Number.MAX_SAFE_INTEGER && Math.round(value * scale) / scale === value;
    if (values.every(isWhole)) return scale;
  }
  return undefined;
}

/**
 * `limit * scale`, rounded down. A limit that is short of a whole number only in its last bits counts as that number.
 */
export function wholeLimit(limit: number, scale: number): number {
  const nearest = Math.round(limit * scale);
  return nearest / scale <= limit * (1 + 2 * Number.EPSILON) ? nearest : nearest - 1;
}
