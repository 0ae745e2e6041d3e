import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { verify, write } from "../../dist/procedures/index.js";
import { domset } from "../support/command.js";
import { expectRefusal, file, folder } from "../support/files.js";
import { env, useDatabase } from "../support/neo4j.js";
import { comparable, expectCypherError, pluginOn } from "../support/plugin.js";

const { driver, cypher, snapshot } = useDatabase();
const plugin = pluginOn(cypher);
const OPTIONS = { relationshipTypes: ["USES"], orientation: "reverse" };
const TAKEN = /taken from the run record: .*USES.*reverse/;

beforeEach(async () => {
  await cypher("CREATE (db:S {name: 'db'})<-[:USES]-(:S {name: 'x'}), (db)<-[:USES]-(:S {name: 'y'})");
});

test("verify and report take the last write's options, and say so", async () => {
  await write(driver, OPTIONS);
  const page = join(folder(), "report.html");
  const job = file("writeLabel: Monitor\nkeyProperty: name\n", "job.yaml");
  for (const args of [["verify"], ["verify", "--config", job], ["report", "--output", page]]) {
    expect(await domset(args, { env })).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^1 monitor observes all 3/),
      stderr: expect.stringMatching(TAKEN),
    });
  }
  expect(readFileSync(page, "utf8")).toMatch(TAKEN);
  expect(comparable(await plugin.verify())).toEqual(comparable(await verify(driver)));
});

test("given others they warn, and so does a write that is accepted", async () => {
  await write(driver, OPTIONS);
  const differs = [
    expect.stringMatching(
      /differ from .*`relationshipTypes` was "USES" and is not set; `orientation` was "reverse" and is "natural"/,
    ),
  ];
  expect(await verify(driver, { orientation: "natural" })).toMatchObject({ valid: false, warnings: differs });
  const others = { orientation: "natural" };
  expect((await write(driver, { ...others, dryRun: true })).warnings).toEqual([
    expect.stringMatching(/`relationshipTypes` was "USES" and is not set; .*refused without `acceptChange`/),
    expect.stringContaining("from 1 monitor to 2"),
  ]);
  expect((await plugin.write({ ...others, acceptChange: true })).warnings).toEqual(differs);
  expect([(await write(driver)).warnings, (await verify(driver)).warnings]).toEqual([[], []]);
});

test("another way to say the same is no difference, and a refused write is not remembered", async () => {
  await cypher("CREATE (:T)-[:USES]->(:T)");
  await write(driver, { ...OPTIONS, nodeLabels: ["S", "T"], labelWeights: { S: 1, T: 2 } });
  await expectRefusal(write(driver, { targetProperty: "missing" }), /No node has/);
  const same = {
    relationshipTypes: "USES",
    orientation: "REVERSE",
    nodeLabels: ["T", "S"],
    labelWeights: { T: 2, S: 1 },
    hops: 1,
    parameters: {},
    randomSeed: 2,
  };
  expect((await verify(driver, same)).warnings).toEqual([]);
  expect(await verify(driver)).toMatchObject({ valid: true, cost: 3 });
  expect((await write(driver, same)).warnings).toEqual([]);
});

test("Cypher from the record is shown in full, and may only read", async () => {
  const query = `MATCH (a)<-[:USES]-(b) WHERE a.name <> '${"long ".repeat(30)}' AND a.name = $name RETURN a AS source, b AS target`;
  await write(driver, { query, parameters: { name: "db" } });
  expect(await verify(driver)).toMatchObject({ valid: true, size: 1, warnings: [expect.stringContaining(query)] });

  const options = JSON.stringify({ query: "MATCH (a:S) DETACH DELETE a RETURN 1 AS source, 2 AS target" });
  await cypher("MATCH (r:DomsetRun) SET r.options = $options", { options });
  const before = await snapshot();
  await expectRefusal(verify(driver), /`query` must only read/);
  await expectCypherError(plugin.verify(), /`query` must only read/);
  expect(await snapshot()).toEqual(before);
});

test("a record that cannot be used stops only a verify that depends on it", async () => {
  await write(driver, OPTIONS);
  await cypher(`MATCH (r:DomsetRun) SET r.options = '{"hops": "many"}'`);
  await expectRefusal(verify(driver), /options in the run record cannot be used/);
  await cypher("MATCH (r:DomsetRun) SET r.formatVersion = 999");
  await expectRefusal(verify(driver), /newer domset/);
  expect(await verify(driver, OPTIONS)).toMatchObject({
    valid: true,
    warnings: [expect.stringMatching(/could not be compared/)],
  });
});
