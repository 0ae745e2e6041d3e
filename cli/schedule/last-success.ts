import { readFile, stat } from "node:fs/promises";
import type { LastRun } from "../../adapters/common/graph-source.js";
import { lastRunIn, objectIn } from "../../adapters/common/last-run.js";
import type { Invocation } from "../program.js";

/** The job's last write from before the scheduler started, if the file `summary` holds its summary. */
export async function savedSuccess({ summary: path, options }: Invocation): Promise<LastRun | undefined> {
  if (path === undefined || !(await stat(path).catch(() => undefined))?.isFile()) return undefined;
  const summary = objectIn(await readFile(path, "utf8").catch(() => null)) ?? {};
  const last = "writeMillis" in summary && !("planned" in summary) ? lastRunIn(summary) : undefined;
  return last?.options?.writePrefix === options.writePrefix ? last : undefined;
}
