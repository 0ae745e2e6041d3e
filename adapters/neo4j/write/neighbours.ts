// How a write keeps other transactions, its "neighbours", from failing in a deadlock with it. Retrying is not enough,
// since it is the other side that fails.
//
// Some 10 ms after a deadlock forms, Neo4j ends the side with fewer locks, which is never a batch. No order of locking
// helps against an application that has none, and Cypher can neither try a lock nor release one. So beside other
// writers each change has a transaction of its own, which holds no node while it waits for another. The plugin has only
// the caller's one transaction, and NodeLocks.java says what it does instead.
import type { Row } from "../common/queries.js";

/** A statement that commits each change in a transaction of its own. See `Singly` in statements.ts. */
export interface SingleWrites {
  /** `fence` is the clauses that fail unless the run holds its lease. */
  cypherWith(fence: string): string;
  readonly parameters: object;
  /** Gets the row of each change that is committed, and again if the statement is repeated. */
  use(row: Row): void;
  /** Checks the id hold. Called with the server's address before each attempt, and after the last. */
  confirm(server: string | undefined): Promise<void>;
}

/** The database's other transactions, as a run over Bolt sees them. */
export interface Neighbours {
  /** Whether any has written since the run began, or may be writing now. Call it only while no batch is under way. */
  areWriting(): Promise<boolean>;
  /** Rejects with `LockConflictError` if a batch and a neighbour wait for each other's locks before `work` ends. */
  unlessInTheWay<Outcome>(work: Promise<Outcome>): Promise<Outcome>;
  /** `handles` names the errors that are not retried. False if an outage may have lost some rows. */
  writeSingly(writes: SingleWrites, handles: (error: unknown) => boolean): Promise<boolean>;
}

/** A batch gave up its locks, because it was blocking another transaction or was blocked by one. */
export class LockConflictError extends Error {}
