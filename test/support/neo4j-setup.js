// Starts the servers that the tests share, one for each worker. Without Docker or Java the tests skip, or in CI fail.
import { launchNeo4j, NoRuntimeError } from "../../dist/dev/neo4j/launch.js";

const JAVA_OPTIONS = [
  // The servers run for minutes only, so Java's optimising compiler would cost more time than it saves.
  "-XX:TieredStopAtLevel=1",
  // Without that compiler the code cache defaults to 48 MB, which Neo4j and Spark fill.
  "-XX:ReservedCodeCacheSize=240m",
  "-XX:+UseSerialGC",
  "-XX:MetaspaceSize=256m",
];
/** Each test loads another graph. By default Neo4j would then plan its statements again, which is much of its work. */
const SETTINGS = { "dbms.cypher.min_replan_interval": "1h" };

export default async function setup(project) {
  process.env.JAVA_TOOL_OPTIONS ??= JAVA_OPTIONS.join(" ");
  const servers = [];
  const stop = () => Promise.all(servers.map((server) => server.stop()));
  try {
    while (servers.length < project.vitest.config.maxWorkers) servers.push(await launchNeo4j(SETTINGS));
    console.log(`Testing against Neo4j on ${servers[0].runtime}.`);
    project.provide(
      "neo4j",
      servers.map(({ env }) => env),
    );
    return stop;
  } catch (error) {
    await stop();
    if (process.env.CI || !(error instanceof NoRuntimeError)) throw error;
    project.provide("whyNoNeo4j", error.message);
  }
}
