import type { Driver, ManagedTransaction, QueryResult, Session, SessionMode } from "neo4j-driver";
import { codeOf } from "../errors.js";
import { explain } from "./server-errors.js";

const ROWS_PER_FETCH = 10_000;
const MOST_WRITE_ATTEMPTS = 5;

type Job<Result> = (transaction: ManagedTransaction) => Promise<Result>;

/** One database on the caller's driver. Each call has a session of its own, which an abort closes. */
export class Database {
  private readonly driver: Driver;
  private readonly name: string | undefined;
  private readonly signal: AbortSignal | undefined;

  constructor(driver: Driver, name: string | undefined, signal: AbortSignal | undefined) {
    this.driver = driver;
    this.name = name;
    this.signal = signal;
  }

  /** A small read without the driver's retries, so that a server that is down is reported at once. */
  ask(cypher: string): Promise<QueryResult> {
    return this.inSession("READ", async (session) => session.run(cypher));
  }

  /** The driver runs `job` again after a passing failure, so it must start afresh or be safe to repeat. */
  read<Result>(job: Job<Result>): Promise<Result> {
    return this.inSession("READ", (session) => session.executeRead(this.unlessAborted(job)));
  }

  /** Also runs `job` again if a node was deleted under it, which the driver does not. The next try no longer finds it. */
  write<Result>(job: Job<Result>): Promise<Result> {
    return this.inSession("WRITE", async (session) => {
      for (let attempt = 1; ; attempt++) {
        try {
          return await session.executeWrite(this.unlessAborted(job));
        } catch (error) {
          if (codeOf(error) !== "Neo.ClientError.Statement.EntityNotFound" || attempt === MOST_WRITE_ATTEMPTS)
            throw error;
        }
      }
    });
  }

  private unlessAborted<Result>(job: Job<Result>): Job<Result> {
    return async (transaction) => {
      this.signal?.throwIfAborted();
      const result = await job(transaction);
      this.signal?.throwIfAborted();
      return result;
    };
  }

  private async inSession<Result>(mode: SessionMode, use: (session: Session) => Promise<Result>): Promise<Result> {
    const { driver, signal } = this;
    signal?.throwIfAborted();
    const session = driver.session({
      database: this.name,
      defaultAccessMode: mode,
      fetchSize: ROWS_PER_FETCH,
      // On a cluster, this is how these sessions see each other's writes, and the caller's.
      bookmarkManager: driver.executeQueryBookmarkManager,
    });
    let onAbort = (): void => {};
    const aborted = new Promise<never>((_resolve, reject) => {
      onAbort = () => reject(signal?.reason);
    });
    signal?.addEventListener("abort", onAbort);
    try {
      return await Promise.race([use(session), aborted]);
    } catch (error) {
      throw explain(error, this.name);
    } finally {
      signal?.removeEventListener("abort", onAbort);
      // Closing ends a query that still runs. An abort does not wait for a server that has stopped answering.
      const closed = session.close().catch(() => {});
      if (!signal?.aborted) await closed;
    }
  }
}
