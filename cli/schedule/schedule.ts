// `domset schedule`: one write at a time, at the times of a cron expression, until a signal.
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { badInput } from "../../adapters/common/errors.js";
import { lastRunIn } from "../../adapters/common/last-run.js";
import { connect } from "../connection.js";
import { checkInvocation } from "../invoke.js";
import type { ResolvedJob } from "../job/job.js";
import type { Invocation } from "../program.js";
import { attempt } from "./attempt.js";
import { clockFor } from "./clock.js";
import { savedSuccess } from "./last-success.js";
import { log } from "./log.js";
import { Metrics } from "./metrics.js";
import { serve } from "./serve.js";

export async function schedule(job: ResolvedJob, signal: AbortSignal): Promise<void> {
  const { cron, timeZone, runAtStart, retries, retrySeconds, metricsHost, metricsPort } = job.timetable;
  const clock = clockFor(job.timetable);
  const { invocation } = job;
  await checkRepeatable(invocation);
  const metrics = new Metrics(invocation.options.writePrefix as string);
  const server = metricsPort === undefined ? undefined : await serve(metrics, metricsHost, metricsPort);
  // Keep running if the reader of the log goes away, so that the tags stay up to date.
  process.stdout.on("error", () => {});

  let lastSuccess = await savedSuccess(invocation);

  async function runWithRetries(): Promise<void> {
    for (let retry = 0; !signal.aborted; retry++) {
      const { isWorthRepeating, summary } = await metrics.measure(() => attempt(invocation, { signal, lastSuccess }));
      lastSuccess = lastRunIn(summary) ?? lastSuccess;
      const seconds = retrySeconds * 2 ** retry;
      if (!isWorthRepeating || retry === retries || 1000 * seconds >= (clock.msToNext() ?? 0)) return;
      log("info", "retrying", `Trying again in ${seconds} s.`);
      await sleep(1000 * seconds, undefined, { signal }).catch(() => {});
    }
  }

  let running: Promise<void> | undefined;
  const announce = (details?: object): void => {
    const nextRun = clock.nextRun()?.toISOString();
    if (!signal.aborted)
      log("info", "waiting", nextRun ? `The next run is at ${nextRun}.` : "No further run is due.", {
        nextRun,
        ...details,
      });
  };
  const whenDue = (): void => {
    if (running) {
      metrics.countSkip();
      log("warn", "skipped", "A run was due, but the one before it has not ended.");
      return;
    }
    running = runWithRetries().finally(() => {
      running = undefined;
      announce();
    });
  };

  clock.schedule(whenDue);
  announce({ cron, timeZone, metricsPort: (server?.address() as AddressInfo | undefined)?.port });
  if (runAtStart) whenDue();
  // A signal handler alone would not keep the process alive after the last run that is due.
  const keepAlive = setInterval(() => {}, 3_600_000);
  if (!signal.aborted) await once(signal, "abort");
  clearInterval(keepAlive);
  clock.stop();
  await running;
  server?.close();
  log("info", "exiting", `Stopped by ${signal.reason}.`);
}

/** Refuses now what would fail on every run. A server that is down may come back, so that is not checked. */
async function checkRepeatable(invocation: Invocation): Promise<void> {
  const { file, options, credentials } = invocation;
  if (file === "-" || options.nodes === "-") throw badInput("schedule cannot read standard input twice. Name a file.");
  if (options.acceptChange) {
    throw badInput(
      "schedule would accept every change with `acceptChange`. Give --accept-change to one write instead.",
    );
  }
  await checkInvocation(invocation);
  if (file === undefined) await (await connect(credentials)).driver.close();
}
