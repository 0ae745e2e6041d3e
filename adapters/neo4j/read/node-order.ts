// Numbers the nodes from Neo4j in the order of their ids. The solver breaks ties by number, and the order of reading
// changes with the order of loading, and even when domset adds its own relationships. So with a key, a graph gets the
// same set however it was loaded. Without one, it at least gets the same set before and after a write.
import type { RawSubgraph } from "./pull.js";

/** In place. Gives the old number of each node. */
export function sortNodes({ directory, arcs, values = [], tags }: RawSubgraph): Int32Array {
  const order = directory.sort();
  const newNumber = new Int32Array(order.length);
  for (let node = 0; node < order.length; node++) newNumber[order[node]] = node;
  for (const ends of arcs.blocks()) for (let end = 0; end < ends.length; end++) ends[end] = newNumber[ends[end]];
  for (const property of values) property.renumber(order);
  tags?.renumber(order);
  return order;
}
