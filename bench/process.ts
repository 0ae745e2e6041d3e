import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { constants } from "node:os";
import { text } from "node:stream/consumers";

const MILLIS_BETWEEN_POLLS = 20;
/** What the PACE challenge allowed between SIGTERM and SIGKILL. */
const GRACE_MILLIS = 25_000;
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface Finished {
  readonly output: string;
  readonly hasFailed: boolean;
  /** Its time was up before it ended. */
  readonly wasStopped: boolean;
  readonly millis: number;
  /** 0 where the system does not tell. */
  readonly peakBytes: number;
}

export interface Limits {
  /** The path of its standard input. */
  readonly input?: string;
  /** When it gets SIGTERM, along with every process that it has started. */
  readonly seconds?: number;
}

/** Runs a program, and measures all of its life from outside, in the same way for every solver. */
export async function measure(
  [program, ...args]: readonly string[],
  { input, seconds }: Limits = {},
): Promise<Finished> {
  const source = input === undefined ? "ignore" : openSync(input, "r");
  const started = performance.now();
  const child = spawn(program, args, { stdio: [source, "pipe", "inherit"], detached: seconds !== undefined });
  if (source !== "ignore") closeSync(source);
  let peakBytes = 0;
  const notePeak = (): void => {
    peakBytes = Math.max(peakBytes, peakOf(child.pid));
  };
  const timers = [setInterval(notePeak, MILLIS_BETWEEN_POLLS)];
  let wasStopped = false;
  const kill = (): void => signalGroup(child.pid, "SIGKILL");
  if (seconds !== undefined) {
    const stop = (): void => {
      wasStopped = true;
      signalGroup(child.pid, "SIGTERM");
    };
    timers.push(setTimeout(stop, 1000 * seconds), setTimeout(kill, 1000 * seconds + GRACE_MILLIS));
    // Kills any children that outlive it, which would hold its output open. Not after SIGTERM, when one may be the
    // solver, still writing its answer.
    child.on("exit", () => wasStopped || kill());
    // A group of its own does not get the terminal's Ctrl-C.
    process.on("exit", kill);
    for (const signal of ENDING_SIGNALS) process.on(signal, exitOn);
  }
  try {
    const [output, [code]] = await Promise.all([child.stdout ? text(child.stdout) : "", once(child, "close")]);
    return { output, hasFailed: code !== 0, wasStopped, millis: performance.now() - started, peakBytes };
  } finally {
    for (const timer of timers) clearTimeout(timer);
    if (seconds !== undefined) kill();
    process.off("exit", kill);
    for (const signal of ENDING_SIGNALS) process.off(signal, exitOn);
  }
}

function exitOn(signal: NodeJS.Signals): void {
  process.exit(128 + constants.signals[signal]);
}

function signalGroup(leader: number | undefined, signal: NodeJS.Signals): void {
  try {
    if (leader !== undefined) process.kill(-leader, signal);
  } catch {
    // All of the group have ended.
  }
}

function peakOf(pid: number | undefined): number {
  try {
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
  } catch {
    return 0;
  }
}
