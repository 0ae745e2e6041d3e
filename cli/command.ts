// The command, from its arguments to its exit code. The build bundles it, and main.ts starts that bundle.
import { constants } from "node:os";
import { DomsetError, isOutOfMemory, messageOf } from "../adapters/common/errors.js";
import { mapStack } from "../adapters/common/stack-trace.js";
import type { Hooks } from "../procedures/index.js";
import { withFlagNames, withJobNames } from "./flags.js";
import { invoke } from "./invoke.js";
import type { ResolvedJob } from "./job/job.js";
import { print } from "./print.js";
import { parseArguments } from "./program.js";
import { ProgressBar } from "./progress.js";

const EXIT = { done: 0, failed: 1, badInput: 2, invalid: 3 } as const;

const bar = new ProgressBar();
const stopper = new AbortController();
/** With a job file, messages name options by their keys, not as flags. */
let hasJobFile = false;

function say(message: string): void {
  bar.clear();
  process.stderr.write(`domset: ${hasJobFile ? withJobNames(message) : withFlagNames(message)}\n`);
}

const hooks: Hooks = {
  signal: stopper.signal,
  onProgress: (progress) => bar.show(progress),
  onWarning: (message) => say(`warning: ${message}`),
};

async function main(): Promise<number> {
  const given = parseArguments(process.argv.slice(2));
  if (!given) return EXIT.done;
  for (const warning of given.warnings) say(`warning: ${warning}`);
  if ("topic" in given) {
    const text = await (await import("./theory/study.js")).study(given, hooks);
    bar.clear();
    await print(text, stopper.signal);
    bar.clear();
    return EXIT.done;
  }
  hasJobFile = given.config !== undefined;
  const { isScheduled } = given;
  const job = hasJobFile || isScheduled ? await (await import("./job/job.js")).jobOf(given) : undefined;
  if (job?.warning !== undefined) say(`warning: ${job.warning}`);
  if (isScheduled) {
    await (await import("./schedule/schedule.js")).schedule(job as ResolvedJob, stopper.signal);
    return EXIT.done;
  }
  const { summary, text, remark, close } = await invoke(job?.invocation ?? given, hooks);
  bar.clear();
  // A signal that ended the search must not also cut off its result.
  await print(text, "interrupted" in summary && summary.interrupted ? undefined : stopper.signal).finally(close);
  if (remark !== undefined) process.stderr.write(hasJobFile ? remark : withFlagNames(remark));
  const isUncovered = ("valid" in summary && !summary.valid) || ("coverHolds" in summary && !summary.coverHolds);
  return isUncovered ? EXIT.invalid : EXIT.done;
}

function exitCodeFor(error: unknown): number {
  if (stopper.signal.aborted) {
    say("Stopped before the end.");
    return 128 + constants.signals[stopper.signal.reason as NodeJS.Signals];
  }
  if (error instanceof DomsetError) {
    say(error.message);
    return error.code === "BAD_INPUT" ? EXIT.badInput : EXIT.failed;
  }
  if (isOutOfMemory(error)) {
    say("There is not enough memory for this graph. Free some, or use a larger machine.");
  } else {
    mapStack(error);
    say(`Unexpected error; please report it.\n${(error instanceof Error && error.stack) || messageOf(error)}`);
  }
  return EXIT.failed;
}

process.on("uncaughtExceptionMonitor", mapStack);
// Only once: a second Ctrl-C ends the process the usual way.
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stopper.abort(signal));

// A socket to a silent server, or an open standard input, must not keep a finished run alive.
void main()
  .catch(exitCodeFor)
  .then((code) => process.stdout.write("", () => process.stderr.write("", () => process.exit(code))));
