// What goes wrong between a job and its server.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { write } from "../../dist/procedures/index.js";
import { domset, startDomset } from "../support/command.js";
import { env, useDatabase } from "../support/neo4j.js";
import { FLAGS as NIGHTLY, nextNight, OPTIONS } from "../support/night.js";
import { startProxy } from "../support/proxy.js";

const database = useDatabase();
const { driver, cypher, records, snapshot } = database;

/** The night moves enough monitors for a warning. */
const FLAGS = [...NIGHTLY, "--accept-change"];
const IN_BATCHES = [...FLAGS, "--batch-size", "10"];
const KEYS = [
  ["without a key", []],
  ["with a key", ["--key-property", "id"]],
];

test("a job killed between any two batches does no harm", { timeout: 240_000 }, async () => {
  let last = 1;
  for (; ; last++) {
    const night = await nextNight(database);
    const proxy = await startProxy(env, {
      afterBatch: (batch) => batch === last && job.child.kill("SIGKILL") && job.done,
    });
    const job = startDomset([...IN_BATCHES, "--concurrency", "1"], { env: proxy.env });
    if ((await job.done).code === 0) break;
    expect(await records()).toMatchObject([{ state: "running", tagsComplete: false }]);
    await night.expectRecovery();
  }
  expect(last).toBeGreaterThan(5);
});

test("the cover holds at every commit of batches that run side by side", async () => {
  const night = await nextNight(database);
  let checks = Promise.resolve();
  const proxy = await startProxy(env, { afterBatch: () => (checks = checks.then(night.expectNoHarm)) });
  expect(await domset([...FLAGS, "--batch-size", "4"], { env: proxy.env })).toMatchObject({ code: 0, stderr: "" });
  expect(proxy.batches()).toBeGreaterThan(10);
  await night.expectTagsRight();
});

test("a small change is one transaction, so a kill before its commit changes nothing", async () => {
  const night = await nextNight(database);
  const before = await snapshot();
  const killing = await startProxy(env, {
    async beforeBatch() {
      job.child.kill("SIGKILL");
      killing.cutAll();
    },
  });
  const job = startDomset(FLAGS, { env: killing.env });
  await job.done;
  expect(await snapshot()).toEqual(before);

  await cypher("MATCH (r:DomsetRun) SET r.leaseUntil = datetime()");
  const counting = await startProxy(env);
  await domset(FLAGS, { env: counting.env });
  expect(counting.batches()).toBe(1);
  await night.expectTagsRight();
});

test("SIGTERM between batches says how far the write got, and frees the lease at once", async () => {
  const night = await nextNight(database);
  const proxy = await startProxy(env, { beforeBatch: (batch) => batch === 3 && job.child.kill("SIGTERM") });
  const job = startDomset([...IN_BATCHES, "--concurrency", "1"], { env: proxy.env });
  expect(await job.done).toMatchObject({
    code: 143,
    stderr: expect.stringMatching(/At least \d+ of \d+ nodes are done/),
  });
  const [record] = await records();
  expect([record.state, record.tagsComplete, record.leaseUntil]).toEqual(["stopped", false, undefined]);
  await night.expectRecovery();
});

describe.each(KEYS)("%s", (_name, key) => {
  test("a connection cut in mid-read starts the read afresh", async () => {
    const night = await nextNight(database, 3000);
    let [reads, bytes, cuts] = [0, 0, 0];
    const proxy = await startProxy(env, {
      onRequest(text) {
        if (text.includes("AS successors")) reads++;
      },
      onReply(text) {
        if (reads > 0) bytes += text.length;
        if (bytes > 70_000 && cuts++ === 0) proxy.cutAll();
      },
    });
    const { code, stdout, stderr } = await domset([...FLAGS, ...key, "--json"], { env: proxy.env });
    expect([code, stderr, JSON.parse(stdout).nodeCount]).toEqual([0, "", 2998]);
    expect(proxy.cuts()).toBe(1);
    expect(reads).toBeGreaterThan(1);
    await night.expectNoHarm();
    await night.expectTagsRight();
  });

  test.each(["beforeBatch", "afterBatch"])("a connection cut in mid-write, %s, does no harm", async (moment) => {
    const night = await nextNight(database);
    const proxy = await startProxy(env, { [moment]: (batch) => batch === 2 && proxy.cutAll() });
    const result = await domset([...IN_BATCHES, ...key, "--concurrency", "1"], { env: proxy.env });
    expect(proxy.cuts()).toBe(1);
    const warning = key.length > 0 ? /^$/ : /^domset: warning: [^\n]*reads and solves the graph again[^\n]*\n$/;
    expect(result).toMatchObject({ code: 0, stderr: expect.stringMatching(warning) });
    await night.expectNoHarm();
    await night.expectTagsRight();
  });
});

test("without a key, a write whose connections are cut again and again starts three times", async () => {
  const night = await nextNight(database);
  const proxy = await startProxy(env, { beforeBatch: (batch) => batch % 2 === 0 && proxy.cutAll() });
  const { code, stderr } = await domset([...IN_BATCHES, "--concurrency", "1"], { env: proxy.env });
  expect([code, proxy.cuts()]).toEqual([1, 3]);
  expect(stderr).toMatch(/\ndomset: [^\n]*ids from being reused was lost.*--key-property.*At least \d+ of/);
  expect(await records()).toMatchObject([{ state: "failed", error: expect.stringContaining("was lost") }]);
  await night.expectRecovery();
});

test("a write that loses a deadlock tries again", async () => {
  const night = await nextNight(database);
  const session = driver.session();
  onTestFinished(() => session.close());
  const theirs = await session.beginTransaction();
  // Of two sides, Neo4j ends the one with fewer locks.
  await cypher("UNWIND range(1000, 1500) AS id CREATE (:Other {id: id})");
  await night.acceptData();
  await theirs.run("MATCH (n) WHERE n:Other OR n.id = 0 SET n.id = n.id");

  let deadlocks = 0;
  const proxy = await startProxy(env, { onReply: (text) => text.includes("DeadlockDetected") && deadlocks++ });
  const job = domset([...FLAGS, "--batch-size", "1000"], { env: proxy.env });
  const blocked = "SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked' RETURN status";
  await vi.waitUntil(async () => (await cypher(blocked)).length > 0, 30_000);
  await theirs.run("MATCH (n:Node) SET n.id = n.id");
  await theirs.commit();

  expect(await job).toMatchObject({ code: 0, stderr: "" });
  expect(deadlocks).toBeGreaterThan(0);
  await night.expectNoHarm();
  await night.expectTagsRight();
});

test("a node that stays locked ends the write with a message, not a hang", async () => {
  const night = await nextNight(database);
  const session = driver.session();
  const theirs = await session.beginTransaction();
  await theirs.run("MATCH (n:Retired) SET n.id = n.id");
  const failure = await write(driver, { ...OPTIONS, leaseSeconds: 5 }).catch((error) => error);
  await session.close();
  expect(failure).toMatchObject({ code: "FAILED", message: expect.stringMatching(/another transaction has locked/) });
  await night.expectRecovery();
});
