// A second round of kernelization, by the rules that rewrite an instance and so must be undone.
import { costOf, sumOf } from "../../problem/costs.js";
import { Budget } from "../../util/budget.js";
import type { Clock } from "../../util/clock.js";
import { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import { Decomposer } from "../decomposition/decomposer.js";
import type { Components } from "../model/components.js";
import type { Cover } from "../model/instance.js";
import { type Kernel, kernelOf, wholeCover } from "../reduce/kernel.js";
import { cutOffSides } from "./cut-vertices.js";
import { fold } from "./folding.js";
import { Rewriting } from "./rewriting.js";
import { Confinement } from "./unconfined.js";
import { undo } from "./undo-log.js";

const { leastChangedShare, linesBetweenPauses, workForSides, workForSidesPerRow } = TUNING.rewriting;

export interface FoldedKernel extends Kernel {
  readonly undoSteps: Int32Array;
  /** A minimum cover of the whole costs this much more than those of the components. */
  readonly offset: number;
}

export function* foldedKernelOf(components: Components, millisLeft: Clock): Work<FoldedKernel> {
  const rewriting = new Rewriting(components);
  const { instance, reduction, rows, columns } = rewriting;
  const confinement = new Confinement(rewriting);
  yield* reduction.run();
  let done = 0;
  /** Tries a rule at each line, and says whether that changed enough for another pass. */
  function* pass(count: number, applies: (line: number) => boolean): Work<boolean> {
    let changes = 0;
    for (let line = 0; line < count; line++) {
      if (++done % linesBetweenPauses === 0) {
        yield { stage: "Folding", done };
        if (millisLeft() <= 0) return false;
      }
      if (!applies(line)) continue;
      reduction.propagate();
      changes++;
    }
    return changes > leastChangedShare * count;
  }
  const choosesUnconfined = (column: number): boolean => {
    const isUnconfined = columns.size[column] > 0 && confinement.isUnconfined(column);
    if (isUnconfined) reduction.choose(column);
    return isUnconfined;
  };
  for (let gains = true; gains && millisLeft() > 0; gains = yield* pass(instance.columnCount, choosesUnconfined)) {
    while (yield* pass(rewriting.rowCount, (row) => rows.size[row] === 2 && fold(rewriting, row)));
  }
  if (rewriting.canSubtract()) {
    const budget = new Budget(workForSides + workForSidesPerRow * rewriting.rowCount, millisLeft);
    yield* cutOffSides(rewriting, new Decomposer(new Random(1)), budget);
  }
  const kernel = yield* kernelOf(instance, millisLeft, reduction);
  const offset = costOf(kernel.occupied, instance.costs) + sumOf(Float64Array.from(rewriting.spent));
  return { ...kernel, undoSteps: rewriting.log.steps(), offset };
}

/** Turns a cover of the kernel's components into one of the components that the kernel was made from. */
export function unfolded(kernel: FoldedKernel, cover: Cover): Cover {
  const whole = wholeCover(kernel, cover);
  undo(kernel.undoSteps, whole);
  return whole;
}
