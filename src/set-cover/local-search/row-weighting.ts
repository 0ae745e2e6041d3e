// Row weighting local search (Gao, Yao, Weise and Li, 2015). This file restarts it, and merges its gains into the
// incumbent, the best cover so far. The steps are in swaps.ts and weighted-swaps.ts.
import { costOf, meets, sizeOf, sumOf } from "../../problem/costs.js";
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import { type Cover, cheapestOfRows, entryCount, type SetCover } from "../model/instance.js";
import { mergeInto } from "./merge.js";
import { searchStateOf } from "./multicover-state.js";
import type { SearchState } from "./search-state.js";
import { EVERYWHERE, type Region, Swaps } from "./swaps.js";
import { WeightedSwaps } from "./weighted-swaps.js";

const { phases, excursionGrowth, mostGrowths, fewestSteps, workBetweenPauses } = TUNING.localSearch;

type Phase = (typeof phases)[number];

export interface SearchLimits {
  /** The search ends at a cover of this cost. */
  readonly bound: number;
  /** Says whether to go on, given the work done and the cost saved, in mean costs of a chosen column. */
  readonly allows: (work: number, saved: number) => boolean;
  /** Where to look, so that searches of one large instance find different gains. */
  readonly region?: Region;
}

/**
 * Improves `best` in place by row-weighting local search, which always looks for a cheaper cover than the best. It
 * repeats a phase (see `TUNING.localSearch.phases`) while that improves the cover, and lengthens all phases when none
 * does.
 */
export function* search(instance: SetCover, best: Cover, limits: SearchLimits, random: Random): Work<void> {
  const searcher = new Searcher(instance, best, limits, random);
  for (let failures = 0; searcher.goesOn(); ) {
    const before = searcher.cost;
    const phase = phases[failures % phases.length];
    yield* searcher.run(
      phase,
      phase.excursions * excursionGrowth ** Math.min(Math.floor(failures / phases.length), mostGrowths),
    );
    if (meets(before, searcher.cost)) failures++;
  }
}

class Searcher {
  cost: number;
  private readonly firstCost: number;
  private readonly usualCost: number;
  /** With costs, a row's first weight is in proportion to the cost of its cheapest column. */
  private readonly shares: Float64Array | undefined;
  private readonly instance: SetCover;
  private readonly best: Cover;
  private readonly bound: number;
  private readonly allows: SearchLimits["allows"];
  private readonly columnsInRegion: number;
  private readonly state: SearchState;
  private readonly swaps: Swaps;

  constructor(instance: SetCover, best: Cover, { bound, allows, region = EVERYWHERE }: SearchLimits, random: Random) {
    this.instance = instance;
    this.best = best;
    this.bound = bound;
    this.allows = allows;
    this.cost = this.firstCost = costOf(best, instance.costs);
    this.usualCost = this.cost / sizeOf(best);
    this.shares = instance.costs && sharesOfMean(cheapestOfRows(instance, instance.costs));
    const { state, candidates } = searchStateOf(instance);
    this.state = state;
    this.swaps = new (instance.costs ? WeightedSwaps : Swaps)(state, candidates, random, region);
    this.columnsInRegion = instance.columnCount / region.count;
  }

  goesOn(): boolean {
    return !meets(this.cost, this.bound) && this.allows(this.state.work, this.saved());
  }

  *run({ weight, samples, stepsPerColumn, returns }: Phase, excursions: number): Work<void> {
    const { instance, state, best } = this;
    // A score is a sum of weights, and must fit 32 bits.
    state.reset(best, Math.min(weight, Math.ceil(2 ** 29 / instance.rowCount)), this.shares);
    for (let excursion = 0; excursion < excursions && this.goesOn(); excursion++) {
      if (returns || excursion === 0) {
        state.returnTo(best);
        state.dropRedundant();
      }
      let steps = Math.max(Math.ceil(stepsPerColumn * this.columnsInRegion), fewestSteps);
      do {
        steps = this.walk(steps, samples);
        yield { stage: "Searching for a smaller set", done: Math.round(this.saved()) };
      } while (steps > 0 && this.goesOn());
      mergeInto(best, state.isChosen, instance);
      this.cost = costOf(best, instance.costs);
      state.work += entryCount(instance);
    }
  }

  private saved(): number {
    return (this.firstCost - this.cost) / this.usualCost;
  }

  /** Takes steps until a pause is due, and returns how many are left. */
  private walk(steps: number, samples: number): number {
    const { state, swaps } = this;
    const pause = state.work + workBetweenPauses;
    let left = steps;
    for (; left > 0 && state.work < pause; left--) {
      if (state.uncovered.size > 0) {
        swaps.step(samples, this.cost);
        continue;
      }
      if (state.cost <= this.cost) {
        state.saveTo(this.best);
        this.cost = state.cost;
        if (meets(this.cost, this.bound)) return 0;
      }
      swaps.removeAny();
    }
    return left;
  }
}

function sharesOfMean(values: Float64Array): Float64Array {
  const mean = sumOf(values) / values.length;
  return values.map((value) => value / mean);
}
