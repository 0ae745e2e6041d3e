// What a run asks of its database. The driver provides it over Bolt, and the plugin from inside the server.

export interface Row {
  readonly length: number;
  get<Value>(column: number | string): Value;
}

export interface Answer {
  readonly records: readonly Row[];
  readonly summary: {
    readonly counters: { updates(): Readonly<Record<string, number>> };
    readonly server: { readonly address?: string };
  };
}

export interface Observer {
  onNext(record: Row): void;
  onCompleted(): void;
  onError(error: unknown): void;
}

/** Await it for all rows at once, or subscribe to them. */
export interface Pending extends Promise<Answer> {
  subscribe(observer: Observer): void;
}

export interface Transaction {
  run(cypher: string, parameters?: object): Pending;
}

export type TransactionWork<Outcome> = (transaction: Transaction) => Promise<Outcome>;

/** The options that hold Cypher. */
export type CypherOption = "query" | "nodeQuery" | "relationshipFilter";

export interface QueryPlan {
  readonly isReadOnly: boolean;
  readonly columns: readonly string[];
  /** The server's warnings about labels, types and properties that it does not have. */
  readonly unknownNames: readonly string[];
}

export interface Queries {
  /** A small read. */
  ask(cypher: string): Promise<Answer>;
  /** The rows of SHOW CONSTRAINTS. None for a user who may not list them. */
  constraints(): Promise<readonly Row[]>;
  /** `work` may be run again after a transient failure, so it must start afresh or be safe to repeat. */
  read<Outcome>(work: TransactionWork<Outcome>): Promise<Outcome>;
  /** Plans the query without running it. An error in the query is reported as one in `option`. */
  plan(query: string, parameters: object, option: CypherOption): Promise<QueryPlan>;
}

/** The first column of a small read. */
export async function namesFrom(database: Queries, cypher: string): Promise<string[]> {
  return (await database.ask(cypher)).records.map((record): string => record.get(0));
}

/** Hands over each row as it is decoded. `for await` would queue thousands, and take twice the time for them. */
export function eachRow(result: Pending, use: (record: Row) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    let hasFailed = false;
    const onNext = (record: Row): void => {
      try {
        if (!hasFailed) use(record);
      } catch (error) {
        hasFailed = true;
        reject(error);
      }
    };
    result.subscribe({ onNext, onCompleted: () => resolve(), onError: reject });
  });
}
