// Labels and properties of the user's that only look like domset's.
import { beforeEach, describe, expect, test } from "vitest";
import { clear, write } from "../../dist/procedures/index.js";
import { useDatabase } from "../support/neo4j.js";
import { OPTIONS } from "../support/night.js";
import { pluginOn } from "../support/plugin.js";

const { driver, cypher, load, snapshot, idsWhere } = useDatabase();
const library = { write: (options) => write(driver, options), clear: (options) => clear(driver, options) };
const QUERY = "MATCH (a:Node) OPTIONAL MATCH (a)-->(b:Node) RETURN a AS source, b AS target";

// The monitors are 0 and 2.
beforeEach(() => load({ n: 3, arcs: [[0, 1]] }));

describe.each([
  ["the library", library],
  ["the plugin", pluginOn(cypher)],
])("%s", (_name, domset) => {
  test.each([
    ["write", OPTIONS, [0, 9]],
    ["clear", OPTIONS, [9]],
    ["clear", { query: QUERY, keyProperty: "id", writeLabel: "Monitor" }, [9]],
  ])("%s with %j leaves the label outside, after a reload that deletes a monitor", async (procedure, options, left) => {
    await domset.write(options);
    await cypher("MATCH (n {id: 2}) DELETE n CREATE (:Desk:Monitor {id: 9})");
    await cypher("MATCH (n:Node) SET n = {id: n.id}");
    await domset[procedure](procedure === "write" ? options : {});
    expect(await idsWhere("n:Monitor")).toEqual(left);
  });

  test("a node that has left keeps a label that domset did not give it", async () => {
    await domset.write(OPTIONS);
    await cypher("MATCH (a {id: 1}), (b {id: 2}) REMOVE a:Node, b:Node SET a:Monitor, b:Probe");
    const options = { ...OPTIONS, writeLabel: "Probe", overwrite: true, acceptChange: true };
    expect((await domset.write({ ...options, dryRun: true })).planned).toMatchObject({ labelCount: 3 });
    expect(await domset.write(options)).toMatchObject({ nodeLabelsWritten: 3 });
    expect([await idsWhere("n:Monitor"), await idsWhere("n:Probe")]).toEqual([[1], [0, 2]]);
  });

  test("once there is a record, two properties with tags' names and types are still the user's", async () => {
    const options = { ...OPTIONS, writePrefix: "cpu" };
    await domset.write(options);
    await cypher(
      "CREATE (:Node {id: 3, cpuCore: true, cpuObservers: 7}), (:Desk {id: 4, cpuCore: true, cpuOccupied: true})",
    );
    const before = await snapshot();
    await expect(domset.write(options)).rejects.toThrow(/property "cpuCore" that domset did not write/);
    expect(await snapshot()).toEqual(before);
    await domset.clear({ writePrefix: "cpu" });
    expect((await snapshot()).nodes.slice(3)).toEqual(before.nodes.slice(3));
  });
});

test("a tag that someone has removed is written again", async () => {
  await library.write(OPTIONS);
  await cypher("MATCH (n {id: 0}) REMOVE n.mdsObserved");
  expect(await library.write(OPTIONS)).toMatchObject({ nodePropertiesWritten: 1 });
});
