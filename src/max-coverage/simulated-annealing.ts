// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) over swaps, for maximum coverage.
import { RemovalCandidates } from "../set-cover/local-search/removal-candidates.js";
import type { SearchState } from "../set-cover/local-search/search-state.js";
import type { Cover } from "../set-cover/model/instance.js";
import { type Clock, within } from "../util/clock.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { fit } from "./greedy-swaps.js";
import { type Choice, type MaxCoverage, stateAt } from "./model.js";

const { lastTemperatureShare, removalSamples, workBetweenPauses } = TUNING.maxCoverage;

export interface AnnealInput extends MaxCoverage {
  readonly first: Cover;
  readonly seed: number;
  /** The first temperature, to be multiplied by the root of the fewest rows that a chosen column covers alone. */
  readonly startTemperature: number;
  /** It cools by work or by time, whichever runs out sooner. */
  readonly work: number;
  readonly millis: number;
  readonly fewestMissed: number;
}

/** The result misses no more than `first`, which must fill the budget. */
export function* anneal(input: AnnealInput, millisLeft: Clock): Work<Choice> {
  const { instance, first, fewestMissed } = input;
  const left = within(input.millis, millisLeft);
  const millis = left();
  const random = new Random(input.seed);
  const state = stateAt(instance, first);
  const candidates = new RemovalCandidates(state);
  const { chosen, uncovered, score } = state;
  const best = first.slice();
  let missed = uncovered.size;
  const leastLoss = chosen.items.subarray(0, chosen.size).reduce((low, column) => Math.min(low, score[column]), missed);
  const hottest = input.startTemperature * Math.sqrt(Math.max(leastLoss, 1));
  const firstWork = state.work;
  for (let progress = 0; progress < 1 && missed > fewestMissed && left() > 0; ) {
    yield { stage: "Searching for a better set", done: Math.round(100 * progress), total: 100 };
    const temperature = hottest * lastTemperatureShare ** progress;
    for (const pause = state.work + workBetweenPauses; state.work < pause && missed > fewestMissed; ) {
      trySwap(state, candidates, temperature, random);
      if (uncovered.size >= missed) continue;
      missed = uncovered.size;
      state.saveTo(best);
    }
    progress = Math.max((state.work - firstWork) / input.work, Number.isFinite(millis) ? 1 - left() / millis : 0);
  }
  return yield* fit({ ...input, first: best }, millisLeft);
}

/** Tries a column of an uncovered row, in place of a neighbour or of the least useful of a sample. */
function trySwap(state: SearchState, candidates: RemovalCandidates, temperature: number, random: Random): void {
  const { chosen, uncovered, score, rowsOf, columnsOf } = state;
  const row = uncovered.items[random.below(uncovered.size)];
  const column = columnsOf.nodes[columnsOf.start[row] + random.below(columnsOf.start[row + 1] - columnsOf.start[row])];
  let place = random.below(chosen.size);
  let weakest = chosen.items[place];
  for (let sample = 1; sample < removalSamples; sample++) {
    if (++place === chosen.size) place = 0;
    if (score[chosen.items[place]] < score[weakest]) weakest = chosen.items[place];
  }
  let toRemove = weakest;
  let bestGain = Number.NEGATIVE_INFINITY;
  for (let index = 0, found = candidates.gather(column, weakest); index < found; index++) {
    const candidate = candidates.columns[index];
    const gain = score[column] - score[candidate] + candidates.regained[candidate];
    candidates.regained[candidate] = 0;
    if (gain <= bestGain) continue;
    toRemove = candidate;
    bestGain = gain;
  }
  state.work += removalSamples + rowsOf.start[column + 1] - rowsOf.start[column];
  if (bestGain < 0 && random.fraction() >= Math.exp(bestGain / temperature)) return;
  state.add(column);
  state.remove(toRemove);
}
