import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { writeAtomically } from "../../dist/adapters/files/output.js";
import { verify, write } from "../../dist/procedures/index.js";
import { edgeList, expectRefusal, file, folder } from "../support/files.js";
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
  const writing = write(file(edgeList(randomGraph(5000, 1, 1))), { output }, { signal: stopper.signal, onProgress });
  await expect(writing).rejects.toBe("enough");
  expect([readFileSync(output, "utf8"), readdirSync(dirname(output))]).toEqual(["old", ["out.gexf"]]);
});

test("replacing a file keeps its permissions, and a link to it", async () => {
  const path = file("old");
  chmodSync(path, 0o600);
  symlinkSync(path, `${path}.link`);
  await writeAtomically(`${path}.link`, ["new"]);
  expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777]).toEqual(["new", 0o600]);
  expect(lstatSync(`${path}.link`).isSymbolicLink()).toBe(true);
});

test("a CSV table quotes what needs it, and lets no id run as a formula", async () => {
  const ids = ["a,b", 'say "x"', "=1+1", "@x", "-5", "-1.5e3", "-x", "007"];
  const output = join(folder(), "nodes.csv");
  await write(file(ids.map((id) => `hub\t${id}\n`).join("")), { output });
  const cells = ['"a,b"', '"say ""x"""', "'=1+1", "'@x", "-5", "-1.5e3", "'-x", "007"];
  expect(readFileSync(output, "utf8").split("\n")).toEqual([
    "id,occupied,observed,core,observers",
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
  await expectRefusal(write(path, { output: join(folder(), "out.graphml") }), /Cannot tell what to write/);
});

test("an edge list is never replaced by its own table", async () => {
  const path = file("a,b\n", "edges.csv");
  await expectRefusal(write(path, { output: `${dirname(path)}/./edges.csv` }), /would replace the graph/);
  expect(readFileSync(path, "utf8")).toBe("a,b\n");
});

test("an edge list has no tags to verify", () => expectRefusal(verify(file("a b\n")), /holds no tags/));
