// Minimum vertex cover in a bipartite graph, by Kőnig's theorem (1931). The matching grows by augmenting paths from
// multi-source breadth-first search (see Azad, Buluç and Pothen, 2016).

import { TUNING } from "../../util/tuning.js";
import type { ConflictGraph } from "./conflict-graph.js";

const { mostMatchingPhases } = TUNING.localSearch;

const NONE = -1;

/**
 * Finds a maximum matching, and flags the columns that alternating paths reach from the unmatched fresh ones.
 * `undefined` if that takes too many phases.
 */
export function reachedByAlternatingPaths(
  { fresh, start, neighbours }: ConflictGraph,
  columnCount: number,
): Uint8Array | undefined {
  // A fresh column is identified by its index in `fresh`, and an old one by its column number.
  const mateOfFresh = new Int32Array(fresh.length).fill(NONE);
  const mateOfOld = new Int32Array(columnCount).fill(NONE);
  const cameFrom = new Int32Array(columnCount);
  const metInPhase = new Uint16Array(columnCount);
  const rootOf = new Int32Array(fresh.length);
  const queue = new Int32Array(fresh.length);

  for (let phase = 1; phase <= mostMatchingPhases; phase++) {
    let length = 0;
    let hasGrown = false;
    for (let index = 0; index < fresh.length; index++) {
      if (mateOfFresh[index] === NONE) queue[length++] = rootOf[index] = index;
    }
    for (let head = 0; head < length; head++) {
      const from = queue[head];
      const root = rootOf[from];
      for (let edge = start[from]; edge < start[from + 1] && mateOfFresh[root] === NONE; edge++) {
        const column = neighbours[edge];
        if (metInPhase[column] === phase) continue;
        metInPhase[column] = phase;
        cameFrom[column] = from;
        if (mateOfOld[column] !== NONE) {
          rootOf[mateOfOld[column]] = root;
          queue[length++] = mateOfOld[column];
          continue;
        }
        hasGrown = true;
        for (let free = column; free !== NONE; ) {
          const mate = cameFrom[free];
          const released = mateOfFresh[mate];
          mateOfOld[free] = mate;
          mateOfFresh[mate] = free;
          free = released;
        }
      }
    }
    if (hasGrown) continue;
    const isReached = new Uint8Array(columnCount);
    for (const column of neighbours) if (metInPhase[column] === phase) isReached[column] = 1;
    for (let head = 0; head < length; head++) isReached[fresh[queue[head]]] = 1;
    return isReached;
  }
  return undefined;
}
