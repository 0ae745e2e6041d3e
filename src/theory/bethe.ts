// The Bethe approximation (see Yedidia, Freeman and Weiss, 2005).
// Belief propagation to its fixed point on one graph, with one message each way between neighbours. Exact on trees.
// The solver's version divides a message out of a product. This one multiplies the others, which keeps every digit.
import type { Digraph } from "../graph/digraph.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { IS_PREDECESSOR, IS_SUCCESSOR, type Neighbours, neighboursOf } from "./neighbours.js";
import type { Thermodynamics } from "./replica.js";

const { firstOccupiedChance, tolerance, progressBelow, patience, dampingStep, mostDamping } = TUNING.bethe;

export interface Bethe extends Thermodynamics {
  readonly converged: boolean;
  readonly sweeps: number;
  /** Each node's chance of being occupied. */
  readonly marginals: Float64Array;
}

export function* bethe(graph: Digraph, x: number, mostSweeps: number): Work<Bethe> {
  const messages = new Messages(neighboursOf(graph), Math.exp(-x));
  let [sweeps, converged] = [0, false];
  let [damping, leastChange, lastGain] = [0, Number.POSITIVE_INFINITY, 0];
  while (!converged && sweeps < mostSweeps) {
    yield { stage: "Passing messages", done: sweeps++ };
    const { largest, total: change } = messages.sweep(damping);
    converged = largest < tolerance;
    if (change < progressBelow * leastChange) [leastChange, lastGain] = [change, sweeps];
    if (sweeps - lastGain < patience / (1 - damping)) continue;
    [damping, leastChange, lastGain] = [Math.min(damping + dampingStep, mostDamping), change, sweeps];
  }
  const { logSum, marginals } = messages.measure();
  const occupied = marginals.reduce((sum, chance) => sum + chance, 0) / graph.nodeCount;
  const freeEnergy = -logSum / (x * graph.nodeCount);
  return { occupied, freeEnergy, entropy: x * (occupied - freeEnergy), converged, sweeps, marginals };
}

/** Each slot (see neighbours.ts) holds the message from that neighbour: `empty` and `spare` of docs/method.md. */
class Messages {
  /** For each slot, 1 minus `empty`, and then `spare`. */
  private readonly values: Float64Array;
  private readonly neighbours: Neighbours;
  private readonly weight: number;
  /**
   * For each suffix of the current node's slots: the chance that a predecessor there is occupied, and the product of
   * `spare`.
   */
  private readonly watchedFrom: Float64Array;
  private readonly unneededFrom: Float64Array;

  constructor(neighbours: Neighbours, weight: number) {
    const slotCount = neighbours.start[neighbours.start.length - 1];
    this.neighbours = neighbours;
    this.weight = weight;
    this.values = new Float64Array(2 * slotCount).map((_, place) => (place % 2 === 0 ? firstOccupiedChance : 1));
    this.watchedFrom = new Float64Array(neighbours.largestDegree + 1);
    this.unneededFrom = new Float64Array(neighbours.largestDegree + 1);
  }

  /** Renews all messages. Returns their relative changes, since a tiny message matters as much as a large one. */
  sweep(damping: number): { largest: number; total: number } {
    const { values, weight, watchedFrom, unneededFrom } = this;
    const { start, roles, opposite } = this.neighbours;
    let largest = 0;
    let total = 0;
    for (let node = 0; node < start.length - 1; node++) {
      this.gather(node);
      let watchedBefore = 0;
      let unneededBefore = 1;
      for (let slot = start[node], next = 1; slot < start[node + 1]; slot++, next++) {
        const watched = watchedBefore + watchedFrom[next] * (1 - watchedBefore);
        const unneeded = unneededBefore * unneededFrom[next];
        const sum = weight + unneeded * watched;
        const to = opposite[slot];
        if (roles[slot] & IS_SUCCESSOR) {
          const change = renew(values, 2 * to, weight / sum, damping);
          largest = Math.max(largest, change);
          total += change;
          unneededBefore *= values[2 * slot + 1];
        }
        if (roles[slot] & IS_PREDECESSOR) {
          const change = renew(values, 2 * to + 1, sum / (weight + unneeded), damping);
          largest = Math.max(largest, change);
          total += change;
          watchedBefore += values[2 * slot] * (1 - watchedBefore);
        }
      }
    }
    return { largest, total };
  }

  /** `logSum` is the logarithm of the partition function, `ln Z`. */
  measure(): { logSum: number; marginals: Float64Array } {
    const { values, weight } = this;
    const { start, opposite } = this.neighbours;
    const marginals = new Float64Array(start.length - 1);
    let logSum = 0;
    for (let node = 0; node < marginals.length; node++) {
      this.gather(node);
      const sum = weight + this.unneededFrom[0] * this.watchedFrom[0];
      marginals[node] = weight / sum;
      logSum += Math.log(sum);
    }
    for (let slot = 0; 2 * slot < values.length; slot++) {
      const back = opposite[slot];
      if (back < slot) continue;
      // On a one-way arc, one number of each message is unused. It keeps its first value, and cancels out here.
      const [spare, spareBack] = [values[2 * slot + 1], values[2 * back + 1]];
      const [one, other] = [spare * values[2 * slot], spareBack * values[2 * back]];
      logSum -= Math.log(one + other * (1 - one) + (spare - one) * (spareBack - other));
    }
    return { logSum, marginals };
  }

  private gather(node: number): void {
    const { values, watchedFrom, unneededFrom } = this;
    const { start, roles } = this.neighbours;
    let watched = 0;
    let unneeded = 1;
    for (let slot = start[node + 1]; ; ) {
      watchedFrom[slot - start[node]] = watched;
      unneededFrom[slot - start[node]] = unneeded;
      if (--slot < start[node]) return;
      if (roles[slot] & IS_PREDECESSOR) watched += values[2 * slot] * (1 - watched);
      unneeded *= values[2 * slot + 1];
    }
  }
}

function renew(values: Float64Array, place: number, value: number, damping: number): number {
  const old = values[place];
  values[place] = damping * old + (1 - damping) * value;
  return Math.abs(value - old) / (value + old);
}
