// The graph changes between a job's read and its write.
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { stats, write } from "../../dist/procedures/index.js";
import { domset } from "../support/command.js";
import { env, useDatabase } from "../support/neo4j.js";
import { FLAGS, nextNight, OPTIONS } from "../support/night.js";
import { startProxy } from "../support/proxy.js";

const database = useDatabase();
const { driver, cypher, load, records, idsWhere } = database;

const QUERY = "MATCH (a:Node) OPTIONAL MATCH (a)-->(b:Node) RETURN a AS source, b AS target";

async function writeWhile(change, flags) {
  const proxy = await startProxy(env, { afterRead: change });
  return domset([...flags, "--json"], { env: proxy.env });
}

/** Deletes every other node, and makes new ones until one has the id of a deleted one. False if none gets it. */
async function replaceNodes(tries) {
  const [{ ids }] = await cypher(
    "MATCH (n:Node) WHERE n.id % 2 = 0 WITH n, elementId(n) AS id DETACH DELETE n RETURN collect(id) AS ids",
  );
  for (let round = 1; round <= tries; round++) {
    await sleep(200);
    // Those that miss stay until the end, or the next round would get their ids again.
    const heirs = await cypher(
      `UNWIND range(1, 1000) AS i CREATE (n:Filler) WITH n, i WHERE elementId(n) IN $ids
       REMOVE n:Filler SET n:Node:Heir, n.id = toInteger($round) * 1000 + i RETURN n.id`,
      { ids, round },
    );
    if (heirs.length > 0) break;
  }
  await cypher("MATCH (n:Filler) DELETE n");
  return (await idsWhere("n:Heir")).length > 0;
}

const heirsWithTags = () => idsWhere("n:Heir AND (n:Monitor OR size(keys(n)) > 1)");

test.each([
  ["with a key, a node that inherits an element id gets no tags", ["--key-property", "id"], true],
  ["without a key, no element id changes hands during the run", [], false],
])("%s", async (_name, key, expectsReuse) => {
  const night = await nextNight(database);
  let isReused;
  const result = await writeWhile(async () => {
    isReused = await replaceNodes(expectsReuse ? 100 : 10);
    await night.acceptData();
  }, [...FLAGS, ...key]);
  expect([isReused, await heirsWithTags()]).toEqual([expectsReuse, []]);
  expect(result).toMatchObject({
    code: 3,
    stderr: expect.stringMatching(/nodes left the database[\s\S]*now without a monitor/),
  });
  await write(driver, { nodeLabels: "Node", writeLabel: "Monitor", acceptChange: true });
  await night.expectNoHarm();
  await night.expectTagsRight();
});

async function endHold() {
  const [{ id }] = await cypher(
    "SHOW TRANSACTIONS YIELD transactionId, metaData WHERE metaData.purpose IS NOT NULL RETURN transactionId AS id",
  );
  await cypher("TERMINATE TRANSACTION $id", { id });
}

test("without a key, a hold on the ids that ends during the read starts the read afresh", async () => {
  const night = await nextNight(database);
  const before = await stats(driver, OPTIONS);
  const result = await writeWhile(async () => {
    await endHold();
    await replaceNodes(5);
    await night.acceptData();
  }, [...FLAGS, "--accept-change"]);
  expect(result).toMatchObject({ code: 0, stderr: "" });
  expect(JSON.parse(result.stdout).relationshipCount).toBeLessThan(before.relationshipCount);
  await night.expectTagsRight();
});

test("without a key, a hold that ends later rolls the write back, and the run starts again", async () => {
  const night = await nextNight(database);
  const before = await database.snapshot();
  let statements = 0;
  const proxy = await startProxy(env, {
    onRequest: (text) => text.includes("group.values") && ++statements === 1 && endHold(),
    beforeBatch: async () => expect(await database.snapshot()).toEqual(before),
  });
  const { code, stderr } = await domset(FLAGS, { env: proxy.env });
  expect([code, stderr, proxy.batches()]).toEqual([0, expect.stringMatching(/reads and solves the graph again/), 1]);
  await night.expectTagsRight();
});

const SUBGRAPHS = [
  ["labels", ["write", "--node-labels", "Node", "--key-property", "id"]],
  ["labels and two hops", ["write", "--node-labels", "Node", "--key-property", "id", "--hops", "2"]],
  ["a query", ["write", "--query", QUERY, "--key-property", "id"]],
];

test.each(SUBGRAPHS)("by %s, a new node with no monitor makes the write exit with 3", async (_name, flags) => {
  await load({ n: 2, arcs: [[0, 1]] });
  const { code, stdout, stderr } = await writeWhile(
    () => cypher("MATCH (a {id: 0}) CREATE (:Node {id: 2}), (a)-[:LINK]->(:Node {id: 3}), (:Other {id: 4})"),
    flags,
  );
  expect([code, JSON.parse(stdout).coverHolds]).toEqual([3, false]);
  expect(stderr).toMatch(/1 node now without a monitor \("2"\)/);
  expect(await records()).toMatchObject([{ state: "outdated" }]);
  expect(await domset([...flags, "--accept-change"], { env })).toMatchObject({ code: 0, stderr: "" });
});

test.each(SUBGRAPHS)("by %s, an old monitor stays if its successor has lost the arc to it", async (_name, flags) => {
  await load({ n: 3, arcs: [] });
  await domset(flags, { env });
  await cypher("MATCH (a {id: 0}), (b:Node) WHERE b.id > 0 CREATE (a)-[:LINK]->(b)");
  const { code, stderr } = await writeWhile(() => cypher("MATCH ()-[r]->({id: 2}) DELETE r"), flags);
  expect([code, await idsWhere("n.mdsOccupied")]).toEqual([3, [0, 2]]);
  expect(stderr).toMatch(/1 old monitor kept/);
});

test("nodes that a budget or the targets leave out are no sign of a change", async () => {
  await load({ n: 4, arcs: [[0, 1]] });
  await cypher("MATCH (n {id: 1}) SET n.matters = 'yes'");
  for (const rules of [{ maxSize: 1 }, { targetProperty: "matters" }, { maxSize: 1, hops: 2 }]) {
    await write(driver);
    expect(await write(driver, { ...rules, acceptChange: true })).toMatchObject({
      size: 1,
      coverHolds: true,
      warnings: [expect.stringMatching(/^These options differ/)],
    });
    expect(await idsWhere("n.mdsOccupied")).toHaveLength(1);
  }
});
