import type { Driver } from "neo4j-driver";
import type { Context } from "../../common/graph-source.js";
import type { Access, Neo4jOptions } from "../access.js";
import { explainHangUp } from "../common/connection-errors.js";
import { checkServerVersion } from "../common/server-version.js";
import { readGraph } from "../read/read-graph.js";
import { openDatabase } from "./database.js";
import { OpenTransactionHold } from "./id-hold.js";
import { Lease } from "./lease.js";

export async function accessOverBolt(driver: Driver, options: Neo4jOptions, context: Context): Promise<Access> {
  const database = await openDatabase(driver, options.database, context).catch((error: unknown) =>
    Promise.reject(explainHangUp(error, driver.isEncrypted())),
  );
  await checkServerVersion(database, context);
  return {
    database,
    readerOf: (subgraph) => (request) => readGraph(database, subgraph, request, context),
    newLock: () => new Lease(database, options),
    newHold: () => new OpenTransactionHold(database),
  };
}
