// Two runs under one prefix.
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { clear, write } from "../../dist/procedures/index.js";
import { domset, expectOneMessage, startDomset } from "../support/command.js";
import { expectRefusal } from "../support/files.js";
import { randomGraph, range } from "../support/graphs.js";
import { connect, env, useDatabase } from "../support/neo4j.js";
import { FLAGS as NIGHTLY, nextNight, OPTIONS } from "../support/night.js";
import { startProxy } from "../support/proxy.js";

const database = useDatabase();
const { driver, load, records, snapshot } = database;

/** The night moves enough monitors for a warning. */
const FLAGS = [...NIGHTLY, "--accept-change"];
const BUSY = /Another run has been writing under the prefix "mds"/;
const LEASE_SECONDS = 3;
const SHORT_LEASE = [...FLAGS, "--lease-seconds", `${LEASE_SECONDS}`, "--batch-size", "10", "--concurrency", "1"];
const outlastLease = () => sleep(1000 * LEASE_SECONDS + 200);

test("of two jobs at once one writes, however long it takes, and the other says so", async () => {
  const night = await nextNight(database);
  let second;
  const meanwhile = async () => {
    await outlastLease();
    second = await domset(FLAGS, { env });
    await expectRefusal(clear(driver), BUSY, "FAILED");
    await write(driver, { ...OPTIONS, dryRun: true });
    await write(driver, { writePrefix: "other" });
    await clear(driver, { writePrefix: "other" });
  };
  const proxy = await startProxy(env, { afterRead: meanwhile });
  expect(await domset(SHORT_LEASE, { env: proxy.env })).toMatchObject({ code: 0, stderr: "" });
  expectOneMessage(second, 1, BUSY);
  await night.expectNoHarm();
  await night.expectTagsRight();
});

test("first runs that race leave one record, and one writes", async () => {
  const RUNS = 5;
  for (const round of range(6)) {
    await database.cypher("MATCH (n) DETACH DELETE n");
    await load(randomGraph(20, 2, round));
    // The winner is held until all the others have given up.
    let [refused, allRefused] = [0];
    const held = new Promise((resolve) => {
      allRefused = resolve;
    });
    const proxy = await startProxy(env, { afterRead: () => Promise.race([held, proxy.closed]) });
    const own = connect({}, proxy.env);
    onTestFinished(() => own.close());
    const outcomes = await Promise.all(
      range(RUNS).map(() =>
        write(own).catch((error) => {
          if (++refused === RUNS - 1) allRefused();
          return error.message;
        }),
      ),
    );
    expect(outcomes.filter((outcome) => !BUSY.test(outcome))).toMatchObject([{ nodePropertiesWritten: 80 }]);
    expect(await records()).toMatchObject([{ state: "finished" }]);
  }
});

test("a job killed by SIGKILL blocks the next for no longer than its lease", async () => {
  const night = await nextNight(database);
  const proxy = await startProxy(env, { afterBatch: () => job.child.kill("SIGKILL") && job.done });
  const job = startDomset(SHORT_LEASE, { env: proxy.env });
  await job.done;
  await Promise.all([expectRefusal(write(driver, OPTIONS), BUSY, "FAILED"), outlastLease()]);
  await write(driver, OPTIONS);
  await night.expectNoHarm();
  await night.expectTagsRight();
});

test.each([
  ["another has run", () => write(driver, { ...OPTIONS, orientation: "reverse", acceptChange: true })],
  ["none has", () => {}],
])("a job that wakes after its lease writes nothing, if %s", async (_name, meanwhile) => {
  const night = await nextNight(database);
  let before;
  const proxy = await startProxy(env, {
    async afterBatch() {
      job.child.kill("SIGSTOP");
      try {
        await outlastLease();
        await night.expectNoHarm();
        await meanwhile();
        before = await snapshot();
      } finally {
        job.child.kill("SIGCONT");
      }
    },
  });
  const job = startDomset(SHORT_LEASE, { env: proxy.env });
  onTestFinished(() => job.child.kill("SIGKILL"));
  expectOneMessage(await job.done, 1, /lost its lease/);
  expect([await snapshot(), proxy.batches()]).toEqual([before, 1]);
  await write(driver, { ...OPTIONS, acceptChange: true });
  await night.expectTagsRight();
});
