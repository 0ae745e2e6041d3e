import { badInput } from "../../common/errors.js";
import type {
  Answer,
  CypherOption,
  Observer,
  Pending,
  Queries,
  QueryPlan,
  Row,
  Transaction,
  TransactionWork,
} from "../common/queries.js";
import { refusalOf } from "../common/server-errors.js";
import type { Host } from "./host.js";

interface Part {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly unknown[])[];
}

interface End extends QueryPlan {
  readonly updates: Readonly<Record<string, bigint>>;
}

/** The transaction of whoever called the plugin. A statement that fails ends the call there, with Neo4j's own error. */
export class CallersTransaction implements Queries, Transaction {
  private readonly host: Host;

  constructor(host: Host) {
    this.host = host;
  }

  run(cypher: string, parameters: object = {}): Pending {
    const records: Row[] = [];
    let use = (record: Row): unknown => records.push(record);
    const answer = this.execute({ cypher, parameters }, (record) => use(record)).then(({ updates }): Answer => {
      const counts = Object.fromEntries(Object.entries(updates).map(([name, count]) => [name, Number(count)]));
      return { records, summary: { counters: { updates: () => counts }, server: {} } };
    });
    const subscribe = ({ onNext, onCompleted, onError }: Observer): void => {
      use = onNext;
      answer.then(onCompleted, onError);
    };
    return Object.assign(answer, { subscribe });
  }

  async lockNodes(elementIds: readonly string[]): Promise<void> {
    await this.host.ask({ lock: elementIds }, () => {});
  }

  ask(cypher: string): Promise<Answer> {
    return this.run(cypher);
  }

  async constraints(): Promise<readonly Row[]> {
    const records: Row[] = [];
    await this.execute({ constraints: true }, (record) => records.push(record));
    return records;
  }

  read<Outcome>(work: TransactionWork<Outcome>): Promise<Outcome> {
    return work(this);
  }

  /** The plugin reports a query that the server refuses, so that the message can name the option. */
  async plan(query: string, parameters: object, option: CypherOption): Promise<QueryPlan> {
    const request = { cypher: `EXPLAIN ${query}`, parameters, reportsRefusal: true };
    const end = await this.host.ask<Part, End & { readonly refusal?: string }>(request, () => {});
    if (end.refusal !== undefined) throw badInput(refusalOf(option, end.refusal));
    return end;
  }

  private execute(request: object, use: (record: Row) => void): Promise<End> {
    return this.host.ask(request, ({ columns, rows }: Part) => {
      for (const row of rows) {
        use({
          length: row.length,
          get: <Value>(column: number | string) =>
            row[typeof column === "number" ? column : columns.indexOf(column)] as Value,
        });
      }
    });
  }
}
