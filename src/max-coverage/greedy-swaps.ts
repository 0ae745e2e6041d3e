// Brings a choice within its limits and to a local optimum: by greedy choice of the most worth for the price
// (Nemhauser, Wolsey and Fisher, 1978), evaluated lazily (Minoux, 1978), and by improving swaps, as in vertex
// substitution (Teitz and Bart, 1968).

import { RemovalCandidates } from "../set-cover/local-search/removal-candidates.js";
import type { Cover } from "../set-cover/model/instance.js";
import type { Clock } from "../util/clock.js";
import { MinHeap } from "../util/min-heap.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import {
  type Choice,
  CoverageState,
  choiceOf,
  isFeasible,
  type MaxCoverage,
  type Rates,
  surrogateRates,
} from "./model.js";

const { mostSwapPasses, weakestLookedAt } = TUNING.maxCoverage;

/** Sizes vary at random by this share, which breaks ties. */
const JITTER = 1e-9;
/** The size of a column that uses up nothing, as a share of the largest. */
const LEAST_SIZE = 1e-30;

export interface FitInput {
  readonly problem: MaxCoverage;
  readonly first: Cover;
  readonly seed: number;
  /** They weigh the two limits against each other. */
  readonly rates?: Rates;
  /** It tries no swaps. */
  readonly isRough?: boolean;
}

/** The result is feasible. Under a budget, no column that still fits would cover more. */
export function* fit(input: FitInput, millisLeft: Clock): Work<Choice> {
  const { problem } = input;
  const sizes = sizesOf(input);
  let state = new CoverageState(problem, input.first);
  const candidates = new RemovalCandidates(state);
  for (let pass = 0; pass < mostSwapPasses && !input.isRough; pass++) {
    yield { stage: "Placing monitors", done: pass };
    settle(state, sizes);
    if (millisLeft() <= 0 || !swapWhereItGains(state, candidates, sizes)) break;
  }
  // The sums of fractions may have drifted across a limit, so they are taken afresh.
  if (!problem.worths.isWhole || !problem.prices.isWhole) state = new CoverageState(problem, state.isChosen);
  settle(state, sizes);
  const choice = choiceOf(problem, state.isChosen);
  if (isFeasible(problem, choice)) return choice;
  return choiceOf(problem, state.isChosen.fill(problem.mostMissed === undefined ? 0 : 1));
}

/** How much of the limits each column uses up. */
function sizesOf({ problem, seed, rates }: FitInput): Float64Array {
  const { perPrice, perColumn } = rates && rates.perPrice + rates.perColumn > 0 ? rates : surrogateRates(problem);
  const random = new Random(seed);
  const sizes = problem.prices.values.map((price) => perPrice * price + perColumn);
  const least = LEAST_SIZE * sizes.reduce((most, size) => Math.max(most, size), 0) || 1;
  return sizes.map((size) => (size || least) * (1 + JITTER * random.fraction()));
}

function settle(state: CoverageState, sizes: Float64Array): void {
  const isBudget = state.problem.mostMissed === undefined;
  if (isBudget) trim(state, sizes);
  dropUseless(state);
  fill(state, sizes);
  if (!isBudget) trim(state, sizes);
}

/** The dearest go first. One whose cost is below 0 stays. */
function dropUseless(state: CoverageState): void {
  const { chosen } = state;
  const isUseless = (column: number): boolean => state.costAt(column) >= 0 && !state.matters(column);
  const useless = chosen.items.subarray(0, chosen.size).filter(isUseless);
  for (const column of useless.sort((a, b) => state.costAt(b) - state.costAt(a) || a - b)) {
    if (isUseless(column)) state.remove(column);
  }
}

/** Removes the columns that lose the least for their size: until the budget holds, or as long as the goal does. */
function trim(state: CoverageState, sizes: Float64Array): void {
  const { chosen, score, prices } = state;
  const { mostMissed, maxSize } = state.problem;
  const mustGo = (column: number): boolean =>
    mostMissed === undefined ? chosen.size > maxSize || prices[column] > 0 : state.missed + score[column] <= mostMissed;
  const heap = new MinHeap();
  for (const column of chosen.items.subarray(0, chosen.size)) heap.add(column, score[column] / sizes[column]);
  while (heap.size > 0 && (mostMissed !== undefined || !state.hasRoom(0, 0))) {
    const key = heap.leastKey;
    const column = heap.take();
    if (score[column] / sizes[column] > key) heap.add(column, score[column] / sizes[column]);
    else if (mustGo(column)) state.remove(column);
  }
}

/** Adds the columns that gain the most for their size: as long as any fits the budget, or until the goal is met. */
function fill(state: CoverageState, sizes: Float64Array): void {
  const { uncovered, isChosen, score, prices } = state;
  const { mostMissed = Number.NEGATIVE_INFINITY } = state.problem;
  const isOpen = (): boolean => uncovered.size > 0 && state.missed > mostMissed && state.hasRoom(1, 0);
  if (!isOpen()) return;
  // Worth beyond the goal gains nothing.
  const keyOf = (column: number): number => -Math.min(score[column], state.missed - mostMissed) / sizes[column];
  const isOption = (column: number): boolean => state.hasRoom(1, prices[column]) && state.matters(column);
  const heap = new MinHeap();
  for (let column = 0; column < score.length; column++) {
    if (!isChosen[column] && isOption(column)) heap.add(column, keyOf(column));
  }
  while (heap.size > 0 && isOpen()) {
    const key = heap.leastKey;
    const column = heap.take();
    if (keyOf(column) > key) heap.add(column, keyOf(column));
    else if (isOption(column)) state.add(column);
  }
}

/** Tries each column once, in place of a neighbour or of the least useful of all. Returns whether any was taken. */
function swapWhereItGains(state: CoverageState, candidates: RemovalCandidates, sizes: Float64Array): boolean {
  const { chosen, isChosen, score, prices } = state;
  const { mostMissed } = state.problem;
  const weakest = chosen.items
    .slice(0, chosen.size)
    .sort(
      (a, b) =>
        Math.fround(score[a] / sizes[a]) - Math.fround(score[b] / sizes[b]) || state.costAt(b) - state.costAt(a),
    );
  const makesRoom = (column: number, other: number): boolean =>
    mostMissed === undefined ? state.hasRoom(0, prices[column] - prices[other]) : prices[column] <= prices[other];
  let hasChanged = false;
  for (let column = 0, next = 0; column < score.length; column++) {
    if (isChosen[column]) continue;
    while (next < weakest.length && !isChosen[weakest[next]]) next++;
    let sampled = -1;
    for (let place = next; sampled < 0 && place < Math.min(next + weakestLookedAt, weakest.length); place++) {
      if (isChosen[weakest[place]] && makesRoom(column, weakest[place])) sampled = weakest[place];
    }
    // Under a budget the gain in worth decides, and the saving breaks ties. Under a goal it is the other way round.
    let [toRemove, bestFirst, bestSecond] = [-1, 0, 0];
    for (let index = 0, found = candidates.gather(column, sampled); index < found; index++) {
      const candidate = candidates.columns[index];
      const gain = score[column] - score[candidate] + candidates.regained[candidate];
      const saving = state.costAt(candidate) - state.costAt(column);
      candidates.regained[candidate] = 0;
      const first = mostMissed === undefined ? gain : saving;
      const second = mostMissed === undefined ? saving : gain;
      if (first < bestFirst || (first === bestFirst && second <= bestSecond)) continue;
      if (!makesRoom(column, candidate) || state.missed - gain > (mostMissed ?? Number.POSITIVE_INFINITY)) continue;
      [toRemove, bestFirst, bestSecond] = [candidate, first, second];
    }
    if (toRemove < 0 && (state.costAt(column) >= 0 || !state.hasRoom(1, prices[column]))) continue;
    state.add(column);
    if (toRemove >= 0) state.remove(toRemove);
    hasChanged = true;
  }
  return hasChanged;
}
