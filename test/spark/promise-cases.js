// The part of the promise that takes Spark. test/support/promise.js tells how it works.
// A summary repeats the options that it was given, and Spark refuses those that it does not honour.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { file, folder } from "../support/files.js";
import { env, useDatabase } from "../support/neo4j.js";
import { entry, expectKept, keysOf, numbered, printedBy } from "../support/promise.js";

const main = await entry("domset");

const ANY_SOURCE = {
  ...{ orientation: "reverse", randomSeed: 2, timeLimit: 60, concurrency: 1, writePrefix: "mds", maxLocalArcs: 100 },
  ...{ nodeWeightProperty: "cost", defaultWeight: 2, requiredProperty: "yes", forbiddenProperty: "no" },
  ...{ candidateProperty: "all", targetProperty: "all", seedProperty: "yes", optionalProperties: ["no"] },
  ...{ maxChange: 1, acceptChange: true },
};
const headerOf = (text) => numbered(text.split("\n")[0].split(","));

export function promiseCases(cluster) {
  const { driver, cypher, records } = useDatabase();

  test("runs on files have the options, keys and columns that they did", async () => {
    const { spark } = cluster;
    const path = file("from,to\na,b\n", "arcs.csv");
    const output = join(folder(), "tags.csv");
    const options = {
      ...ANY_SOURCE,
      ...{ spark, sparkCheckpoints: folder(), output, inputFormat: "csv", sourceColumn: "from", targetColumn: "to" },
      ...{ defaultEdgeType: "directed", nulls: "ids", hashLines: "comments", addListedNodes: true },
      nodes: file("id,cost,yes,no,all\na,1,true,false,true\nb,1,false,false,true\n", "nodes.csv"),
    };
    const found = { write: keysOf(await main.write(path, options)) };
    const part = readdirSync(output).find((name) => name.startsWith("part-"));
    found["write to .csv"] = headerOf(readFileSync(join(output, part), "utf8"));
    found.verify = keysOf(await main.verify(path, { spark, nodes: output }));
    found.stats = keysOf(await main.stats(path, { spark }));

    const rows = await main.stream(path, { spark });
    found.stream = keysOf(rows.summary);
    found["the rows of stream"] = ["summary", "close"].filter((member) => member in rows);
    for await (const row of rows) found["a row of stream"] = keysOf(row);
    found["domset stream"] = headerOf(await printedBy("stream", path, "--spark", spark));
    expectKept("spark-files", found);
  });

  test("runs on Neo4j have the options, keys and tags that they did", async () => {
    await cypher(
      `CREATE (a:Node:Must {id: 0, cost: 1, yes: true, no: false, all: true})-[:LINK]->(b:Node:Never {id: 1, all: true}),
              (a)-[:BACK]->(b)`,
    );
    const hooks = { neo4jLogin: { uri: env.NEO4J_URI, username: env.NEO4J_USERNAME, password: env.NEO4J_PASSWORD } };
    const options = {
      ...ANY_SOURCE,
      ...{ spark: cluster.spark, database: "neo4j", nodeLabels: ["Node"], relationshipTypes: ["LINK", "BACK"] },
      ...{ reverseTypes: ["BACK"], undirectedTypes: ["LINK"], captionProperty: "id", labelWeights: { Node: 3 } },
      ...{ requiredLabels: ["Must"], forbiddenLabels: ["Never"], candidateLabels: ["Node"], targetLabels: ["Node"] },
      ...{ writeLabel: "Monitor", overwrite: true, batchSize: 10, leaseSeconds: 100 },
    };
    const planned = await main.write(driver, { ...options, keyProperties: { Node: "id" }, dryRun: true }, hooks);
    const found = {
      "write with dryRun": keysOf(planned),
      write: keysOf(await main.write(driver, { ...options, keyProperty: "id" }, hooks)),
      "run record": Object.keys((await records())[0]),
      "a node": (await cypher("MATCH (n:Never) RETURN [key IN keys(n) WHERE key STARTS WITH 'mds'] AS keys"))[0].keys,
    };
    expectKept("spark-neo4j", found);
  });
}
