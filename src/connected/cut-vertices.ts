// Cut vertices, by depth-first search with low points (Hopcroft and Tarjan, 1973).
import type { Adjacency } from "../graph/csr.js";

/** In the subgraph of the members, flags each node whose removal separates two other nodes flagged in `isKept`. */
export function cutVertices({ start, nodes }: Adjacency, isMember: Uint8Array, isKept: Uint8Array): Uint8Array {
  const count = isMember.length;
  const isCut = new Uint8Array(count);
  // `apart` counts the kept nodes in the subtrees that a node cuts off, and `pieces` those subtrees that have any.
  const [order, low, below, apart, pieces, stack, met] = Array.from({ length: 7 }, () => new Int32Array(count));
  const next = start.slice();
  let time = 0;
  const enter = (node: number, height: number): void => {
    met[time] = stack[height] = node;
    order[node] = low[node] = ++time;
    below[node] = isKept[node];
  };
  for (let root = 0; root < count; root++) {
    if (!isMember[root] || order[root] > 0) continue;
    const first = time;
    enter(root, 0);
    for (let height = 0; height >= 0; ) {
      const node = stack[height];
      if (next[node] < start[node + 1]) {
        const other = nodes[next[node]++];
        if (!isMember[other]) continue;
        if (order[other] === 0) enter(other, ++height);
        else low[node] = Math.min(low[node], order[other]);
      } else if (--height >= 0) {
        const parent = stack[height];
        low[parent] = Math.min(low[parent], low[node]);
        below[parent] += below[node];
        if (low[node] < order[parent] || below[node] === 0) continue;
        apart[parent] += below[node];
        pieces[parent]++;
      }
    }
    for (const node of met.subarray(first, time)) {
      const hasOthers = below[root] > apart[node] + isKept[node];
      isCut[node] = Number(pieces[node] + Number(hasOthers) > 1);
    }
  }
  return isCut;
}
