// A bad load must not replace a good set.
import { describe, expect, test } from "vitest";
import { verify, write } from "../../dist/procedures/index.js";
import { domset, expectOneMessage } from "../support/command.js";
import { expectRefusal, file } from "../support/files.js";
import { env, useDatabase } from "../support/neo4j.js";
import { OPTIONS } from "../support/night.js";
import { startScheduler } from "../support/scheduler.js";

const { driver, cypher, snapshot, records, idsWhere } = useDatabase();
const GUARDED = { ...OPTIONS, keyProperty: "id", maxChange: 0.2 };

/** Each hub, with an id of 0, 10, 20 and so on, points to four leaves. */
const addStars = (from, to) =>
  cypher(
    `UNWIND range(toInteger($from), toInteger($to) - 1) AS star CREATE (hub:Node {id: 10 * star, may: true})
     FOREACH (leaf IN range(1, 4) | CREATE (hub)-[:LINK {active: true}]->(:Node {id: 10 * star + leaf}))`,
    { from, to },
  );

async function tenStars(options = GUARDED) {
  await addStars(0, 10);
  expect(await write(driver, options)).toMatchObject({ size: 10, warnings: [] });
}

async function expectRefused(options, message) {
  const kept = async () => [await snapshot(), (await records()).map(({ summary, options }) => [summary, options])];
  const before = await kept();
  await expect(write(driver, options)).rejects.toMatchObject({
    code: "FAILED",
    message: expect.stringMatching(message),
  });
  expect(await kept()).toEqual(before);
}

describe("a load that turns a flag into text", () => {
  const query = "MATCH (a:Node)-[r:LINK]->(b:Node) WHERE r.active = true RETURN a AS source, b AS target";
  const flags = ["write", "--query", query, "--write-label", "Monitor"];
  const spoil = async () => {
    await tenStars({ query, writeLabel: "Monitor" });
    await cypher("MATCH ()-[r:LINK]->() SET r.active = 'true'");
  };

  test("is refused with exit code 1, until it is accepted once", async () => {
    await spoil();
    const before = await snapshot();
    const guarded = [...flags, "--max-change", "0.2"];
    const lost = /lost 50 of its 50 nodes and 40 of its 40 relationships\. The set of 10 monitors becomes empty\./;
    const refused = await domset(guarded, { env });
    expectOneMessage(refused, 1, lost);
    expect(refused.stderr).toMatch(/nothing was written.*once with --accept-change/);
    expect(await records()).toMatchObject([{ state: "failed", size: 10, tagsComplete: true }]);
    const dry = await domset([...guarded, "--dry-run"], { env });
    expect(dry).toMatchObject({ code: 0, stderr: expect.stringMatching(lost) });
    expect(dry.stdout).toContain("It would remove 10 monitors");
    expect(await snapshot()).toEqual(before);

    expect(await domset([...guarded, "--accept-change"], { env })).toMatchObject({ code: 0, stderr: "" });
    expect(await idsWhere("n:Monitor")).toEqual([]);
    // An empty set is nothing to protect.
    await cypher("MATCH ()-[r:LINK]->() SET r.active = true");
    expect(await domset(guarded, { env })).toMatchObject({ code: 0, stderr: "" });
  });

  test("is refused without maxChange too, unless that is 1", async () => {
    await spoil();
    expectOneMessage(
      await domset(flags, { env }),
      1,
      /lost 50 of its 50 nodes.*looks like a bad load.*--accept-change/,
    );
    expect(await domset([...flags, "--max-change", "1"], { env })).toMatchObject({ code: 0, stderr: "" });
  });

  test("is refused by the plugin too", async () => {
    await spoil();
    const call = (more) =>
      cypher("CALL domset.write($map)", { map: { query, writeLabel: "Monitor", maxChange: 0.2, ...more } });
    await expect(call()).rejects.toThrow(/becomes empty.*`acceptChange`/);
    expect(await idsWhere("n:Monitor")).toHaveLength(10);
    expect(await call({ acceptChange: true })).toMatchObject([
      { size: 0, removed: 10, nodeLabelsWritten: 10, configuration: { maxChange: 0.2 } },
    ]);
  });
});

const REVERSE = "MATCH (hub {id: $id})-[r]->(leaf {id: $id + 1}) DELETE r CREATE (leaf)-[:LINK]->(hub)";

test.each([
  ["monitors are added", () => addStars(10, 12), () => addStars(12, 13), /from 10 monitors to 13: 3 added, 0 removed/],
  [
    "monitors are replaced",
    () =>
      cypher(
        "MATCH (old {id: 0})-[r]->(leaf) DELETE r WITH old, collect(leaf) AS all CREATE (hub:Node {id: 5}) FOREACH (n IN all + old | CREATE (hub)-[:LINK]->(n))",
      ),
    // The old hub that has become redundant may stay, so it takes two.
    () => cypher(REVERSE, { id: 10 }).then(() => cypher(REVERSE, { id: 20 })),
    /from 10 monitors to 13: 3 added, 0 removed/,
  ],
  [
    "nodes are lost",
    () =>
      cypher(
        "MATCH (n)<--(hub) WHERE n.id % 10 = 1 DETACH DELETE n WITH DISTINCT hub MATCH (hub)-->(a) WITH hub, collect(a) AS leaves WITH leaves[0] AS one, leaves[1] AS other CREATE (one)-[:LINK]->(other)",
      ),
    () => cypher("MATCH (n {id: 2}) DETACH DELETE n"),
    /^The subgraph has lost 11 of its 50 nodes\. That/,
  ],
])(
  "when %s, a change of just the share passes, and one more is refused",
  async (_name, upToLimit, oneMore, message) => {
    await tenStars();
    await upToLimit();
    expect(await write(driver, { ...GUARDED, dryRun: true })).toMatchObject({ warnings: [] });
    await oneMore();
    await expectRefused(GUARDED, message);
  },
);

test("lost arcs are refused though no monitor moves, and their loss is not forgotten", async () => {
  await addStars(0, 10);
  await cypher("MATCH (a)<--()-->(b) WHERE a.id < b.id CREATE (a)-[:LINK {spare: true}]->(b)");
  await write(driver, GUARDED);
  await cypher("MATCH ()-[r {spare: true}]->() DELETE r");
  for (const _night of [1, 2])
    await expectRefused(GUARDED, /^The subgraph has lost 60 of its 100 relationships\. That/);
});

test("lost targets are refused though no monitor moves", async () => {
  const options = { ...GUARDED, targetProperty: "critical" };
  await addStars(0, 10);
  await cypher("MATCH (n:Node) SET n.critical = true");
  await write(driver, options);
  await cypher("MATCH (n:Node) WHERE n.id % 10 > 2 REMOVE n.critical");
  await expectRefused(options, /^The subgraph has lost 20 of its 50 targets\. That/);
});

test("without maxChange, a move of half the set is silent, and a larger one is not", async () => {
  await tenStars(OPTIONS);
  await addStars(10, 15);
  expect((await write(driver, { ...OPTIONS, dryRun: true })).warnings).toEqual([]);
  await addStars(15, 16);
  expect((await write(driver, OPTIONS)).warnings).toEqual([expect.stringContaining("from 10 monitors to 16")]);
});

test("monitors count against the last set, whatever the seed", async () => {
  await tenStars();
  await cypher("MATCH (n:Node) SET n.wish = n.id % 10 = 1");
  expect(await write(driver, { ...GUARDED, seedProperty: "wish" })).toMatchObject({
    added: 10,
    removed: 10,
    warnings: [],
  });
});

test.each([
  ["no node of the label", {}, "MATCH (n:Node) DETACH DELETE n", /no longer has the label or type "Node"/],
  [
    "no relationship of the type",
    { relationshipTypes: "LINK" },
    "MATCH ()-[r]->() DELETE r",
    /no longer has the label or type "LINK"/,
  ],
  [
    "targets that no candidate reaches",
    { candidateProperty: "may" },
    "MATCH (hub)-[r]->() WHERE hub.id < 50 DELETE r",
    /lost 20 of its 40 relationships.*allowUnobserved/,
  ],
])("a half-loaded graph with %s is refused, so that it is tried again", async (_name, more, change, message) => {
  await tenStars({ ...GUARDED, ...more });
  await cypher(change);
  await expectRefused({ ...GUARDED, ...more }, message);
});

test("a typo stays bad input", async () => {
  await tenStars();
  await write(driver, { ...GUARDED, writeRelationshipType: "OBSERVES" });
  await expectRefusal(write(driver, { ...GUARDED, relationshipTypes: "OBSERVE" }), /It has "LINK"\. Name one/);
  await expectRefusal(write(driver, { ...GUARDED, nodeLabels: "Nod" }), /no label "Nod"/);
  await expectRefusal(write(driver, { ...GUARDED, forbiddenProperty: "mey" }), /No node has the property "mey"/);
});

test("after a reload that leaves no trace of the set, its size is still compared", async () => {
  const reload = () => cypher("MATCH (n:Node) DETACH DELETE n").then(() => addStars(0, 10));
  await tenStars();
  await reload();
  expect((await write(driver, GUARDED)).warnings).toEqual([expect.stringContaining("can compare only their number")]);
  await reload();
  await cypher("MATCH (hub)-[r]->(leaf) WHERE hub.id < 20 DELETE r CREATE (leaf)-[:LINK]->(hub)");
  await expectRefused(GUARDED, /from 10 monitors to 16/);
});

test.each([
  ["a first run", () => addStars(0, 10)],
  ["a run after a reload", () => tenStars().then(() => cypher("MATCH (n:Node) SET n = {id: n.id} REMOVE n:Monitor"))],
])("%s that was cut short does not hold up the next", async (_name, prepare) => {
  await prepare();
  const stopper = new AbortController();
  const onProgress = ({ stage, done }) => stage === "Writing to Neo4j" && done >= 2 && stopper.abort();
  const hooks = { signal: stopper.signal, onProgress };
  await expect(write(driver, { ...GUARDED, batchSize: 2, concurrency: 1 }, hooks)).rejects.toThrow();
  expect(await idsWhere("n:Monitor")).toHaveLength(2);
  await write(driver, GUARDED);
  expect(await verify(driver, OPTIONS)).toMatchObject({ valid: true, staleCount: 0 });
});

test("the scheduler turns unhealthy, tries again, and writes once the load is whole", async () => {
  await tenStars();
  await cypher("MATCH (n:Node) WHERE n.id >= 50 DETACH DELETE n");
  const job = { ...GUARDED, cron: "0 0 1 1 *", runAtStart: true, retrySeconds: 0.2, retries: 9, metricsPort: 0 };
  const scheduler = await startScheduler(["--config", file(JSON.stringify(job), "job.json")], { env });
  expect(await scheduler.until("refused", 2)).toMatchObject({
    level: "error",
    message: expect.stringMatching(/lost 25 of its 50 nodes.*once with --accept-change/),
  });
  const health = await scheduler.get("/health");
  expect([health.status, await health.json()]).toEqual([503, { healthy: false, lastResult: "refused" }]);

  // Another run's lease is no sign of health.
  await cypher("MATCH (r:DomsetRun) SET r.runId = 'other', r.leaseUntil = datetime() + duration('PT1H')");
  await scheduler.until("busy");
  expect((await scheduler.get("/health")).status).toBe(503);
  await cypher("MATCH (n:Node) DETACH DELETE n");
  await addStars(0, 10);
  await cypher("MATCH (r:DomsetRun) SET r.leaseUntil = null");
  await scheduler.until("finished");
  expect((await scheduler.get("/health")).status).toBe(200);
});
