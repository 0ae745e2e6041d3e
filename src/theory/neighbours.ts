import type { Digraph } from "../graph/digraph.js";

export const IS_SUCCESSOR = 1;
export const IS_PREDECESSOR = 2;

/** Each node has one slot for each neighbour, however many arcs join them. */
export interface Neighbours {
  /** The slots of `node` are from `start[node]` up to, but without, `start[node + 1]`. */
  readonly start: Int32Array;
  /** For each slot, the bits `IS_SUCCESSOR` and `IS_PREDECESSOR`: how the neighbour is joined to the node. */
  readonly roles: Uint8Array;
  /** For each slot, the slot of the same pair at the neighbour. */
  readonly opposite: Int32Array;
  readonly largestDegree: number;
}

export function neighboursOf({ nodeCount, arcCount, successors, predecessors }: Digraph): Neighbours {
  const start = new Int32Array(nodeCount + 1);
  const roles = new Uint8Array(2 * arcCount);
  const opposite = new Int32Array(2 * arcCount);
  /** Each node's first slot with no `opposite` yet. Lists are sorted, so its higher neighbours fill these in order. */
  const firstUnpaired = new Int32Array(nodeCount);
  let [slot, largestDegree] = [0, 0];
  for (let node = 0; node < nodeCount; node++) {
    let [outward, inward] = [successors.start[node], predecessors.start[node]];
    firstUnpaired[node] = slot;
    for (; ; slot++) {
      const head = outward < successors.start[node + 1] ? successors.nodes[outward] : nodeCount;
      const tail = inward < predecessors.start[node + 1] ? predecessors.nodes[inward] : nodeCount;
      const other = Math.min(head, tail);
      if (other === nodeCount) break;
      if (head === other) outward++;
      if (tail === other) inward++;
      roles[slot] = (head === other ? IS_SUCCESSOR : 0) | (tail === other ? IS_PREDECESSOR : 0);
      if (other > node) continue;
      opposite[slot] = firstUnpaired[other]++;
      opposite[opposite[slot]] = slot;
      firstUnpaired[node]++;
    }
    start[node + 1] = slot;
    largestDegree = Math.max(largestDegree, slot - start[node]);
  }
  return { start, roles, opposite, largestDegree };
}
