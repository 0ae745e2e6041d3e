// The *pair graph* has a vertex for each column, and an edge for each *pair*: a row with exactly two columns. If all
// rows are pairs, set cover is vertex cover of this graph.
import { type Adjacency, accumulate, transpose } from "../../graph/csr.js";
import type { SetCover } from "./instance.js";

export function pairCount({ rowCount, columnsOf: { start } }: Pick<SetCover, "rowCount" | "columnsOf">): number {
  let count = 0;
  for (let row = 0; row < rowCount; row++) if (start[row + 1] - start[row] === 2) count++;
  return count;
}

/** For each column, the others with which it forms a pair, in ascending order. */
export function pairGraphOf({ rowCount, columnCount, columnsOf }: SetCover): Adjacency {
  const eachPair = (visit: (column: number, other: number) => void): void => {
    for (let row = 0; row < rowCount; row++) {
      const first = columnsOf.start[row];
      if (columnsOf.start[row + 1] - first !== 2) continue;
      visit(columnsOf.nodes[first], columnsOf.nodes[first + 1]);
      visit(columnsOf.nodes[first + 1], columnsOf.nodes[first]);
    }
  };
  const start = new Int32Array(columnCount + 1);
  eachPair((column) => start[column]++);
  const nodes = new Int32Array(accumulate(start));
  eachPair((column, other) => {
    nodes[--start[column]] = other;
  });
  return transpose({ start, nodes }, columnCount, new Int32Array(nodes.length));
}
