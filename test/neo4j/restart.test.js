// What needs a server of its own, since it restarts it. Each test leaves the server set up for the next.
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { launchNeo4j } from "../../dist/dev/neo4j/launch.js";
import { domset, expectOneMessage } from "../support/command.js";
import { connect, databaseOn, env, useDatabase } from "../support/neo4j.js";
import { FLAGS, nextNight } from "../support/night.js";
import { throughOutage } from "../support/outage.js";
import { AT_PROXY, ON_RESTART } from "../support/outage-cases.js";

/** Leaves out the warning that the oldest releases get for one. */
async function onLargeDatabase(args, options) {
  const result = await domset(args, options);
  return { ...result, stderr: result.stderr.replace(/^domset: warning: Neo4j 5\.[0-2]\.\d+ scans all nodes.*\n/, "") };
}

describe("on a server that restarts", { timeout: 400_000 }, () => {
  let server;
  let database;
  const steady = useDatabase();
  beforeAll(async () => {
    if (!env) return;
    server = await launchNeo4j();
    database = databaseOn(connect(undefined, server.env));
  });
  afterAll(async () => {
    await database?.driver.close();
    await server?.stop();
  });

  // One test, so that all these runs share the one minute.
  test("runs outlast a minute without their server, wherever it finds them", async () => {
    const restart = (whileDown) => {
      // It turns new connections away at once, and then waits for the transactions that are open.
      const isGone = () =>
        database.driver.getServerInfo().then(
          () => false,
          () => performance.now(),
        );
      const since = vi.waitUntil(isGone, 60_000);
      return server.restart({ "db.memory.transaction.max": "7m" }, async () => whileDown(await since));
    };
    const failures = await Promise.all([
      throughOutage(ON_RESTART, database, server.env, restart),
      throughOutage(AT_PROXY, steady, env, (whileDown) => whileDown()),
    ]);
    expect(failures.flat()).toEqual([]);
  });

  test("batches shrink to fit a transaction memory limit", async () => {
    // What the test before has left is too much for one transaction now.
    while ((await database.cypher("MATCH (n) WITH n LIMIT 100 DETACH DELETE n RETURN 1")).length > 0);
    const night = await nextNight(database);
    for (let from = 1000; from < 9000; from += 1000) {
      await database.cypher("UNWIND range(toInteger($from), toInteger($from) + 999) AS id CREATE (:Node {id: id})", {
        from,
      });
    }
    await night.acceptData();
    const { code, stderr } = await onLargeDatabase([...FLAGS, "--accept-change"], { env: server.env });
    expect([code, stderr]).toEqual([0, expect.stringMatching(/^domset: warning: A batch was too much[^\n]*\n$/)]);
    await night.expectTagsRight();
    await night.expectNoHarm();
  });

  test("a read-only database can be solved, and says why it cannot be tagged", async () => {
    await database.cypher("CREATE (:Host)-[:LINK]->(:Host), (:Host)");
    await server.restart({ "server.databases.default_to_read_only": "true" });
    for (const scheme of ["bolt", "neo4j"]) {
      const options = { env: { ...server.env, NEO4J_URI: server.env.NEO4J_URI.replace("bolt", scheme) } };
      expect(
        JSON.parse((await domset(["write", "--node-labels", "Host", "--dry-run", "--json"], options)).stdout).size,
      ).toBe(2);
      expectOneMessage(await onLargeDatabase(FLAGS, options), 1, /read-only/);
    }
  });
});
