// domset.write, alone and beside the command.
import { expect, test, vi } from "vitest";
import { clear, verify, write } from "../../dist/procedures/index.js";
import { domset } from "../support/command.js";
import { randomGraph } from "../support/graphs.js";
import { env, useDatabase } from "../support/neo4j.js";
import { FLAGS, nextNight, OPTIONS } from "../support/night.js";
import { comparable, expectCypherError, openTransaction, pluginOn } from "../support/plugin.js";
import { startProxy } from "../support/proxy.js";

const database = useDatabase();
const { driver, cypher, load, snapshot, records, idsWhere } = database;
const plugin = pluginOn(cypher);

const untilOneWaits = () =>
  vi.waitUntil(
    async () => (await cypher("SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked' RETURN 1")).length > 0,
    { timeout: 30_000, interval: 100 },
  );

test.each([
  ["labels", OPTIONS],
  ["a key and rules", { ...OPTIONS, keyProperty: "id", hops: 2, writePrefix: "far", targetProperty: "matters" }],
  ["a query", { query: "MATCH (a:Node) OPTIONAL MATCH (a)-->(b) RETURN a AS source, b AS target" }],
])("with %s, it leaves the library's tags, record and summary", async (_, options) => {
  await load(randomGraph(2500, 2, 1));
  await cypher("MATCH (n) SET n.matters = n.id % 3 > 0");
  const outcomeOf = async (writing) => {
    const summary = comparable(await writing(options));
    const [{ runId, startedAt, finishedAt, taggedAt, ...record }] = await records();
    expect([runId, startedAt, finishedAt, taggedAt]).not.toContain(undefined);
    const stored = { ...record, summary: comparable(JSON.parse(record.summary)) };
    const outcome = { summary, stored, graph: await snapshot() };
    await clear(driver, { writePrefix: options.writePrefix });
    return outcome;
  };
  const untagged = await snapshot();
  expect(await outcomeOf(plugin.write)).toEqual(await outcomeOf((given) => write(driver, given)));
  expect(await snapshot()).toEqual(untagged);
});

test("it takes over from the command and hands back, and each writes only what differs", async () => {
  const night = await nextNight(database);
  const { planned } = await plugin.write({ ...OPTIONS, dryRun: true });
  expect(planned).toEqual((await write(driver, { ...OPTIONS, dryRun: true })).planned);
  const { nodePropertiesWritten } = await plugin.write(OPTIONS);
  expect(nodePropertiesWritten).toBe(planned.propertyCount);
  expect(nodePropertiesWritten).toBeLessThan(4 * 60);
  await night.expectNoHarm();
  await night.expectTagsRight();
  const unchanged = { nodePropertiesWritten: 0, added: 0, removed: 0, coverHolds: true };
  expect(await plugin.write(OPTIONS)).toMatchObject(unchanged);
  expect(JSON.parse((await domset([...FLAGS, "--json"], { env })).stdout)).toMatchObject(unchanged);
});

test("it commits and rolls back with the caller", async () => {
  await load(randomGraph(50, 2, 1));
  const before = await snapshot();
  for (const end of ["rollback", "commit"]) {
    const own = await openTransaction(driver);
    await own.cypher("CREATE (:Node {id: 50})");
    await own.write(OPTIONS);
    expect(await own.cypher("MATCH (n:Monitor {id: 50}) RETURN n.mdsObservers AS count")).toEqual([{ count: 1 }]);
    expect(await own.write(OPTIONS)).toMatchObject({ nodePropertiesWritten: 0 });
    expect([await snapshot(), await records()]).toEqual([before, []]);
    await own[end]();
  }
  expect(await verify(driver, OPTIONS)).toMatchObject({ nodeCount: 51, valid: true, staleCount: 0 });
});

test("it overwrites no property of the user's, unless told to", async () => {
  await cypher("CREATE (:Node {id: 0, mdsCore: 'mine'})");
  const before = await snapshot();
  await expectCypherError(plugin.write({}), /mdsCore.*`overwrite`/);
  expect([await snapshot(), await records()]).toEqual([before, []]);
  await plugin.write({ overwrite: true });
  expect(await idsWhere("n.mdsCore = false")).toEqual([0]);
});

test("it respects a running job's lease, and takes over one that has ended", async () => {
  const night = await nextNight(database);
  let refusal;
  const proxy = await startProxy(env, {
    async afterRead() {
      refusal = await plugin.write(OPTIONS).catch((error) => error.message);
    },
  });
  expect(await domset([...FLAGS, "--accept-change"], { env: proxy.env })).toMatchObject({ code: 0, stderr: "" });
  expect(refusal).toMatch(/Another run has been writing under the prefix "mds"/);
  await night.expectTagsRight();

  await cypher("MATCH (r:DomsetRun) SET r.state = 'running', r.runId = 'dead', r.leaseUntil = datetime()");
  await plugin.write(OPTIONS);
  await night.expectTagsRight();
});

test("a job waits for a call's transaction, and then finds nothing to write", async () => {
  const night = await nextNight(database);
  const own = await openTransaction(driver);
  await own.write(OPTIONS);
  const job = write(driver, OPTIONS);
  await untilOneWaits();
  await own.commit();
  expect(await job).toMatchObject({ nodePropertiesWritten: 0 });
  await night.expectTagsRight();
});

test.each([
  ["a job", () => write(driver, { ...OPTIONS, orientation: "reverse" })],
  ["another call", () => plugin.write({ ...OPTIONS, orientation: "reverse" })],
])("a first call that races %s leaves one record, and the tags of one run", async (_, rival) => {
  await load(randomGraph(50, 2, 1));
  const own = await openTransaction(driver);
  await own.write(OPTIONS);
  const outcome = rival().catch((error) => error.message);
  await untilOneWaits();
  await own.commit();
  const summary = await outcome;
  if (typeof summary === "string") expect(summary).toMatch(/Another run began to write/);
  const [record, ...others] = await records();
  expect([record.state, others]).toEqual(["finished", []]);
  expect(await verify(driver, { ...OPTIONS, orientation: record.orientation })).toMatchObject({
    valid: true,
    staleCount: 0,
  });
  expect(await idsWhere("n:Monitor")).toEqual(await idsWhere("n.mdsOccupied"));
});

test("a deadlock keeps the code by which drivers know to try again", async () => {
  await load(randomGraph(50, 2, 1));
  await plugin.write(OPTIONS);
  const [first, second] = [await openTransaction(driver), await openTransaction(driver)];
  await first.cypher("MATCH (r:DomsetRun) SET r.prefix = r.prefix");
  await second.cypher("MATCH (n:Node {id: 0}) SET n.id = 0");
  const waiting = first.cypher("MATCH (n:Node {id: 0}) SET n.id = 0").catch((error) => error);
  await untilOneWaits();
  const ends = await Promise.all([second.write(OPTIONS).catch((error) => error), waiting]);
  expect(ends.map((end) => end.code)).toContain("Neo.TransientError.Transaction.DeadlockDetected");
});
