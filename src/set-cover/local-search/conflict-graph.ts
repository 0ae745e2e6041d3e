// The bipartite graph whose minimum vertex cover merges two covers (see merge.ts). An edge is a row that needs one of
// its two ends.
import { listAt } from "../../graph/csr.js";
import type { Cover, SetCover } from "../model/instance.js";

/**
 * The two sides are the `old` columns, which only `best` has, and the `fresh` ones, which only `other` has. The old
 * neighbours of `fresh[i]` are in `neighbours`, from `start[i]` up to `start[i + 1]`.
 */
export interface ConflictGraph {
  readonly old: readonly number[];
  readonly fresh: readonly number[];
  readonly start: Int32Array;
  readonly neighbours: readonly number[];
}

export function conflictGraphOf(best: Cover, other: Cover, instance: SetCover): ConflictGraph {
  if (instance.demands) return withDemands(best, other, instance, instance.demands);
  const { rowCount, columnCount, rowsOf } = instance;
  const { start, nodes } = rowsOf;
  const [UNCOVERED, COVERED, SETTLED] = [0, 1, 2];
  const state = new Uint8Array(rowCount);
  const mark = (column: number, level: number): void => {
    for (let entry = start[column], end = start[column + 1]; entry < end; entry++) state[nodes[entry]] |= level;
  };
  const candidates: number[] = [];
  const fresh: number[] = [];
  for (let column = 0; column < columnCount; column++) {
    if (other[column]) mark(column, best[column] ? SETTLED : COVERED);
    if (other[column] !== best[column]) (best[column] ? candidates : fresh).push(column);
  }

  const old: number[] = [];
  const oldOf = new Int32Array(rowCount);
  for (const column of candidates) {
    let isNeeded = false;
    for (let entry = start[column], end = start[column + 1]; entry < end; entry++) {
      oldOf[nodes[entry]] = column;
      isNeeded ||= state[nodes[entry]] === UNCOVERED;
    }
    if (isNeeded) mark(column, SETTLED);
    else old.push(column);
  }

  const neighbours: number[] = [];
  const neighbourStart = new Int32Array(fresh.length + 1);
  fresh.forEach((column, index) => {
    for (let entry = start[column], end = start[column + 1]; entry < end; entry++) {
      if (state[nodes[entry]] === COVERED) neighbours.push(oldOf[nodes[entry]]);
    }
    mark(column, SETTLED);
    neighbourStart[index + 1] = neighbours.length;
  });
  return { old, fresh, start: neighbourStart, neighbours };
}

/** A row that the common columns leave k short of its demand becomes k edges, no two with the same end. */
function withDemands(best: Cover, other: Cover, instance: SetCover, demands: Int32Array): ConflictGraph {
  const { columnCount, rowsOf, columnsOf } = instance;
  const rowsAt = (column: number): Int32Array => listAt(rowsOf, column);
  const lack = demands.slice();
  const freshCount = new Int32Array(demands.length);
  const candidates: number[] = [];
  const fresh: number[] = [];
  for (let column = 0; column < columnCount; column++) {
    if (other[column] !== best[column]) (best[column] ? candidates : fresh).push(column);
    if (!other[column]) continue;
    for (const row of rowsAt(column)) best[column] ? lack[row]-- : freshCount[row]++;
  }

  const old: number[] = [];
  const isOld = new Uint8Array(columnCount);
  for (const column of candidates) {
    if (rowsAt(column).some((row) => freshCount[row] < lack[row])) {
      for (const row of rowsAt(column)) lack[row]--;
    } else {
      old.push(column);
      isOld[column] = 1;
    }
  }

  const neighbours: number[] = [];
  const start = new Int32Array(fresh.length + 1);
  const next = columnsOf.start.slice();
  fresh.forEach((column, index) => {
    for (const row of rowsAt(column)) {
      if (lack[row]-- <= 0) continue;
      while (!isOld[columnsOf.nodes[next[row]]]) next[row]++;
      neighbours.push(columnsOf.nodes[next[row]++]);
    }
    start[index + 1] = neighbours.length;
  });
  return { old, fresh, start, neighbours };
}
