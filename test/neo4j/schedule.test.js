import { expect, test } from "vitest";
import { write } from "../../dist/procedures/index.js";
import { file } from "../support/files.js";
import { gridGraph } from "../support/graphs.js";
import { env, useDatabase } from "../support/neo4j.js";
import { nextNight, OPTIONS } from "../support/night.js";
import { startProxy } from "../support/proxy.js";
import { startScheduler } from "../support/scheduler.js";

const database = useDatabase();
const { driver, cypher, load, records, idsWhere } = database;

const job = (settings) => [
  "--config",
  file(JSON.stringify({ ...OPTIONS, cron: "* * * * * *", ...settings }), "job.json"),
];

test("scheduled runs keep yesterday's monitors, unless the job says fresh", async () => {
  await load({
    n: 2,
    arcs: [
      [0, 1],
      [1, 0],
    ],
  });
  await write(driver, OPTIONS);
  const [usual] = await idsWhere("n.mdsOccupied");
  await cypher("MATCH (n:Node) SET n.mdsOccupied = NOT n.mdsOccupied");
  for (const [fresh, monitor] of [
    [false, 1 - usual],
    [true, usual],
  ]) {
    const scheduler = await startScheduler(job({ fresh }), { env });
    expect((await scheduler.until("finished", 2)).summary.nodePropertiesWritten).toBe(0);
    const { code, stdout } = await scheduler.stop();
    expect([code, await idsWhere("n:Monitor")]).toEqual([0, [monitor]]);
    expect(stdout).not.toContain(env.NEO4J_PASSWORD);
  }
});

test("a job with minObservers keeps its monitors too", async () => {
  await load(gridGraph(3, 1, true));
  await write(driver, { ...OPTIONS, minObservers: 2 });
  // Any two nodes of a triangle will do.
  await cypher("MATCH (n:Node) WITH n ORDER BY n.mdsOccupied DESC LIMIT 1 SET n:Dropped");
  await write(driver, { ...OPTIONS, minObservers: 2, forbiddenLabels: "Dropped" });
  const monitors = await idsWhere("n:Monitor");
  await write(driver, { ...OPTIONS, minObservers: 2, acceptChange: true });
  const scheduler = await startScheduler(job({ minObservers: 2 }), { env });
  expect((await scheduler.until("finished")).summary).toMatchObject({ size: 2, shortCount: 0, added: 0, removed: 0 });
  await scheduler.stop();
  expect(await idsWhere("n:Monitor")).toEqual(monitors);
});

test("a run that overruns is not overlapped, and SIGTERM ends it and frees its lease", async () => {
  const night = await nextNight(database);
  const proxy = await startProxy(env, { afterRead: () => proxy.closed });
  const scheduler = await startScheduler(job({ metricsPort: 0 }), { env: proxy.env });
  await scheduler.until("skipped", 2);
  expect(await (await scheduler.get("/metrics")).text()).toContain('domset_running{prefix="mds"} 1');
  expect(await scheduler.stop()).toMatchObject({ code: 0, stderr: "" });
  const events = scheduler.lines().map(({ event }) => event);
  expect(events.filter((event) => event !== "skipped")).toEqual(["waiting", "started", "stopped", "exiting"]);
  expect(await records()).toMatchObject([{ state: "stopped" }]);
  await write(driver, OPTIONS);
  await night.expectTagsRight();
});

test("a server that is out of reach fails the runs and the health check, until it is back", async () => {
  await load({ n: 3, arcs: [[0, 1]] });
  let isDown = true;
  const proxy = await startProxy(env, { onRequest: () => isDown && proxy.cutAll() });
  const scheduler = await startScheduler(job({ metricsPort: 0 }), { env: proxy.env });
  expect(await scheduler.until("failed")).toMatchObject({
    level: "error",
    message: expect.stringMatching(/Cannot reach Neo4j/),
  });
  expect((await scheduler.get("/health")).status).toBe(503);
  isDown = false;
  await scheduler.until("finished");
  expect((await scheduler.get("/health")).status).toBe(200);
  expect(await idsWhere("n:Monitor")).toEqual([0, 2]);
});
