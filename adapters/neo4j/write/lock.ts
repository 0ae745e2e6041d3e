// The lock that lets one run at a time write under a prefix. It is kept in the run record.
//
// The record has no uniqueness constraint, since creating one needs schema privileges. So first runs that race can each
// create a record, and `contend` settles that.

import { randomUUID } from "node:crypto";
import { BusyError } from "../../common/errors.js";
import { RECORD_LABEL } from "../../common/own-marks.js";
import { counted, quote } from "../../common/phrases.js";
import { DEFAULT_LEASE_SECONDS } from "../common/defaults.js";
import type { Transaction, TransactionWork } from "../common/queries.js";
import { MATCH_RECORD, type RunRecord, readRecords, USUAL_FORMAT } from "../common/run-record.js";
import type { Neighbours } from "./neighbours.js";

// Setting a property locks the node until the commit. Only a later statement is sure to read its current values.
export const LOCK = `${MATCH_RECORD} WITH r ORDER BY elementId(r) SET r.prefix = r.prefix RETURN elementId(r)`;
export const OWN = `${MATCH_RECORD} WHERE r.runId = $runId`;
export const EXTEND = "r.leaseUntil = datetime.realtime() + duration({seconds: $seconds})";
export const END = "r.leaseUntil = null, r.claim = null, r.finishedAt = datetime.realtime()";
export const FINISH = `SET r += $properties, r.taggedAt = r.startedAt, ${END}`;

/**
 * Runs of this process that could not reach the server to give their lease back. A later one need not wait for them.
 */
export const abandonedRuns = new Set<string>();

export interface LeaseOptions {
  readonly writePrefix: string;
  readonly leaseSeconds?: number;
}

export type Properties = Readonly<Record<string, unknown>>;

/** The parameters of the statements above. */
export type LockOwner = { readonly prefix: string; readonly runId: string; readonly seconds: number };

/** The label and the relationship type that a prefix has, or that one of its runs is about to take. */
export interface NameClaim {
  readonly prefix: string;
  readonly labels: readonly string[];
  readonly types: readonly string[];
  /** False while the run is still checking that no other prefix claims these names. */
  readonly isWon: boolean;
}

export interface WriteLock {
  /** Only over Bolt, where the run has transactions of its own. */
  readonly neighbours?: Neighbours;
  /** Only in the plugin. Locks the nodes until the transaction ends, and waits for none while it holds others. */
  lockNodes?(elementIds: readonly string[]): Promise<void>;
  /** Gives the record as this run found it. `release` must follow, even if this throws. */
  take(configuration: object): Promise<RunRecord>;
  /** Does `work` only while this run holds the lock. `handles` names the errors that are not retried. */
  write<Outcome>(work: TransactionWork<Outcome>, handles?: (error: unknown) => boolean): Promise<Outcome>;
  /** Lets the runs of other prefixes see the claim at once, and until this run ends. */
  show(claim: NameClaim): Promise<void>;
  /** Says in the record what is about to be written. */
  announce(properties: Properties): Promise<void>;
  /** Ends a run that wrote all its tags. */
  finish(properties: Properties): Promise<void>;
  /** Ends a run that removed all its prefix had. */
  deleteRecord(): Promise<void>;
  /** Ends a run that has not ended otherwise. */
  release(error: unknown, wasStopped: boolean): Promise<void>;
}

export function newLockOwner({ writePrefix, leaseSeconds = DEFAULT_LEASE_SECONDS }: LeaseOptions): LockOwner {
  return { prefix: writePrefix, runId: randomUUID(), seconds: leaseSeconds };
}

/** Marks the record as the owner's, and returns it as it was. Throws `BusyError` if another run holds it. */
export async function takeRecord(
  write: WriteLock["write"],
  owner: LockOwner,
  configuration: object,
): Promise<RunRecord> {
  const create = `MERGE (r:${RECORD_LABEL} {prefix: $prefix}) ON CREATE SET r.formatVersion = ${USUAL_FORMAT}`;
  let record: RunRecord | undefined;
  while (!record) {
    await write(async (transaction) => transaction.run(create, owner));
    record = await write((transaction) => contend(transaction, owner, configuration));
  }
  if (!isOfAnother(record, owner)) return record;
  throw new BusyError(
    `Another run has been writing under the prefix ${quote(owner.prefix)} since ${record.startedAt}. Wait for ` +
      `it to end. If it has died, its lease ends in ${counted(Math.ceil(record.leaseSecondsLeft), "second")}.`,
  );
}

/**
 * Locks the prefix's records, merges them into one, and takes that unless another run holds it. Of two first runs, the
 * one that created the later record sees both, so they always have a lock in common. Undefined means that the records
 * changed meanwhile, and the caller must try again.
 */
async function contend(
  transaction: Transaction,
  owner: LockOwner,
  configuration: object,
): Promise<RunRecord | undefined> {
  const locked = (await transaction.run(LOCK, owner)).records.map((row): string => row.get(0));
  const records = await readRecords(transaction, owner.prefix);
  if (records.length === 0 || records.some(({ elementId }) => !locked.includes(elementId))) return undefined;
  const found = records.find((record) => isOfAnother(record, owner)) ?? records[0];
  const kept = await absorbOthers(transaction, owner, found, records);
  if (isOfAnother(kept, owner)) return kept;
  await transaction.run(
    `${MATCH_RECORD} WHERE elementId(r) = $kept
     SET r.runId = $runId, r.state = 'running', r.startedAt = datetime.realtime(), r.finishedAt = null, r.error = null,
         r.claim = null, r.configuration = $configuration, ${EXTEND}`,
    { ...owner, kept: kept.elementId, configuration: JSON.stringify(configuration) },
  );
  return kept;
}

/**
 * Deletes all of the locked `records` but `kept`, which inherits their labels, types and roles, so that a later run can
 * remove those.
 */
export async function absorbOthers(
  transaction: Transaction,
  owner: LockOwner,
  kept: RunRecord,
  records: readonly RunRecord[],
): Promise<RunRecord> {
  if (records.length === 1) return kept;
  const lists = records.flatMap(({ writeLabels }) => (writeLabels ? [writeLabels] : []));
  const writeLabels = lists.length > 0 ? [...new Set(lists.flat())] : undefined;
  const writeRelationshipTypes = [...new Set(records.flatMap((record) => record.writeRelationshipTypes))];
  const hasRoles = records.some((record) => record.hasRoles);
  await transaction.run(
    `${MATCH_RECORD} WHERE elementId(r) IN $all
     SET r.writeLabels = $writeLabels, r.writeRelationshipTypes = $writeRelationshipTypes, r.hasRoles = $hasRoles
     WITH r WHERE elementId(r) <> $kept DETACH DELETE r`,
    {
      ...owner,
      all: records.map(({ elementId }) => elementId),
      kept: kept.elementId,
      writeLabels: writeLabels ?? null,
      writeRelationshipTypes,
      hasRoles: hasRoles || null,
    },
  );
  return { ...kept, writeLabels, writeRelationshipTypes, hasRoles };
}

function isOfAnother({ runId = "", leaseSecondsLeft }: RunRecord, owner: LockOwner): boolean {
  return leaseSecondsLeft > 0 && runId !== owner.runId && !abandonedRuns.has(runId);
}
