// Nothing in a random graph tells it from a user's, so a sidecar without runs vouches for it.
import { bytesOf, hasContent, ifReadable, notOwn } from "./io/existing.js";
import type { Content } from "./io/output.js";
import { digestOf } from "./io/sidecar.js";
import { recordBeside, writeWithRecord } from "./run-record.js";

export async function saveGenerated(
  path: string,
  content: () => Content,
  overwrite: boolean | undefined,
  signal: AbortSignal | undefined,
): Promise<void> {
  if (!overwrite && (await hasContent(path)) && (await recordBeside(path, signal))?.runs.length !== 0) {
    // Without a sidecar, only the very same graph is known to be no loss.
    const isSame = (await ifReadable(digestOf(bytesOf(path, signal)))) === (await digestOf(content()));
    if (!isSame) throw notOwn(path, "a random graph");
  }
  await writeWithRecord(path, content(), { runs: [] }, { signal });
}
