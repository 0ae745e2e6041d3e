export interface Progress {
  /** What is being done, as a person would say it. */
  readonly stage: string;
  readonly done: number;
  /** Absent while it is unknown. */
  readonly total?: number;
}

/**
 * A long computation that pauses to report its progress. Whoever drives it decides when to let other work run, and
 * stops it by not resuming it, so the solver needs no timer, thread or signal of its own.
 */
export type Work<Result> = Generator<Progress, Result, void>;

/** Runs work to its end without a pause. */
export function complete<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
