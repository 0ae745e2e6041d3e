import { DirectedGraph } from "graphology";
import { expect, test } from "vitest";
import { clear, estimate, write } from "../../dist/procedures/index.js";
import { expectRefusal, file } from "../support/files.js";
import { randomGraph, range } from "../support/graphs.js";

test("estimate counts a file as a run would", async () => {
  const path = file("a b\na b\nb c\nd d\n");
  expect(await estimate(path)).toMatchObject({ nodeCount: 4, relationshipCount: 2, exact: true, warnings: [] });
  expect(await estimate(path, { orientation: "undirected", hops: 2 })).toMatchObject({
    relationshipCount: 4,
    warnings: [],
  });
});

test("estimate knows how many pairs hops make a run hold", async () => {
  const asFile = (arcs) => file(arcs.map((arc) => `${arc.join(" ")}\n`).join(""));
  const megabytes = async (source, options) => (await estimate(source, options)).memoryBytes / 1e6;
  const { arcs } = randomGraph(10_000, 7, 1);
  const graph = new DirectedGraph();
  for (const arc of arcs) graph.mergeEdge(...arc);
  for (const source of [asFile(arcs), graph]) {
    expect(await megabytes(source, { hops: 3 })).toBeGreaterThan(2 * (await megabytes(source)));
  }

  // Of the pairs through a hub, a run holds only a sample, unless its budget is too small for a cover.
  const stars = asFile(range(40_000).map((node) => [40_000 + (node % 10), node]));
  const options = { orientation: "undirected", hops: 2 };
  expect(await megabytes(stars, options)).toBeLessThan(200);
  expect(await megabytes(stars, { ...options, maxSize: 10 })).toBeLessThan(200);
  expect(await megabytes(stars, { ...options, maxSize: 5 })).toBeGreaterThan(2000);
});

test("clear undoes a write to a graphology graph, and spares the rest", async () => {
  const graph = new DirectedGraph();
  graph.mergeEdge("a", "b");
  await write(graph, { writePrefix: "other" });
  const before = structuredClone(graph.export());
  await write(graph);
  graph.addNode("c", { mdsCore: true });
  expect(await clear(graph)).toMatchObject({ nodeCount: 2, propertyCount: 8 });
  expect(graph.export().nodes).toEqual([...before.nodes, { key: "c", attributes: { mdsCore: true } }]);
});

test("a file has nothing to clear", () => expectRefusal(clear(file("a b\n")), /delete that copy/));
