// One attempt at a scheduled write. It logs every outcome, and never throws.
import { BusyError, DomsetError, messageOf, RefusedError } from "../../adapters/common/errors.js";
import { mapStack } from "../../adapters/common/stack-trace.js";
import type { WriteSummary } from "../../procedures/index.js";
import type { JobHooks } from "../../procedures/run/context.js";
import { coverage } from "../../procedures/run/sentences.js";
import { withJobNames } from "../flags.js";
import { invoke } from "../invoke.js";
import type { Invocation } from "../program.js";
import { log } from "./log.js";

export const RESULTS = ["finished", "outdated", "busy", "refused", "failed", "stopped"] as const;

export interface Attempt {
  readonly result: (typeof RESULTS)[number];
  readonly isWorthRepeating: boolean;
  readonly summary?: WriteSummary;
}

export async function attempt(
  invocation: Invocation,
  hooks: Pick<JobHooks, "lastSuccess"> & { readonly signal: AbortSignal },
): Promise<Attempt> {
  log("info", "started", "A run has started.");
  try {
    const outcome = await invoke(invocation, { ...hooks, onWarning: (message) => log("warn", "warning", message) });
    const summary = outcome.summary as WriteSummary;
    if (summary.coverHolds === false) {
      log(
        "warn",
        "outdated",
        "The graph changed during the run, and the new monitors do not cover it.",
        logged(summary),
      );
      return { result: "outdated", isWorthRepeating: true, summary };
    }
    log("info", "finished", coverage(summary).join(" "), logged(summary));
    return { result: "finished", isWorthRepeating: false, summary };
  } catch (error) {
    if (hooks.signal.aborted) {
      log("warn", "stopped", "The run was stopped before its end.");
      return { result: "stopped", isWorthRepeating: false };
    }
    if (error instanceof BusyError) {
      log("warn", "busy", error.message);
      return { result: "busy", isWorthRepeating: true };
    }
    if (error instanceof RefusedError) {
      log("error", "refused", withJobNames(error.message));
      return { result: "refused", isWorthRepeating: true };
    }
    if (!(error instanceof DomsetError)) mapStack(error);
    const details = error instanceof DomsetError ? { code: error.code } : { stack: (error as Error).stack };
    log("error", "failed", messageOf(error), details);
    return { result: "failed", isWorthRepeating: details.code === "FAILED" };
  }
}

/** A parameter's value may be a secret, so a log has only the names. */
function logged(summary: WriteSummary): object {
  const { parameters, ...rest } = summary.configuration;
  return { summary: { ...summary, configuration: { ...rest, parameters: parameters && Object.keys(parameters) } } };
}
