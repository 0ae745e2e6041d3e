// A write lock that spans transactions: a lease in the run record, which expires unless it is renewed. Every write is
// fenced, that is, it commits only if the record still names this run.
//
// A write takes its lease before it reads, so what it writes is the difference from a state that no other run has
// touched.

import { BusyError, codeOf, DomsetError, failed, messageOf } from "../../common/errors.js";
import { quote } from "../../common/phrases.js";
import { eachRow, type Transaction, type TransactionWork } from "../common/queries.js";
import { MATCH_RECORD, type RunRecord, readRecords } from "../common/run-record.js";
import { original } from "../common/server-errors.js";
import {
  abandonedRuns,
  absorbOthers,
  END,
  EXTEND,
  FINISH,
  type LeaseOptions,
  LOCK,
  type LockOwner,
  type NameClaim,
  newLockOwner,
  OWN,
  type Properties,
  takeRecord,
  type WriteLock,
} from "../write/lock.js";
import type { Neighbours, SingleWrites } from "../write/neighbours.js";
import type { Database, WriteOptions } from "./database.js";
import { startHeartbeat } from "./heartbeat.js";
import { OtherTransactions } from "./neighbours.js";

const RENEWALS_PER_LEASE = 4;
const SHORTEST_TIMEOUT_MILLIS = 5000;
const MILLIS_TO_RELEASE = 3000;

const LIVE = `${OWN} AND r.leaseUntil > datetime.realtime()`;
/**
 * Matches even if the lease has expired, as long as no other run has taken it: that would have replaced the run's id.
 */
const UNTAKEN = `${OWN} AND r.leaseUntil IS NOT NULL`;

/**
 * The test of `LIVE` or `UNTAKEN`, as clauses that raise an error if it fails. In Cypher that takes a division by zero.
 * It reads `properties(r)`, since the server may read a single property before it has the lock.
 */
function fenceOf(hasFrozen: boolean): string {
  const isLive = `now.leaseUntil ${hasFrozen ? "> datetime.realtime()" : "IS NOT NULL"}`;
  return (
    `CALL { ${MATCH_RECORD} SET r.prefix = r.prefix WITH properties(r) AS now WHERE now.runId = $runId AND ${isLive} ` +
    "RETURN 1 / count(*) AS fence } WITH * WHERE fence >= 0"
  );
}

export class Lease implements WriteLock {
  readonly neighbours: Neighbours;
  private readonly database: Database;
  private readonly parameters: LockOwner;
  private readonly timeoutMillis: number;
  private readonly renewals = new AbortController();
  private heartbeat: NodeJS.Timeout | undefined;
  /** When this process was last seen running, by the wall clock, which goes on while the machine sleeps. */
  private lastAwake = 0;
  /** The process was suspended for longer than the lease lasts. */
  private hasFrozen = false;
  /** This run created the record and has changed nothing yet, so the record can be deleted if the run is refused. */
  private leavesNoTrace = false;
  private isOver = false;

  constructor(database: Database, options: LeaseOptions) {
    this.database = database;
    this.neighbours = new OtherTransactions(database, (writes, handles) => this.writeSingly(writes, handles));
    this.parameters = newLockOwner(options);
    this.timeoutMillis = Math.max(1000 * this.parameters.seconds, SHORTEST_TIMEOUT_MILLIS);
  }

  async take(configuration: object): Promise<RunRecord> {
    const write: WriteLock["write"] = (work) => this.database.write(work, { timeoutMillis: this.timeoutMillis });
    const record = await takeRecord(write, this.parameters, configuration).catch((error: unknown) => {
      this.isOver = error instanceof BusyError;
      throw error;
    });
    this.leavesNoTrace = record.runId === undefined;
    this.keepAlive();
    return record;
  }

  /** Commits `work` only if the lease still holds. The record is locked last, so that batches wait only to commit. */
  write<Outcome>(work: TransactionWork<Outcome>, handles?: WriteOptions["handles"]): Promise<Outcome> {
    return this.database.write(this.fenced(work), { timeoutMillis: this.timeoutMillis, handles });
  }

  show(claim: NameClaim): Promise<void> {
    return this.write((transaction) =>
      this.changeOrThrow(transaction, "SET r += $properties", { claim: JSON.stringify(claim) }),
    );
  }

  announce(properties: Properties): Promise<void> {
    this.leavesNoTrace = false;
    return this.write((transaction) => this.changeOrThrow(transaction, "SET r += $properties", properties));
  }

  finish(properties: Properties): Promise<void> {
    return this.end(FINISH, properties);
  }

  deleteRecord(): Promise<void> {
    return this.end("DETACH DELETE r");
  }

  /** If the server is out of reach, the lease runs out by itself. */
  async release(error: unknown, wasStopped: boolean): Promise<void> {
    this.stopRenewing();
    if (this.isOver) return;
    this.isOver = true;
    const properties = wasStopped ? { state: "stopped" } : { state: "failed", error: messageOf(error) };
    // A first run that is refused, for a typo in its options say, leaves the database as it was.
    const isRefused = this.leavesNoTrace && error instanceof DomsetError && error.code === "BAD_INPUT";
    const ending = isRefused ? "DETACH DELETE r" : `SET r += $properties, ${END}`;
    const work = async (transaction: Transaction): Promise<void> => {
      await transaction.run(LOCK, this.parameters);
      await transaction.run(`${OWN} AND r.state = 'running' ${ending}`, { ...this.parameters, properties });
    };
    await this.database
      .until(AbortSignal.timeout(MILLIS_TO_RELEASE))
      .write(work, { timeoutMillis: this.timeoutMillis })
      .catch(() => abandonedRuns.add(this.parameters.runId));
  }

  private async writeSingly(writes: SingleWrites, handles: WriteOptions["handles"]): Promise<boolean> {
    /**
     * Counts the attempts whose rows may have been lost. One that ends in the server's own error has sent all its rows.
     */
    let attempts = 0;
    const work = async (session: Transaction): Promise<void> => {
      const { address } = (await session.run("RETURN 1")).summary.server;
      await writes.confirm(address);
      this.noteAwake();
      const parameters = { ...writes.parameters, ...this.parameters };
      attempts++;
      await eachRow(session.run(writes.cypherWith(fenceOf(this.hasFrozen)), parameters), writes.use).catch((error) => {
        if (codeOf(error).startsWith("Neo.")) attempts--;
        throw error;
      });
      await writes.confirm(address);
    };
    await this.database.autoCommit(work, { timeoutMillis: this.timeoutMillis, handles }).catch((error: unknown) => {
      throw codeOf(original(error)) === "Neo.ClientError.Statement.ArithmeticError" ? this.lost() : error;
    });
    return attempts === 1;
  }

  private fenced<Outcome>(work: TransactionWork<Outcome>): TransactionWork<Outcome> {
    return async (transaction) => {
      const outcome = await work(transaction);
      await this.changeOrThrow(transaction, `SET ${EXTEND}`);
      return outcome;
    };
  }

  private keepAlive(): void {
    const database = this.database.until(this.renewals.signal);
    const renewal = this.fenced(async () => {});
    this.lastAwake = Date.now();
    // A lease that is lost shows at the next write.
    this.heartbeat = startHeartbeat(
      (1000 * this.parameters.seconds) / RENEWALS_PER_LEASE,
      () => database.write(renewal, { timeoutMillis: this.timeoutMillis }),
      () => this.noteAwake(),
    );
  }

  private stopRenewing(): void {
    clearInterval(this.heartbeat);
    this.renewals.abort();
  }

  private noteAwake(): void {
    const now = Date.now();
    this.hasFrozen ||= now - this.lastAwake > 1000 * this.parameters.seconds;
    this.lastAwake = now;
  }

  private async end(clauses: string, properties?: Properties): Promise<void> {
    let isRepeat = false;
    const work = async (transaction: Transaction): Promise<void> => {
      // If the answer to a commit is lost, the next attempt finds the run already ended.
      if (isRepeat) await this.change(transaction, clauses, properties);
      else await this.changeOrThrow(transaction, clauses, properties);
      isRepeat = true;
      await this.mergeLateRecords(transaction);
    };
    await this.database.write(work, { timeoutMillis: this.timeoutMillis });
    this.isOver = true;
    this.stopRenewing();
  }

  /**
   * Merges in any record that a first `CALL domset.write` made. That is invisible until the call commits, which may be
   * while this run is under way.
   */
  private async mergeLateRecords(transaction: Transaction): Promise<void> {
    const records = await readRecords(transaction, this.parameters.prefix);
    const own = records.find(({ runId }) => runId === this.parameters.runId);
    const ended = records.filter(({ leaseSecondsLeft }) => leaseSecondsLeft <= 0);
    if (own) await absorbOthers(transaction, this.parameters, own, ended);
  }

  private async changeOrThrow(transaction: Transaction, clauses: string, properties?: Properties): Promise<void> {
    if (!(await this.change(transaction, clauses, properties))) throw this.lost();
  }

  private lost(): DomsetError {
    return failed(
      `This run lost its lease on the prefix ${quote(this.parameters.prefix)}, and writes no more: it was held up for ` +
        "longer than `leaseSeconds`, another run took over while Neo4j was unavailable, or its run record was deleted. " +
        "Run it again.",
    );
  }

  /**
   * Runs `clauses` on the record if the run still holds the lease, and tells whether it does. A lease that expired
   * during an outage can be resumed. One that expired while this process was suspended cannot.
   */
  private async change(transaction: Transaction, clauses: string, properties: Properties = {}): Promise<boolean> {
    await transaction.run(LOCK, this.parameters);
    this.noteAwake();
    const match = this.hasFrozen ? LIVE : UNTAKEN;
    const { records } = await transaction.run(`${match} ${clauses} RETURN 1`, { ...this.parameters, properties });
    return records.length > 0;
  }
}
