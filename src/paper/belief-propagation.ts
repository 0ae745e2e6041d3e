// Belief propagation for directed dominating sets: Habibulla, Zhao and Zhou, arXiv:1505.03537.
// docs/method.md derives the two-number form of the messages that is used here.

import type { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import { Links } from "./links.js";
import type { PartialCover } from "./partial-cover.js";

const { leastFirstEmpty, firstEmptySpread } = TUNING.paper;

/**
 * A message is left out of a product by dividing by it, so none may be 0. The message `spare` cannot fall below about
 * `weight`, and the message `empty` gets this floor. A product that underflows at a hub is then still negligible after
 * the division, which is all that the equations ask of it.
 */
const SMALLEST_EMPTY = 1e-30;

/** Estimates how likely each node is to be occupied in a small set that completes `cover`. */
export class BeliefPropagation {
  /** The first `candidateCount` are the nodes that could still observe something. */
  readonly candidates: Int32Array;
  candidateCount = 0;

  private readonly cover: PartialCover;
  private readonly links: Links;
  private readonly weight: number;
  /** For each node, the product of `empty` over its arcs in: the chance that no other node observes it. */
  private alone: Float64Array;
  /** For each node, the product of `spare` over its arcs out. */
  private unneeded: Float64Array;
  /** Where a half-sweep builds the next `alone` or `unneeded`, since it still reads the last. */
  private building: Float64Array;
  /** What all of a node's one-way messages have in common, so that each costs one division. */
  private readonly shared: Float64Array;

  /** A set of size `s` has weight `exp(-x s)`. */
  constructor(cover: PartialCover, x: number, random: Random) {
    const { nodeCount } = cover.graph;
    this.cover = cover;
    this.weight = Math.exp(-x);
    this.links = new Links(cover);
    this.alone = new Float64Array(nodeCount);
    this.unneeded = new Float64Array(nodeCount);
    this.building = new Float64Array(nodeCount);
    this.shared = new Float64Array(nodeCount);
    this.candidates = new Int32Array(nodeCount);
    for (let node = 0; node < nodeCount; node++) this.candidates[this.candidateCount++] = node;
    // Equal messages would stay equal on a symmetric graph, and then favour no node.
    for (let arc = 0; arc < this.links.count; arc++)
      this.links.empty[arc] = leastFirstEmpty + firstEmptySpread * random.fraction();
    this.followCover();
  }

  /** Drops the nodes and arcs that the cover has settled since the last call. The other arcs keep their messages. */
  followCover(): void {
    const { cover, candidates, links, alone, unneeded } = this;
    let kept = 0;
    for (let index = 0; index < this.candidateCount; index++) {
      const node = candidates[index];
      if (cover.impact(node) === 0) continue;
      candidates[kept++] = node;
      alone[node] = 1 - cover.observed[node];
      unneeded[node] = 1;
    }
    this.candidateCount = kept;
    links.keepLive(cover);
    const { tail, head, empty, spare, count } = links;
    for (let arc = 0; arc < count; arc++) {
      alone[head[arc]] *= empty[arc];
      unneeded[tail[arc]] *= spare[arc];
    }
  }

  /** Renews every message once. Each keeps the share `damping` of its last value. */
  sweep(damping: number): void {
    this.sendAgainstArcs(damping);
    this.sendAlongArcs(damping);
  }

  /** The odds that a candidate is not occupied. Unlike chances, odds still differ where a chance would round to 1. */
  oddsAgainst(node: number): number {
    return (this.unneeded[node] * (1 - this.alone[node])) / this.weight;
  }

  private sendAgainstArcs(damping: number): void {
    const { candidates, candidateCount, alone, unneeded, building, shared, weight } = this;
    const { tail, head, empty, spare, mutualCount, count } = this.links;
    const fresh = 1 - damping;
    for (let index = 0; index < candidateCount; index++) {
      const node = candidates[index];
      shared[node] = (alone[node] * unneeded[node]) / (weight + unneeded[node]);
      building[node] = 1;
    }
    for (let arc = 0; arc < mutualCount; arc += 2) {
      const one = tail[arc];
      const other = head[arc];
      const fromOther = (alone[other] * unneeded[other]) / (empty[arc] * (weight * spare[arc + 1] + unneeded[other]));
      const fromOne = (alone[one] * unneeded[one]) / (empty[arc + 1] * (weight * spare[arc] + unneeded[one]));
      spare[arc] = damping * spare[arc] + fresh * (1 - fromOther);
      spare[arc + 1] = damping * spare[arc + 1] + fresh * (1 - fromOne);
      building[one] *= spare[arc];
      building[other] *= spare[arc + 1];
    }
    for (let arc = mutualCount; arc < count; arc++) {
      const message = damping * spare[arc] + fresh * (1 - shared[head[arc]] / empty[arc]);
      spare[arc] = message;
      building[tail[arc]] *= message;
    }
    this.unneeded = building;
    this.building = unneeded;
  }

  private sendAlongArcs(damping: number): void {
    const { candidates, candidateCount, alone, unneeded, building, shared, weight } = this;
    const { tail, head, empty, spare, mutualCount, count } = this.links;
    const { observed } = this.cover;
    const fresh = 1 - damping;
    for (let index = 0; index < candidateCount; index++) {
      const node = candidates[index];
      shared[node] = this.oddsAgainst(node);
      building[node] = 1 - observed[node];
    }
    for (let arc = 0; arc < mutualCount; arc += 2) {
      const one = tail[arc];
      const other = head[arc];
      const ofOne = unneeded[one] * (1 - alone[one] / empty[arc + 1]);
      const ofOther = unneeded[other] * (1 - alone[other] / empty[arc]);
      empty[arc] = damping * empty[arc] + (fresh * ofOne) / (weight * spare[arc] + ofOne) + SMALLEST_EMPTY;
      empty[arc + 1] =
        damping * empty[arc + 1] + (fresh * ofOther) / (weight * spare[arc + 1] + ofOther) + SMALLEST_EMPTY;
      building[other] *= empty[arc];
      building[one] *= empty[arc + 1];
    }
    for (let arc = mutualCount; arc < count; arc++) {
      const odds = shared[tail[arc]];
      const message = damping * empty[arc] + (fresh * odds) / (spare[arc] + odds) + SMALLEST_EMPTY;
      empty[arc] = message;
      building[head[arc]] *= message;
    }
    this.alone = building;
    this.building = alone;
  }
}
