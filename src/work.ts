export interface Progress {
  /** What is being done, as a person would say it. */
  readonly stage: string;
  readonly done: number;
  /** Absent while it is unknown. */
  readonly total?: number;
}

/**
 * A long computation that pauses to report its progress. Whoever drives it decides when to let other
 * work run, and stops it by not resuming it, so the core needs no timer, thread or signal of its own.
 */
export type Work<Result> = Generator<Progress, Result, void>;

/** The milliseconds that are left: infinite without a time limit, and 0 or less once time is up or a stop is wanted. */
export type Clock = () => number;

/** A clock that runs out after `millis`, or with `millisLeft` if that is sooner. `millisLeft` must be finite. */
export function within(millis: number, millisLeft: Clock): Clock {
  const reserved = Math.max(millisLeft() - millis, 0);
  return () => millisLeft() - reserved;
}
