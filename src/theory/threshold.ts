// The density at which leaf removal first leaves a core: Habibulla, Zhao and Zhou, arXiv:1505.03537.

import { TUNING } from "../util/tuning.js";
import { complete } from "../util/work.js";
import { type Ensemble, ensembleDegrees } from "./ensembles.js";
import { predictLeafRemoval } from "./percolation.js";

const { stepsForThreshold } = TUNING.percolation;

export function coreThreshold(ensemble: Ensemble): number {
  if (ensemble === "er") return rootOf((density) => growthOfCore(density) - 1, 1, 3);
  // A regular graph has a whole degree, which is twice its density.
  for (let density = 0.5; ; density += 0.5) {
    if (complete(predictLeafRemoval(ensembleDegrees(ensemble, density), stepsForThreshold)).unobserved > 0)
      return density;
  }
}

/**
 * The factor by which a tiny core of an ER digraph grows in each round of the equations, near their fixed point with no
 * core. Iterating the equations would not do: near the threshold they converge ever more slowly.
 */
function growthOfCore(density: number): number {
  const releasedAt = (leaf: number): number => Math.exp(-density * leaf) - leaf;
  const leaf = rootOf((chance) => chance - Math.exp(density * (releasedAt(chance) - chance - 1)), 0, 1);
  return density * (leaf + Math.sqrt(leaf * releasedAt(leaf)));
}

/** Bisection. `rising` must be below 0 at `from`, and above at `to`. */
function rootOf(rising: (value: number) => number, from: number, to: number): number {
  const middle = (from + to) / 2;
  if (to - from < 1e-14) return middle;
  return rising(middle) < 0 ? rootOf(rising, middle, to) : rootOf(rising, from, middle);
}
