// Column dominance between neighbours in the graph. Where rows are long, the reductions cannot afford to compare all
// columns. By distance, though, most nodes observe no row that some neighbour does not, and that test is linear.
import { type Adjacency, filtered, transpose } from "../graph/csr.js";
import type { Digraph } from "../graph/digraph.js";
import type { Rows } from "../set-cover/model/instance.js";
import { DisjointSets } from "../util/disjoint-sets.js";
import type { Work } from "../util/work.js";

/** The rows without those columns. All columns must cost the same, and each row must need one. */
export function* withoutDominatedNeighbours({ graph, rows }: { graph: Digraph; rows: Rows }): Work<Rows> {
  yield { stage: "Reducing", done: 0 };
  const { nodeCount, successors } = graph;
  const rowsOf = transpose(rows, nodeCount, new Int32Array(rows.nodes.length));
  const sizeOf = (node: number): number => rowsOf.start[node + 1] - rowsOf.start[node];
  const equals = new DisjointSets(nodeCount);
  const isDominated = new Uint8Array(nodeCount);
  for (let tail = 0; tail < nodeCount; tail++) {
    for (let arc = successors.start[tail]; arc < successors.start[tail + 1]; arc++) {
      const head = successors.nodes[arc];
      const [less, more] = sizeOf(tail) < sizeOf(head) ? [tail, head] : [head, tail];
      if (sizeOf(less) === sizeOf(more)) {
        const [one, other] = [equals.find(less), equals.find(more)];
        if (one !== other && isSubset(rowsOf, less, more)) equals.join(one, other);
      } else if (!isDominated[less] && isSubset(rowsOf, less, more)) isDominated[less] = 1;
    }
  }
  for (let node = 0; node < nodeCount; node++) isDominated[equals.find(node)] |= isDominated[node];
  for (let node = 0; node < nodeCount; node++) if (equals.find(node) !== node) isDominated[node] = 1;
  return filtered(rows, (node) => !isDominated[node]);
}

/** The lists ascend. */
function isSubset({ start, nodes }: Adjacency, inner: number, outer: number): boolean {
  const [innerEnd, outerEnd] = [start[inner + 1], start[outer + 1]];
  for (let own = start[inner], other = start[outer]; own < innerEnd; other++) {
    if (outerEnd - other < innerEnd - own || nodes[other] > nodes[own]) return false;
    if (nodes[other] === nodes[own]) own++;
  }
  return true;
}
