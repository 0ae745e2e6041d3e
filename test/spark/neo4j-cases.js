import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { askPages } from "../../dist/dev/spark/launch.js";
import { verify, write } from "../../dist/procedures/index.js";
import { domset } from "../support/command.js";
import { expectRefusal } from "../support/files.js";
import { randomGraph } from "../support/graphs.js";
import { env, useDatabase } from "../support/neo4j.js";
import { startProxy } from "../support/proxy.js";

export function neo4jCases(cluster) {
  const { driver, cypher, load, records, idsWhere, snapshot } = useDatabase();
  const hooks = { neo4jLogin: env && { uri: env.NEO4J_URI, password: env.NEO4J_PASSWORD } };

  test("a write is a difference from the tags of one machine, new monitors first, under the same lease and record", async () => {
    await load(randomGraph(300, 1, 5));
    await cypher("MATCH (n:Node) SET n.cost = 1 + n.id % 3 WITH n WHERE n.id % 29 = 0 SET n:`Mu'st`");
    await cypher("MATCH (a:Node), (b:Node {id: a.id + 1}) WHERE a.id % 9 = 0 CREATE (a)-[:BACK]->(b)");
    const options = {
      nodeLabels: "Node",
      reverseTypes: "BACK",
      requiredLabels: "Mu'st",
      nodeWeightProperty: "cost",
      writeLabel: "Monitor",
      keyProperty: "id",
    };
    await write(driver, { ...options, roles: true });
    const [gone] = await idsWhere("n:Monitor");
    await cypher("MATCH (n {id: $gone}) REMOVE n:Node", { gone });
    await cypher(
      "CREATE (hub:Node {id: 300, cost: 1}) WITH hub MATCH (n:Node) WHERE n.id < 100 CREATE (hub)-[:LINK]->(n)",
    );

    // At every commit, each node that an old monitor observed must still have one.
    const unobserved = () =>
      idsWhere(
        "n:Node AND NOT n:Monitor AND NOT EXISTS { (n)<-[:LINK]-(:Node&Monitor) } AND NOT EXISTS { (n)-[:BACK]->(:Node&Monitor) }",
      );
    const darkBefore = await unobserved();
    const looks = [];
    let rival;
    const onProgress = ({ stage }) => {
      if (stage === "Writing to Neo4j") looks.push(unobserved());
      if (stage.startsWith("Building"))
        rival ??= expectRefusal(write(driver, options), /Another run has been writing/, "FAILED");
    };
    const onSpark = { ...options, spark: cluster.spark, seedProperty: "mdsOccupied", batchSize: 20, maxLocalArcs: 200 };
    const summary = await write(driver, onSpark, { ...hooks, onProgress });
    await rival;
    expect(looks.length).toBeGreaterThan(10);
    for (const dark of await Promise.all(looks)) expect(darkBefore).toEqual(expect.arrayContaining(dark));
    expect(summary).toMatchObject({ optimal: true, coverHolds: true, nodeCount: 300 });
    expect([summary.removed > 10, summary.spark.rounds > 0]).toEqual([true, true]);
    expect(await idsWhere(`n.mdsRole IS NOT NULL OR n.id = ${gone} AND (n:Monitor OR n.mdsCore IS NOT NULL)`)).toEqual(
      [],
    );
    const [record] = await records();
    expect(record).toMatchObject({ state: "finished", tagsComplete: true, size: summary.size, reverseTypes: ["BACK"] });
    expect(JSON.stringify([record, summary])).not.toContain(cluster.token);

    expect(await verify(driver)).toMatchObject({ valid: true, staleCount: 0, cost: summary.cost, optimal: true });
    expect(await write(driver, { ...options, seedProperty: "mdsOccupied" })).toMatchObject({
      nodePropertiesWritten: 0,
    });
  });

  test("the command tags by element id, refuses a bad load, and verify finds stale tags", async () => {
    await cypher(
      "CREATE (:S {name: 'web'})-[:CALLS]->(:S {name: 'api'})-[:CALLS]->(:S {name: 'db'})-[:CALLS {ms: 3}]->(:S {name: 'log'})",
    );
    const run = (...args) => domset([...args, "--spark", cluster.spark, "--json"], { env });
    const first = await run("write", "--write-label", "Monitor");
    expect(JSON.parse(first.stdout), first.stderr).toMatchObject({
      size: 2,
      nodePropertiesWritten: 16,
      nodeLabelsWritten: 2,
      coverHolds: true,
      warnings: [expect.stringContaining('The numbers on the arcs ("ms") were not used')],
    });

    await cypher("MATCH (n {name: 'web'}) DETACH DELETE n WITH 1 AS one MATCH (n {name: 'log'}) SET n:Monitor");
    const before = await snapshot();
    const refused = await run("write", "--write-label", "Monitor", "--max-change", "0.1");
    expect([refused.code, refused.stderr]).toEqual([1, expect.stringContaining("has lost 1 of its 4 nodes")]);
    expect(await snapshot()).toEqual(before);
    const verdict = await run("verify");
    expect([verdict.code, JSON.parse(verdict.stdout)]).toMatchObject([
      3,
      { valid: false, unobservedCount: 1, staleCount: 2 },
    ]);
  });

  test("a property that domset did not write is left alone, and a dry run plans over it", async () => {
    await cypher("CREATE (:A {k: 1, mdsCore: 'mine'})-[:R]->(:B {k: 1})");
    const options = { spark: cluster.spark, keyProperties: { A: "k", B: "k" } };
    await expectRefusal(write(driver, options, hooks), /"A:1" .*has a property "mdsCore" that domset did not write/);
    const { planned } = await write(driver, { ...options, overwrite: true, dryRun: true }, hooks);
    expect(planned).toMatchObject({ nodeCount: 2, propertyCount: 8, addedIds: ["A:1"], removedIds: [] });
    expect([await records(), await idsWhere("n.mdsOccupied IS NOT NULL")]).toEqual([[], []]);
  });

  test("on a cluster Spark reads from the leader, since a follower may lag", async () => {
    await cypher("CREATE (:A)-[:R]->(:B)");
    const readers = new Set();
    const readsArcs = (text) => text.includes("isForward") && !text.includes("EXPLAIN");
    const startServer = (name) => startProxy(env, { onRequest: (text) => readsArcs(text) && readers.add(name) });
    const [leader, follower] = [await startServer("leader"), await startServer("follower")];
    for (const server of [leader, follower]) server.route({ leader, followers: [follower] });
    const neo4jLogin = { ...hooks.neo4jLogin, uri: follower.routedEnv.NEO4J_URI };
    expect(await write(driver, { spark: cluster.spark }, { neo4jLogin })).toMatchObject({ size: 1 });
    expect([...readers]).toEqual(["leader"]);
  });

  test("the password is in no log, event or page of Spark's, even if it is wrong", async () => {
    const wrong = `${env.NEO4J_PASSWORD}-not`;
    const failure = await verify(
      driver,
      { spark: cluster.spark },
      { neo4jLogin: { uri: env.NEO4J_URI, password: wrong } },
    ).catch(String);
    expect(failure).toMatch(/Spark cannot read from Neo4j/);
    const logs = readdirSync(cluster.folder, { recursive: true })
      .map((name) => join(cluster.folder, name))
      .filter((path) => /\.log$|stderr$|stdout$|events_/.test(path) && statSync(path).isFile())
      .map((path) => readFileSync(path, "latin1"));
    const queries = await askPages(cluster.pages, "sql?length=100000");
    const { id } = queries.findLast(({ planDescription }) => planDescription.includes("Neo4j"));
    const page = async (path) => (await fetch(cluster.pages + path)).text();
    const pages = await Promise.all(
      ["/connect/?sqlstat.pageSize=5000", "/environment/", `/SQL/execution/?id=${id}`].map(page),
    );
    const all = [failure, JSON.stringify(queries), ...pages, ...logs];
    // The setting itself is there, so these are the places where its value would be.
    expect(pages[2]).toContain("neo4j.authentication.basic.password");
    expect(logs.some((text) => text.includes("neo4j.authentication.basic.password"))).toBe(true);
    expect(all.filter((text) => text.includes(env.NEO4J_PASSWORD)).length).toBe(0);
  });
}
