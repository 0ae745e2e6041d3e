import { setTimeout as sleep } from "node:timers/promises";
import { DeadConnectionError } from "./failures.js";
import type { OutageClock } from "./outage.js";

const MILLIS_BETWEEN_PINGS = 5000;
/** One ping can go unanswered because this process was held up, and not the server. */
const PINGS_TO_BE_SURE = 2;

/**
 * When to give up on a connection while the server answers pings on others:
 * - `never` leaves that to the driver, which by default ends a silent connection after two minutes.
 * - `afterSilence` gives up once the server has been silent and is back.
 * - `always` gives up in any case, for a statement that should be answered at once.
 */
export type Dropping = "never" | "afterSilence" | "always";

/**
 * A server can fall silent without closing its sockets, which looks just like a slow query. So while an answer is
 * overdue, this pings the server on other connections.
 */
export class Watchdog {
  /** If so, a timeout of the transaction may be due to an outage, and not to its own length. */
  hasMissedPing = false;
  private readonly ping: () => Promise<boolean>;
  private readonly clock: OutageClock;
  private readonly dropping: Dropping;

  constructor(ping: () => Promise<boolean>, clock: OutageClock, dropping: Dropping) {
    this.ping = ping;
    this.clock = clock;
    this.dropping = dropping;
  }

  async guard<Outcome>(answer: PromiseLike<Outcome>): Promise<Outcome> {
    const answered = new AbortController();
    try {
      return await Promise.race([answer, this.watch(answered.signal)]);
    } finally {
      answered.abort();
    }
  }

  private async watch(signal: AbortSignal): Promise<never> {
    let [missed, heard, wasSilent, lastHeard] = [0, 0, false, performance.now()];
    for (;;) {
      await sleep(MILLIS_BETWEEN_PINGS, undefined, { signal, ref: false });
      const answers = await this.ping();
      signal.throwIfAborted();
      [missed, heard] = answers ? [0, heard + 1] : [missed + 1, 0];
      this.hasMissedPing ||= !answers;
      if (answers) lastHeard = performance.now();
      if (missed >= PINGS_TO_BE_SURE) {
        wasSilent = true;
        this.clock.noteAway(performance.now() - lastHeard);
      }
      if (heard >= PINGS_TO_BE_SURE) {
        this.clock.noteBack();
        if (this.dropping === "always" || (this.dropping === "afterSilence" && wasSilent))
          throw new DeadConnectionError();
      }
    }
  }
}
