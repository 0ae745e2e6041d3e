// The oldest Neo4j that works, and one that is too old. Each gets a server of its own.
import { beforeAll, describe, expect, test } from "vitest";
import { versionBefore } from "../../dist/adapters/neo4j/common/server-version.js";
import { RELEASES } from "../../dist/dev/neo4j/server.js";
import { clear, estimate, stats, verify, write } from "../../dist/procedures/index.js";
import { domset, expectOneMessage } from "../support/command.js";
import { expectRefusal } from "../support/files.js";
import { randomGraph } from "../support/graphs.js";
import { connect, databaseOn } from "../support/neo4j.js";
import { nextNight, OPTIONS } from "../support/night.js";
import { skipUnlessJavaRuns, startOwnServer } from "../support/own-server.js";

/** Has `env` and what `databaseOn` gives, once the tests run. */
function useRelease(name) {
  const canRun = skipUnlessJavaRuns(RELEASES[name]);
  const database = {};
  beforeAll(async () => {
    if (!canRun) return;
    const { env, stop } = await startOwnServer(RELEASES[name]);
    Object.assign(database, { env }, databaseOn(connect(undefined, env)));
    return () => database.driver.close().finally(stop);
  });
  return database;
}

describe("Neo4j 4.4", () => {
  const database = useRelease("4.4");
  const TOO_OLD = /This server is Neo4j 4\.4\.44, and domset needs Neo4j 5 or later/;

  test("is refused before anything is written", async () => {
    const { driver, cypher, env } = database;
    await cypher("CREATE (:Node)-[:LINK]->(:Node)");
    for (const scheme of ["bolt", "neo4j"]) {
      const NEO4J_URI = env.NEO4J_URI.replace("bolt", scheme);
      expectOneMessage(await domset(["write"], { env: { ...env, NEO4J_URI } }), 1, TOO_OLD);
    }
    for (const call of [stats, write, verify, estimate, clear]) await expectRefusal(call(driver), TOO_OLD, "FAILED");
    const node = { labels: ["Node"], keys: [] };
    expect(await cypher("MATCH (n) RETURN labels(n) AS labels, keys(n) AS keys")).toEqual([node, node]);
  });
});

describe("Neo4j 5.1", () => {
  const database = useRelease("5.1");

  test("takes a nightly write, with relationships, and gives it up again", async () => {
    const { driver, snapshot, records, idsWhere } = database;
    const night = await nextNight(database, 30);
    await night.expectRecovery();
    await clear(driver);
    const before = await snapshot();
    const options = { ...OPTIONS, writeRelationshipType: "OBSERVES" };
    expect(await write(driver, options)).toMatchObject({ coverHolds: true, warnings: [] });
    expect(await idsWhere("EXISTS { (:Monitor)-[:OBSERVES]->(n) } OR n:Monitor")).toEqual(await idsWhere("n:Node"));
    await clear(driver);
    expect([await snapshot(), await records()]).toEqual([before, []]);
  });

  test.each([
    { nodeLabels: "Node", orientation: "undirected" },
    { query: "MATCH (a) OPTIONAL MATCH (a)-->(b) RETURN a AS source, b AS target" },
  ])("counts %j", async (subgraph) => {
    const { driver, cypher, load } = database;
    await cypher("MATCH (n) DETACH DELETE n");
    const { n, arcs } = randomGraph(20, 3, 1);
    await load({ n, arcs: [...arcs, ...arcs] });
    await write(driver);
    const { nodeCount, relationshipCount } = await stats(driver, subgraph);
    expect(await estimate(driver, subgraph)).toMatchObject({ nodeCount, relationshipCount, exact: true });
  });

  test.each([{ keyProperty: "id" }, { keyProperties: { Node: "id", Other: "id" } }])("tags by %j", async (keys) => {
    const { driver, cypher, idsWhere } = database;
    await cypher("MATCH (n) DETACH DELETE n");
    await cypher("CREATE (:Node {id: 'a'})<-[:LINK]-(:Node {id: 30.0})-[:LINK]->(:Other {id: 7})");
    expect(await write(driver, keys)).toMatchObject({ relationshipCount: 2, coverHolds: true, warnings: [] });
    expect(await idsWhere("n.mdsOccupied")).toEqual([30]);
  });

  test("gets a warning once its database is large", async () => {
    await database.cypher("MATCH (n) DETACH DELETE n");
    await database.load({ n: 2001, arcs: [[0, 1]] });
    expect((await stats(database.driver)).warnings).toEqual([expect.stringMatching(/5\.1\.0 scans all nodes.*5\.3/)]);
  });
});

test.each([
  ["Neo4j/4.4-aura", "4.4-aura"],
  ["Neo4j/5.9.0", "5.9.0"],
  ["Neo4j/5.23.0", undefined],
  ["Neo4j/5.27-aura", undefined],
  ["Neo4j/2026.08.1", undefined],
  ["Neo4j/dev", undefined],
  [undefined, undefined],
])("the agent %s gives %s as a version before 5.23", (agent, version) => {
  expect(versionBefore({ summary: { server: { agent } } }, 5, 23)).toBe(version);
});
