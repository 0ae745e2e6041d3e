import { expect, test } from "vitest";
import { stats, stream } from "../../dist/procedures/index.js";
import { expectRefusal, file } from "../support/files.js";
import { readBack, SAVED, UNUSED_NUMBERS } from "./read-back.js";

const NET = `% Calls
*Network calls
*Vertices 4
1 "café one" 0.1 0.2 0.5 box ic Red cost 2
2 api 0,5 0,5 cost 3
4 "café one" cost 5
3 db cost 7
*Arcs
1 2 1,5 c Blue l "a call"
*Edges
2 3
`;
const PROJECT = `*Vector "the cost"\n*Vertices 3\n1.5\n2\n4\n\n*Network n\n*Vertices 3\n*Arcs\n1 2\n
*Cluster c\n1\n*Permutation p\n*Vertices 3\n3\n1\n2\n*Partition must\n*Vertices 3\n0\n1\n0\n*Vector other\n*Vertices 1\n9\n`;

test.each([
  ["*Arcs\n1 2\n-2 3 0\n", "1>2 2>3"],
  ["*EDGES 1\n1\t2\n", "1>2 2>1"],
  ["*Arcslist\n1 2 3\n4\n*Edgeslist\n3 4\n", "1>2 1>3 3>4 4>3"],
  ['*Arcs :1 "likes"\n1 2\n*Arcs :2 "knows"\n2 3\n*Arcs\n1: 3 4 1\n', "1>2 2>3 3>4"],
  ["*Matrix\n0 1 0.0 -2\n0 0\n0 0\n0 0.5 0 0\n0 0 0 0e3\n", "1>2 1>4 3>2"],
  ["*Arcslist 1\n1 2 3\n*Arcslist 2\n2 3 4\n", "1>2 1>3 2>3 2>4"],
  ["*Arcs\n", ""],
])("reads %j", async (lines, arcs) => {
  const ids = ["1", "2", "3", "4"];
  expect(await readBack(`*Vertices 4\n${lines}`)).toEqual({ inputFormat: "pajek", ids, arcs, warnings: [] });
});

test.each([
  ["a two-mode matrix", "*Vertices 5 2\n*Matrix\n1 0 0\n0 0 1\n", "1>3 2>5 3>1 5>2"],
  ["two-mode arcs", "*Vertices 3 1\n*Arcs\n1 3\n", "1>3"],
  ["vertices from 0", '*Vertices 2\n0 "a"\n1 "b"\n*Arcs\n0 1\n', "0>1"],
  ["a title", "Calls of May\n*Vertices 2\n*Arcs\n2 1\n", "2>1"],
])("reads %s", async (_name, content, arcs) => expect((await readBack(content)).arcs).toBe(arcs));

test.each(SAVED)(
  "numbers are ids, labels are captions, and the rest serves rules: %s",
  async (_name, save, options) => {
    const path = file(save(NET), "graph.net");
    const rows = [...(await stream(path, { ...options, captions: true }))];
    expect(rows.map(({ id, caption }) => `${id} ${caption}`)).toEqual(["1 café one", "2 api", "3 db", "4 café one"]);
    expect(await stats(path, { ...options, nodeWeightProperty: "cost" })).toMatchObject({
      relationshipCount: 3,
      cost: 10,
    });
  },
);

test("a project's vectors and partitions are attributes, if they are of the network's size", async () => {
  const path = file(PROJECT, "graph.paj");
  expect(await stats(path, { nodeWeightProperty: "the cost", requiredProperty: "must" })).toMatchObject({ cost: 7.5 });
  await expectRefusal(stats(path, { nodeWeightProperty: "other" }), /"other"/);
});

test("times get a warning", async () => {
  const { warnings } = await stats(file("*Vertices 2\n*Arcs\n1 2 1 [3-5]\n"));
  expect(warnings).toEqual([expect.stringMatching(/union of all its times/), UNUSED_NUMBERS]);
  expect((await stats(file("*Vertices 1\n1 [ADP]\n*Arcs\n"))).warnings).toEqual([]);
});

test("an edge list may end in .net", async () => {
  expect(await readBack("a b\nb c\n", "graph.net")).toMatchObject({ arcs: "a>b b>c" });
});

test.each([
  ["*Vertices\n*Arcs\n", /line 1: .* needs the number of vertices/],
  ["*Vertices 2 3\n*Arcs\n", /at most that of the first mode/],
  ['*Vertices 3\n1 "a"\n', /no \*Arcs, \*Edges or \*Matrix: it is cut off/],
  ["*Vertices 3\n1 2\n1 3\n*Arcs\n", /line 3: .* a second time/],
  ["*Vertices 2\n*Arcs\n1 3\n", /line 3: "1 3" lacks a vertex, or has one that is not within 1 to 2/],
  ["*Vertices 2\n*Arcs\n0 1\n", /not within 1 to 2/],
  ["*Vertices 2\n*Arcs\nweb api\n", /"web api" lacks a vertex/],
  ["*Vertices 2\n*Arcs\n1", /"1" lacks a vertex/],
  ["*Vertices 4\n*Arcs\n1 2 3 4\n", /\*Arcslist/],
  ["*Vertices 2\n*Arcs 1 2\n", /on its own line/],
  ["*Vertices 2\n*Arcs 2\n1 2\n", /line 2: .* given as 2 here, but is 1/],
  ["*Vertices 3\n*Arcslist 3\n1 2 3\n", /line 2: .* given as 3 here, but is 2/],
  ["*Vertices 4 2\n*Edges\n1 2\n", /two vertices of one mode/],
  ["*Vertices 2\n*Matrix\n0 1\n", /line 2: .* given as 4 here, but is 2/],
  ["*Vertices 2\n*Matrix\n0 1 0\n0\n", /line 3: .* does not fit a matrix of 2 by 2/],
  ["*Vertices 1\n*Matrix\n0\n1\n", /line 4: .* does not fit/],
  ["*Vertices 2\n*Events\n", /no section that domset reads/],
  ["*Network a\n*Arcs\n1 2\n", /Put \*Vertices first/],
  [NET + NET, /line 13: .* starts a second network/],
  [PROJECT.slice(0, -2), /line 24: .* given as 1 here, but is 0/],
  ["*Vertices 2\n*Arcs\n*Vector v\n*Vertices 2\n1 2\n", /line 3: .* given as 2 here, but is 1/],
])("refuses %#", (content, message) => expectRefusal(stats(file(content)), message));
