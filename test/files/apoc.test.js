import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { stats, stream, verify, write } from "../../dist/procedures/index.js";
import { domset } from "../support/command.js";
import { expectRefusal, file, utf16 } from "../support/files.js";
import { reportOn } from "../support/report.js";
import { UNUSED_NUMBERS } from "./read-back.js";

const CSV = `"_id","_labels","cost","mdsOccupied","name","_start","_end","_type","cost"
"0",":Edge:Router","1.5","true","café",,,,
"1",":Router","10","true","api ""2""",,,,
"2",":Db","20","false","db",,,,
"3","","100","true","lone",,,,
,,,,,"0","1","CALLS","7"
,,,,,"1","2","CALLS",""
`;
const NODES = [
  [["Edge", "Router"], 1.5, true, "café"],
  [["Router"], 10, true, 'api "2"'],
  [["Db"], 20, false, "db"],
  [undefined, 100, true, "lone"],
].map(([labels, cost, mdsOccupied, name], id) => ({
  id: `${id}`,
  labels,
  properties: { place: { id: "9", cost: 0, type: "node" }, kids: [1], cost, mdsOccupied, name },
}));
const nodes = NODES.map((node) => ({ type: "node", ...node }));
const rels = [0, 1].map((id) => ({
  id: `${id}`,
  type: "relationship",
  label: "CALLS",
  properties: { cost: 7, source: "a", target: "b" },
  start: NODES[id],
  end: NODES[id + 1],
}));
const jsonLines = (records) => records.map((record) => JSON.stringify(record)).join("\n");
const LINES = jsonLines([...nodes, ...rels]);
const RULES = { nodeWeightProperty: "cost", forbiddenLabels: ["Db"] };

test.each([
  [
    '"_id","_labels","name","_start","_end","_type"\n"0",":S","web",,,\n"1",":S","api",,,\n"2",":S","db",,,\n' +
      '"3",":S","lone",,,\n,,,"0","1","CALLS"\n,,,"1","2","CALLS"\n',
    { nodeCount: 4, relationshipCount: 2, size: 3 },
  ],
  [
    jsonLines([
      ...[..."0123456"].map((id) => ({ type: "node", id, labels: ["S"], properties: {} })),
      ...["01", "02", "13", "14", "36", "52"].map(([from, to], id) => ({
        type: "relationship",
        id: `${id}`,
        label: "TO",
        start: { id: from },
        end: { id: to },
      })),
    ]),
    { nodeCount: 7, relationshipCount: 6, size: 4 },
  ],
  [
    '{"nodes":[{"type":"node","id":"0"},{"type":"node","id":"1"}],' +
      '"rels":[{"id":"0","type":"relationship","label":"T","start":{"id":"0"},"end":{"id":"1"}}]}',
    { nodeCount: 2, relationshipCount: 1, size: 1 },
  ],
])("a plain export is told by its content: %#", async (content, expected) => {
  expect(await stats(file(content))).toMatchObject({ ...expected, warnings: [] });
});

test.each([
  ["CSV", CSV],
  ["CSV whose ends a data frame made floats", CSV.replace('"1","2"', "1.0,2.0")],
  ["CSV, by name", CSV, { inputFormat: "apoc-csv" }],
  ["CSV, called csv", CSV, { inputFormat: "csv" }],
  ["CSV, with its columns named", CSV, { sourceColumn: "_start", targetColumn: "_end" }],
  [
    "CSV with types",
    CSV.replace(
      /.*/,
      "_id:id,_labels:label,cost:float,mdsOccupied:boolean,name,_start:id,_end:id,_type:label,cost:int",
    ),
  ],
  [
    "CSV from a spreadsheet",
    `\uFEFFMay\n\n${CSV.replaceAll(",", ";").replace("1.5", "1,5").replace("cost", "Cost").replace("cost", "w")};;;\n`,
  ],
  ["CSV in UTF-16, with tabs and CRLF", utf16(CSV.replaceAll(",", "\t").replaceAll("\n", "\r\n"))],
  ["CSV, gzipped and joined to itself", gzipSync(CSV + CSV)],
  ["JSON_LINES", LINES],
  ["JSON_LINES, by name", `\uFEFF${LINES.replaceAll("\n", "\r\n\r\n")}\n`, { inputFormat: "apoc-json" }],
  ["ARRAY_JSON", JSON.stringify([...nodes, ...rels], null, 2)],
  ["JSON", JSON.stringify({ nodes, rels })],
  ["JSON_ID_AS_KEYS", JSON.stringify({ nodes: { ...nodes }, rels: { ...rels } })],
  ["JSON of a query's lists", JSON.stringify({ nodes, relationships: rels })],
  ["JSON that has some nodes only as ends", jsonLines([...rels, nodes[3]])],
])("labels and properties serve rules, captions and verify: %s", async (_name, content, format) => {
  const [path, options] = [file(content), { ...RULES, ...format }];
  expect(await stats(path, options)).toMatchObject({
    nodeCount: 4,
    relationshipCount: 2,
    cost: 111.5,
    warnings: [UNUSED_NUMBERS],
  });
  expect(await verify(path, options)).toMatchObject({ valid: true, size: 3 });
  expect((await reportOn(path, options)).monitors.sort()).toEqual(['api "2"', "café", "lone"]);
});

describe.each([
  ["graph.csv", CSV],
  ["graph.json", LINES],
])("%s", (name, content) => {
  test("gives write a table or a new graph, and is never replaced", async () => {
    const path = file(content, name);
    const options = { ...RULES, writePrefix: "new" };
    await write(path, { ...options, output: `${path}.csv` });
    expect(await verify(path, { ...options, nodes: `${path}.csv` })).toMatchObject({ valid: true, cost: 111.5 });
    const { warnings } = await write(path, { ...RULES, output: `${path}.json` });
    expect(warnings).toEqual([UNUSED_NUMBERS, expect.stringMatching(/only the ids and edges .* labels or properties/)]);
    expect(await verify(`${path}.json`)).toMatchObject({ valid: true, nodeCount: 4, relationshipCount: 2 });
    await expectRefusal(write(path, { output: path }), /would replace the graph/);
  });

  test("suggests a property", () =>
    expectRefusal(stats(file(content, name), { nodeWeightProperty: "cots" }), /Did you mean "cost"/));
});

test("an export longer than the part that is looked at is read whole", async () => {
  const ids = Array.from({ length: 5000 }, (_, id) => `${id}`);
  const many = ids.map((id) => ({ type: "node", id, labels: ["É"] }));
  const spokes = ids.map((id) => ({ type: "relationship", start: { id: "0" }, end: { id } }));
  const rows = [...ids.map((id) => `${id},:É,,,`), ...ids.map((id) => `,,0,${id},T`)];
  for (const content of [
    JSON.stringify({ nodes: many, rels: spokes }),
    `_id,_labels,_start,_end,_type\n${rows.join("\n")}`,
  ]) {
    const summary = await stats(file(content), { targetLabels: ["É"] });
    expect(summary).toMatchObject({ nodeCount: 5000, relationshipCount: 4999, size: 1 });
  }
});

test("JSON_ID_AS_KEYS is read within 64 MB of heap", async () => {
  const many = Array.from({ length: 100_002 }, (_, id) => ({ type: "node", id: `${id}`, labels: [] }));
  const path = file(JSON.stringify({ nodes: { ...many }, rels: { ...rels } }));
  const { stdout } = await domset(["stats", path, "--json"], { env: { NODE_OPTIONS: "--max-old-space-size=64" } });
  expect(JSON.parse(stdout)).toMatchObject({ nodeCount: 100_002, relationshipCount: 2 });
});

test("ids that were all replaced by names are read", async () => {
  const content = "_id,_labels,_start,_end,_type\nweb,:S,,,\ndb,:S,,,\n,,web,db,T\n";
  expect(await stats(file(content))).toMatchObject({ nodeCount: 2, relationshipCount: 1, warnings: [] });
});

test("other JSON whose nodes have the type node is read as what it is", async () => {
  const graph = {
    nodes: [..."ab"].map((id) => ({ id, type: "node", labels: ["A"] })),
    links: [{ source: "a", target: "b" }],
  };
  expect([...(await stream(file(JSON.stringify(graph))))]).toMatchObject([{ occupied: true }, { occupied: false }]);
});

test.each([
  [CSV.replace(/^,.*\n/gm, ""), /has no relationships/],
  [jsonLines(nodes), /has no relationships/],
  [CSV.replace(/^"2".*\n/m, "").replace('"7"', ""), /no row for 1 node .* such as "2"/],
])("a part of an export gets a warning: %#", async (content, warning) => {
  expect((await stats(file(content))).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  [CSV.slice(0, -8), /line 7: a quote does not close/],
  [CSV.replace('"db"', "d,b"), /line 4: .* does not fit the header.*quotes: 'none'/],
  [`${CSV},,,,,1,2`, /line 8: .* does not fit the header/],
  [CSV.replace('"1","2"', '"1",'), /line 7: .* needs either "_id", or both "_start" and "_end"/],
  [`${CSV}_id,_labels,_start,_end,_type\n`, /line 8: .* does not fit the header/],
  [CSV.replace("\n", "\nid,list,EUR,,text,,,,\n"), /the id "0", which is not like "id". Remove any row of units/],
  [CSV.replace("\n", "\n,,,,,(id),(id),,ms\n"), /the id "0", which is not like "\(id\)"/],
  [`${CSV}Total,,131.5,,,,,,\n`, /line 8: .* the id "Total", which is not like "0"/],
  [CSV.replace('"1","2"', "1.5,2"), /line 7: .* the id "1.5", which is not like "0"/],
  [JSON.stringify({ nodes }), /If it has no rels, add "rels"/],
  [CSV.replaceAll(",", "~"), /has no header with _id.*such a delimiter/, { inputFormat: "apoc-csv" }],
  [CSV.replace("1.5", "1,500"), /"1,500" could mean/, RULES],
  [CSV, /has no column "from"/, { sourceColumn: "from" }],
  ["a,b\n", /has no header with _id/, { inputFormat: "apoc-csv" }],
  [LINES.slice(0, -5), /cut off at line 6/],
  [`${LINES}\n{"type":"path"}`, /line 7: this is neither a node nor a relationship/],
  [`${LINES}\n7`, /line 7: this is neither/],
  [`${LINES}\n{"type":"node"}`, /line 7: this node has no "id"/],
  [`${LINES}\n{"type":"relationship","start":{"id":"0"}}`, /line 7: this relationship lacks a "start" or an "end"/],
  [jsonLines(nodes.map((n) => ({ n }))), /line 1: this is neither.*not with \.query/],
  [JSON.stringify({ nodes, links: [] }), /and nothing else.*`inputFormat` to json/, { inputFormat: "apoc-json" }],
  [JSON.stringify({ nodes, rels }), /does not say which members.*apoc-json/, { inputFormat: "json" }],
])("refuses %#", (content, message, options) => expectRefusal(stats(file(content), options), message));
