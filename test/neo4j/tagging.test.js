import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { stats, stream, verify, write } from "../../dist/procedures/index.js";
import { AWKWARD_IDS } from "../support/files.js";
import { asRow, orient, rowsFor, smallGraphs } from "../support/graphs.js";
import { connect, useDatabase } from "../support/neo4j.js";

const { driver, cypher, load, snapshot, idsWhere } = useDatabase();

const everyLink = (end) =>
  `MATCH (a:Node) OPTIONAL MATCH (a)-[:LINK]->(b) RETURN ${end("b")} AS target, ${end("a")} AS source`;

test.each([
  ["everything", {}],
  ["labels and types", { nodeLabels: ["Node"], relationshipTypes: "*", keyProperty: "id" }],
  ["a query for nodes", { query: everyLink((node) => node) }],
  ["a query for nodes with a key", { query: everyLink((node) => node), keyProperty: "id" }],
  ["a query for element ids", { query: everyLink((node) => `elementId(${node})`) }],
  ["a query for keys", { query: everyLink((node) => `${node}.id`), keyProperty: "id" }],
])("tags %s rightly in any orientation", (_name, options) =>
  fc.assert(
    fc.asyncProperty(smallGraphs, fc.constantFrom("natural", "reverse", "undirected"), async (graph, orientation) => {
      await cypher("MATCH (n) DETACH DELETE n");
      await load(graph);
      const { size } = await write(driver, { ...options, orientation });
      const rows = (await snapshot()).nodes.map(({ properties }) => asRow(properties.id, properties));
      const occupied = rows.map((row) => row.occupied);
      expect(rows).toEqual(rowsFor(orient(graph, orientation), occupied));
      expect(await verify(driver, { ...options, orientation })).toMatchObject({ size, unobserved: [], staleCount: 0 });
    }),
    { numRuns: 15 },
  ),
);

describe("on a graph of several labels and types", () => {
  const create = () =>
    cypher(`CREATE (a:App {id: 'a', own: 1.5}), (b:App:Db {id: 'b'}), (c:Db {id: 'c'}), (d:App {id: 'd'}),
      (t:Team {id: 't', mdsCore: 'mine'}), (a)-[:CALLS {w: 2}]->(b), (a)-[:CALLS]->(b), (a)-[:CALLS]->(a),
      (a)-[:READS]->(c), (a)-[:LIKES]->(d), (t)-[:CALLS]->(a), (a)-[:CALLS]->(t)`);
  const subgraph = { nodeLabels: ["App", "Db"], relationshipTypes: ["CALLS", "READS"], writeLabel: "Monitor" };

  test("write touches only the tags of the subgraph, and the other procedures nothing", async () => {
    await create();
    const before = await snapshot();
    for (const procedure of [stats, stream, verify]) await procedure(driver, subgraph);
    expect(await snapshot()).toEqual(before);

    const summary = await write(driver, subgraph);
    expect(summary).toMatchObject({ nodeCount: 4, relationshipCount: 2, size: 2, nodePropertiesWritten: 16 });
    for (const { labels, properties } of before.nodes.slice(0, 4)) {
      const mdsOccupied = "ad".includes(properties.id);
      Object.assign(properties, { mdsOccupied, mdsObserved: true, mdsCore: false, mdsObservers: 1 });
      if (mdsOccupied) labels.push("Monitor");
    }
    expect(await snapshot()).toEqual(before);
    expect(await idsWhere("n.mdsObservers IS :: INTEGER NOT NULL")).toEqual(["a", "b", "c", "d"]);
  });

  test("a second run replaces the first one's tags, and spares another prefix", async () => {
    await create();
    await write(driver, { writePrefix: "all" });
    await write(driver, subgraph);
    expect(await write(driver, subgraph)).toMatchObject({ nodePropertiesWritten: 0, added: 0, removed: 0 });

    expect(await write(driver, { ...subgraph, orientation: "reverse", acceptChange: true })).toMatchObject({
      added: 2,
      removed: 1,
    });
    expect([await idsWhere("n:Monitor"), await idsWhere("n.mdsOccupied")]).toEqual(Array(2).fill(["b", "c", "d"]));

    const query = "MATCH (n:Db) RETURN n AS source, null AS target";
    expect(await write(driver, { query, writeLabel: "Monitor", acceptChange: true })).toMatchObject({
      added: 0,
      removed: 1,
    });
    expect(await idsWhere("n:Monitor")).toEqual(["b", "c"]);
    expect(await idsWhere("any(key IN keys(n) WHERE key STARTS WITH 'mds')")).toEqual(["b", "c", "t"]);
    expect(await verify(driver, { writePrefix: "all" })).toMatchObject({ nodeCount: 5, staleCount: 0 });
  });

  test("a label that is asked for later is added to unchanged monitors", async () => {
    await create();
    await write(driver, { ...subgraph, writeLabel: undefined });
    await write(driver, subgraph);
    expect(await idsWhere("n:Monitor")).toEqual(["a", "d"]);
  });

  test("verify judges by the graph as it is, not by mdsObserved", async () => {
    await create();
    await write(driver, subgraph);
    await cypher("MATCH ()-[r:READS]->(c) DELETE r CREATE (c)-[:READS]->(:Db {id: 'new'})");
    const { unobserved, staleCount } = await verify(driver, { ...subgraph, keyProperty: "id" });
    expect([unobserved.toSorted(), staleCount]).toEqual([["c", "new"], 2]);
  });
});

test("an empty database is an empty set", async () => {
  expect(await write(driver)).toMatchObject({ nodeCount: 0, size: 0, optimal: true, nodePropertiesWritten: 0 });
});

test("any name stays a name", async () => {
  const pieces = fc.constantFrom(
    "`",
    "\\",
    "u0060",
    "\\u0060",
    "\\u005C",
    "\\\\u0060",
    " ",
    "'",
    "$x",
    "*/",
    "//",
    "服务",
    "😀",
  );
  const generated = fc
    .sample(fc.array(pieces, { minLength: 1, maxLength: 5 }), 12)
    .map((parts) => `x${parts.join("")}`);
  for (const name of ["two words", "x\\u0060) DETACH DELETE n //", "x`) DETACH DELETE n //", ...generated]) {
    await cypher("MATCH (n) DETACH DELETE n");
    await cypher("CREATE (a:$($name) {id: 1})-[:$($name)]->(b:$($name) {id: 2}) SET a[$name] = 'a', b[$name] = 'b'", {
      name,
    });
    const writeLabel = `${name}${name}`;
    const options = { nodeLabels: [name], relationshipTypes: [name], keyProperty: name, writePrefix: name, writeLabel };
    expect(await write(driver, options)).toMatchObject({ nodeCount: 2, relationshipCount: 1 });
    const [a, b] = (await snapshot()).nodes;
    expect([a.labels.toSorted(), b.labels]).toEqual([[name, writeLabel], [name]]);
    expect([a.properties[`${name}Occupied`], b.properties[`${name}Occupied`]]).toEqual([true, false]);
    expect(await verify(driver, options)).toMatchObject({ staleCount: 0 });
  }
});

test.each([{}, { useBigInt: true }])("keys come back exactly on a driver with %j", async (config) => {
  const own = connect(config);
  onTestFinished(() => own.close());
  await cypher("UNWIND $ids + [9007199254740995, 30.0] AS id CREATE (:Node {id: id})", { ids: AWKWARD_IDS });
  const ids = [...(await stream(own, { keyProperty: "id" }))].map((row) => row.id);
  expect(ids.toSorted()).toEqual([...AWKWARD_IDS, "9007199254740995", "30"].toSorted());
  await write(own);
  expect(await write(own)).toMatchObject({ nodePropertiesWritten: 0 });
});

test.each([{}, { writeLabel: "Monitor" }])(
  "a node deleted under a write with %j is reported, and the rest tagged",
  async (options) => {
    await load({ n: 3, arcs: [] });
    const session = driver.session();
    onTestFinished(() => session.close());
    // The delete is unseen by the read, and commits only once the write waits for its lock.
    const deletion = await session.beginTransaction();
    await deletion.run("MATCH (n {id: 0}) DELETE n");
    const writing = write(driver, options);
    const blocked = "SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked' RETURN status";
    await vi.waitUntil(async () => (await cypher(blocked)).length > 0, 30_000);
    await deletion.commit();
    expect((await writing).warnings).toEqual([
      expect.stringContaining("no arcs"),
      expect.stringMatching(/^1 node left the database/),
    ]);
    expect(await idsWhere("n.mdsOccupied")).toEqual([1, 2]);
  },
);
