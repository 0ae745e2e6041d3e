/** The numbers below `count` for which `holds` is truthy, in ascending order. */
export function nodesWhere(count: number, holds: (node: number) => unknown): Int32Array {
  const nodes = new Int32Array(count);
  let found = 0;
  for (let node = 0; node < count; node++) if (holds(node)) nodes[found++] = node;
  return nodes.slice(0, found);
}

/** For each number below `count`, 1 if `holds` is true of it and otherwise 0. */
export function flagsWhere(count: number, holds: (node: number) => boolean): Uint8Array {
  return new Uint8Array(count).map((_, node) => Number(holds(node)));
}
