// Belief-propagation-guided decimation: Habibulla, Zhao and Zhou, arXiv:1505.03537.

import type { Random } from "../util/random.js";
import { TopK } from "../util/top-k.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { BeliefPropagation } from "./belief-propagation.js";
import { type PartialCover, placing } from "./partial-cover.js";

const { inverseTemperature, damping, firstSweeps, sweepsPerRound, sharePerRound } = TUNING.paper;

/** Completes a cover on which no rule of leaf removal fits any more, unless `isOutOfTime` ends it early. */
export function* decimate(cover: PartialCover, random: Random, isOutOfTime: () => boolean): Work<void> {
  if (cover.unobservedCount === 0) return;
  const beliefs = new BeliefPropagation(cover, inverseTemperature, random);
  for (let sweeps: number = firstSweeps; cover.unobservedCount > 0; sweeps = sweepsPerRound) {
    for (let sweep = 0; sweep < sweeps; sweep++) {
      yield placing(cover);
      if (isOutOfTime()) return;
      beliefs.sweep(damping);
    }
    occupyUndisturbed(cover, likeliest(beliefs));
    beliefs.followCover();
  }
}

function likeliest(beliefs: BeliefPropagation): Int32Array {
  const { candidates, candidateCount } = beliefs;
  const top = new TopK(Math.ceil(candidateCount * sharePerRound));
  for (let index = 0; index < candidateCount; index++) {
    top.offer(candidates[index], beliefs.oddsAgainst(candidates[index]));
  }
  return top.sorted();
}

/**
 * Occupies the picks in order. It skips one whose impact an earlier pick has lowered, since its odds are out of date.
 */
function occupyUndisturbed(cover: PartialCover, picks: Int32Array): void {
  const impacts = picks.map((node) => cover.impact(node));
  for (let index = 0; index < picks.length; index++) {
    if (cover.impact(picks[index]) !== impacts[index]) continue;
    cover.occupy(picks[index]);
    cover.removeLeaves();
  }
}
