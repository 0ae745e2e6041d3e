// A fake clock that runs fast for a while, so that a test need not wait out a real minute.
//
// It covers what a run measures an outage with: performance.now, the setTimeout of timers/promises, and
// AbortSignal.timeout. Neo4j's own clock cannot be faked, so whatever is compared with that (Date.now, and the
// setInterval that renews a lease) stays real.
//
// A child process joins in by preloading this module, with the path of a file in DOMSET_TEST_CLOCK. That file appears
// when the fast stretch begins.
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers/promises";

export const SPEED = 5;

/** Returns the function that restores the real clock. */
function install(path) {
  const real = { now: performance.now, sleep: timers.setTimeout, timeout: AbortSignal.timeout };
  let stretch;

  /** The real milliseconds of the fast stretch that are over, and those that are still to come. */
  function progress() {
    stretch ??= existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
    if (!stretch) return { over: 0, left: 0 };
    const over = Math.min(Date.now() - stretch.start, stretch.millis);
    return { over, left: stretch.millis - over };
  }
  const realMillis = (millis) => Math.ceil(Math.max(millis / SPEED, millis - (SPEED - 1) * progress().left));

  function use({ now, sleep, timeout }) {
    performance.now = now;
    timers.setTimeout = sleep;
    AbortSignal.timeout = timeout;
    syncBuiltinESMExports();
  }
  use({
    now: () => real.now.call(performance) + (SPEED - 1) * progress().over,
    sleep: (millis, ...rest) => real.sleep(realMillis(millis), ...rest),
    timeout: (millis) => real.timeout.call(AbortSignal, realMillis(millis)),
  });
  return () => use(real);
}

/** Fakes the clock of this process, and of children that get `env`, until `restore`. `path` must not exist yet. */
export function fastClock(path) {
  return {
    restore: install(path),
    env: { DOMSET_TEST_CLOCK: path, NODE_OPTIONS: `--import=${import.meta.url}` },
    /** Lets that much time pass on the fake clock, at `SPEED`. It can be called once. */
    async pass(millis) {
      // By renaming, so that no child reads half of it.
      writeFileSync(`${path}.new`, JSON.stringify({ start: Date.now(), millis: millis / SPEED }));
      renameSync(`${path}.new`, path);
      await timers.setTimeout(millis);
    },
  };
}

if (process.env.DOMSET_TEST_CLOCK) install(process.env.DOMSET_TEST_CLOCK);
