import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { text } from "node:stream/consumers";

const MILLIS_BETWEEN_LOOKS = 20;
/** What the PACE challenge allowed between SIGTERM and SIGKILL. */
const GRACE_MILLIS = 25_000;

export interface Finished {
  readonly output: string;
  readonly hasFailed: boolean;
  readonly millis: number;
  /** 0 where the system does not tell. */
  readonly peakBytes: number;
}

export interface Limits {
  /** The path of its standard input. */
  readonly input?: string;
  /** When it gets SIGTERM. */
  readonly seconds?: number;
}

/** Runs a program, and measures all of its life from outside, in the same way for every solver. */
export async function measure(
  [program, ...args]: readonly string[],
  { input, seconds }: Limits = {},
): Promise<Finished> {
  const source = input === undefined ? "ignore" : openSync(input, "r");
  const started = performance.now();
  const child = spawn(program, args, { stdio: [source, "pipe", "inherit"] });
  if (source !== "ignore") closeSync(source);
  let peakBytes = 0;
  const look = (): void => {
    peakBytes = Math.max(peakBytes, peakOf(child.pid));
  };
  const timers = [setInterval(look, MILLIS_BETWEEN_LOOKS)];
  if (seconds !== undefined) {
    timers.push(setTimeout(() => child.kill("SIGTERM"), 1000 * seconds));
    timers.push(setTimeout(() => child.kill("SIGKILL"), 1000 * seconds + GRACE_MILLIS));
  }
  try {
    const [output, [code]] = await Promise.all([child.stdout ? text(child.stdout) : "", once(child, "close")]);
    return { output, hasFailed: code !== 0, millis: performance.now() - started, peakBytes };
  } finally {
    for (const timer of timers) clearTimeout(timer);
  }
}

function peakOf(pid: number | undefined): number {
  try {
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
  } catch {
    return 0;
  }
}
