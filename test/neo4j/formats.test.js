// What a release left in a database must open in every later one.
import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, test } from "vitest";
import { inProject } from "../../dist/dev/paths.js";
import { clear, verify, write } from "../../dist/procedures/index.js";
import { expectRefusal } from "../support/files.js";
import { useDatabase } from "../support/neo4j.js";

const { driver, cypher, records, snapshot } = useDatabase();
const runFile = (path) => cypher(readFileSync(inProject(path), "utf8"), { prefix: "mds" });
const OPTIONS = { nodeLabels: "Service", relationshipTypes: "CALLS", keyProperty: "name", writeLabel: "Monitor" };

describe("format 1", () => {
  beforeEach(async () => {
    await runFile("test/formats/run-record-1.cypher");
  });

  test("the queries read a run record of format 1", async () => {
    expect(await runFile("cypher/freshness.cypher")).toMatchObject([{ lastRun: "finished", monitors: 1, nodes: 2 }]);
    expect(await runFile("cypher/monitors-by-reach.cypher")).toMatchObject([{ monitor: "web", reach: 2 }]);
  });

  test("a write takes it over, and keeps each of its properties and their types", async () => {
    const shape = () => cypher("MATCH (r:DomsetRun) UNWIND keys(r) AS key RETURN key, valueType(r[key]) AS type");
    const [before, [old]] = [await shape(), await records()];
    expect(await verify(driver, OPTIONS)).toMatchObject({ valid: true, staleCount: 0 });
    expect(await write(driver, OPTIONS)).toMatchObject({ nodePropertiesWritten: 0, warnings: [] });
    expect(await shape()).toEqual(expect.arrayContaining(before));
    const [now] = await records();
    expect(Object.keys(JSON.parse(now.summary))).toEqual(expect.arrayContaining(Object.keys(JSON.parse(old.summary))));
  });

  test("verify takes its options from it, and a write upgrades it", async () => {
    expect(await verify(driver)).toMatchObject({
      valid: true,
      configuration: { nodeLabels: ["Service"], keyProperty: "name" },
    });
    expect(await records()).toMatchObject([{ formatVersion: 1 }]);
    expect((await write(driver, { ...OPTIONS, hops: 2 })).warnings).toEqual([
      expect.stringContaining("`hops` was 1 and is 2"),
    ]);
    expect(await records()).toMatchObject([{ formatVersion: 2 }]);
  });

  test("clear learns the label from it", async () => {
    await clear(driver);
    expect((await snapshot()).nodes.map(({ labels, properties }) => [labels, Object.keys(properties)])).toEqual(
      Array(2).fill([["Service"], ["name"]]),
    );
    expect(await records()).toEqual([]);
  });

  test("a record from a later release is left as it is", async () => {
    await cypher("MATCH (r:DomsetRun) SET r.formatVersion = 999");
    const before = [await records(), await snapshot()];
    for (const procedure of [write, clear])
      await expectRefusal(procedure(driver, OPTIONS), /format 999, from a newer domset/);
    expect([await records(), await snapshot()]).toEqual(before);
  });
});

describe("format 2", () => {
  beforeEach(async () => {
    await runFile("test/formats/run-record-2.cypher");
  });

  test("verify and the queries read it", async () => {
    expect(await verify(driver)).toMatchObject({ valid: true, staleCount: 0, targetCount: 1, relationshipCount: 1 });
    expect(await runFile("cypher/monitors-by-reach.cypher")).toMatchObject([{ monitor: "Service:web", reach: 1 }]);
  });

  test("a write with its options changes nothing, and keeps each of its properties", async () => {
    const [old] = await records();
    expect(await write(driver, JSON.parse(old.options))).toMatchObject({
      nodePropertiesWritten: 0,
      relationshipsWritten: 0,
      relationshipsDeleted: 0,
      warnings: [],
    });
    expect(Object.keys((await records())[0])).toEqual(expect.arrayContaining(Object.keys(old)));
  });

  test("clear learns the label and the type from it", async () => {
    expect(await clear(driver)).toMatchObject({ propertyCount: 8, labelCount: 1, relationshipsDeleted: 1 });
    expect([(await snapshot()).links.length, await records()]).toEqual([1, []]);
  });
});

describe("format 3", () => {
  beforeEach(async () => {
    await runFile("test/formats/run-record-3.cypher");
  });

  test("verify and the queries read it", async () => {
    expect(await verify(driver)).toMatchObject({ valid: true, staleCount: 0, distance: 0.3 });
    expect(await runFile("cypher/monitors-by-reach.cypher")).toMatchObject([{ monitor: "web", reach: 3 }]);
  });

  test("a bare write changes nothing, and keeps each of its properties", async () => {
    const [old] = await records();
    const unchanged = { nodePropertiesWritten: 0, relationshipsWritten: 0, relationshipsDeleted: 0 };
    expect(await write(driver)).toMatchObject(unchanged);
    expect(Object.keys((await records())[0])).toEqual(expect.arrayContaining(Object.keys(old)));
  });
});
