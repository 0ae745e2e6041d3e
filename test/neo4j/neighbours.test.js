// A write beside an application's transactions.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { clear, verify, write } from "../../dist/procedures/index.js";
import { besideApplication } from "../support/application.js";
import { randomGraph } from "../support/graphs.js";
import { connect, env, useDatabase } from "../support/neo4j.js";
import { nextNight, OPTIONS } from "../support/night.js";
import { openTransaction, pluginOn } from "../support/plugin.js";
import { startProxy } from "../support/proxy.js";

const database = useDatabase();
const { driver, cypher, load, snapshot, idsWhere, pairsOf } = database;
const library = { write: (options) => write(driver, options), clear: (options) => clear(driver, options) };
const LINKED = { ...OPTIONS, relationshipTypes: "LINK", writeRelationshipType: "OBSERVES", acceptChange: true };

const untilOneWaits = () =>
  vi.waitUntil(
    async () => (await cypher("SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked' RETURN 1")).length > 0,
    { timeout: 30_000, interval: 20 },
  );

async function driverThrough(hooks) {
  const proxy = await startProxy(env, hooks);
  const own = connect({}, proxy.env);
  onTestFinished(() => own.close());
  return own;
}

/** A commit of someone else's while the run is under way. */
const afterRead = () => cypher("CREATE (n:Other) WITH n DELETE n CREATE (:DomsetRun {prefix: 'other'})");

describe.each([
  ["the library", library],
  ["the plugin", pluginOn(cypher)],
])("%s", (_name, domset) => {
  test("fails no transaction of a busy application, in a first write, a later one and clear", async () => {
    const n = 60;
    await load(randomGraph(n, 2, 1));
    const { failures } = await besideApplication(driver, n, async () => {
      for (const options of [LINKED, { ...LINKED, orientation: "reverse" }]) {
        const { planned } = await write(driver, { ...options, dryRun: true });
        expect(await domset.write(options)).toMatchObject({
          coverHolds: true,
          nodePropertiesWritten: planned.propertyCount,
          nodeLabelsWritten: planned.labelCount,
          relationshipsWritten: planned.relationshipsWritten,
          relationshipsDeleted: planned.relationshipsDeleted,
        });
        expect(await verify(driver)).toMatchObject({ valid: true, staleCount: 0 });
      }
      const { nodeCount, propertyCount, labelCount, relationshipsDeleted } = await clear(driver, { dryRun: true });
      expect(await domset.clear({})).toMatchObject({ nodeCount, propertyCount, labelCount, relationshipsDeleted });
    });
    expect(failures).toEqual([]);
    expect([await idsWhere("n:Monitor OR n.mdsCore IS NOT NULL"), await pairsOf("OBSERVES")]).toEqual([[], []]);
  });

  test.each([
    ["a property", "MATCH (n {id: 2}) SET n.hits = 1"],
    ["a relationship", "MATCH (n {id: 2}) CREATE (n)-[:TALKS]->(n)"],
  ])("waits for a transaction that has written %s, and holds nothing that it needs", async (_what, first) => {
    await load({ n: 20, arcs: [[0, 1]] });
    const theirs = await openTransaction(driver);
    await theirs.cypher(first);
    const writing = domset.write(LINKED);
    await untilOneWaits();
    await theirs.cypher("MATCH (n {id: 0}) SET n.hits = 1");
    await theirs.commit();
    expect(await writing).toMatchObject({ size: 19, nodeLabelsWritten: 19, coverHolds: true });
  });
});

test("a batch gives way to a transaction that began after it", async () => {
  await load({ n: 3, arcs: [[0, 1]] });
  const theirs = await openTransaction(driver);
  let [hasLocked, hasGivenWay] = [];
  const own = await driverThrough({
    async onRequest(text) {
      hasGivenWay ||= text.includes("IN TRANSACTIONS");
      if (text.includes("group.values")) hasLocked ??= theirs.cypher("MATCH (n {id: 2}) SET n.hits = 1");
      await hasLocked;
    },
  });
  const writing = write(own, OPTIONS);
  await vi.waitUntil(() => hasGivenWay, 10_000);
  await theirs.cypher("MATCH (n {id: 0}) SET n.hits = 1");
  await theirs.commit();
  expect(await writing).toMatchObject({ nodePropertiesWritten: 12, warnings: [] });
});

test("single changes keep the cover, and end when the lease is lost", async () => {
  const night = await nextNight(database);
  let [statements, before] = [0];
  const own = await driverThrough({
    afterRead,
    async onRequest(text) {
      if (!text.includes("IN TRANSACTIONS")) return;
      await night.expectNoHarm();
      if (++statements < 3) return;
      await cypher("MATCH (r:DomsetRun {prefix: 'mds'}) SET r.runId = 'another'");
      before = await snapshot();
    },
  });
  await expect(write(own, { ...OPTIONS, acceptChange: true })).rejects.toThrow(/lost its lease.*At least \d+ of/);
  expect(await snapshot()).toEqual(before);
});

test("single changes are counted, even if the answer to them is lost", async () => {
  await load(randomGraph(30, 2, 1));
  const options = { ...LINKED, keyProperty: "id" };
  const losingAnswers = async () => {
    const proxy = await startProxy(env, {
      onRequest: (text) => text.includes("SHOW CONSTRAINTS") && afterRead(),
      afterBatch: (batch) => batch % 2 === 1 && proxy.cutAll(),
    });
    const own = connect({}, proxy.env);
    onTestFinished(() => own.close());
    return own;
  };
  const { planned } = await write(driver, { ...options, dryRun: true });
  const counts = { nodePropertiesWritten: planned.propertyCount, nodeLabelsWritten: planned.labelCount };
  expect(await write(await losingAnswers(), options)).toMatchObject(counts);
  const { nodeCount, propertyCount, labelCount } = await clear(driver, { dryRun: true });
  expect(await clear(await losingAnswers())).toMatchObject({ nodeCount, propertyCount, labelCount });
});

test("a write that fits the batchSize that was set is one transaction, whoever else writes", async () => {
  await load({ n: 3, arcs: [[0, 1]] });
  const batches = [];
  await write(await driverThrough({ afterRead, afterBatch: (batch) => batches.push(batch) }), { batchSize: 3 });
  expect(batches).toEqual([1]);
});
