import { pipeline } from "node:stream/promises";
import { setImmediate } from "node:timers/promises";
import { codeOf, DomsetError } from "../adapters/common/errors.js";
import { explainWrite } from "../adapters/files/io/file-errors.js";

const MILLIS_BETWEEN_PAUSES = 20;

/** Writing to a file or a terminal never waits, so without these pauses a signal would go unnoticed until the end. */
async function* withPauses(text: Iterable<string> | AsyncIterable<string>): AsyncIterable<string> {
  let lastPause = performance.now();
  for await (const block of text) {
    yield block;
    if (performance.now() - lastPause < MILLIS_BETWEEN_PAUSES) continue;
    await setImmediate();
    lastPause = performance.now();
  }
}

export async function print(
  text: Iterable<string> | AsyncIterable<string>,
  signal: AbortSignal | undefined,
): Promise<void> {
  try {
    // Ending standard output would shut a socket for the other processes that share it.
    await pipeline(withPauses(text), process.stdout, { signal, end: false });
  } catch (error) {
    if (error instanceof DomsetError) throw error;
    // A reader such as `head` has seen enough.
    if (codeOf(error) !== "EPIPE") throw explainWrite(error, "to standard output");
  }
}
