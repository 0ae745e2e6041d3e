// The step of dual ascent (Balas and Ho, 1980), for a row that may need several columns.

/**
 * By how much to raise a row's multiplier: the `need`-th smallest slack among its columns. Up to that point the bound
 * gains more from the row than it loses on the columns whose slack falls below 0.
 */
export function slackToTake(
  slack: Float64Array,
  columns: Int32Array,
  first: number,
  end: number,
  need: number,
): number {
  if (need > 2) return Float64Array.from(columns.subarray(first, end), (column) => slack[column]).sort()[need - 1];
  let [least, second] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (let entry = first; entry < end; entry++) {
    const value = slack[columns[entry]];
    if (value >= second) continue;
    second = Math.max(value, least);
    least = Math.min(value, least);
  }
  return need === 1 ? least : second;
}
