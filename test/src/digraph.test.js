import fc from "fast-check";
import { expect, test } from "vitest";
import { toDigraph } from "../support/core.js";
import { orient, randomGraph, range, smallGraphs } from "../support/graphs.js";

const lists = ({ start, nodes }) => range(start.length - 1).map((v) => [...nodes.subarray(start[v], start[v + 1])]);

function expectedSuccessors({ n, arcs }) {
  const sets = range(n).map(() => new Set());
  for (const [a, b] of arcs) if (a !== b) sets[a].add(b);
  return sets.map((set) => [...set].sort((a, b) => a - b));
}

test.each(["natural", "reverse", "undirected"])("%s: lists ascend, without loops or repeats", (orientation) => {
  const holds = (graph) => {
    const digraph = toDigraph(graph, orientation);
    const oriented = orient(graph, orientation);
    expect(lists(digraph.successors)).toEqual(expectedSuccessors(oriented));
    expect(lists(digraph.predecessors)).toEqual(expectedSuccessors(orient(oriented, "reverse")));
    expect(digraph.arcCount).toBe(expectedSuccessors(oriented).flat().length);
  };
  fc.assert(fc.property(smallGraphs, holds));
  holds(randomGraph(300, 20, 1));
});
