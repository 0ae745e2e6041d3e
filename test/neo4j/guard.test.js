// With no option for safety, a slip or a bad load must cost nothing.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, test } from "vitest";
import { stats, verify, write } from "../../dist/procedures/index.js";
import { domset, expectOneMessage } from "../support/command.js";
import { expectRefusal, file, folder } from "../support/files.js";
import { randomGraph } from "../support/graphs.js";
import { env, useDatabase } from "../support/neo4j.js";
import { pluginOn } from "../support/plugin.js";
import { startScheduler } from "../support/scheduler.js";

const { driver, cypher, load, snapshot, idsWhere } = useDatabase();
const plugin = pluginOn(cypher);
const library = { write: (options) => write(driver, options) };

const MARKS = { writeLabel: "Monitor", writeRelationshipType: "OBSERVES" };
const JOB = { nodeLabels: "Node", forbiddenProperty: "sealed", ...MARKS };

/** Each hub, with an id of 0, 10, 20 and so on, points to four leaves. */
const addStars = (count) =>
  cypher(
    `UNWIND range(0, toInteger($count) - 1) AS star CREATE (hub:Node:Hub {id: 10 * star, sealed: star = 0})
     FOREACH (leaf IN range(1, 4) | CREATE (hub)-[:LINK {up: true}]->(:Node:Leaf {id: 10 * star + leaf}))`,
    { count },
  );

async function expectRefused(options, message, entry = library) {
  const before = await snapshot();
  await expect(entry.write(options)).rejects.toMatchObject({
    ...(entry === library && { code: "FAILED" }),
    message: expect.stringMatching(message),
  });
  expect(await snapshot()).toEqual(before);
}

describe("after a job with a subgraph, a rule, a label and a type", () => {
  beforeEach(async () => {
    await addStars(10);
    await cypher("MATCH (a {id: 10}), (b {id: 0}) CREATE (a)-[:LINK {up: true}]->(b), (:Other {id: -1})");
    await write(driver, { ...JOB, keyProperty: "id", roles: true });
  });

  test("a bare write repeats it, and says so", async () => {
    const before = await snapshot();
    const said = /taken from the run record: .*"Node".*"sealed".*"id".*roles.*"Monitor".*"OBSERVES"/;
    expect(await domset(["write"], { env })).toMatchObject({ code: 0, stderr: expect.stringMatching(said) });
    expect((await plugin.write()).warnings).toEqual([expect.stringMatching(said)]);
    await write(driver, { acceptChange: true, timeLimit: 1 });
    expect(await snapshot()).toEqual(before);
  });

  test.each([
    [{ forbiddenProperty: undefined }, /`forbiddenProperty` was "sealed" and is not set/],
    [{ nodeLabels: undefined }, /`nodeLabels` was "Node" and is not set/],
    [{ nodeLabels: ["Node", "Other"] }, /`nodeLabels` was "Node" and is "Node", "Other"/],
    [{ orientation: "undirected" }, /`orientation` was "natural" and is "undirected"/],
    [{ relationshipFilter: "r.up" }, /`relationshipFilter` was not set/],
    [{ writeLabel: undefined }, /`writeLabel` was "Monitor" and is not set/],
    [{ writeLabel: "Monitr" }, /`writeLabel` was "Monitor" and is "Monitr"/],
    [{ writeRelationshipType: undefined }, /`writeRelationshipType` was "OBSERVES" and is not set/],
  ])("a write with %o is refused until it is accepted", async (slip, message) => {
    const options = { ...JOB, ...slip };
    await expectRefused(options, message);
    await expectRefused({ ...options, maxChange: 1 }, message);
    await write(driver, { ...options, acceptChange: true });
    await write(driver, options);
  });

  test("the command refuses a slip with one message, and the plugin refuses it too", async () => {
    const slip = await domset(["write", "--node-labels", "Node"], { env });
    expectOneMessage(
      slip,
      1,
      /--forbidden-property was.*--write-label was.*--write-relationship-type was.*--accept-change/,
    );
    await expectRefused({ nodeLabels: "Node" }, /`forbiddenProperty` was/, plugin);
    // The refusals have not changed what the job is.
    expect(await write(driver)).toMatchObject({ nodePropertiesWritten: 0, relationshipsDeleted: 0 });
  });

  test("a bare write does not undo the rule even if the record is deleted", async () => {
    await write(driver, { ...JOB, nodeLabels: "*", acceptChange: true });
    await cypher("MATCH (r:DomsetRun) DELETE r");
    await expectRefused({}, /no run record.*may undo a rule/);
  });

  test("a new rule or a new value needs no flag, even if it leaves fewer targets", async () => {
    for (const more of [{ hops: 2 }, { hops: 3 }, { hops: 1 }, { targetLabels: "Leaf" }, { targetLabels: "Hub" }])
      await write(driver, { ...JOB, ...more });
    expect(await write(driver, { ...JOB, targetLabels: "Node" })).toMatchObject({ unobservedCount: 0 });
    expect(await write(driver, { ...JOB, targetLabels: "Node", maxSize: 2 })).toMatchObject({ unobservedCount: 39 });
  });

  test("a rule's table cannot be forgotten, even where the nodes have that property too", async () => {
    const tabled = {
      ...JOB,
      keyProperty: "id",
      nodes: file("id,sealed\n20,true\n", "sealed.csv"),
      allowUnobserved: true,
    };
    await write(driver, tabled);
    await expectRefused({ ...tabled, nodes: undefined }, /"sealed" came from a table, and `nodes` is not set/);
    await expectRefusal(write(driver), /took "sealed" from a table/);
    expect(await write(driver, { nodes: tabled.nodes })).toMatchObject({ nodePropertiesWritten: 0 });
  });
});

describe("a load that loses", () => {
  const dropLeaves = (count) =>
    cypher("MATCH (n:Leaf) WITH n ORDER BY n.id LIMIT toInteger($count) DETACH DELETE n", { count });

  test("more than a fifth, and at least ten, is refused", async () => {
    await addStars(15);
    await write(driver, MARKS);
    await dropLeaves(12);
    expect((await write(driver, { ...MARKS, dryRun: true })).warnings).toEqual([]);
    await dropLeaves(1);
    for (const entry of [library, plugin]) await expectRefused({}, /lost 13 of its 60 relationships/, entry);
    await write(driver, { acceptChange: true });
    expect(await verify(driver)).toMatchObject({ nodeCount: 62, staleCount: 0 });
  });

  test("fewer than ten is written", async () => {
    await addStars(6);
    await write(driver);
    await dropLeaves(9);
    expect((await write(driver, { dryRun: true })).warnings).toEqual([]);
    await dropLeaves(1);
    await expectRefused({}, /lost 10 of its 30 nodes and 10 of its 24 relationships/);
  });

  test.each([{}, { maxChange: 0.5 }])("only what observes the targets is refused, with %j", async (more) => {
    const options = { targetLabels: "Leaf", candidateProperty: "may", allowUnobserved: true, ...more };
    await addStars(10);
    await cypher("MATCH (n:Hub) SET n.may = true");
    await write(driver, options);
    await cypher("MATCH (n:Hub) SET n.may = n.id < 20");
    await expectRefused(options, /lost 32 of its 40 observed targets/);
  });

  const query = "MATCH (a:Node)-[:LINK|SPARE]->(b) RETURN a AS source, b AS target";
  const types = { nodeLabels: "Node", relationshipTypes: ["LINK", "SPARE"] };
  test.each([
    ["a label", { nodeLabels: ["Node", "Rare"] }, "MATCH (n:Rare) REMOVE n:Rare", "Rare"],
    ["a rule's label", { nodeLabels: "Node", forbiddenLabels: "Rare" }, "MATCH (n:Node) REMOVE n:Rare", "Rare"],
    ["a type", types, "MATCH (:Node)-[r:SPARE]->() DELETE r", "SPARE"],
    [
      "a type, to the filter",
      { ...types, relationshipFilter: "r.up = true" },
      "MATCH ()-[r:SPARE]->() SET r.up = 'true'",
      "SPARE",
    ],
    ["a reversed type", { nodeLabels: "Node", reverseTypes: "SPARE" }, "MATCH (:Node)-[r:SPARE]->() DELETE r", "SPARE"],
    ["a query's type", { query }, "MATCH ()-[r:SPARE]->() DELETE r", "SPARE"],
  ])("all of %s is refused, however few they were", async (_name, options, change, name) => {
    await addStars(10);
    await cypher(
      "MATCH (a {id: 1}), (b {id: 2}) SET a:Rare CREATE (a)-[:SPARE {up: true}]->(b), (:Rare {id: -1})-[:SPARE {up: true}]->({id: -2})",
    );
    await write(driver, options);
    await cypher(change);
    await expectRefused(options, new RegExp(`no longer has the label or type "${name}"`));
  });

  test("every arc to the filter is refused, and once it is accepted the job goes on", async () => {
    const options = { relationshipFilter: "r.up = true" };
    await addStars(10);
    await write(driver, options);
    await cypher("MATCH ()-[r]->() SET r.up = 'true'");
    await expectRefused(options, /lost 40 of its 40 relationships/);
    for (const more of [{ acceptChange: true }, {}])
      expect(await write(driver, { ...options, ...more })).toMatchObject({ size: 50 });
    expect(await verify(driver)).toMatchObject({ valid: true });
  });
});

test("a load that leaves a small subgraph no arc is refused as a load, and not as bad input", async () => {
  await addStars(2);
  await write(driver, { nodeLabels: "Node" });
  await cypher("MATCH (n:Leaf) REMOVE n:Node");
  await expectRefused({ nodeLabels: "Node" }, /changed since the last write.*no arcs.*once with `acceptChange`/);
  expect(await write(driver, { nodeLabels: "Node", acceptChange: true })).toMatchObject({ nodeCount: 2 });
});

test("the scheduler catches a reload that wipes the run record, also after it restarts", async () => {
  const reload = (count) => cypher("MATCH (n) DETACH DELETE n").then(() => addStars(count));
  const job = file(JSON.stringify({ ...MARKS, cron: "* * * * * *", retries: 0, summary: "last.json" }), "job.json");
  await addStars(10);
  const first = await startScheduler(["--config", job], { env });
  await first.until("finished");
  await cypher("MATCH (n) WHERE n:DomsetRun OR n.id >= 30 DETACH DELETE n");
  expect((await first.until("refused")).message).toMatch(/lost 35 of its 50 nodes/);
  await first.stop();

  await reload(3);
  const second = await startScheduler(["--config", job], { env });
  await second.until("refused");
  expect(await idsWhere("n.mdsOccupied IS NOT NULL")).toEqual([]);
  await expect
    .poll(async () => (await domset(["write", "--config", job, "--accept-change"], { env })).code, { timeout: 60_000 })
    .toBe(0);
  await second.until("finished");
});

test("monitors stay where they are, unless the write is fresh", async () => {
  await load(randomGraph(1000, 3, 1));
  await write(driver);
  await cypher("MATCH ({mdsOccupied: true})-[r]->({mdsObservers: 1, mdsOccupied: false}) WITH r LIMIT 1 DELETE r");
  const moves = ({ added, removed }) => added + removed;
  const fresh = { fresh: true, randomSeed: 2, dryRun: true };
  expect(moves(await write(driver, fresh))).toBeGreaterThan(20);
  expect(moves(await write(driver, { ...fresh, maxChange: 0.05 }))).toBeLessThanOrEqual(15);
  expect(moves(await plugin.write({ randomSeed: 2 }))).toBeLessThanOrEqual(6);
});

test("the values of parameters reach no log and no page", async () => {
  await addStars(1);
  const options = { relationshipFilter: "r.up OR $key = ''", parameters: { key: "hunter2" } };
  const page = join(folder(), "report.html");
  const job = file(JSON.stringify({ ...options, cron: "@yearly", runAtStart: true }), "job.json");
  const scheduler = await startScheduler(["--config", job], { env });
  expect((await scheduler.until("finished")).summary.configuration.parameters).toEqual(["key"]);
  const secret = ["--parameters", 'key="hunter3"'];
  const runs = [await scheduler.stop()];
  for (const args of [
    ["report", "--output", page],
    ["write", ...secret],
    ["verify", "--config", job],
    ["stats", ...secret, "--relationship-filter", "date({timezone: $key}) < date()"],
  ])
    runs.push(await domset(args, { env }));
  expect(runs.map(({ code }) => code)).toEqual([0, 0, 0, 0, 2]);
  for (const text of [...runs.map(({ stdout, stderr }) => stdout + stderr), readFileSync(page, "utf8")]) {
    expect(text).toContain("key");
    expect(text).not.toContain("hunter");
  }
  await expectRefusal(write(driver, { parameters: { kye: "" } }), /no parameter "kye". Did you mean "key"/);
});

test("verify judges the monitors that `nodes` or `nodeQuery` gives", async () => {
  await addStars(2);
  await write(driver, { keyProperty: "id" });
  const nodeQuery = "MATCH (n {id: 0}) RETURN n AS node, true AS mdsOccupied";
  const unobserved = ["10", "11", "12", "13", "14"];
  for (const verdict of [
    await verify(driver, { nodes: file("id,mdsOccupied\n0,true\n", "set.csv") }),
    await verify(driver, { keyProperty: "id", nodeQuery }),
    await plugin.verify({ keyProperty: "id", nodeQuery }),
  ])
    expect(verdict).toMatchObject({ valid: false, size: 1, unobserved });
  expect(await verify(driver, { nodes: file("id,other\n0,1\n", "other.csv") })).toMatchObject({ valid: true, size: 2 });
  await expectRefusal(verify(driver, { nodes: file("id,mdsOccupied\n0,maybe\n", "set.csv") }), /has "maybe" as its/);
});

test("a mistyped property that no node has any more does not refuse an optional one", async () => {
  const options = { forbiddenProperty: "maintenance", optionalProperties: "maintenance" };
  await cypher("CREATE ({maintenence: true})");
  await expectRefusal(stats(driver, options), /did you mean "maintenence"/);
  await cypher("MATCH (n) REMOVE n.maintenence");
  expect(await stats(driver, options)).toMatchObject({ size: 1, warnings: [] });
});
