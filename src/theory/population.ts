// Population dynamics, for the cavity method (Mézard and Parisi, 2001): the messages of belief propagation on an
// infinite random digraph, as two pools of samples.
import type { Random } from "../util/random.js";
import type { Ensemble } from "./ensembles.js";

/** Means per node, over one sweep. */
export interface Sweep {
  readonly occupied: number;
  readonly entropy: number;
}

export class Population {
  /** Sent along arcs: the chance that the tail is occupied. Each is followed in the array by its entropy. */
  private readonly along: Float64Array;
  /**
   * Sent against arcs: the statistical weight of the head's side if the tail is empty, divided by that if it is
   * occupied.
   */
  private readonly against: Float64Array;
  private readonly random: Random;
  private readonly isRegular: boolean;
  private readonly density: number;
  /** The cumulative distribution of a node's in-degree, with one of its arcs left out. */
  private readonly cumulative: Float64Array;

  constructor(ensemble: Ensemble, density: number, size: number, random: Random) {
    this.random = random;
    this.density = density;
    this.isRegular = ensemble === "rr";
    this.cumulative = this.isRegular ? cumulativeBinomial(2 * density - 1) : cumulativePoisson(density);
    this.along = new Float64Array(2 * size);
    this.against = new Float64Array(size).fill(1);
    for (let place = 0; place < size; place++) this.setAlong(place, random.fraction() / (1 + density));
  }

  /** Draws as many random nodes as a pool has messages. Each gives a new message to both pools, and is measured. */
  sweep(x: number): Sweep {
    const { along, against, random, isRegular } = this;
    const size = against.length;
    const weight = Math.exp(-x);
    let [occupied, entropy] = [0, 0];
    for (let draw = 0; draw < size; draw++) {
      const inward = this.drawCount();
      let outward = isRegular ? 2 * this.density - 1 - inward : this.drawCount();
      // The chance that some predecessor is occupied, summed so that a tiny one is not lost.
      let watched = 0;
      let entropyIn = 0;
      let unneeded = 1;
      for (let arc = 0; arc < inward; arc++) {
        const place = 2 * random.below(size);
        watched += along[place] * (1 - watched);
        entropyIn += along[place + 1];
      }
      for (let arc = 0; arc < outward; arc++) unneeded *= against[random.below(size)];
      // Replacing messages at random damps the oscillation that replacing them in order would let grow.
      this.setAlong(random.below(size), weight / (weight + unneeded * watched));
      against[random.below(size)] = (weight + unneeded * watched) / (weight + unneeded);

      // With an arc left out, Poisson degrees are still those of a whole node. A regular one gets the arc back.
      if (isRegular && random.fraction() < 0.5) {
        const place = 2 * random.below(size);
        watched += along[place] * (1 - watched);
        entropyIn += along[place + 1];
      } else if (isRegular) {
        unneeded *= against[random.below(size)];
        outward++;
      }
      const chance = weight / (weight + unneeded * watched);
      occupied += chance;
      entropy += entropyOfObservers(weight / (weight + unneeded), watched, entropyIn) - outward * entropyOf(chance);
    }
    return { occupied: occupied / size, entropy: entropy / size };
  }

  private setAlong(place: number, chance: number): void {
    this.along[2 * place] = chance;
    this.along[2 * place + 1] = entropyOf(chance);
  }

  private drawCount(): number {
    const { cumulative } = this;
    const fraction = this.random.fraction();
    let count = 0;
    while (count < cumulative.length - 1 && cumulative[count] <= fraction) count++;
    return count;
  }
}

function entropyOf(chance: number): number {
  return chance > 0 && chance < 1 ? -chance * Math.log(chance) - (1 - chance) * Math.log1p(-chance) : 0;
}

/**
 * The entropy of a node and its predecessors, given that one of them is occupied. Bethe's entropy in this form has
 * terms of about 1, where the form with `ln z` has terms of about `x` that must cancel.
 */
function entropyOfObservers(own: number, watched: number, entropyIn: number): number {
  const any = own + watched * (1 - own);
  const ofNone = any < 1 ? (1 - any) * Math.log1p(-any) : 0;
  return (entropyOf(own) + entropyIn + ofNone) / any + Math.log(any);
}

function cumulativeOf(first: number, last: number, ratioAt: (count: number) => number): Float64Array {
  let [chance, sum] = [first, 0];
  return new Float64Array(last + 1).map((_, count) => {
    sum += chance;
    chance *= ratioAt(count);
    return sum;
  });
}

function cumulativePoisson(mean: number): Float64Array {
  return cumulativeOf(Math.exp(-mean), Math.ceil(3 * mean + 30), (count) => mean / (count + 1));
}

function cumulativeBinomial(trials: number): Float64Array {
  return cumulativeOf(0.5 ** trials, trials, (count) => (trials - count) / (count + 1));
}
