// What write and clear change, and what they leave alone.
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { coverStatements } from "../../dist/adapters/neo4j/write/cover-on-server.js";
import { writeStatements } from "../../dist/adapters/neo4j/write/statements.js";
import { clear, stats, write } from "../../dist/procedures/index.js";
import { domset } from "../support/command.js";
import { expectRefusal } from "../support/files.js";
import { randomGraph, smallGraphs } from "../support/graphs.js";
import { env, useDatabase } from "../support/neo4j.js";
import { FLAGS, nextNight, OPTIONS } from "../support/night.js";

const database = useDatabase();
const { driver, cypher, load, snapshot, records, idsWhere } = database;

function differences(before, after) {
  const changes = before.nodes.map(({ labels, properties }, index) => {
    const now = after.nodes[index];
    const names = Object.keys({ ...properties, ...now.properties });
    return [
      names.filter((name) => properties[name] !== now.properties[name]).length,
      Math.abs(labels.length - now.labels.length),
    ];
  });
  return {
    nodeCount: changes.filter(([properties, labels]) => properties + labels > 0).length,
    propertyCount: changes.reduce((sum, [properties]) => sum + properties, 0),
    labelCount: changes.reduce((sum, [, labels]) => sum + labels, 0),
  };
}

test("a write sets only the values that differ, and a dry run tells which", () =>
  fc.assert(
    fc.asyncProperty(smallGraphs, fc.constantFrom(1, 3, 100), async (graph, batchSize) => {
      await cypher("MATCH (n) DETACH DELETE n");
      await load(graph);
      await write(driver, OPTIONS);
      await cypher("MATCH (n:Node {id: 1}) REMOVE n:Node");
      // A subgraph whose relationships all lead out of it is refused.
      fc.pre(graph.arcs.length === 0 || graph.arcs.some(([tail, head]) => tail !== head && tail !== 1 && head !== 1));
      const options = { ...OPTIONS, orientation: "reverse", keyProperty: "id", batchSize, acceptChange: true };
      const [before, record, old] = [await snapshot(), await records(), await idsWhere("n.mdsOccupied")];
      const { planned } = await write(driver, { ...options, dryRun: true });
      expect([await snapshot(), await records()]).toEqual([before, record]);

      const summary = await write(driver, options);
      const changed = differences(before, await snapshot());
      const now = await idsWhere("n.mdsOccupied");
      expect(planned).toMatchObject(changed);
      expect(planned.addedIds.map(Number).sort()).toEqual(now.filter((id) => !old.includes(id)).sort());
      expect(planned.removedIds).toHaveLength(old.filter((id) => !now.includes(id)).length);
      expect(summary).toMatchObject({
        nodePropertiesWritten: changed.propertyCount,
        added: planned.addedIds.length,
        removed: planned.removedIds.length,
      });
    }),
    { numRuns: 20 },
  ));

test.each([{}, { seedProperty: "mdsOccupied" }])(
  "with %j, a second run on a hard graph writes nothing",
  async (seed) => {
    await load(randomGraph(3000, 6, 3));
    expect(await write(driver, seed)).toMatchObject({ optimal: false, nodePropertiesWritten: 12_000 });
    expect(await write(driver, seed)).toMatchObject({ nodeCount: 3000, nodePropertiesWritten: 0 });
  },
);

test("--dry-run names the monitors that would move", async () => {
  await load({ n: 2, arcs: [[0, 1]] });
  await write(driver, OPTIONS);
  const { stdout } = await domset([...FLAGS, "--dry-run", "--orientation", "reverse", "--key-property", "id"], { env });
  expect(stdout).toContain(
    'A write would change 2 properties and 2 labels on 2 nodes. Nothing was written.\nIt would add 1 monitor:\n  "1"\nIt would remove 1 monitor:\n  "0"\n',
  );
});

describe("what domset did not write", () => {
  test.each([
    ["a property of another type", "SET n.mdsCore = 'mine'", /"1" has a property "mdsCore" that domset did not write/],
    ["a lone property of the right type", "SET n.mdsOccupied = true", /property "mdsOccupied" that domset did not/],
    ["a label", "SET n:Monitor", /label "Monitor"/],
  ])("%s is refused, in a first run and a later one, unless overwrite is set", async (_name, change, message) => {
    const options = { ...OPTIONS, keyProperty: "id" };
    for (const isLater of [false, true]) {
      await cypher("MATCH (n) DETACH DELETE n");
      await load({ n: 1, arcs: [] });
      if (isLater) await write(driver, options);
      await cypher(`MATCH (a {id: 0}) CREATE (a)-[:LINK]->(n:Node {id: 1}) ${change}`);
      const before = await snapshot();
      await expectRefusal(write(driver, options), message);
      await expectRefusal(write(driver, { ...options, dryRun: true }), message);
      expect(await snapshot()).toEqual(before);
      await write(driver, { ...options, overwrite: true });
      expect((await snapshot()).nodes[1]).toEqual({
        labels: ["Node"],
        properties: { id: 1, mdsOccupied: false, mdsObserved: true, mdsCore: false, mdsObservers: 1 },
      });
    }
  });

  test("stays on nodes outside the subgraph, through write and clear", async () => {
    await load({ n: 2, arcs: [] });
    await write(driver, OPTIONS);
    await cypher("CREATE (:Monitor {id: 5}), (:Desk {id: 6, mdsOccupied: true})");
    const theirs = (await snapshot()).nodes.slice(2);
    await write(driver, { ...OPTIONS, overwrite: true });
    expect((await clear(driver)).warnings).toEqual([expect.stringContaining("Left alone: 2 nodes")]);
    expect((await snapshot()).nodes.slice(2)).toEqual(theirs);
  });
});

test("the label of an earlier run comes off when another is named", async () => {
  await load({ n: 2, arcs: [[0, 1]] });
  await write(driver, OPTIONS);
  const { warnings } = await write(driver, { ...OPTIONS, writeLabel: "Probe", acceptChange: true });
  expect(warnings).toEqual([expect.stringContaining('"Monitor" of an earlier run comes off')]);
  expect([await idsWhere("n:Monitor"), await idsWhere("n:Probe")]).toEqual([[], [0]]);
});

test("clear removes the tags, the label and the record of one prefix, and nothing else", async () => {
  await load(randomGraph(50, 2, 1));
  await write(driver, { writePrefix: "other", writeLabel: "Other" });
  const before = [await snapshot(), await records()];
  const { size } = await write(driver, OPTIONS);
  const tagged = [await snapshot(), await records()];

  const { stdout } = await domset(["clear", "--dry-run"], { env });
  expect(stdout).toBe(`Would remove 200 properties and ${size} labels on 50 nodes.\n`);
  expect([await snapshot(), await records()]).toEqual(tagged);
  expect(await clear(driver, { batchSize: 7 })).toMatchObject({ nodeCount: 50, propertyCount: 200, labelCount: size });
  expect([await snapshot(), await records()]).toEqual(before);
  expect((await domset(["clear"], { env })).stdout).toBe('No node has tags under the prefix "mds".\n');
  expect(await records()).toEqual(before[1]);
});

describe("the run record", () => {
  test("holds the run's times, configuration and summary", async () => {
    await load({ n: 2, arcs: [[0, 1]] });
    const summary = await write(driver, OPTIONS);
    const [{ startedAt, finishedAt, ...record }] = await records();
    expect(record).toMatchObject({ prefix: "mds", formatVersion: 2, state: "finished", taggedAt: startedAt, size: 1 });
    expect([JSON.parse(record.summary), JSON.parse(record.configuration)]).toEqual([summary, summary.configuration]);
    expect(finishedAt.toStandardDate() - startedAt.toStandardDate()).toBeGreaterThan(0);
  });

  test("tells of a run that failed, and still of the tags that are there", async () => {
    await load({ n: 2, arcs: [[0, 1]] });
    await write(driver);
    const [{ taggedAt, summary }] = await records();
    await expectRefusal(write(driver, { keyProperty: "absent" }), /no string or number/);
    const error = expect.stringContaining("no string or number");
    expect(await records()).toMatchObject([{ state: "failed", error, taggedAt, summary, tagsComplete: true }]);
  });

  test.each([
    {},
    { query: "MATCH (a) OPTIONAL MATCH (a)-->(b) RETURN a AS source, b AS target" },
    { query: "MATCH (a) OPTIONAL MATCH (a)-->(b) RETURN elementId(a) AS source, elementId(b) AS target" },
    { query: "MATCH (a) OPTIONAL MATCH (a)-->(b) RETURN a.id AS source, b.id AS target", keyProperty: "id" },
  ])("is no part of the graph %j, even if someone links to it", async (options) => {
    await load({ n: 2, arcs: [[0, 1]] });
    await write(driver, { writePrefix: "other" });
    await cypher("MATCH (n {id: 1}), (r:DomsetRun) CREATE (n)-[:SEE]->(r)");
    expect(await write(driver, options)).toMatchObject({ nodeCount: 2, relationshipCount: 1, coverHolds: true });
    expect((await records()).map((record) => record.mdsOccupied)).toEqual([undefined, undefined]);
  });

  test.each(["id(%)", "toString(id(%))", "%.prefix"])("is not taken for a node whose id is %s", async (value) => {
    await cypher("CREATE (:Net {prefix: '10.0'})-[:LINK]->(:Net {prefix: '10.1'})");
    await write(driver);
    const returning = (pattern) => ({
      query: `${pattern} RETURN ${value.replace("%", "a")} AS source, ${value.replace("%", "b")} AS target`,
    });
    const all = returning("MATCH (a) OPTIONAL MATCH (a)-->(b)");
    await expectRefusal(stats(driver, all), /a value of domset's run record.*match them by their labels/);
    for (const pattern of ["MATCH (a)-->(b)", "MATCH (a:Net) OPTIONAL MATCH (a)-->(b)"])
      expect(await stats(driver, returning(pattern))).toMatchObject({ nodeCount: 2, size: 1 });
  });
});

test.each([
  ["no index", []],
  ["indexes on the key and a tag", ["id", "mdsOccupied"]],
])("with %s, no statement of a batch scans for its nodes", async (_name, indexed) => {
  await nextNight(database, 300);
  for (const name of indexed) {
    await cypher(`CREATE INDEX ${name}Index FOR (n:Node) ON (n.${name})`);
    onTestFinished(() => cypher(`DROP INDEX ${name}Index`));
  }
  await cypher("CALL db.awaitIndexes()");
  await cypher("CALL db.prepareForReplanning()");
  const operators = (plan) => [plan.operatorType, ...plan.children.flatMap(operators)];
  for (const nodeLabels of [[], ["Node"], ["Node", "Retired"]]) {
    for (const keyProperty of [undefined, "id"]) {
      const subgraph = { nodeLabels, relationshipTypes: [], reverseTypes: [], undirectedTypes: [], keyProperty };
      const statements = writeStatements({ writePrefix: "mds", labels: ["Monitor"] }, "Monitor", subgraph);
      const depending = [1, 2].map(
        (minObservers) =>
          coverStatements(subgraph, { writePrefix: "mds", orientation: "natural", minObservers }).depending,
      );
      const groups = [{ values: {}, rows: [keyProperty ? ["x", "1"] : "x"] }];
      for (const statement of [...Object.values(statements), ...depending]) {
        const { summary } = await driver.executeQuery(`EXPLAIN ${statement}`, {
          groups,
          keysAreRounded: false,
          leaving: {},
        });
        expect(operators(summary.plan).join(), statement).toMatch(/^(?!.*(Scan|IndexSeek)).*NodeByElementIdSeek/);
      }
    }
  }
});
