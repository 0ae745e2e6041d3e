// `maxChange` and `optionalProperties` away from Neo4j.
import { existsSync } from "node:fs";
import Graph from "graphology";
import { expect, test } from "vitest";
import { dominatingSet } from "../../dist/procedures/graphology/index.js";
import { stats, write } from "../../dist/procedures/index.js";
import { domset, expectOneMessage } from "../support/command.js";
import { expectRefusal, file } from "../support/files.js";

function withHubs(count, graph = new Graph()) {
  for (let hub = 0; hub < count; hub++) graph.mergeEdge(`hub${hub}`, `leaf${hub}`);
  return graph;
}

test("a graphology graph is compared with its tags, exactly at the limit", async () => {
  const graph = withHubs(100);
  await write(graph);
  const before = withHubs(130, graph).export();
  await expect(write(graph, { maxChange: 0.29 })).rejects.toMatchObject({ code: "FAILED" });
  expect(graph.export()).toEqual(before);
  graph.dropNode("hub129");
  graph.dropNode("leaf129");
  expect(await write(graph, { maxChange: 0.29 })).toMatchObject({ added: 29, warnings: [] });
});

test("a file is compared with its seed, and without one a warning says that nothing is compared", async () => {
  const path = file("a hub\nb hub\n");
  const options = { output: `${path}.gexf`, maxChange: 0.2 };
  const seed = { nodes: file("id,last\nhub,true\n", "last.csv"), seedProperty: "last" };
  await expect(write(path, { ...options, ...seed })).rejects.toThrow(/from 1 monitor to 2: 2 added, 1 removed/);
  expect(existsSync(options.output)).toBe(false);
  expect((await write(path, options)).warnings).toEqual([expect.stringContaining("no last set to compare with")]);
});

test.each([20, -0.1, "20%"])("maxChange %j is no share", (maxChange) =>
  expectRefusal(write(withHubs(1), { maxChange }), /share from 0 to 1, such as 0\.2 for 20%/),
);

test("acceptChange cannot be made to last", async () => {
  expectOneMessage(await domset(["write", "--config", file("acceptChange: true", "job.yaml")]), 2, /every change/);
  expectOneMessage(await domset(["schedule", "--cron", "@daily", "--accept-change"]), 2, /every change/);
});

test("an optional property may be absent from any source, but not unusable", async () => {
  const options = { forbiddenProperty: "maintenance", optionalProperties: "maintenance" };
  const graph = withHubs(1);
  for (const source of [graph, file("a b\n")])
    expect(await stats(source, options)).toMatchObject({ size: 1, warnings: [] });
  expect(await stats(file("a b\n"), { ...options, nodes: file("id,other\na,1\n", "n.csv") })).toMatchObject({
    size: 1,
  });
  expect(dominatingSet(graph, options)).toEqual(["hub0"]);
  graph.setNodeAttribute("leaf0", "maintenance", "soon");
  await expectRefusal(stats(graph, options), /has "soon" as its "maintenance"/);
});

test("an optional property that no rule names gets a warning", async () => {
  const options = { seedProperty: "maintenance", optionalProperties: ["maintenence"] };
  expect((await stats(withHubs(1), options)).warnings[0]).toMatch(
    /no rule names that property. Did you mean "maintenance"/,
  );
});

test("an absent optional property is refused if another is spelt much like it", async () => {
  const options = { forbiddenProperty: "maintenance", optionalProperties: "maintenance" };
  const graph = withHubs(1);
  graph.setNodeAttribute("hub0", "maintenanceWindow", "Sunday");
  expect((await stats(graph, options)).warnings).toEqual([]);
  graph.setNodeAttribute("hub0", "Maintenance", true);
  await expectRefusal(stats(graph, options), /did you mean "Maintenance"\? If not, give one node a value/);
  graph.setNodeAttribute("leaf0", "maintenance", false);
  expect((await stats(graph, options)).warnings).toEqual([]);
});
