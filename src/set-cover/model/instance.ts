// The set cover problem, to which dominating set reduces.
import { type Adjacency, transpose } from "../../graph/csr.js";
import type { PartialCover } from "../../paper/partial-cover.js";
import type { Costs } from "../../problem/costs.js";
import { sharedIntegers } from "../../util/shared-arrays.js";

/**
 * An instance, as a sparse 0-1 matrix: choose the cheapest columns such that every row has a chosen one. Rows are the
 * nodes to observe and columns the nodes that may be occupied. An *entry* is a 1 of the matrix. It is stored twice, by
 * column and by row.
 */
export interface SetCover {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly rowsOf: Adjacency;
  readonly columnsOf: Adjacency;
  /** Once the instance is reduced, all are above 0. */
  readonly costs?: Costs;
  /** How many chosen columns each row needs, if that is not 1 for all. The problem is then *set multicover*. */
  readonly demands?: Int32Array;
}

/** An instance in which some pairs of columns may not both be chosen. In set-cover/, only exact/ honours that. */
export interface WithConflicts extends SetCover {
  /** For each column, the others that it excludes. Each pair is listed both ways. */
  readonly conflicts: Adjacency;
}

/** The rows of an instance, each as the list of its columns. */
export interface Rows extends Adjacency, Pick<SetCover, "demands"> {}

/** 1 for each chosen column. */
export type Cover = Uint8Array;

export function entryCount({ rowCount, columnsOf: { start } }: SetCover): number {
  return start[rowCount] - start[0];
}

/** What the cheapest column of each row costs. It gives the scale of the row's multiplier. */
export function cheapestOfRows({ rowCount, columnsOf: { start, nodes } }: SetCover, { values }: Costs): Float64Array {
  const cheapest = new Float64Array(rowCount).fill(Number.POSITIVE_INFINITY);
  for (let row = 0; row < rowCount; row++) {
    for (let entry = start[row], end = start[row + 1]; entry < end; entry++) {
      cheapest[row] = Math.min(cheapest[row], values[nodes[entry]]);
    }
  }
  return cheapest;
}

/**
 * The instance that `cover` leaves unsolved. Rows and columns keep their nodes' numbers, so some are empty. Each list
 * is in ascending order.
 */
export function instanceOf(cover: PartialCover): SetCover {
  const { nodeCount, successors, predecessors } = cover.graph;
  let entries = 0;
  for (let node = 0; node < nodeCount; node++) entries += cover.impact(node);
  return {
    rowCount: nodeCount,
    columnCount: nodeCount,
    rowsOf: withSelf(successors, cover.released, cover.observed, entries),
    columnsOf: withSelf(predecessors, cover.observed, cover.released, entries),
  };
}

/** Copies each node's list with the node itself inserted in order, and without the nodes flagged as out. */
function withSelf(source: Adjacency, ownerIsOut: Uint8Array, memberIsOut: Uint8Array, entries: number): Adjacency {
  const start = new Int32Array(source.start.length);
  const nodes = new Int32Array(entries);
  let used = 0;
  for (let owner = 0; owner < ownerIsOut.length; owner++) {
    if (!ownerIsOut[owner]) {
      const end = source.start[owner + 1];
      let arc = source.start[owner];
      for (; arc < end && source.nodes[arc] < owner; arc++) {
        if (!memberIsOut[source.nodes[arc]]) nodes[used++] = source.nodes[arc];
      }
      if (!memberIsOut[owner]) nodes[used++] = owner;
      for (; arc < end; arc++) if (!memberIsOut[source.nodes[arc]]) nodes[used++] = source.nodes[arc];
    }
    start[owner + 1] = used;
  }
  return { start, nodes };
}

/** Builds an instance from the list of each row's columns. Its lists are new arrays, each in ascending order. */
export function instanceOfRows(rows: Adjacency, columnCount: number, costs?: Costs): SetCover {
  const rowCount = rows.start.length - 1;
  const entries = rows.start[rowCount];
  const rowsOf = transpose(rows, columnCount, sharedIntegers(entries));
  return { rowCount, columnCount, rowsOf, columnsOf: transpose(rowsOf, rowCount, sharedIntegers(entries)), costs };
}

export function covers(cover: Cover, { rowCount, columnsOf: { start, nodes }, demands }: SetCover): boolean {
  for (let row = 0; row < rowCount; row++) {
    let lack = demands ? demands[row] : 1;
    for (let entry = start[row]; entry < start[row + 1] && lack > 0; entry++) lack -= cover[nodes[entry]];
    if (lack > 0) return false;
  }
  return true;
}
