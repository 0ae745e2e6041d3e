import { failed } from "../../common/errors.js";
import { counted } from "../../common/phrases.js";
import { original } from "../common/server-errors.js";

/** Twice the minute that a restart or a change of leader may take. */
const MOST_SECONDS = 120;
/** A connection that is cut and comes straight back is not worth a warning. */
const MILLIS_BEFORE_WARNING = 3000;
const FIRST_PAUSE_MILLIS = 50;
const LONGEST_PAUSE_MILLIS = 2000;
/**
 * After this many outages the clock is no longer reset, since the transaction itself may be what brings the server
 * down.
 */
const MOST_OUTAGES = 5;

/** How long one transaction has waited for the server, over all its attempts. */
export class OutageClock {
  private readonly warn: (message: string) => void;
  private since: number | undefined;
  private pause = FIRST_PAUSE_MILLIS;
  private outages = 0;

  constructor(warn: (message: string) => void) {
    this.warn = warn;
  }

  /** Notes that the server has been away for at least `millis`. Returns the length of this outage so far. */
  noteAway(millis = 0): number {
    if (this.since === undefined) {
      this.since = performance.now() - millis;
      this.outages++;
    }
    const waited = performance.now() - this.since;
    if (waited >= MILLIS_BEFORE_WARNING) {
      this.warn(`Neo4j became unavailable, so the run waits for it, for up to ${MOST_SECONDS} seconds.`);
    }
    return waited;
  }

  /** The server is at work again, so a later outage gets the full time. */
  noteBack(): void {
    if (this.outages >= MOST_OUTAGES) return;
    this.since = undefined;
    this.pause = FIRST_PAUSE_MILLIS;
  }

  /** The milliseconds until the next attempt. Throws once the time is up. */
  pauseAfter(error: unknown): number {
    const seconds = this.noteAway() / 1000;
    if (seconds < MOST_SECONDS) {
      const { pause } = this;
      this.pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS);
      return pause;
    }
    throw failed(
      `Neo4j became unavailable during the run, and was not back after ${counted(Math.round(seconds), "second")}. ` +
        "Check the server and the network, and run again. On a cluster, only neo4j:// follows a new leader.",
      { cause: original(error) },
    );
  }
}
