// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) over covers that must keep a further rule.
import { meets } from "../../problem/costs.js";
import type { Clock } from "../../util/clock.js";
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import type { Cover } from "../model/instance.js";
import type { SearchState } from "./search-state.js";

const { coolingShare, temperatureDrop, fewestTemperatures, workBetweenPauses } = TUNING.coverAnnealing;

export interface Annealing {
  /** The run ends at the first of these: entries read, time, or a cover of this cost. */
  readonly work: number;
  readonly millis: number;
  readonly bound: number;
  /**
   * The first temperature, in mean costs of a chosen column. It falls to about a third. At 0 no step makes the cover
   * worse.
   */
  readonly temperature: number;
  readonly seed: number;
}

export interface Mover {
  readonly state: SearchState;
  readonly random: Random;
  /** Tries a change at a column. It is undone unless it leaves a valid cover that costs at most `allowance` more. */
  step(column: number, allowance: number): void;
  /** Called before each pass over the columns. */
  beginPass?(): void;
}

/** Returns the best cover that it finds. `mover.state` must start as a valid cover. */
export function* anneal(mover: Mover, { work, millis, bound, temperature }: Annealing, millisLeft: Clock): Work<Cover> {
  const { state, random } = mover;
  const best = state.isChosen.slice();
  const usualCost = state.cost / Math.max(state.chosen.size, 1);
  const [firstCost, firstWork, firstMillis] = [state.cost, state.work, millisLeft()];
  // Columns are tried in order: neighbours have close numbers, so their data is already in the CPU's cache.
  for (let [column, least] = [0, state.cost]; !meets(least, bound) && millisLeft() > 0; ) {
    const elapsed = Number.isFinite(millis) ? (firstMillis - millisLeft()) / millis : 0;
    const done = Math.max((state.work - firstWork) / work, elapsed);
    if (!(done < 1)) break;
    yield { stage: "Searching for a smaller set", done: Math.round((firstCost - least) / usualCost) };
    const heat = done < coolingShare ? usualCost * temperature * (1 - temperatureDrop * done) : 0;
    const pause = state.work + Math.min(workBetweenPauses, work / fewestTemperatures);
    for (; state.work < pause; column = (column + 1) % best.length) {
      if (column === 0) mover.beginPass?.();
      mover.step(column, -heat * Math.log(1 - random.fraction()));
      if (meets(least, state.cost)) continue;
      least = state.cost;
      state.saveTo(best);
    }
  }
  return best;
}
