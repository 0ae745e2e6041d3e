// The tests that restart their server. Each leaves it set up for the next.
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { freePort } from "../../dist/dev/free-port.js";
import { domset, expectOneMessage } from "../support/command.js";
import { fastClock, SPEED } from "../support/fast-clock.js";
import { folder } from "../support/files.js";
import { connect, databaseOn, env, useDatabase } from "../support/neo4j.js";
import { FLAGS, nextNight } from "../support/night.js";
import { holdForOutage, MILLIS_DOWN } from "../support/outage.js";
import { AT_PROXY, ON_RESTART } from "../support/outage-cases.js";
import { QUICK_STOP } from "../support/own-server.js";

/** Runs the command, and leaves out the warning that a large database gets on Neo4j 5.0 to 5.2. */
async function onLargeDatabase(args, options) {
  const result = await domset(args, options);
  return { ...result, stderr: result.stderr.replace(/^domset: warning: Neo4j 5\.[0-2]\.\d+ scans all nodes.*\n/, "") };
}

/** Neo4j ends a lease by the real clock. This takes off each lease the time that the fake clock skips. */
async function ageLeases(to, millis) {
  const { driver, cypher } = databaseOn(connect(undefined, to));
  const age = "MATCH (r:DomsetRun) SET r.leaseUntil = r.leaseUntil - duration({milliseconds: toInteger($millis)})";
  await cypher(age, { millis }).finally(() => driver.close());
}

export function restartCases(server) {
  let database;
  const steady = useDatabase();
  beforeAll(async () => {
    if (!server.canRun) return;
    // The first restart is as slow as a user's, since runs must also outlast a server that is still stopping.
    await server.reset({});
    database = databaseOn(connect(undefined, server.env));
  });
  afterAll(() => database?.driver.close());

  // One test, so that all these runs share one restart.
  test("runs outlast a minute without their server, wherever it finds them", async () => {
    const clock = fastClock(join(folder(), "clock"));
    onTestFinished(clock.restore);
    const [onRestart, atProxy] = await Promise.all([
      holdForOutage(ON_RESTART, database, { ...server.env, ...clock.env }),
      holdForOutage(AT_PROXY, steady, env),
    ]);
    // A server that is stopping turns new connections away at once, and then waits for the transactions that are open.
    const isGone = () =>
      database.driver.getServerInfo().then(
        () => false,
        () => true,
      );
    const minute = vi.waitUntil(isGone, 60_000).then(() => {
      atProxy.goDown();
      return clock.pass(MILLIS_DOWN);
    });
    const restart = async () => {
      const aside = await freePort();
      await server.restart({ ...QUICK_STOP, "db.memory.transaction.max": "7m" }, onRestart.goDown, aside);
      await ageLeases({ ...server.env, NEO4J_URI: `bolt://127.0.0.1:${aside}` }, MILLIS_DOWN - MILLIS_DOWN / SPEED);
      await server.restart({}, () => minute);
    };
    const failures = await Promise.all([restart().then(onRestart.comeBack), minute.then(atProxy.comeBack)]);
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
}
