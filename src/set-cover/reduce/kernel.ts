// Kernelization: reduces an instance, splits it into components, and solves the tiny ones by branch and bound.
import type { Clock } from "../../util/clock.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import { BranchAndBound } from "../exact/branch-and-bound.js";
import { type Components, split } from "../model/components.js";
import { type Cover, entryCount, type SetCover } from "../model/instance.js";
import { Reduction } from "./reductions.js";

const { mostTinyLines, tinyWorkPerEntry } = TUNING.reductions;

/** `occupied`, with a cheapest cover of each component, is a cheapest cover of the whole. */
export interface Kernel {
  readonly occupied: Uint8Array;
  readonly components: Components;
}

/** Reduces and splits the instance, whose lists it changes in place. */
export function* kernelOf(instance: SetCover, millisLeft: Clock, reduction = new Reduction(instance)): Work<Kernel> {
  for (const progress of reduction.run()) {
    yield progress;
    if (millisLeft() <= 0) break;
  }

  yield { stage: "Splitting into components", done: 0 };
  const { rows, columns, demands, chosen: occupied } = reduction;
  const exact = new BranchAndBound();
  const tiny: Cover = new Uint8Array(mostTinyLines);
  const settle = (component: SetCover, origin: Int32Array): boolean => {
    const { rowCount, columnCount } = component;
    if (Math.max(rowCount, columnCount) > mostTinyLines) return false;
    if (exact.solve(component, tiny, Number.MAX_VALUE, tinyWorkPerEntry * entryCount(component)) === 0) return false;
    for (let column = 0; column < columnCount; column++) occupied[origin[column]] = tiny[column];
    return true;
  };
  const hasCostsLeft = instance.costs?.values.some((cost, column) => cost !== 1 && columns.size[column] > 0);
  return {
    occupied,
    components: split(rows, columns, settle, { costs: hasCostsLeft ? instance.costs : undefined, demands }),
  };
}

/** Puts the components' covers back into the whole. */
export function wholeCover({ occupied, components: { origin } }: Kernel, cover: Cover): Cover {
  const whole = occupied.slice();
  for (let column = 0; column < origin.length; column++) whole[origin[column]] = cover[column];
  return whole;
}
