// Solves an instance of small branchwidth exactly: finds a branch decomposition, improves it while that pays, and runs
// the dynamic program if its expected work fits the budget.
import type { Budget } from "../../util/budget.js";
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import { componentAt } from "../model/components.js";
import { type Cover, entryCount, type SetCover } from "../model/instance.js";
import { kernelOf, wholeCover } from "../reduce/kernel.js";
import { type BranchTree, branchTreeOf, workOf } from "./branch-tree.js";
import { DynamicProgram } from "./dynamic-program.js";
import { Rotations } from "./rotations.js";

const {
  muchWork,
  widestAtFirst,
  widestWithMuchWork,
  reduceWorkPerEntry,
  buildWorkPerEntry,
  leastBudgetInBuilds,
  workPerRotation,
  leastFirstRun,
  firstRunPerEntry,
  runGrowth,
  worthAnotherRun,
  mostShareToImprove,
  leastRunsLeft,
  mostGainPerRun,
  mostOverstated,
  leastShareForPace,
} = TUNING.decomposition;

/** Reusable for any number of instances. They must not have demands. */
export class Decomposer {
  private readonly program: DynamicProgram;
  private readonly random: Random;

  constructor(random: Random, mostBytes: number = TUNING.dynamicProgram.usualBytes) {
    this.program = new DynamicProgram(mostBytes);
    this.random = random;
  }

  /** A minimum cover of a reduced instance, unless it is too wide for the budget or for memory. */
  *solve(instance: SetCover, budget: Budget): Work<Cover | undefined> {
    const tree = yield* this.treeOf(instance, budget);
    const cover = tree && (yield* this.solveOn(instance, tree, budget));
    if (!tree || cover || budget.left() < muchWork) return cover;
    // Two trees of the same expected work can differ severalfold in real work, so a second one may succeed.
    const other = yield* this.treeOf(instance, budget);
    return other && (yield* this.solveOn(instance, other, budget));
  }

  /** As `solve`, but reduces the instance first. Changes its lists in place. */
  *reduceAndSolve(instance: SetCover, budget: Budget): Work<Cover | undefined> {
    budget.spend(reduceWorkPerEntry * entryCount(instance));
    const kernel = yield* kernelOf(instance, () => Number.POSITIVE_INFINITY);
    const { components } = kernel;
    const cover: Cover = new Uint8Array(components.origin.length);
    for (let index = 0; index < components.count; index++) {
      const part = yield* this.solve(componentAt(components, index), budget);
      if (!part) return undefined;
      cover.set(part, components.firstColumn[index]);
    }
    return wholeCover(kernel, cover);
  }

  private *solveOn(instance: SetCover, tree: BranchTree, budget: Budget): Work<Cover | undefined> {
    const { program } = this;
    const [first, expected] = [program.work, workOf(tree).work];
    const running = budget.meter(program.solve(instance, tree), program);
    for (let step = running.next(); ; step = running.next()) {
      if (step.done) return step.value;
      // Gives up early if the work so far predicts an overrun, as on a regular mesh, whose tables far exceed the
      // estimate.
      const pace = (program.work - first) / Math.max(program.expectedWork, leastShareForPace * expected);
      if (pace * (expected - program.expectedWork) > mostOverstated ** 2 * budget.left()) return undefined;
      yield step.value;
    }
  }

  private *treeOf(instance: SetCover, budget: Budget): Work<BranchTree | undefined> {
    const entries = entryCount(instance);
    if (budget.left() < leastBudgetInBuilds * buildWorkPerEntry * entries) return undefined;
    budget.spend(buildWorkPerEntry * entries);
    const tree = branchTreeOf(instance, budget.left() < muchWork ? widestAtFirst : widestWithMuchWork, this.random);
    if (!tree) return undefined;
    const rotations = new Rotations(tree, instance.rowCount, this.random);
    let run = Math.max(leastFirstRun, firstRunPerEntry * entries);
    for (let runs = 0; ; runs++, run *= runGrowth) {
      const { work, fits } = workOf(tree);
      const left = budget.left();
      const isFeasible = fits && work <= mostOverstated * left;
      if (isFeasible && (work <= worthAnotherRun * run || run > mostShareToImprove * left)) return tree;
      const runsLeft = Math.floor(Math.log(left / run) / Math.log(runGrowth));
      if (
        !isFeasible &&
        (run > left / leastRunsLeft || (runs > 0 && work > mostOverstated * left * mostGainPerRun ** runsLeft))
      )
        return undefined;
      for (let done = 0; done < run && budget.left() > 0; ) {
        const work = workPerRotation * rotations.sweep(done / run);
        done += work;
        budget.spend(work);
        yield { stage: "Decomposing", done: runs };
      }
    }
  }
}
