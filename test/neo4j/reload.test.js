// Loads that wipe the tags, move the label, or leave out a rule's property.
import { beforeEach, describe, expect, test } from "vitest";
import { clear, stats, verify, write } from "../../dist/procedures/index.js";
import { domset } from "../support/command.js";
import { expectRefusal } from "../support/files.js";
import { env, useDatabase } from "../support/neo4j.js";
import { FLAGS, OPTIONS } from "../support/night.js";

const { driver, cypher, load, snapshot, idsWhere } = useDatabase();
const QUERY = "MATCH (a:Node) OPTIONAL MATCH (a)-->(b:Node) RETURN a AS source, b AS target";
const wipe = (condition = "true") => cypher(`MATCH (n:Node) WHERE ${condition} SET n = {id: n.id}`);

beforeEach(() =>
  // One of 0 and 1 is a monitor, and so is 2.
  load({
    n: 4,
    arcs: [
      [0, 1],
      [1, 0],
      [2, 3],
    ],
  }),
);

describe.each([
  ["by label", OPTIONS],
  ["with a key", { ...OPTIONS, keyProperty: "id" }],
  ["of the whole database", { writeLabel: "Monitor" }],
  ["by a query", { query: QUERY, writeLabel: "Monitor" }],
])("after SET n = {…}, in a subgraph %s", (_name, options) => {
  test.each(["true", "n.id = 2"])("where %s, write tags it again and moves nothing", async (condition) => {
    await write(driver, options);
    const before = await snapshot();
    await wipe(condition);
    const guarded = { ...options, maxChange: 0 };
    expect((await write(driver, { ...guarded, dryRun: true })).planned).toMatchObject({ addedIds: [], labelCount: 0 });
    expect(await write(driver, guarded)).toMatchObject({ added: 0, removed: 0, nodeLabelsWritten: 0, warnings: [] });
    expect(await snapshot()).toEqual(before);
  });

  test("clear takes the label off", async () => {
    const before = await snapshot();
    await write(driver, options);
    await wipe();
    expect(await clear(driver)).toMatchObject({ nodeCount: 2, propertyCount: 0, labelCount: 2, warnings: [] });
    expect(await snapshot()).toEqual(before);
  });
});

test("a run that keeps the last monitors finds them by their label, in the plugin too", async () => {
  await write(driver, OPTIONS);
  const [usual] = await idsWhere("n:Monitor");
  await cypher("MATCH (n:Node) WHERE n.id < 2 SET n.pin = NOT n.mdsOccupied");
  await write(driver, { ...OPTIONS, requiredProperty: "pin" });
  const seeded = { ...OPTIONS, seedProperty: "mdsOccupied", acceptChange: true };
  for (const run of [() => write(driver, seeded), () => cypher("CALL domset.write($seeded)", { seeded })]) {
    await wipe();
    await run();
    expect(await idsWhere("n.mdsOccupied")).toEqual([1 - usual, 2]);
  }
});

test("a wiped monitor loses the label when it is one no more, but not once it has left the subgraph", async () => {
  await write(driver, OPTIONS);
  const [first] = await idsWhere("n:Monitor");
  await wipe();
  await cypher("MATCH (a {id: 2})-[r]->(b) DELETE r CREATE (b)-[:LINK]->(a)");
  await cypher("MATCH (n {id: $first}) REMOVE n:Node", { first });
  expect(await write(driver, OPTIONS)).toMatchObject({
    added: 2,
    removed: 1,
    nodeLabelsWritten: 3,
    warnings: expect.arrayContaining([expect.stringMatching(/^Left alone: the monitors' label on 1 node outside/)]),
  });
  expect(await idsWhere("n:Monitor")).toEqual([0, 1, 3]);
});

describe("the same label on a node of the user's own stays", () => {
  const addTheirs = () => cypher("CREATE (:Desk:Monitor {id: 9})");
  const deleteMonitor = () => cypher("MATCH (n {id: 2}) DETACH DELETE n");
  test.each([
    ["after a reload", [addTheirs, wipe]],
    ["when a monitor is deleted", [addTheirs, deleteMonitor]],
    ["after both, once a write has seen it", [addTheirs, () => write(driver, OPTIONS), deleteMonitor, wipe]],
  ])("%s", async (_name, steps) => {
    for (const procedure of [write, clear]) {
      await cypher("MATCH (n:!Node) DETACH DELETE n");
      await cypher("MERGE (n:Node {id: 2}) WITH n MATCH (b {id: 3}) MERGE (n)-[:LINK]->(b)");
      await write(driver, OPTIONS);
      for (const step of steps) await step();
      await procedure(driver, OPTIONS);
      expect(await idsWhere("n:Monitor AND n.mdsOccupied IS NULL")).toEqual([9]);
    }
  });
});

test("verify counts a wrong or missing label as stale, and write says that it mended it", async () => {
  await write(driver, OPTIONS);
  await cypher("MATCH (a {id: 2}), (b {id: 3}) REMOVE a:Monitor SET b:Monitor");
  for (const options of [OPTIONS, { nodeLabels: "Node" }, {}]) {
    expect(await verify(driver, options)).toMatchObject({ valid: true, staleCount: 2 });
  }
  expect((await verify(driver, { ...OPTIONS, keyProperty: "id" })).warnings).toEqual([
    'The label "Monitor" disagrees with the tags on 2 nodes: "2", "3".',
  ]);
  expect(await cypher("CALL domset.verify({}) YIELD staleCount RETURN staleCount")).toEqual([{ staleCount: 2 }]);
  expect((await domset(FLAGS, { env })).stdout).toContain("0 monitors added, 0 removed.\nChanged 2 labels.\n");
  expect(await verify(driver, OPTIONS)).toMatchObject({ staleCount: 0 });

  await cypher("MATCH (n:Node) WHERE n.id >= 2 REMOVE n:Node");
  expect(await verify(driver, OPTIONS)).toMatchObject({ valid: true, staleCount: 1 });
  expect(await write(driver, OPTIONS)).toMatchObject({ nodeLabelsWritten: 1 });
  expect(await verify(driver, OPTIONS)).toMatchObject({ staleCount: 0 });
});

test("a write without a label reports none", async () => {
  expect(await write(driver)).not.toHaveProperty("nodeLabelsWritten");
});

test("a job with optionalProperties runs on the nights when no node has the flag", async () => {
  const options = { ...OPTIONS, forbiddenProperty: "maintenance" };
  const optional = { ...options, optionalProperties: ["maintenance"] };
  await cypher("MATCH (n {id: 0}) SET n.maintenance = true");
  await write(driver, optional);
  expect(await idsWhere("n:Monitor")).toEqual([1, 2]);
  await cypher("MATCH (n) REMOVE n.maintenance");
  await expectRefusal(write(driver, options), /names\. Check the name.*name it in `optionalProperties`/);
  expect(await verify(driver)).toMatchObject({ valid: true, configuration: { optionalProperties: ["maintenance"] } });
  expect(await write(driver, { ...optional, seedProperty: "mdsOccupied" })).toMatchObject({ size: 2, warnings: [] });
  const nodeQuery = "MATCH (n:Node) RETURN n AS node, null AS maintenance";
  expect(await stats(driver, { ...optional, nodeQuery })).toMatchObject({ size: 2, warnings: [] });
  expect(await cypher("CALL domset.stats($optional) YIELD size RETURN size", { optional })).toEqual([{ size: 2 }]);
});
