// A part of an instance, and its reduction once some columns are fixed.
import { type Adjacency, transpose } from "../graph/csr.js";
import { type Components, componentAt, split } from "../set-cover/model/components.js";
import { IN, OUT } from "../set-cover/model/fixing.js";
import type { SetCover } from "../set-cover/model/instance.js";
import { type Guard, Reduction } from "../set-cover/reduce/reductions.js";
import type { Clock } from "../util/clock.js";
import type { Work } from "../util/work.js";

export interface Part {
  readonly instance: SetCover;
  /** For each column, its number in the whole instance. */
  readonly origin: Int32Array;
}

/** For each column: `FREE`, or fixed `IN` or `OUT`. */
export type Fixings = Uint8Array;

export function wholePart(instance: SetCover): Part {
  return { instance, origin: new Int32Array(instance.columnCount).map((_, column) => column) };
}

/** Starts a reduction on a copy. Undefined if the fixings leave some row too few columns. */
export function reductionOf(instance: SetCover, fixings: Fixings, guard?: Guard): Reduction | undefined {
  const { rowCount, columnCount, columnsOf, demands } = instance;
  const kept: Adjacency = {
    start: new Int32Array(rowCount + 1),
    nodes: new Int32Array(columnsOf.start[rowCount] - columnsOf.start[0]),
  };
  let used = 0;
  for (let row = 0; row < rowCount; row++) {
    for (let entry = columnsOf.start[row], end = columnsOf.start[row + 1]; entry < end; entry++) {
      if (fixings[columnsOf.nodes[entry]] !== OUT) kept.nodes[used++] = columnsOf.nodes[entry];
    }
    kept.start[row + 1] = used;
    if (used - kept.start[row] < (demands?.[row] ?? 1)) return undefined;
  }
  // Transposing twice makes the lists ascend.
  const byColumn = transpose(kept, columnCount, new Int32Array(used));
  const byRow = transpose(byColumn, rowCount, kept.nodes.subarray(0, used));
  const reduction = new Reduction({ ...instance, rowsOf: byColumn, columnsOf: byRow }, guard);
  for (let column = 0; column < columnCount; column++) {
    if (fixings[column] === IN && !reduction.chosen[column]) reduction.choose(column);
    // The reduction has chosen each column of cost 0, even one that is fixed out.
    else if (fixings[column] === OUT) reduction.chosen[column] = 0;
  }
  return reduction;
}

/** Reduces until no rule fits or time is up, and gives the components that are left, the smallest first. */
export function* partsLeft({ instance, origin }: Part, reduction: Reduction, millisLeft: Clock): Work<Part[]> {
  // This pass is cheap, so it runs even if time is up.
  for (let row = 0; row < instance.rowCount; row++) reduction.chooseIfForced(row);
  for (const progress of reduction.run()) {
    yield progress;
    if (millisLeft() <= 0) break;
  }
  const { rows, columns, demands } = reduction;
  const components = split(rows, columns, () => false, { costs: instance.costs, demands });
  return partsOf(components, origin).sort((a, b) => a.origin.length - b.origin.length);
}

function partsOf(components: Components, origin: Int32Array): Part[] {
  const { count, firstColumn } = components;
  const inWhole = components.origin.map((column) => origin[column]);
  return Array.from({ length: count }, (_, index) => ({
    instance: componentAt(components, index),
    origin: inWhole.subarray(firstColumn[index], firstColumn[index + 1]),
  }));
}
