import { beforeEach, expect, test } from "vitest";
import { clear, estimate, stats, verify, write } from "../../dist/procedures/index.js";
import { domset } from "../support/command.js";
import { expectRefusal } from "../support/files.js";
import { randomGraph } from "../support/graphs.js";
import { connect, env, useDatabase } from "../support/neo4j.js";
import { comparable, pluginOn } from "../support/plugin.js";
import { startProxy } from "../support/proxy.js";

const { driver, cypher, load, snapshot, records, pairsOf } = useDatabase();
const plugin = pluginOn(cypher);
const OPTIONS = { writeRelationshipType: "OBSERVES", hops: 2 };
const observed = async (type = "OBSERVES") => (await pairsOf(type)).map((pair) => pair.join(""));

beforeEach(async () => {
  await cypher("CREATE (:S {id: 'a'})-[:C]->(b:S {id: 'b'})-[:C]->(:S {id: 'c'}), (b)-[:C]->(:S {id: 'd'})");
});

test("they are counted beforehand, written once, and go with clear", async () => {
  const before = await snapshot();
  expect(await estimate(driver, OPTIONS)).toMatchObject({ nodeCount: 4, writeRelationshipCount: 3 });
  const plan = await write(driver, { ...OPTIONS, dryRun: true });
  expect(plan).toMatchObject({
    writeRelationshipCount: 3,
    relationshipsWritten: 0,
    planned: { relationshipsWritten: 3, relationshipsDeleted: 0 },
  });
  expect(comparable(await plugin.write({ ...OPTIONS, dryRun: true }))).toEqual(comparable(plan));
  expect(await snapshot()).toEqual(before);

  expect(await write(driver, OPTIONS)).toMatchObject({
    nodePropertiesWritten: 16,
    relationshipsWritten: 3,
    warnings: [],
  });
  expect(await observed()).toEqual(["ab", "ac", "ad"]);
  const written = await snapshot();
  for (const again of [await write(driver, OPTIONS), await plugin.write(OPTIONS)]) {
    expect(again).toMatchObject({
      relationshipCount: 3,
      nodePropertiesWritten: 0,
      relationshipsWritten: 0,
      relationshipsDeleted: 0,
    });
  }
  expect(await clear(driver, { dryRun: true })).toMatchObject({ nodeCount: 4, relationshipsDeleted: 3 });
  expect(await snapshot()).toEqual(written);
  expect(await clear(driver)).toMatchObject({ nodeCount: 4, propertyCount: 16, relationshipsDeleted: 3 });
  expect([await snapshot(), await records()]).toEqual([before, []]);

  await plugin.write({ ...OPTIONS, writeLabel: "Monitor" });
  expect(await plugin.clear()).toMatchObject({ nodeCount: 4, labelCount: 1, relationshipsDeleted: 3 });
  expect([await snapshot(), await records()]).toEqual([before, []]);
});

test("a rerun writes nothing, though the new relationships have changed the order in which the store lists the old", async () => {
  // Neo4j regroups a node's relationships once it has 50.
  await load(randomGraph(400, 14, 1));
  await cypher("MATCH (a:Node), (b:Node) WHERE b.id = (7 * a.id + 3) % 400 CREATE (a)-[:C]->(b)");
  await write(driver, OPTIONS);
  expect(await write(driver, OPTIONS)).toMatchObject({
    nodePropertiesWritten: 0,
    relationshipsWritten: 0,
    relationshipsDeleted: 0,
  });
});

test("only the difference is written, in batches too, and verify sees it beforehand", async () => {
  await write(driver, OPTIONS);
  const [{ kept }] = await cypher("MATCH ()-[r:OBSERVES]->({id: 'd'}) RETURN elementId(r) AS kept");
  await cypher(`MATCH (a {id: 'a'})-[r:OBSERVES]->(b {id: 'b'}), (c {id: 'c'}) DELETE r
    CREATE (a)-[:OBSERVES {domsetPrefix: 'mds'}]->(c), (a)-[:OBSERVES {domsetPrefix: 'mds'}]->(c), (b)-[:OBSERVES {domsetPrefix: 'mds'}]->(a)`);
  expect(await verify(driver)).toMatchObject({ valid: true, staleCount: 3 });
  expect(await write(driver, { ...OPTIONS, batchSize: 1 })).toMatchObject({
    relationshipsWritten: 1,
    relationshipsDeleted: 3,
  });
  expect(await observed()).toEqual(["ab", "ac", "ad"]);
  expect(await cypher("MATCH ()-[r]->({id: 'd'}) WHERE elementId(r) = $kept RETURN 1", { kept })).toHaveLength(1);

  await cypher("MATCH (d {id: 'd'}) REMOVE d:S");
  expect(await write(driver, { ...OPTIONS, nodeLabels: "S", acceptChange: true })).toMatchObject({
    relationshipsWritten: 0,
    relationshipsDeleted: 1,
  });
  expect(await observed()).toEqual(["ab", "ac"]);
});

test.each([
  ["all types", {}],
  ["directions", { undirectedTypes: "C" }],
  ["a filter", { relationshipFilter: "true" }],
  ["a query without types", { query: "MATCH (a) OPTIONAL MATCH (a)-->(b) RETURN a AS source, b AS target" }],
])("they never enter a graph read by %s, under any prefix, even without their record", async (_, subgraph) => {
  await write(driver, { ...OPTIONS, writePrefix: "other" });
  await cypher("MATCH ({id: 'a'})-[r:C]->() DELETE r");
  const relationshipCount = subgraph.undirectedTypes ? 4 : 2;
  for (const _ of ["with the record", "without"]) {
    for (const summary of [await stats(driver, subgraph), await plugin.stats(subgraph)])
      expect(summary).toMatchObject({ size: 2, relationshipCount });
    expect(await estimate(driver, subgraph)).toMatchObject({ relationshipCount });
    await cypher("MATCH (r:DomsetRun) DELETE r");
  }
  expect(await clear(driver, { writePrefix: "other" })).toMatchObject({ relationshipsDeleted: 3 });
});

test("nor do they hide, from the check after a write, that a node lost its monitor", async () => {
  const proxy = await startProxy(env, { afterRead: () => cypher("MATCH ()-[r:C]->({id: 'd'}) DELETE r") });
  const { code, stderr } = await domset(["write", "--write-relationship-type", "OBSERVES"], { env: proxy.env });
  expect([code, stderr]).toEqual([3, expect.stringMatching(/1 node now without a monitor \(S "d" \(4:/)]);
});

test("those of an earlier run go when the option changes", async () => {
  await write(driver, OPTIONS);
  const odd = "SEES`]->() DETACH DELETE n //";
  expect((await write(driver, { ...OPTIONS, writeRelationshipType: odd, acceptChange: true })).warnings).toEqual([
    expect.stringMatching(/"OBSERVES" relationships of an earlier run are deleted/),
  ]);
  expect([await observed(), await observed(odd)]).toEqual([[], ["ab", "ac", "ad"]]);
  expect(await write(driver, { hops: 2, acceptChange: true })).toMatchObject({ relationshipsDeleted: 3 });
  expect(await observed(odd)).toEqual([]);
  expect(await write(driver, { hops: 2 })).not.toHaveProperty("relationshipsDeleted");
});

test("a type that is the user's, or another prefix's, is refused, and one of domset's is never read", async () => {
  await write(driver, { ...OPTIONS, writePrefix: "other" });
  const before = [await snapshot(), await records()];
  await expectRefusal(
    write(driver, { writeRelationshipType: "C", overwrite: true }),
    /3 relationships of the type "C" that no run/,
  );
  await expectRefusal(write(driver, OPTIONS), /prefix "other" write the type "OBSERVES"/);
  await expectRefusal(stats(driver, { relationshipTypes: "OBSERVES" }), /a type that domset writes/);
  await expectRefusal(
    stats(driver, { query: "MATCH (a)-[:C|OBSERVES]->(b) RETURN a AS source, b AS target" }),
    /`query` names "OBSERVES"/,
  );
  expect([await snapshot(), await records()]).toEqual(before);
});

test("one that the user adds to the type is part of the graph, stops a write, and outlives clear", async () => {
  await write(driver, OPTIONS);
  await cypher("MATCH (c {id: 'c'}), (a {id: 'a'}) CREATE (c)-[:OBSERVES]->(a)");
  expect(await stats(driver)).toMatchObject({ relationshipCount: 4 });
  await expectRefusal(write(driver, OPTIONS), /1 relationship of the type "OBSERVES" that no run/);
  await clear(driver);
  expect(await observed()).toEqual(["ca"]);
});

test("past the limit, a write refuses before it changes anything", async () => {
  await cypher("CREATE (h:Hub) WITH h UNWIND range(1, 3200) AS i CREATE (h)<-[:C]-(:Leaf)");
  const options = { ...OPTIONS, nodeLabels: ["Hub", "Leaf"], requiredLabels: "Leaf", orientation: "undirected" };
  const tooMany = /would take 10,240,000 relationships, and a write keeps at most 10,000,000/;
  await expectRefusal(write(driver, options), tooMany);
  expect(await estimate(driver, options)).toMatchObject({
    writeRelationshipCount: 10_240_000,
    warnings: expect.arrayContaining([expect.stringMatching(tooMany)]),
  });
  expect(await cypher("MATCH (n) WHERE n.mdsOccupied IS NOT NULL OR n:DomsetRun RETURN n")).toEqual([]);
});

test("a batch of them whose answer is lost is not written twice, and one after a lost lease not at all", async () => {
  const through = async (hooks, options) => {
    const own = connect(undefined, (await startProxy(env, hooks)).env);
    return write(own, { ...OPTIONS, keyProperty: "id", batchSize: 2, ...options }).finally(() => own.close());
  };
  const isLink = (text) => text.includes("UNWIND $links");
  const stealing = {
    onRequest: (text) => isLink(text) && cypher("MATCH (r:DomsetRun) SET r.runId = 'other', r.leaseUntil = null"),
  };
  await expectRefusal(through(stealing), /lost its lease/, "FAILED");
  expect(await observed()).toEqual([]);

  // To the run, this looks like a commit of its own whose answer it never got.
  let isFirst = true;
  const committing = {
    async onRequest(text) {
      if (!isLink(text) || !isFirst) return;
      isFirst = false;
      await cypher("MATCH (a {id: 'a'}), (b {id: 'b'}) CREATE (a)-[:OBSERVES {domsetPrefix: 'mds'}]->(b)");
    },
  };
  await through(committing);
  expect(await observed()).toEqual(["ab", "ac", "ad"]);
});
