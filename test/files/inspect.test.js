import { DirectedGraph } from "graphology";
import { expect, test } from "vitest";
import { estimate, inspect, stats, stream, verify, write } from "../../dist/procedures/index.js";
import { domset } from "../support/command.js";
import { expectRefusal, file, folder } from "../support/files.js";

const GEXF = `<gexf><graph defaultedgetype="undirected"><attributes class="node">
<attribute id="0" title="cost"/><attribute id="1" title="up"><default>true</default></attribute>
<attribute id="2" title="labels"/></attributes><nodes>
<node id="a" label="7"><attvalues><attvalue for="0" value="2.5"/><attvalue for="2" value=":Host"/></attvalues></node>
<node id="b"><attvalues><attvalue for="0" value="1"/></attvalues></node><node id="c"/></nodes>
<edges><edge source="a" target="b"/></edges></graph></gexf>`;

test("tells the format, direction, counts, first arcs and what rules could use", async () => {
  const found = await inspect(file(GEXF));
  expect(found).toMatchObject({
    inputFormat: "gexf",
    direction: "undirected",
    directionReason: expect.stringMatching(/defaultedgetype/),
    nodeCount: 3,
    relationshipCount: 2,
    isolatedCount: 1,
    firstArcs: [{ source: "a", target: "b" }],
    labels: ["Host"],
  });
  expect(found.attributes.map(({ name, nodeCount, usableAs }) => `${name} ${nodeCount} ${usableAs}`)).toEqual([
    "label 1 caption",
    "cost 2 cost,caption",
    "labels 1 caption",
    "up 3 flag,caption",
  ]);
});

test("a column of the node table replaces the file's attribute", async () => {
  const { attributes } = await inspect(file(GEXF), { nodes: file("id;cost\na;dear\n") });
  expect(attributes.filter(({ name }) => name === "cost")).toEqual([
    { name: "cost", nodeCount: 1, usableAs: ["caption"], example: "dear" },
  ]);
});

test.each([
  ["n,To,From,Type\n1,b,a,Undirected\n2,c,b,Directed\n", { source: "From", target: "To", type: "Type" }, "mixed"],
  ["a b\n", { source: 1, target: 2 }, "directed"],
])("tells the columns of %j", async (content, columns, direction) => {
  expect(await inspect(file(content))).toEqual(expect.objectContaining({ columns, direction }));
});

test("the command prints it, for a person or as JSON, and ids cannot act on a terminal", async () => {
  const input =
    '{"directed":true,"nodes":[{"id":"\\u001b[2J"},{"id":"b"}],"links":[{"source":"b","target":"\\u001b[2J"}]}';
  const { stdout } = await domset(["inspect", "-"], { input });
  expect(stdout).toMatch(/^Format: json\.\nDirection: directed, because .*\nGraph: 2 nodes and 1 arc\./);
  expect(stdout).toContain('"b" -> "\\x1b[2J"');
  const printed = JSON.parse((await domset(["inspect", "-", "--json"], { input })).stdout);
  expect(printed).toMatchObject({ inputFormat: "json", nodeCount: 2 });
  expect(printed).not.toHaveProperty("size");
});

test("it is for files alone", async () => {
  await expectRefusal(inspect(new DirectedGraph()), /how a graph file is read/);
  expect((await domset(["inspect"])).stderr).toMatch(/how a graph file is read/);
});

test("every summary of a file has its format, and no other has one", async () => {
  const [path, output] = [file("from\tto\na\tb\n"), `${folder()}/tagged.graphml`];
  const summaries = [
    await stats(path),
    await estimate(path),
    (await stream(path)).summary,
    await write(path, { output }),
  ];
  expect(summaries.map(({ inputFormat }) => inputFormat)).toEqual(["tsv", "tsv", "tsv", "tsv"]);
  expect((await verify(output)).inputFormat).toBe("graphml");
  expect(await stats(new DirectedGraph())).not.toHaveProperty("inputFormat");
});

test("it names the numbers on the arcs, and shows those that are asked for", async () => {
  const path = file("from,to,km,score\na,b,2.5,0.9\nb,c,4,0.1\n");
  const unused = [expect.stringMatching(/^The numbers on the arcs \("km", "score"\) were not used/)];
  expect(await inspect(path)).toMatchObject({ arcNumbers: ["km", "score"], warnings: unused });
  expect((await stats(path)).warnings).toEqual(unused);
  const flags = ["--relationship-weight-property", "score", "--min-relationship-weight", "0.5"];
  const { stdout, stderr } = await domset(["inspect", path, ...flags]);
  expect(stdout).toContain(
    'weight "score".\nGraph: 3 nodes (1 without an arc) and 1 arc with a number of at least 0.5.\n' +
      'First arcs:\n  "a" -> "b": 0.9\n  "b" -> "c": 0.1\nNumbers on the arcs: "km", "score".\n',
  );
  expect(stderr).toBe("");
});
