// Finds other writers by their commits and in SHOW TRANSACTIONS, which lists what the user may see and refuses nobody.
import { setTimeout as sleep } from "node:timers/promises";
import { InTheWayError, type Neighbours } from "../write/neighbours.js";
import { type Database, METADATA } from "./database.js";

const LIST = `SHOW TRANSACTIONS YIELD database, transactionId, status, activeLockCount, metaData
  WHERE activeLockCount > 0 OR status STARTS WITH 'Blocked'
  RETURN database, transactionId, status, coalesce(metaData.app = '${METADATA.app}', false)`;
const MILLIS_BETWEEN_LOOKS = 50;
/** Readers hold locks too. A transaction that ends within so many looks shows by its commit whether it wrote. */
const LOOKS_TO_END = 10;

interface Listed {
  readonly id: string;
  readonly isOwn: boolean;
  /** Those whose lock it waits for. */
  readonly blockers: readonly string[];
}

export class OtherTransactions implements Neighbours {
  readonly writeSingly: Neighbours["writeSingly"];
  private readonly database: Database;
  /** Those that have been waited for in vain. */
  private lasting: readonly string[] = [];
  /** The blockers of the run at the last look. */
  private awaited: readonly string[] = [];
  private wasInTheWay = false;
  /** The batches under way share a look. */
  private nextLook: Promise<void> | undefined;

  constructor(database: Database, writeSingly: Neighbours["writeSingly"]) {
    this.database = database;
    this.writeSingly = writeSingly;
  }

  /** One sign of a writer counts for the rest of the run, since between its own commits a run sees little. */
  async areWriting(): Promise<boolean> {
    if (this.wasInTheWay || (await this.database.haveOthersCommitted())) return true;
    const others = async (): Promise<string[]> => (await this.list()).filter(({ isOwn }) => !isOwn).map(({ id }) => id);
    let open = await others();
    for (let looks = 0; looks < LOOKS_TO_END && open.length > 0; looks++) {
      if (open.some((id) => this.lasting.includes(id))) break;
      await sleep(MILLIS_BETWEEN_LOOKS);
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
        if (this.wasInTheWay) throw new InTheWayError();
        this.nextLook ??= this.look();
        await this.nextLook;
      }
      return work;
    };
    try {
      return await Promise.race([work, watch()]);
    } finally {
      isOver = true;
    }
  }

  private async look(): Promise<void> {
    await sleep(MILLIS_BETWEEN_LOOKS);
    // The batch meets an outage by itself.
    const all = await this.list("once").catch((): Listed[] => []);
    const idsOf = (isOwn: boolean): string[] => all.filter((one) => one.isOwn === isOwn).map(({ id }) => id);
    const blockersOf = (isOwn: boolean): string[] => all.flatMap((one) => (one.isOwn === isOwn ? one.blockers : []));
    const [own, others] = [idsOf(true), idsOf(false)];
    // The run's own batches wait for each other at the run record. A blocker that is not listed may be one of them that
    // has just ended, unless the next look finds it again.
    const awaited = blockersOf(true).filter((id) => !own.includes(id));
    this.wasInTheWay ||=
      blockersOf(false).some((id) => own.includes(id)) ||
      awaited.some((id) => others.includes(id) || this.awaited.includes(id));
    this.awaited = awaited;
    this.nextLook = undefined;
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
