// Detects other writers, in two ways: by a bookmark that is not the run's own (see commits.ts), and in SHOW
// TRANSACTIONS, which needs no privilege and lists what the user may see. write/neighbours.ts says why a write must
// know of them.
import { setTimeout as sleep } from "node:timers/promises";
import { LockConflictError, type Neighbours } from "../write/neighbours.js";
import { type Database, METADATA } from "./database.js";

const LIST = `SHOW TRANSACTIONS YIELD database, transactionId, status, activeLockCount, metaData
  WHERE activeLockCount > 0 OR status STARTS WITH 'Blocked'
  RETURN database, transactionId, status, coalesce(metaData.app = '${METADATA.app}', false)`;
const MILLIS_BETWEEN_POLLS = 50;
/** Readers hold locks too. So a transaction gets this many polls to end, and its commit shows whether it wrote. */
const POLLS_TO_END = 10;

interface Listed {
  readonly id: string;
  readonly isOwn: boolean;
  /** The transactions whose locks it waits for. */
  readonly blockers: readonly string[];
}

export class OtherTransactions implements Neighbours {
  readonly writeSingly: Neighbours["writeSingly"];
  private readonly database: Database;
  /** The transactions that did not end within `POLLS_TO_END`. They are not waited for again. */
  private lasting: readonly string[] = [];
  /** The transactions that blocked the run at the last poll. */
  private awaited: readonly string[] = [];
  private wasInTheWay = false;
  /** The batches that are under way share one poll. */
  private nextPoll: Promise<void> | undefined;

  constructor(database: Database, writeSingly: Neighbours["writeSingly"]) {
    this.database = database;
    this.writeSingly = writeSingly;
  }

  /** Once a writer has been seen, this stays true, since a run can see other commits only between its own. */
  async areWriting(): Promise<boolean> {
    if (this.wasInTheWay || (await this.database.haveOthersCommitted())) return true;
    const others = async (): Promise<string[]> => (await this.list()).filter(({ isOwn }) => !isOwn).map(({ id }) => id);
    let open = await others();
    for (let polls = 0; polls < POLLS_TO_END && open.length > 0; polls++) {
      if (open.some((id) => this.lasting.includes(id))) break;
      await sleep(MILLIS_BETWEEN_POLLS);
      const now = await others();
      open = open.filter((id) => now.includes(id));
    }
    this.lasting = open;
    return (await this.database.haveOthersCommitted()) || open.length > 0;
  }

  async unlessInTheWay<Outcome>(work: Promise<Outcome>): Promise<Outcome> {
    let isOver = false;
    const watch = async (): Promise<Outcome> => {
      while (!isOver) {
        if (this.wasInTheWay) throw new LockConflictError();
        this.nextPoll ??= this.poll();
        await this.nextPoll;
      }
      return work;
    };
    try {
      return await Promise.race([work, watch()]);
    } finally {
      isOver = true;
    }
  }

  private async poll(): Promise<void> {
    await sleep(MILLIS_BETWEEN_POLLS);
    // A failure is ignored here, since the batch itself notices an outage and handles it.
    const all = await this.list("once").catch((): Listed[] => []);
    const idsOf = (isOwn: boolean): string[] => all.filter((one) => one.isOwn === isOwn).map(({ id }) => id);
    const blockersOf = (isOwn: boolean): string[] => all.flatMap((one) => (one.isOwn === isOwn ? one.blockers : []));
    const [own, others] = [idsOf(true), idsOf(false)];
    // The run's own batches wait for each other at the run record. A blocker that is not listed may be one of them that
    // has just ended, unless the next poll finds it again.
    const awaited = blockersOf(true).filter((id) => !own.includes(id));
    this.wasInTheWay ||=
      blockersOf(false).some((id) => own.includes(id)) ||
      awaited.some((id) => others.includes(id) || this.awaited.includes(id));
    this.awaited = awaited;
    this.nextPoll = undefined;
  }

  private async list(tries?: "once"): Promise<Listed[]> {
    const { records, summary } = await this.database.askLeader(LIST, tries);
    return records
      .filter((row) => row.get(0) === summary.database.name)
      .map((row) => ({
        id: row.get(1),
        isOwn: row.get(3),
        blockers: /^Blocked by: \[(.+)\]/.exec(row.get(2))?.[1].split(", ") ?? [],
      }));
  }
}
