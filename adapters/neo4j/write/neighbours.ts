// How a write keeps other transactions from failing in a deadlock with it.
//
// Of two sides Neo4j ends the one with fewer locks, some 10 ms after the cycle closes, so never a batch. No order of
// locking helps against an application that has none, and Cypher can neither try a lock nor give one back. So beside
// other writers each change has a transaction of its own, which holds no node while it waits for another.
import type { Row } from "../common/queries.js";

/** A statement that commits for each row. See `Singly` in statements.ts. */
export interface SingleWrites {
  /** `fence` is the clauses that fail unless the run holds its lease. */
  cypherWith(fence: string): string;
  readonly parameters: object;
  /** Gets the row of each change that is committed, and again if the statement is repeated. */
  use(row: Row): void;
  /** Called with the server before each attempt, and after the last. */
  confirm(server: string | undefined): Promise<void>;
}

/** The other transactions of the database, as a run that has transactions of its own meets them. */
export interface Neighbours {
  /** Whether any has written since the run began, or may be writing now. No batch may be under way. */
  areWriting(): Promise<boolean>;
  /** Rejects with `InTheWayError` if a batch and a neighbour wait for each other's locks before `work` ends. */
  unlessInTheWay<Outcome>(work: Promise<Outcome>): Promise<Outcome>;
  /** `handles` names the errors that are not retried. False if an outage may have lost some rows. */
  writeSingly(writes: SingleWrites, handles: (error: unknown) => boolean): Promise<boolean>;
}

export class InTheWayError extends Error {}
