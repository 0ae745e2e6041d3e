// A graph and its distances by the benchmark's own code, so that a fault in domset's readers or in `Reach` shows.
import type { Arcs } from "../graphs.js";

const SAMPLE_SIZE = 300;

/** Its nodes are numbered from 0, in the order in which the arcs name them. */
export class Network {
  readonly ids: number[] = [];
  readonly nodeOf = new Map<number, number>();
  private readonly lastArc: number[] = [];
  private readonly arcBefore: number[] = [];
  private readonly heads: number[] = [];
  private readonly lengths: number[] = [];

  /** An arc without a length has 1, so that one hop is a distance of 1. */
  constructor(arcs: Arcs) {
    for (const [tailId, headId, length = 1] of arcs) {
      const tail = this.add(tailId);
      this.heads.push(this.add(headId));
      this.lengths.push(length);
      this.lastArc[tail] = this.arcBefore.push(this.lastArc[tail]) - 1;
    }
  }

  /** How far each node within `limit` is from the nearest source, by Bellman, Ford and Moore's method. */
  distancesFrom(sources: readonly number[], limit: number): Map<number, number> {
    const distances = new Map(sources.map((source) => [source, 0]));
    const queue = new Set(sources);
    for (const tail of queue) {
      queue.delete(tail);
      const soFar = distances.get(tail) ?? 0;
      for (let arc = this.lastArc[tail]; arc >= 0; arc = this.arcBefore[arc]) {
        const [head, distance] = [this.heads[arc], soFar + this.lengths[arc]];
        if (distance > limit || distance >= (distances.get(head) ?? Number.POSITIVE_INFINITY)) continue;
        distances.set(head, distance);
        queue.add(head);
      }
    }
    return distances;
  }

  /** By id, and without their lengths. */
  *arcs(): Arcs {
    for (const [tail, id] of this.ids.entries()) {
      for (let arc = this.lastArc[tail]; arc >= 0; arc = this.arcBefore[arc]) yield [id, this.ids[this.heads[arc]]];
    }
  }

  /** Each node, with each node within `limit` of it. That includes itself. */
  *pairs(limit: number): Iterable<[observer: number, target: number, distance: number]> {
    for (const observer of this.ids.keys()) {
      for (const [target, distance] of this.distancesFrom([observer], limit)) yield [observer, target, distance];
    }
  }

  /** How many nodes lie within `limit` of one, on average over a sample. */
  meanReach(limit: number): number {
    const size = Math.min(SAMPLE_SIZE, this.ids.length);
    // The golden ratio spreads the sample, where even steps could follow one column of a grid.
    const sample = Array.from({ length: size }, (_, index) =>
      size < SAMPLE_SIZE ? index : Math.floor((((index * (Math.sqrt(5) - 1)) / 2) % 1) * this.ids.length),
    );
    return sample.reduce((sum, node) => sum + this.distancesFrom([node], limit).size, 0) / size;
  }

  /** The least whole distance with that mean reach, or the sum of all lengths if there is none. */
  distanceToReach(count: number): number {
    const total = this.lengths.reduce((sum, length) => sum + length, 0);
    let [low, high] = [0, 1];
    while (high < total && this.meanReach(high) < count) [low, high] = [high, Math.min(2 * high, total)];
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (this.meanReach(middle) < count) low = middle;
      else high = middle;
    }
    return high;
  }

  private add(id: number): number {
    const known = this.nodeOf.get(id);
    if (known !== undefined) return known;
    this.nodeOf.set(id, this.ids.length);
    this.lastArc.push(-1);
    return this.ids.push(id) - 1;
  }
}
