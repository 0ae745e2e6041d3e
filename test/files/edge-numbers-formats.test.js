// The numbers on edges, in the JSON formats and those that are read word by word.
import { expect, test } from "vitest";
import { expectRefusal, file } from "../support/files.js";
import { numbersIn } from "./reading.js";

const json = JSON.stringify;
/** A loop, which is dropped, lies between the first edge and the others. The last has no number. */
const EDGES = [
  [1, 2, { km: 2.5, road: "A1", lanes: 2 }],
  [2, 2, { km: 9 }],
  [2, 3, { km: 4 }],
  [3, 1, {}],
];
const each = (make) => EDGES.map(([source, target, numbers]) => make(source, target, numbers));
const flat = each((source, target, numbers) => ({ source, target, ...numbers }));
const relationship = (start, end, properties) => ({ identity: 0, type: "T", start, end, properties });

test.each([
  ["graphology", { edges: each((source, target, attributes) => ({ source, target, attributes })) }],
  ["node-link", { links: flat }],
  ["Cytoscape", { elements: { edges: flat.map((data) => ({ data })) } }],
  ["Cytoscape's one list", [{ data: { id: 1, size: 3 } }, ...flat.map((data) => ({ data: { id: 7, ...data } }))]],
  ["records", flat],
  ["records under a key", { data: flat }],
  ["Browser", each((...edge) => ({ r: relationship(...edge) }))],
  ["Browser's columns", each((source, target, km) => ({ source, target, r: relationship(source, target, km) }))],
  [
    "APOC",
    each((start, end, properties) => ({ type: "relationship", start: { id: start }, end: { id: end }, properties })),
  ],
])("%s", async (_name, document) => {
  const path = file(json(document), "graph.json");
  expect(await numbersIn(path)).toEqual({ names: ["km", "lanes"], values: undefined });
  expect((await numbersIn(path, { relationshipWeightProperty: "km" })).values).toEqual([2.5, 4, Number.NaN]);
});

const BANNER = "%%MatrixMarket matrix";

test.each([
  ["pairs.net", "*Vertices 3\n*Arcs\n1 2 c Blue\n2 2 9\n2 3 2,5\n*Edges\n3 1 4\n", "weight", [Number.NaN, 2.5, 4, 4]],
  ["matrix.net", "*Vertices 2\n*Matrix\n9 2.5\n4 0\n", "weight", [2.5, 4]],
  ["entries.mtx", `${BANNER} coordinate real general\n3 3 3\n1 2 2.5\n2 2 9\n2 3 4D+00\n`, "weight", [2.5, 4]],
  ["array.mtx", `${BANNER} array real general\n2 2\n9\n2.5\n4\n0\n`, "weight", [2.5, 4]],
  ["zero.mtx", `${BANNER} coordinate real general\n3 3 2\n1 2 0\n2 3 4\n`, "weight", [0, 4]],
  ["zero.net", "*Vertices 2\n*Arcs\n1 2 0\n", "weight", [0]],
  ["graph.tgf", "1\n2\n3\n#\n1 2 2.5\n2 3 4 lanes\n3 1\n", "label", [2.5, Number.NaN, Number.NaN]],
])("%s", async (name, content, attribute, values) => {
  const path = file(content, name);
  expect(await numbersIn(path)).toEqual({ names: [attribute], values: undefined });
  expect((await numbersIn(path, { relationshipWeightProperty: attribute })).values).toEqual(values);
});

test.each([
  "pattern general\n2 2 1\n1 2\n",
  "complex general\n2 2 1\n1 2 3 4\n",
  "real skew-symmetric\n2 2 1\n2 1 3\n",
])("%j has no weights", async (matrix) => {
  expect((await numbersIn(file(`${BANNER} coordinate ${matrix}`))).names).toEqual([]);
});

test.each([
  ["graph.gr", "p ds 2 1\n1 2\n"],
  ["graph.sif", "a pd b\n"],
  ["graph.adjlist", "a b c\n", { inputFormat: "adjlist" }],
  ["graph.txt", "a b\n"],
  ["graph.net", "*Vertices 2\n*Arcs\n1 2\n"],
  ["graph.gexf", '<gexf><graph><edges><edge id="1" source="a" target="b"/></edges></graph></gexf>'],
])("%s has no numbers, and the message says so", async (name, content, options) => {
  await expectRefusal(
    numbersIn(file(content, name), { ...options, relationshipWeightProperty: "weight" }),
    /have no "weight", which `relationshipWeightProperty` names\. They have no numbers at all/,
  );
});

test.each([
  ["graph.csv", ",edge_id,from,to,oneway,fromId,paid\n0,7,1,2,1,5,3\n1,8,2,3,0,6,3\n", ["paid"]],
  ["own.csv", "from,to,domsetPrefix,hops\na,b,mds,2\nb,c,,\n", []],
  ["gap.csv", "from,to,km\na,b,NA\nb,c,2\n", ["km"]],
  ["flags.csv", ",a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,0\n", []],
  ["flags.net", "*Vertices 2\n*Matrix\n0 1\n0 0\n", []],
  ["flags.mtx", `${BANNER} array real general\n2 2\n0\n1\n0\n0\n`, []],
  ["graph.json", json({ links: [{ source: 1, target: 2, key: 0, id: 4, index: 0, directed: 1 }] }), []],
  ["graph.dot", "digraph { a -> b [penwidth=2 id=3 len=4] }", ["len"]],
  [
    "own.graphml",
    '<graphml><graph><edge source="a" target="b"><data key="hops">1</data><data key="domsetPrefix">mds</data></edge></graph></graphml>',
    [],
  ],
])("ids, flags and domset's own marks are no numbers of the arcs: %s", async (name, content, names) => {
  expect((await numbersIn(file(content, name))).names).toEqual(names);
});
