import type { Work } from "../src/work.js";
import type { Context } from "./home.js";

const MILLIS_BETWEEN_PAUSES = 50;

/** Runs the core's work to its end, pausing now and then so that timers, I/O and an abort get their turn. */
export async function drive<Result>(work: Work<Result>, context: Context): Promise<Result> {
  let lastPause = performance.now();
  for (;;) {
    context.signal?.throwIfAborted();
    const step = work.next();
    if (step.done) return step.value;
    context.progress(step.value);
    if (performance.now() - lastPause < MILLIS_BETWEEN_PAUSES) continue;
    await new Promise((resume) => setTimeout(resume));
    lastPause = performance.now();
  }
}
