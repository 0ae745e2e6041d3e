import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { writeAtomically } from "../../dist/adapters/files/io/output.js";
import { stream, verify, write } from "../../dist/procedures/index.js";
import { AWKWARD_IDS, edgeList, expectRefusal, file, folder } from "../support/files.js";
import { randomGraph } from "../support/graphs.js";

test.each(["out.gexf", "out.gexf.gz"])("%s keeps its old content until the new is whole", async (name) => {
  const path = file("old", name);
  async function* failing() {
    yield "new";
    expect(readFileSync(path, "utf8")).toBe("old");
    throw new Error("half-way");
  }
  await expect(writeAtomically(path, failing())).rejects.toThrow("half-way");
  expect([readFileSync(path, "utf8"), readdirSync(dirname(path))]).toEqual(["old", [name]]);
});

test("an abort during the write leaves the old file", async () => {
  const output = file("old", "out.gexf");
  const stopper = new AbortController();
  const onProgress = ({ stage, done }) => stage === "Writing the file" && done > 0 && stopper.abort("enough");
  const writing = write(
    file(edgeList(randomGraph(5000, 1, 1))),
    { output, overwrite: true },
    { signal: stopper.signal, onProgress },
  );
  await expect(writing).rejects.toBe("enough");
  expect([readFileSync(output, "utf8"), readdirSync(dirname(output))]).toEqual(["old", ["out.gexf"]]);
});

test("replacing a file keeps its permissions, and a link to it", async ({ skip }) => {
  skip(process.platform === "win32", "It needs POSIX modes.");
  const path = file("old");
  chmodSync(path, 0o600);
  symlinkSync(path, `${path}.link`);
  await writeAtomically(`${path}.link`, ["new"]);
  expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777]).toEqual(["new", 0o600]);
  expect(lstatSync(`${path}.link`).isSymbolicLink()).toBe(true);
});

test("a CSV table quotes what needs it, and lets no id run as a formula", async () => {
  const ids = ["a,b", 'say "x"', "=1+1", "@x", "-5", "-1.5e3", "-x", "007", "a;=1"];
  const output = join(folder(), "nodes.csv");
  await write(file(ids.map((id) => `hub\t${id}\n`).join("")), { output });
  const cells = ['"a,b"', '"say ""x"""', "'=1+1", "'@x", "-5", "-1.5e3", "'-x", "007", '"a;=1"'];
  expect(readFileSync(output, "utf8").split("\n")).toEqual([
    "id,mdsOccupied,mdsObserved,mdsCore,mdsObservers",
    "hub,true,true,false,1",
    ...cells.map((cell) => `${cell},false,true,false,1`),
    "",
  ]);
});

test("a JSON lines table has ids exactly", async () => {
  const output = join(folder(), "nodes.jsonl");
  await write(file("=1 =1\n"), { output });
  expect(readFileSync(output, "utf8")).toBe('{"id":"=1","occupied":true,"observed":true,"core":false,"observers":1}\n');
});

test("an output that cannot be written is refused before the graph is read", async () => {
  const path = file("not a graph at all");
  await expectRefusal(write(path), /Set `output`/);
  await expectRefusal(write(path, { output: join(folder(), "no", "out.gexf") }), /its folder does not exist/);
  await expectRefusal(write(path, { output: join(path, "out.gexf") }), /its folder does not exist/);
  await expectRefusal(write(path, { output: folder() }), /it is a folder/);
  await expectRefusal(write(path, { output: join(folder(), "out.net") }), /Cannot tell what to write/);
  await expectRefusal(write(path, { output: join(folder(), "out.parquet") }), /Parquet is written only with `spark`/);
});

test("an edge list is never replaced by its own table", async () => {
  const path = file("a,b\n", "edges.csv");
  await expectRefusal(write(path, { output: `${dirname(path)}/./edges.csv` }), /would replace the graph/);
  expect(readFileSync(path, "utf8")).toBe("a,b\n");
});

test("an edge list has no tags to verify", () => expectRefusal(verify(file("a b\n")), /holds no tags/));

test.each(["csv", "tsv"])("the %s table of an edge table holds its tags, under their prefix", async (extension) => {
  const path = file('Source,Target\n=a,"b, c"\n"b, c",-1\n', "edges.csv");
  const nodes = `${path}.nodes.${extension}`;
  await write(path, { output: nodes, writePrefix: "up" });
  expect(await verify(path, { nodes, writePrefix: "up" })).toMatchObject({ valid: true, staleCount: 0, warnings: [] });
  expect(await verify(path, { nodes })).toMatchObject({ valid: false, size: 0 });
});

const GRAPH_FORMATS = ["gexf", "graphml", "json"];

test.each(GRAPH_FORMATS.flatMap((from) => GRAPH_FORMATS.map((to) => [from, to])))(
  "an edge table keeps its ids, directions and tags through %s and %s",
  async (from, to) => {
    const ids = [...AWKWARD_IDS, "<a&b>", "\\", "]]>", "a\tb"];
    for (const types of [["Directed"], ["Undirected"], ["Directed", "Undirected"]]) {
      const rows = ids.map((id, index) => `"${id}","${ids.at(index - 1)}",${types[index % types.length]}\n`);
      const path = file(`Source,Target,Type\n${rows.join("")}`);
      const { relationshipCount } = await write(path, { output: `${path}.${from}` });
      const { warnings } = await write(`${path}.${from}`, { output: `${path}.2.${to}` });
      expect(warnings).toEqual(from === to ? [] : [expect.stringMatching(/only the ids and edges/)]);
      expect(await verify(`${path}.2.${to}`)).toMatchObject({ relationshipCount, valid: true, staleCount: 0 });
      expect([...(await stream(`${path}.2.${to}`))]).toEqual([...(await stream(path))]);
    }
  },
);

test("an output without an extension has the format of the input, and a file is never replaced by another kind", async () => {
  const path = file('{"nodes": [{"key": "a"}], "edges": []}', "graph.gexf");
  await write(path, { output: join(dirname(path), "copy") });
  expect(JSON.parse(readFileSync(join(dirname(path), "copy"), "utf8")).nodes[0].attributes.mdsOccupied).toBe(true);
  await expectRefusal(write(path, { output: path }), /would replace the graph/);
});
