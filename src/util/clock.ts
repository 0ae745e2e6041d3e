// Time limits. One clock says both "time is up" and "stop", so every method has one way to end early.

/** The milliseconds that are left: infinite without a time limit, and 0 or less once time is up or a stop is wanted. */
export type Clock = () => number;

/**
 * A clock that runs out after `millis`, or with `millisLeft` if that is sooner. `millis` must be finite if, and only
 * if, `millisLeft()` is.
 */
export function within(millis: number, millisLeft: Clock): Clock {
  if (millis === Number.POSITIVE_INFINITY) return millisLeft;
  const reserved = Math.max(millisLeft() - millis, 0);
  return () => millisLeft() - reserved;
}

/** Shares out time in proportion to weights. What one share leaves unused goes to those that follow. */
export function sharing(totalWeight: number, millisLeft: Clock): (weight: number) => Clock {
  let weightLeft = totalWeight;
  return (weight) => {
    const share = Math.min(weight / weightLeft, 1);
    weightLeft = Math.max(weightLeft - weight, 0);
    return within(share * millisLeft(), millisLeft);
  };
}
