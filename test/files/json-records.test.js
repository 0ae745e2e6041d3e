import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { inspect, stats, stream, verify, write } from "../../dist/procedures/index.js";
import { arcsIn, expectRefusal, file } from "../support/files.js";

const json = JSON.stringify;
const saved = (document) => file(typeof document === "string" ? document : json(document), "graph.json");
const pairs = (source, target, ...ends) => ends.map(([one, other]) => ({ [source]: one, [target]: other }));
const CALLS = pairs("child", "parent", "ba", "cb").map((call) => ({ callCount: 7, ...call }));
const ODD = pairs("left", "right", "ab", "bc");
const COLUMNS = { sourceColumn: "left", targetColumn: "right" };
const listed = (name, ids) => [...ids].map((id) => ({ [name]: id }));

describe.each([
  ["a list", (records) => json(records)],
  ["JSON Lines", (records) => `${records.map((record) => json(record)).join("\r\n")}\r\n`],
  ["indented values, as jq prints them", (records) => records.map((record) => json(record, null, 2)).join("\n")],
  ["Jaeger's answer", (data) => json({ data, total: 0, errors: null })],
  ["two levels down", (calls) => json({ links: { next: null }, tags: ["x"], result: { topology: { calls } } })],
  ["edges", (edges) => json({ edges })],
])("records in %s", (_name, save) => {
  test("have the ends that their names tell", async () => {
    expect(await arcsIn(saved(save(CALLS)))).toEqual(["a>b", "b>c"]);
    expect(await arcsIn(saved(save(CALLS)), { inputFormat: "json" })).toEqual(["a>b", "b>c"]);
    expect(await inspect(saved(save(CALLS)))).toMatchObject({
      columns: { source: "parent", target: "child" },
      warnings: [expect.stringMatching(/"callCount"\) were not used/)],
    });
  });

  test("are otherwise shown, with options that read them", async () => {
    const path = saved(save(ODD));
    const shown = '{"left": "a", "right": "b"}, {"left": "b", "right": "c"}';
    await expectRefusal(stats(path), `${shown}. Name the two, as in: \`sourceColumn\` left \`targetColumn\` right`);
    expect(await arcsIn(path, COLUMNS)).toEqual(["a>b", "b>c"]);
    await expectRefusal(stats(path, { ...COLUMNS, targetColumn: "rigth" }), /no column "rigth".*Did you mean "right"/);
  });

  test("need an orientation if the names give none", async () => {
    const path = saved(save(pairs("node1", "node2", "ab", "bc")));
    await expectRefusal(stats(path), /"node1" and "node2".*`orientation`/);
    expect(await stats(path, { orientation: "undirected" })).toMatchObject({ relationshipCount: 4 });
  });

  test("may each say that they are undirected, or have one end only", async () => {
    const [ab, bc, cd, e] = pairs("from", "to", "ab", "bc", "cd", ["e", null]);
    const path = saved(save([ab, { ...bc, is_directed: false }, { ...cd, Type: "Undirected" }, e]));
    expect(await arcsIn(path)).toEqual(["a>b", "b>c", "c>b", "c>d", "d>c", "e"]);
    await expectRefusal(stats(saved(save([ab, { from: "c" }]))), /this record has no column "to"/);
  });

  test("have 2 and 2.0 as one node", async () => {
    expect(await arcsIn(saved(save(pairs("from", "to", [1, 2], [9, 3])).replace("9", "2.0")))).toEqual(["1>2", "2>3"]);
  });

  test("have two Unicode spellings of a name as one node", async () => {
    const records = pairs("from", "to", ["a", "e\u0301"], ["\u00e9", "b"]);
    expect(await arcsIn(saved(save(records)))).toEqual(["a>e\u0301", "e\u0301>b"]);
  });

  test("get their tags night after night, in a file that verify reads", async () => {
    const path = saved(save(ODD));
    const output = `${path}.json`;
    await write(path, { ...COLUMNS, output });
    expect(await write(path, { ...COLUMNS, output })).toMatchObject({ size: 2, added: 0, removed: 0 });
    const isCopy = readFileSync(output, "utf8").includes('"left"');
    expect(await verify(output, isCopy ? COLUMNS : {})).toMatchObject({
      nodeCount: 3,
      relationshipCount: 2,
      valid: true,
    });
  });
});

test("a write in place adds the nodes to an object, and never replaces a bare list", async () => {
  const path = saved({ data: CALLS });
  await write(path, { output: path });
  expect(JSON.parse(readFileSync(path))).toMatchObject({ data: CALLS, nodes: listed("key", "abc") });
  const list = saved(CALLS);
  await expectRefusal(write(list, { output: list }), /would replace the graph/);
});

test.each([
  [{ nodes: listed("id", "abcd"), relationships: pairs("fromId", "toId", "ab", "bc") }],
  [{ data: { calls: CALLS, vertices: listed("name", "abcd") } }],
  [{ graph: { directed: true, nodes: listed("id", "abcd"), edges: pairs("source", "target", "ab", "bc") } }],
  [{ nodes: listed("id", "abcd"), edges: [], calls: CALLS, style: { arrows: pairs("from", "to", "xy") } }],
])("a listed node without edges counts, and is tagged: %j", async (document) => {
  const path = saved(document);
  expect(await arcsIn(path)).toEqual(["a>b", "b>c", "d"]);
  await write(path, { output: path });
  expect(await verify(path)).toMatchObject({ nodeCount: 4, size: 3, valid: true });
});

test("the options choose among several lists", async () => {
  const path = saved({ calls: CALLS, mails: pairs("from", "to", "xy") });
  await expectRefusal(stats(path), /both "calls" and "mails" may hold the edges. .* choose by `sourceColumn`/);
  expect(await arcsIn(path, { sourceColumn: "from", targetColumn: "to" })).toEqual(["x>y"]);
});

test.each([
  [{ periods: pairs("from", "to", [2020, 2021]), flows: ODD }],
  [{ nodes: listed("id", "abc"), tree: CALLS, edges: ODD }],
])("a list whose names say nothing may still hold the edges: %j", async (document) => {
  await expectRefusal(stats(saved(document)), /may hold the edges/);
  expect(await arcsIn(saved(document), COLUMNS)).toEqual(["a>b", "b>c"]);
});

test("a list of nodes under another name is no doubt if it adds none", async () => {
  expect(await arcsIn(saved({ services: listed("name", "abc"), calls: CALLS }))).toEqual(["a>b", "b>c"]);
});

test.each([
  [{ nodes: listed("id", "ab"), calls: CALLS }, /names "c", which is the id of none of the nodes\./],
  [{ services: listed("name", "abcd"), calls: CALLS }, /its "services" may list the nodes.*rename it to "nodes"/],
  [{ may: { calls: CALLS }, june: { calls: CALLS } }, /both "calls" and "calls" .* Keep one/],
  [{ may: { nodes: [] }, june: { nodes: [], calls: CALLS } }, /a second list of nodes/],
  [{ graph: { nodes: { a: {}, z: {} }, edges: CALLS } }, /"nodes" is no list/],
  [{ data: [...CALLS, 7] }, /one of the edges is no object/],
  [
    { graphs: [{ nodes: [], edges: CALLS }] },
    /starts with \{"nodes": \[…\], "edges": \[…\]\}. Each edge needs a record/,
  ],
  [{ data: [], total: 0 }, /no list of "edges"/],
])("refuses %j", (document, message) => expectRefusal(stats(saved(document)), message));

describe("D3's nodes without ids", () => {
  const links = (...ends) => pairs("source", "target", ...ends);

  test.each([
    ["by name", listed("name", "abcd"), links("ca", "ab"), ["a>b", "c>a", "d"]],
    ["by place", listed("name", "abcd"), links([2, 0], [0, 1]), ["a>b", "c>a", "d"]],
    ["by place, if names repeat", listed("name", "abad"), links([2, 0], [0, 1]), ["0>1", "2>0", "3"]],
    ["by place, if there are no names", listed("x", "abcd"), links([2, 0], [0, 1]), ["0>1", "2>0", "3"]],
  ])("go %s, whichever list comes first", async (_name, plain, links, arcs) => {
    const nodes = plain.map((node, place) => ({ ...node, cost: 10 ** place }));
    for (const path of [saved({ nodes, links }), saved({ links, nodes })]) {
      expect(await arcsIn(path)).toEqual(arcs);
      expect(await write(path, { output: path, nodeWeightProperty: "cost" })).toMatchObject({ cost: 1101 });
      expect(JSON.parse(readFileSync(path)).nodes.map((node) => node.mdsOccupied)).toEqual([true, false, true, true]);
      expect([...(await stream(path))]).toHaveLength(4);
    }
  });

  test.each([
    [listed("name", "aba"), links("ab"), /node 3 of its list has .* no "name" of its own/],
    [listed("label", "ab"), links("ab"), /node 1 of its list has no "key", no "id" and no "name"/],
    [listed("name", "ab"), links("ab", "az"), /names "z", which is the id of none/],
    [listed("name", "ab"), links([1, 2]), /names "2", .* places in the list are 0 to 1/],
    [listed("nodeId", [1, 2, 3]), links([1, 2]), /may mean their "nodeId"/],
    [listed("name", [1, 2, 3]), links([1, 2]), /may mean their "name"/],
    [listed("name", [10, 20, 30]), links([30, 10]), /may mean their "name"\. If so, rename it to "id"/],
    [[{ name: "a" }, { id: "b" }], links("ab"), /only some nodes have a "key" or "id"/],
  ])("refuses %j with %j", (nodes, links, message) => expectRefusal(stats(saved({ nodes, links })), message));
});
