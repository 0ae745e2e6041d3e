import fc from "fast-check";
import Graph from "graphology";
import { expect, test } from "vitest";
import { stats, stream, verify, write } from "../../dist/procedures/index.js";
import { asRow, range, rowsFor, smallGraphs } from "../support/graphs.js";

function path(...keys) {
  const graph = new Graph();
  for (const index of range(keys.length - 1)) graph.mergeEdge(keys[index], keys[index + 1]);
  return graph;
}

test.each(["directed", "undirected", "mixed"].flatMap((type) => [true, false].map((multi) => ({ type, multi }))))(
  "assigns the right tags to a $type graph (multi: $multi)",
  ({ type, multi }) =>
    fc.assert(
      fc.asyncProperty(smallGraphs, async ({ n, arcs }) => {
        const graph = new Graph({ type, multi });
        for (const node of range(n)) graph.addNode(node, { own: node });
        const meant = [];
        for (const [index, [a, b]] of arcs.entries()) {
          const isUndirected = type === "undirected" || (type === "mixed" && index % 2 === 0);
          graph[isUndirected ? "mergeUndirectedEdge" : "mergeDirectedEdge"](a, b);
          meant.push([a, b], isUndirected ? [b, a] : [a, b]);
        }
        const rows = [...(await stream(graph))];
        expect(graph.getNodeAttributes(0)).toEqual({ own: 0 });
        await write(graph);
        const occupied = rows.map((row) => row.occupied);
        expect(rows).toEqual(rowsFor({ n, arcs: meant }, occupied));
        expect(graph.mapNodes(asRow)).toEqual(rows);
        expect(graph.mapNodes((_key, { own }) => own)).toEqual(range(n));
      }),
    ),
);

test("verify follows the graph, and a second write replaces the tags", async () => {
  const graph = path("a", "b", "c", "d");
  expect(await verify(graph)).toMatchObject({
    unobservedCount: 4,
    warnings: [expect.stringMatching(/Run write first/)],
  });
  expect(await write(graph)).toMatchObject({ size: 2, added: 2, removed: 0, nodePropertiesWritten: 16 });
  expect(await write(graph)).toMatchObject({ added: 0, removed: 0, nodePropertiesWritten: 0 });
  expect(await verify(graph)).toMatchObject({ unobserved: [], staleCount: 0, optimal: true, warnings: [] });
  graph.mergeEdge("new", "a");
  expect(await verify(graph)).toMatchObject({ unobserved: ["new"], staleCount: 1, optimal: false });
  graph.mergeEdge("new", "b");
  expect(await write(graph)).toMatchObject({ size: 2, added: 1, removed: 1 });
  expect(graph.filterNodes((_key, { mdsOccupied }) => mdsOccupied)).toEqual(["c", "new"]);
});

test("nodes that share one attributes object get tags of their own", async () => {
  const graph = new Graph();
  const shared = { kind: "host" };
  for (const key of ["a", "b"]) graph.addNode(key, shared);
  graph.addEdge("a", "b");
  await write(graph, { writePrefix: "my " });
  expect(graph.mapNodes((_key, attributes) => attributes["my Occupied"])).toEqual([true, false]);
});

test("keys may be the names of built-ins", async () => {
  const graph = new Graph();
  // Only as sources: graphology itself takes an edge to such a key for one that it already has.
  graph.mergeEdge("constructor", "007");
  graph.mergeEdge("__proto__", "7");
  await write(graph);
  expect(graph.filterNodes((_key, { mdsOccupied }) => mdsOccupied)).toEqual(["constructor", "__proto__"]);
});

test("an empty graph is an empty set", async () => {
  expect(await stats(new Graph())).toMatchObject({ nodeCount: 0, size: 0, lowerBound: 0, optimal: true });
});
