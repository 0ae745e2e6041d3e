import type { Context } from "../../common/graph-source.js";
import type { Access, Neo4jOptions } from "../access.js";
import { scanTags } from "../read/read-graph.js";
import type { Host } from "./host.js";
import { receiveGraph } from "./read-graph.js";
import { CallersTransaction } from "./transaction.js";
import { TransactionLock } from "./transaction-lock.js";

/** The database of the server that has started this process. */
export class HostDatabase {
  /** For each node of the graph that was last read, the number by which the plugin knows it. */
  numbers: Int32Array = new Int32Array(0);
  private readonly host: Host;

  constructor(host: Host) {
    this.host = host;
  }

  access(options: Neo4jOptions, context: Context): Access {
    const database = new CallersTransaction(this.host);
    return {
      database,
      readerOf:
        (subgraph) =>
        async ({ wanted, scheme }) => {
          const { numbers, ...graph } = await receiveGraph(this.host, subgraph, wanted);
          this.numbers = numbers;
          return { ...graph, tags: await scanTags(database, graph.directory, scheme, context) };
        },
      newLock: () => new TransactionLock(database, options),
    };
  }
}
