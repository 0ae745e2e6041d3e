// A row of a node table that misses its node only by spelling.
import { expect, test } from "vitest";
import { PropertyValues } from "../../dist/adapters/common/properties.js";
import { tableJoin } from "../../dist/adapters/files/join-table.js";
import { stats, stream } from "../../dist/procedures/index.js";
import { expectRefusal, file } from "../support/files.js";

const GRAPH = "Source,Target\nweb,api\napi,db\nweb,New York\nweb,Straße\nweb,café\nweb,-x\n";
const BANNED = { forbiddenProperty: "banned", allowUnobserved: true };
const withTable = (rows, options = BANNED, header = "id,banned") =>
  stats(file(GRAPH, "graph.csv"), { ...options, nodes: file(`${header}\n${rows}\n`, "nodes.csv") });

test.each([
  ["API", "api"],
  ['" api"', "api", " api"],
  ["NewYork", "New York"],
  ["New\u00a0York", "New York", "New\\u{a0}York"],
  ["a\u200bpi", "api", "a\\u{200b}pi"],
  ["ａｐｉ", "api"],
  ["STRASSE", "Straße"],
  ["CAFE\u0301", "café"],
  ["'-X", "-x"],
])("%s is refused beside %s, however late it comes", async (cell, id, shown = cell) => {
  for (const addListedNodes of [false, true]) {
    const refused = withTable(`web,no\na,no\nb,no\nc,no\n${cell},yes`, { ...BANNED, addListedNodes });
    await expectRefusal(refused, `nodes.csv, line 6: "${shown}" is no node, but "${id}" is`);
    await expectRefusal(refused, /Write the id as the graph does/);
  }
});

test("the first such row is named, even if no row matches, and the others are counted", () =>
  expectRefusal(withTable("DB,yes\nAPI,yes\nWEB,yes"), /line 2: "DB" .* misses 2 more nodes/));

test("a listed node's later row counts too", () =>
  expectRefusal(withTable("web,no\nAPI,\nAPI,yes", { ...BANNED, addListedNodes: true }), /line 4: "API"/));

test("a cost counts, and a label that a rule names", async () => {
  await expectRefusal(withTable("API,2", { nodeWeightProperty: "cost" }, "id,cost"), /"API" is no node/);
  const byLabel = (label) => withTable(`db,Old\nAPI,${label}`, { forbiddenLabels: ["Old"] }, "id,labels");
  await expectRefusal(byLabel("New;Old"), /"API" is no node/);
  expect((await byLabel("New")).warnings).toEqual([expect.stringMatching(/1 row names no node/)]);
});

test("a row is only skipped if no rule uses it, or the node has its own", async () => {
  const skipped = [expect.stringMatching(/1 row names no node/)];
  expect((await withTable("db,yes,\nAPI,,x", BANNED, "id,banned,note")).warnings).toEqual(skipped);
  expect((await withTable("API,yes\napi,")).warnings).toEqual(expect.arrayContaining(skipped));
  const nodes = file("id,name\nweb,Web\nAPI,Api\n", "nodes.csv");
  expect((await stream(file(GRAPH), { nodes, captions: true })).summary.warnings).toEqual(skipped);
});

test("a row means only a node of its own id space", async () => {
  const graph = file(":START_ID(Host),:END_ID(App)\nweb,api\ndb,web\n", "links.csv");
  const inSpace = (id) =>
    stats(graph, { ...BANNED, nodes: file(`:ID(Host),banned\nweb,no\n${id},yes\n`, "nodes.csv") });
  await expectRefusal(inSpace("DB"), /"DB" is no node, but "db" is/);
  expect((await inSpace("API")).warnings).toContainEqual(expect.stringMatching(/1 row names no node/));
});

test("the table of a database is held to the same, but for its labels, which are not used", async () => {
  const names = ["web", "api"];
  const ids = { count: 2, at: (node) => names[node], find: (id) => names.indexOf(id) };
  const joined = async (wanted) => {
    const path = file("id,banned,labels\nweb,no,\nAPI,yes,Old\n", "nodes.csv");
    const join = await tableJoin(path, { writePrefix: "mds", wanted: [wanted] }, { progress() {}, warn() {} });
    return join({ values: [new PropertyValues(wanted)], names: [] }, ids);
  };
  await expectRefusal(joined({ name: "banned", kind: "flag" }), /line 3: "API" is no node/);
  await joined({ name: "Old", kind: "label" });
});
