type Numbers = Int32Array | Float64Array | Uint8Array | Int8Array;

/** The array itself if it has at least this length, and else a copy with room to spare. */
export function grown<List extends Numbers>(list: List, length: number): List {
  if (length <= list.length) return list;
  const longer = new (list.constructor as new (length: number) => List)(Math.max(length, 2 * list.length));
  longer.set(list);
  return longer;
}
