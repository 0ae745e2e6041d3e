// On files too, a slip or a bad load must cost nothing.
import { readFileSync, writeFileSync } from "node:fs";
import Graph from "graphology";
import { describe, expect, test } from "vitest";
import { verify, write } from "../../dist/procedures/index.js";
import { domset, expectOneMessage } from "../support/command.js";
import { edgeList, expectRefusal, file } from "../support/files.js";
import { randomGraph, range } from "../support/graphs.js";

const TAGGABLE = ["gexf", "graphml", "json", "cyjs", "gml", "dot"];
const moves = ({ added, removed }) => added + removed;

/** Each hub points to four leaves, and the first hub is sealed. */
function stars(count) {
  const graph = new Graph({ type: "directed" });
  for (const star of range(count)) for (const leaf of range(4)) graph.mergeEdge(`hub${star}`, `leaf${star}.${leaf}`);
  graph.addEdge("hub1", "hub0");
  graph.setNodeAttribute("hub0", "sealed", true);
  return graph;
}
const saved = (graph) => file(JSON.stringify(graph.export()), "graph.json");

async function expectRefused(path, options, message) {
  const before = readFileSync(options.output);
  await expectRefusal(write(path, options), message, "FAILED");
  expect(readFileSync(options.output)).toEqual(before);
}

describe("a file that is tagged in place", () => {
  test("keeps its rule through a bare write, and refuses one that drops it", async () => {
    const path = saved(stars(10));
    const inPlace = ["write", path, "--output", path];
    await domset([...inPlace, "--forbidden-property", "sealed"]);
    const before = readFileSync(path, "utf8");
    expect(await domset(inPlace)).toMatchObject({ code: 0, stderr: expect.stringMatching(/taken from.*"sealed"/) });
    expectOneMessage(await domset([...inPlace, "--hops", "2"]), 1, /--forbidden-property was "sealed" and is not set/);
    expect(readFileSync(path, "utf8")).toBe(before);
    expect(await write(path, { output: path, hops: 1, acceptChange: true })).toMatchObject({ size: 10 });
    expect(await write(path, { output: path })).toMatchObject({ size: 10, warnings: [] });
  });

  test.each(TAGGABLE)("as %s keeps the orientation and the rules of each prefix", async (extension) => {
    const list = file("a b\nb c\nc d\n", "chain.csv.txt");
    const output = `${list}.${extension}`;
    await write(list, { output, hops: 3 });
    await write(output, { output, writePrefix: "up", orientation: "reverse", maxSize: 1 });
    expect(await write(output, { output })).toMatchObject({ size: 1, added: 0, configuration: { hops: 3 } });
    const up = await write(output, { output, writePrefix: "up" });
    expect(up.configuration).toMatchObject({ hops: 1, orientation: "reverse", maxSize: 1 });
  });

  test("keeps its rule even if another program has dropped the record", async () => {
    const path = saved(stars(10));
    await write(path, { output: path, forbiddenProperty: "sealed" });
    writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, "utf8")), attributes: {} }));
    await expectRefused(path, { output: path }, /no run record.*may undo a rule.*Give the rules/);
    await write(path, { output: path, forbiddenProperty: "sealed" });
    expect(await write(path, { output: path })).toMatchObject({ size: 13, added: 0 });
  });

  test("is refused once it has lost too much", async () => {
    const path = saved(stars(10));
    await write(path, { output: path });
    const graph = Graph.from(JSON.parse(readFileSync(path, "utf8")));
    for (const edge of graph.edges().slice(20)) graph.dropEdge(edge);
    writeFileSync(path, JSON.stringify(graph.export()));
    await expectRefused(path, { output: path }, /lost 21 of its 41 relationships/);
  });
});

test.each([...TAGGABLE, "gexf.gz", "csv", "tsv", "jsonl"])(
  "a separate output as %s is the last set",
  async (extension) => {
    const whole = saved(stars(30));
    const output = `${whole}.out.${extension}`;
    await write(whole, { output, forbiddenProperty: "sealed" });
    expect(await write(whole, { output })).toMatchObject({ size: 33, added: 0, removed: 0 });
    await expectRefused(whole, { output, hops: 2 }, /`forbiddenProperty` was "sealed"/);
    const cut = saved(stars(2));
    await expectRefused(cut, { output }, /lost 140 of its 150 nodes and 112 of its 121 relationships/);
    expect(await write(cut, { output, acceptChange: true })).toMatchObject({ size: 5, added: 0, removed: 28 });
  },
);

test("after one arc is gone, at most 6 monitors move, and `fresh` starts anew", async () => {
  const { n, arcs } = randomGraph(3000, 3, 1);
  const path = file(edgeList({ n, arcs }));
  const output = `${path}.csv`;
  await write(path, { output });
  for (const gone of [1, 2, 3]) {
    writeFileSync(path, edgeList({ n, arcs: arcs.slice(gone) }));
    expect(moves(await write(path, { output }))).toBeLessThanOrEqual(6);
  }
  expect(moves(await write(path, { output, seedProperty: "mistyped" }))).toBeLessThanOrEqual(6);
  expect(moves(await write(path, { output, fresh: true, randomSeed: 2 }))).toBeGreaterThan(50);
});

test.each([{}, { fresh: true }, { algorithm: "greedy" }])(
  "with %j, only forced moves exceed maxChange",
  async (more) => {
    const graph = stars(10);
    await write(graph);
    // One new monitor would do for all, but the old ones still do too.
    for (const node of graph.nodes().filter((other) => other !== "leaf0.0")) graph.addEdge("leaf0.0", node);
    const options = { ...more, maxChange: 0.2 };
    const first = await write(graph, options);
    expect([moves(first), first.unobservedCount, first.optimal]).toEqual([expect.toBeOneOf([0, 1, 2]), 0, false]);
    for (const node of ["x", "y", "z"]) graph.addNode(node);
    await expectRefusal(write(graph, options), /3 added/, "FAILED");
    expect(await write(graph, { ...options, acceptChange: true })).toMatchObject({ size: 4, optimal: true });
  },
);

test("verify lists new gaps first, and apart from those that the write accepted", async () => {
  const graph = stars(3);
  const options = { candidateProperty: "may", allowUnobserved: true };
  for (const dark of range(25)) graph.addNode(`dark${dark}`);
  for (const hub of ["hub0", "hub1", "hub2"]) graph.setNodeAttribute(hub, "may", true);
  await write(graph, options);
  graph.dropEdge("hub2", "leaf2.0");
  graph.addNode("new", { may: true });
  const verdict = await verify(graph, options);
  expect(verdict).toMatchObject({ valid: false, newlyUnobserved: ["leaf2.0", "new"], unobservedCount: 27 });
  expect(verdict.unobserved.slice(0, 3)).toEqual(["leaf2.0", "new", "dark0"]);
  const { stdout } = await domset(["verify", saved(graph), "--candidate-property", "may", "--allow-unobserved"]);
  expect(stdout).toContain(
    'Newly unobserved:\n  "leaf2.0"\n  "new"\nUnobserved, as the last write accepted:\n  "dark0"',
  );
  expect(await verify(graph)).not.toHaveProperty("newlyUnobserved");
});

test("what no set observes more than is said of those that obey the rules", async () => {
  const path = saved(stars(3));
  const said = async (...flags) => (await domset(["stats", path, "--max-size", "1", ...flags])).stdout;
  expect(await said()).toContain("no set of 1 monitor observes more");
  expect(await said("--forbidden-property", "sealed")).toContain(
    "no set of 1 monitor that obeys the rules observes more",
  );
});
