import { type Cover, type Covering, entryCount, sizeOf } from "../covering/covering.js";
import type { Random } from "../random.js";
import type { Work } from "../work.js";
import { mergeInto } from "./merge.js";
import { EVERYWHERE, type Region, Swaps } from "./swaps.js";
import { WeightedCover } from "./weighted-cover.js";

/** A way to search. A run is a number of excursions, after each of which its gains are merged into the best cover. */
interface Manner {
  /** What rows weigh at first. The more, the less an added unit of weight disturbs the cover. */
  readonly weight: number;
  readonly samples: number;
  readonly stepsPerColumn: number;
  readonly excursions: number;
  /** Each excursion starts from the best cover, and not from where the last one ended. */
  readonly returns: boolean;
}

/** From careful, for large components that are nearly right, to bold, for small and tangled ones. */
const MANNERS: readonly Manner[] = [
  { weight: 200, samples: 16, stepsPerColumn: 0.3, excursions: 8, returns: true },
  { weight: 15, samples: 6, stepsPerColumn: 0.5, excursions: 8, returns: true },
  { weight: 1, samples: 40, stepsPerColumn: 2, excursions: 2, returns: false },
];
const FEWEST_STEPS = 100;
const WORK_BETWEEN_PAUSES = 200_000;

export interface Brief {
  /** The search ends at a cover of this size. */
  readonly bound: number;
  /** Says whether to go on, from the work done and the columns saved. */
  readonly allows: (work: number, saved: number) => boolean;
  /** Where to look, so that searches of one large covering find different gains. */
  readonly region?: Region;
}

/**
 * Improves `best` in place by row-weighting local search, which always looks for a cover of one column fewer.
 * It keeps to a manner while that gains, and lengthens its runs when none does.
 */
export function* search(covering: Covering, best: Cover, brief: Brief, random: Random): Work<void> {
  const searcher = new Searcher(covering, best, brief, random);
  for (let failures = 0; searcher.goesOn(); ) {
    const before = searcher.size;
    const manner = MANNERS[failures % MANNERS.length];
    yield* searcher.run(manner, manner.excursions * 1.5 ** Math.min(Math.floor(failures / MANNERS.length), 20));
    if (searcher.size === before) failures++;
  }
}

class Searcher {
  size: number;
  private readonly firstSize: number;
  private readonly covering: Covering;
  private readonly best: Cover;
  private readonly bound: number;
  private readonly allows: Brief["allows"];
  private readonly columnsInRegion: number;
  private readonly state: WeightedCover;
  private readonly swaps: Swaps;

  constructor(covering: Covering, best: Cover, { bound, allows, region = EVERYWHERE }: Brief, random: Random) {
    this.covering = covering;
    this.best = best;
    this.bound = bound;
    this.allows = allows;
    this.size = this.firstSize = sizeOf(best);
    this.state = new WeightedCover(covering);
    this.swaps = new Swaps(this.state, random, region);
    this.columnsInRegion = covering.columnCount / region.count;
  }

  goesOn(): boolean {
    return this.size > this.bound && this.allows(this.state.work, this.firstSize - this.size);
  }

  *run({ weight, samples, stepsPerColumn, returns }: Manner, excursions: number): Work<void> {
    const { covering, state, best } = this;
    // A score is a sum of weights, and must fit 32 bits.
    state.reset(best, Math.min(weight, Math.ceil(2 ** 29 / covering.rowCount)));
    for (let excursion = 0; excursion < excursions && this.goesOn(); excursion++) {
      if (returns || excursion === 0) {
        state.returnTo(best);
        state.dropRedundant();
      }
      let steps = Math.max(Math.ceil(stepsPerColumn * this.columnsInRegion), FEWEST_STEPS);
      do {
        steps = this.walk(steps, samples);
        yield { stage: "Searching for a smaller set", done: this.firstSize - this.size };
      } while (steps > 0 && this.goesOn());
      this.size -= mergeInto(best, state.isChosen, covering);
      state.work += entryCount(covering);
    }
  }

  /** Takes steps until a pause is due, and returns how many are left. */
  private walk(steps: number, samples: number): number {
    const { state, swaps } = this;
    const pause = state.work + WORK_BETWEEN_PAUSES;
    let left = steps;
    for (; left > 0 && state.work < pause; left--) {
      if (state.uncovered.size > 0) {
        swaps.step(samples);
        continue;
      }
      if (state.chosen.size <= this.size) {
        state.saveTo(this.best);
        this.size = state.chosen.size;
        if (this.size <= this.bound) return 0;
      }
      swaps.removeAny();
    }
    return left;
  }
}
