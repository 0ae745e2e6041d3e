import type { Clock } from "../../src/util/clock.js";

/** When to stop, in a form that all threads read alike. */
export interface Deadline {
  /** A value of `now()`. Infinite without a time limit. */
  readonly at: number;
  /** In shared memory. Set to 1 to stop early. */
  readonly isCancelled: Int32Array;
}

/** Unlike `performance.now`, this starts at the same moment in every thread. */
function now(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

export function deadlineIn(millis: number): Deadline {
  return { at: now() + millis, isCancelled: new Int32Array(new SharedArrayBuffer(4)) };
}

export function clockOf({ at, isCancelled }: Deadline): Clock {
  return () => (Atomics.load(isCancelled, 0) ? 0 : at === Number.POSITIVE_INFINITY ? at : at - now());
}
