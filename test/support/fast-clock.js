// A fake clock that runs fast for a while, so that a test need not wait out a real minute.
//
// It covers performance.now and the timers, of domset and of the driver. Date.now stays real, like Neo4j's own clock.
// vitest's fake timers would not do: `vi.waitUntil` moves them on, and they do not reach a child process.
//
// A child process joins in by preloading this module, with the path of a file in DOMSET_TEST_CLOCK. That file appears
// when the fast stretch begins.
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers/promises";

export const SPEED = 5;

/** Shorter timers keep their real length. */
const SHORTEST_MILLIS = 1000;

/** Returns the function that restores the real clock. */
function install(path) {
  const [realNow, realSetTimeout, realSetInterval] = [performance.now.bind(performance), setTimeout, setInterval];
  const realSleep = timers.setTimeout;
  let stretch;

  function now() {
    stretch ??= existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
    return realNow() + (stretch ? (SPEED - 1) * Math.min(Date.now() - stretch.start, stretch.millis) : 0);
  }

  /** A timer may be set before the fast stretch begins, so it cannot know its real length. It polls the fake clock. */
  const fake =
    (realTimer, repeats) =>
    (callback, millis, ...args) => {
      if (!(millis >= SHORTEST_MILLIS)) return realTimer(callback, millis, ...args);
      let due = now() + millis;
      const timer = realSetInterval(() => {
        if (now() < due) return;
        due = now() + millis;
        if (!repeats) clearInterval(timer);
        callback(...args);
      }, 50);
      return timer;
    };

  async function sleep(millis, value, options) {
    const due = now() + millis;
    do await realSleep(Math.max((due - now()) / SPEED, 1), undefined, options);
    while (now() < due);
    return value;
  }

  function timeout(millis) {
    const stopper = new AbortController();
    setTimeout(() => stopper.abort(new DOMException("The time is up.", "TimeoutError")), millis).unref();
    return stopper.signal;
  }

  const fakes = [
    [performance, "now", now],
    [globalThis, "setTimeout", fake(realSetTimeout, false)],
    [globalThis, "setInterval", fake(realSetInterval, true)],
    [timers, "setTimeout", sleep],
    [AbortSignal, "timeout", timeout],
  ];
  const reals = fakes.map(([owner, name]) => [owner, name, owner[name]]);
  function use(functions) {
    for (const [owner, name, value] of functions) owner[name] = value;
    syncBuiltinESMExports();
  }
  use(fakes);
  return () => use(reals);
}

/** Fakes the clock of this process, and of children that get `env`, until `restore`. `path` must not exist yet. */
export function fastClock(path) {
  /** Starts the fast stretch, which lasts that long on the fake clock. There is only one. */
  function start(millis) {
    // By renaming, so that no child reads half of it.
    writeFileSync(`${path}.new`, JSON.stringify({ start: Date.now(), millis: millis / SPEED }));
    renameSync(`${path}.new`, path);
  }
  return {
    start,
    restore: install(path),
    env: { DOMSET_TEST_CLOCK: path, NODE_OPTIONS: `--import=${import.meta.url}` },
    /** Starts the fast stretch, and waits for its end. */
    async pass(millis) {
      start(millis);
      await timers.setTimeout(millis);
    },
  };
}

if (process.env.DOMSET_TEST_CLOCK) install(process.env.DOMSET_TEST_CLOCK);
