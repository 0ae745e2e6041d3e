// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) over additions, removals and swaps. The limits are kept
// softly, by an augmented Lagrangian (Hestenes, 1969), so that several cheap columns can take the place of a dear one.
import { meets } from "../problem/costs.js";
import { RemovalCandidates } from "../set-cover/local-search/removal-candidates.js";
import { type Clock, within } from "../util/clock.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { type FitInput, fit } from "./greedy-swaps.js";
import { bestOf, type Choice, CoverageState, choiceOf, objectiveOf, type Rates } from "./model.js";

const { lastTemperatureShare, removalSamples, workBetweenPauses, leeway, rateStep, leastBatches } = TUNING.maxCoverage;

/** What a step counts as, in addition to the entries that it reads. */
const WORK_PER_STEP = 30;

export interface AnnealInput extends FitInput {
  readonly rates: Rates;
  /** The first temperature, to be multiplied by the root of a column's usual charge times a row's usual worth. */
  readonly startTemperature: number;
  readonly usualWorth: number;
  /** It cools by work or by time, whichever runs out sooner. */
  readonly work: number;
  readonly millis: number;
  /** It ends if the objective gets this low. */
  readonly bound: number;
}

/** The result is no worse than `first`, which must be feasible. */
export function* anneal(input: AnnealInput, millisLeft: Clock): Work<Choice> {
  const { problem, first, bound } = input;
  const left = within(input.millis, millisLeft);
  const millis = left();
  const walk = new Walk(input);
  const { state } = walk;
  const best = first.slice();
  let lowest = objectiveOf(problem, state);
  const firstWork = state.work;
  const batch = Math.min(workBetweenPauses, input.work / leastBatches);
  for (let progress = 0; progress < 1 && lowest > bound && left() > 0; ) {
    yield { stage: "Searching for a better set", done: Math.round(100 * progress), total: 100 };
    walk.coolTo(lastTemperatureShare ** progress, lowest);
    for (const pause = state.work + batch; state.work < pause && lowest > bound; ) {
      if (!walk.step() || objectiveOf(problem, state) >= lowest) continue;
      if (!state.hasRoom(0, 0) || state.missed > (problem.mostMissed ?? state.missed)) continue;
      lowest = objectiveOf(problem, state);
      state.saveTo(best);
    }
    progress = Math.max((state.work - firstWork) / input.work, Number.isFinite(millis) ? 1 - left() / millis : 0);
  }
  const ends = [yield* fit({ ...input, first: best }, millisLeft)];
  if (!meets(lowest, bound)) ends.push(yield* fit({ ...input, first: state.isChosen }, millisLeft));
  return bestOf(problem, choiceOf(problem, first), ends);
}

/** A limit that may be passed, for a charge that rises with the excess. */
class SoftLimit {
  limit: number;
  rate: number;
  private stiffness = 1;
  /** The usual step of what is limited. */
  private readonly unit: number;
  private excess = 0;
  private samples = 0;

  constructor(limit: number, rate: number, unit: number) {
    this.limit = limit;
    this.rate = rate;
    this.unit = unit;
  }

  chargeAt(used: number): number {
    const rate = this.rate + this.stiffness * (used - this.limit);
    return rate > 0 ? (rate * rate) / (2 * this.stiffness) : 0;
  }

  note(used: number): void {
    this.excess += used - this.limit;
    this.samples++;
  }

  /** Moves the rate so that the mean use nears the limit, and lets the use vary by `leeway` units. */
  adapt(temperature: number): void {
    if (this.samples > 0) this.rate = Math.max(this.rate + (rateStep * this.stiffness * this.excess) / this.samples, 0);
    this.excess = this.samples = 0;
    this.stiffness = temperature / (leeway * this.unit) ** 2;
  }
}

class Walk {
  readonly state: CoverageState;
  private readonly candidates: RemovalCandidates;
  private readonly random: Random;
  private readonly size: SoftLimit;
  private readonly spending: SoftLimit;
  private readonly hottest: number;
  private temperature = 0;

  constructor({ problem, first, seed, rates, startTemperature, usualWorth }: AnnealInput) {
    this.state = new CoverageState(problem, first);
    this.candidates = new RemovalCandidates(this.state);
    this.random = new Random(seed);
    const usualPrice = this.state.spent / this.state.chosen.size || 1;
    this.size = new SoftLimit(problem.maxSize, rates.perColumn, 1);
    this.spending = new SoftLimit(problem.maxCost, rates.perPrice, usualPrice);
    const charge = rates.perPrice * usualPrice + rates.perColumn || usualWorth;
    this.hottest = startTemperature * Math.sqrt(charge) * Math.sqrt(Math.min(usualWorth, charge));
  }

  /** Under a goal, it looks for choices that spend less than the best so far. */
  coolTo(share: number, lowest: number): void {
    const { mostMissed, prices } = this.state.problem;
    if (mostMissed !== undefined) this.spending.limit = lowest - Number(prices.isWhole);
    this.temperature = this.hottest * share;
    this.size.adapt(this.temperature);
    this.spending.adapt(this.temperature);
  }

  /**
   * Tries the best of these: a column of an uncovered row, by itself or in place of a neighbour or of the least useful
   * of a sample, or removing that one alone. Returns whether the choice has changed.
   */
  step(): boolean {
    const { state, candidates, random } = this;
    const { uncovered, score, prices, rowsOf, columnsOf, spent } = state;
    const size = state.chosen.size;
    this.size.note(size);
    this.spending.note(spent);
    const sizeCharge = this.size.chargeAt(size);
    const charge = this.spending.chargeAt(spent);
    const weakest = this.weakestOfSample();
    let toAdd = -1;
    let toRemove = weakest;
    let bestGain = Number.NEGATIVE_INFINITY;
    if (weakest >= 0) {
      const saving =
        sizeCharge - this.size.chargeAt(size - 1) + charge - this.spending.chargeAt(spent - prices[weakest]);
      bestGain = saving - score[weakest];
    }
    state.work += WORK_PER_STEP;
    if (uncovered.size > 0) {
      const row = uncovered.items[random.below(uncovered.size)];
      const column =
        columnsOf.nodes[columnsOf.start[row] + random.below(columnsOf.start[row + 1] - columnsOf.start[row])];
      const gain = score[column] + charge;
      const spending = spent + prices[column];
      const alone = gain - this.spending.chargeAt(spending) + sizeCharge - this.size.chargeAt(size + 1);
      if (alone > bestGain) {
        toAdd = column;
        toRemove = -1;
        bestGain = alone;
      }
      for (let index = 0, found = candidates.gather(column, weakest); index < found; index++) {
        const candidate = candidates.columns[index];
        const loss = score[candidate] - candidates.regained[candidate];
        const swapped = gain - loss - this.spending.chargeAt(spending - prices[candidate]);
        candidates.regained[candidate] = 0;
        if (swapped <= bestGain) continue;
        toAdd = column;
        toRemove = candidate;
        bestGain = swapped;
      }
      state.work += rowsOf.start[column + 1] - rowsOf.start[column];
    }
    if (!(bestGain >= 0 || random.fraction() < Math.exp(bestGain / this.temperature))) return false;
    if (toAdd >= 0) state.add(toAdd);
    if (toRemove >= 0) state.remove(toRemove);
    return true;
  }

  /** -1 if no column is chosen. */
  private weakestOfSample(): number {
    const { chosen, score, prices } = this.state;
    const { rate } = this.spending;
    let weakest = -1;
    let least = Number.POSITIVE_INFINITY;
    for (let sample = 0, place = this.random.below(chosen.size); sample < removalSamples && chosen.size > 0; sample++) {
      const column = chosen.items[place];
      if (++place === chosen.size) place = 0;
      if (score[column] - rate * prices[column] >= least) continue;
      weakest = column;
      least = score[column] - rate * prices[column];
    }
    return weakest;
  }
}
