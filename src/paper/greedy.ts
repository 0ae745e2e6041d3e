// The two local heuristics of Habibulla, Zhao and Zhou, arXiv:1505.03537.
import { BucketQueue } from "../util/bucket-queue.js";
import type { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { type PartialCover, placing } from "./partial-cover.js";

const { greedyStepsBetweenPauses } = TUNING.paper;

/** Occupies a random node of highest impact until all are observed. */
export function greedy(cover: PartialCover, random: Random): Work<void> {
  return occupyByImpact(cover, random, () => {});
}

/** Greedy, with leaf removal to exhaustion before every step. */
export function hybrid(cover: PartialCover, random: Random): Work<void> {
  return occupyByImpact(cover, random, () => cover.removeLeaves());
}

function* occupyByImpact(cover: PartialCover, random: Random, simplify: () => void): Work<void> {
  simplify();
  const queue = new BucketQueue(cover.graph.nodeCount, (node) => cover.impact(node));
  for (let step = 0; cover.unobservedCount > 0; step++) {
    if (step % greedyStepsBetweenPauses === 0) yield placing(cover);
    cover.occupy(queue.draw(random));
    simplify();
  }
}
