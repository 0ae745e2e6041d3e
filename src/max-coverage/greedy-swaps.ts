// Brings a choice within the budget and to a local optimum: by greedy maximum coverage (Nemhauser, Wolsey and Fisher,
// 1978), and by improving swaps, as in vertex substitution (Teitz and Bart, 1968).

import { RemovalCandidates } from "../set-cover/local-search/removal-candidates.js";
import type { SearchState } from "../set-cover/local-search/search-state.js";
import type { Cover } from "../set-cover/model/instance.js";
import { BucketQueue } from "../util/bucket-queue.js";
import type { Clock } from "../util/clock.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { type Choice, choiceOf, type MaxCoverage, stateAt } from "./model.js";

const { mostSwapPasses, largestLoss } = TUNING.maxCoverage;

export function* fit(input: MaxCoverage & { first: Cover; seed: number }, millisLeft: Clock): Work<Choice> {
  const { instance, maxSize } = input;
  const random = new Random(input.seed);
  const state = stateAt(instance, input.first);
  const candidates = new RemovalCandidates(state);
  trim(state, maxSize, random);
  for (let pass = 0; pass < mostSwapPasses; pass++) {
    yield { stage: "Placing monitors", done: pass };
    for (const column of weakestFirst(state)) {
      if (state.score[column] === 0 && state.costAt(column) >= 0) state.remove(column);
    }
    fill(state, maxSize, random);
    if (millisLeft() <= 0 || !swapWhereItGains(state, candidates, maxSize)) break;
  }
  return choiceOf(state, instance);
}

function trim(state: SearchState, maxSize: number, random: Random): void {
  const { chosen, isChosen, score } = state;
  if (chosen.size <= maxSize) return;
  const queue = new BucketQueue(score.length, (column) => isChosen[column] * Math.max(largestLoss - score[column], 1));
  while (chosen.size > maxSize) state.remove(queue.draw(random));
}

function fill(state: SearchState, maxSize: number, random: Random): void {
  const { chosen, uncovered, isChosen, score } = state;
  if (chosen.size === maxSize) return;
  const queue = new BucketQueue(score.length, (column) => (isChosen[column] ? 0 : score[column]));
  while (chosen.size < maxSize && uncovered.size > 0) state.add(queue.draw(random));
}

function weakestFirst(state: SearchState): Int32Array {
  const { chosen, score } = state;
  return chosen.items.slice(0, chosen.size).sort((a, b) => score[a] - score[b] || state.costAt(b) - state.costAt(a));
}

/** Tries each column once, in place of a neighbour or of the least useful of all. Returns whether any was taken. */
function swapWhereItGains(state: SearchState, candidates: RemovalCandidates, maxSize: number): boolean {
  const { chosen, isChosen, score, rowsOf } = state;
  const weakest = weakestFirst(state);
  let hasChanged = false;
  for (let column = 0, next = 0; column < score.length; column++) {
    const cost = state.costAt(column);
    if (isChosen[column] || (rowsOf.start[column] === rowsOf.start[column + 1] && cost >= 0)) continue;
    while (next < weakest.length && !isChosen[weakest[next]]) next++;
    let toRemove = -1;
    let bestGain = 0;
    let bestSaving = 0;
    for (let index = 0, found = candidates.gather(column, weakest[next] ?? -1); index < found; index++) {
      const candidate = candidates.columns[index];
      const gain = score[column] - score[candidate] + candidates.regained[candidate];
      const saving = state.costAt(candidate) - cost;
      candidates.regained[candidate] = 0;
      if (gain < bestGain || (gain === bestGain && saving <= bestSaving)) continue;
      toRemove = candidate;
      bestGain = gain;
      bestSaving = saving;
    }
    if (toRemove < 0 && (cost >= 0 || chosen.size === maxSize)) continue;
    state.add(column);
    if (toRemove >= 0) state.remove(toRemove);
    hasChanged = true;
  }
  return hasChanged;
}
