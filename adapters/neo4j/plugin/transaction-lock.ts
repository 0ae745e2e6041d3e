import { BusyError } from "../../common/errors.js";
import { quote } from "../../common/phrases.js";
import type { TransactionWork } from "../common/queries.js";
import { type RunRecord, readRecords } from "../common/run-record.js";
import {
  FINISH,
  type LeaseOptions,
  type LockOwner,
  type NameClaim,
  newLockOwner,
  OWN,
  type Properties,
  takeRecord,
  type WriteLock,
} from "../write/lock.js";
import { CLAIMS, checkNoRival } from "../write/rivals.js";
import type { CallersTransaction } from "./transaction.js";

/** Keeps the caller's own metadata, and the claims of its earlier calls under other prefixes. */
const SET_CLAIMS = `CALL tx.getMetaData() YIELD metadata
  WITH metadata, [one IN coalesce(metadata.${CLAIMS}, []) WHERE NOT one STARTS WITH $start] + $claims AS claims
  CALL tx.setMetaData(metadata {.*, ${CLAIMS}: claims}) RETURN 1`;

/**
 * The write lock within one transaction. Neo4j's lock on the record keeps other runs out, so there is nothing to renew.
 */
export class TransactionLock implements WriteLock {
  private readonly transaction: CallersTransaction;
  private readonly owner: LockOwner;
  private claim: NameClaim | undefined;

  constructor(transaction: CallersTransaction, options: LeaseOptions) {
    this.transaction = transaction;
    this.owner = newLockOwner(options);
  }

  take(configuration: object): Promise<RunRecord> {
    return takeRecord((work) => this.write(work), this.owner, configuration);
  }

  lockNodes(elementIds: readonly string[]): Promise<void> {
    return this.transaction.lockNodes(elementIds);
  }

  write<Outcome>(work: TransactionWork<Outcome>): Promise<Outcome> {
    return work(this.transaction);
  }

  /** Before its commit, others can see nothing of a transaction but its metadata. */
  show(claim: NameClaim): Promise<void> {
    this.claim = claim;
    return this.setClaims([claim]);
  }

  async announce(properties: Properties): Promise<void> {
    await this.transaction.run(`${OWN} SET r += $properties`, { ...this.owner, properties });
  }

  async finish(properties: Properties): Promise<void> {
    const { prefix } = this.owner;
    // Until a first run commits, another cannot see its record, and makes one too.
    if ((await readRecords(this.transaction, prefix)).length > 1) {
      throw new BusyError(
        `Another run began to write under the prefix ${quote(prefix)} meanwhile. Call again once it has ended.`,
      );
    }
    // Checked again, since a run whose user may not list this transaction cannot have seen its claim.
    if (this.claim) await checkNoRival(this.transaction, this.claim);
    await this.transaction.run(`${OWN} ${FINISH}`, { ...this.owner, properties });
  }

  async deleteRecord(): Promise<void> {
    await this.transaction.run(`${OWN} DETACH DELETE r`, this.owner);
    await this.setClaims([]);
  }

  /** An error rolls the transaction back, and the record with it. */
  async release(): Promise<void> {}

  private async setClaims(claims: readonly NameClaim[]): Promise<void> {
    const { prefix } = this.owner;
    await this.transaction.run(SET_CLAIMS, {
      start: JSON.stringify({ prefix }).slice(0, -1),
      claims: claims.map((claim) => JSON.stringify(Object.assign({ prefix }, claim))),
    });
  }
}
