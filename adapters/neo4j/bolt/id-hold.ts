// The id hold: an empty transaction that stays open from a run's read to the end of its write.
//
// Neo4j reuses the element id of a deleted node only once every transaction that was open at the deletion has ended. So
// while the hold lasts, an id names the node that it was read from, or none. A run with keys needs no hold, since its
// statements also check each node's key.
import type { Session } from "neo4j-driver";
import type { Transaction } from "../common/queries.js";
import { HoldLostError, type IdHold } from "../write/id-hold.js";
import { type Database, METADATA } from "./database.js";
import { startHeartbeat } from "./heartbeat.js";
import type { Watchdog } from "./watchdog.js";

/** Load balancers drop a connection that stays silent for minutes. */
const MILLIS_BETWEEN_PINGS = 20_000;

export class OpenTransactionHold implements IdHold {
  private readonly database: Database;
  private session: Session | undefined;
  private transaction: Transaction | undefined;
  private pings: NodeJS.Timeout | undefined;
  /** Ids are given out by one server, which on a cluster is the leader. */
  private server: string | undefined;

  constructor(database: Database) {
    this.database = database;
  }

  async begin(): Promise<void> {
    // No timeout. The transaction takes no lock, so it does no harm by outlasting the server's usual limit.
    const config = { timeout: 0, metadata: { ...METADATA, purpose: "keeps element ids from being reused" } };
    this.server = await this.database.retry("WRITE", async (watchdog) => {
      await this.end();
      this.session = this.database.openSession("WRITE");
      this.transaction = await this.database.wait(this.session.beginTransaction(config), watchdog);
      return this.ping(watchdog);
    });
    // One ping at a time, since each would restart the driver's time limit for a silent connection. A hold that is lost
    // shows at the next write.
    this.pings = startHeartbeat(MILLIS_BETWEEN_PINGS, () => this.ping());
  }

  async holds(): Promise<boolean> {
    return this.ping(this.database.newWatchdog()).then(
      () => true,
      () => false,
    );
  }

  async confirm(server: string | undefined): Promise<void> {
    if (server === this.server && (await this.holds())) return;
    throw new HoldLostError(
      "The connection that kept element ids from being reused was lost, so they may now name other nodes. " +
        "Run again. With `keyProperty`, a run can go on after this.",
    );
  }

  async end(): Promise<void> {
    clearInterval(this.pings);
    if (this.session) await this.database.close(this.session);
    this.session = undefined;
  }

  private async ping(watchdog?: Watchdog): Promise<string | undefined> {
    const { summary } = await this.database.wait((this.transaction as Transaction).run("RETURN 1"), watchdog);
    return summary.server.address;
  }
}
