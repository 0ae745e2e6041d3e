import type { Progress, Work } from "../../src/util/work.js";
import type { Context } from "../common/graph-source.js";

const MILLIS_BETWEEN_PAUSES = 20;

/** Runs the solver's work on the caller's thread, pausing now and then for timers, I/O and an abort. */
export class InlineRunner {
  private lastPause = performance.now();
  private readonly onProgress: (progress: Progress) => void;
  private readonly signal: AbortSignal | undefined;

  constructor(onProgress: (progress: Progress) => void, signal: AbortSignal | undefined) {
    this.onProgress = onProgress;
    this.signal = signal;
  }

  async drive<Result>(work: Work<Result>): Promise<Result> {
    for (;;) {
      if (performance.now() - this.lastPause >= MILLIS_BETWEEN_PAUSES) {
        await new Promise((resume) => setImmediate(resume));
        this.lastPause = performance.now();
      }
      this.signal?.throwIfAborted();
      const step = work.next();
      if (step.done) return step.value;
      this.onProgress(step.value);
    }
  }
}

export function drive<Result>(work: Work<Result>, { progress, signal }: Context): Promise<Result> {
  return new InlineRunner(progress, signal).drive(work);
}
