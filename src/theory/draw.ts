// Simple random digraphs: no loop, no repeated pair, and no pair joined both ways.
import { ArcList } from "../graph/arc-list.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import type { Ensemble } from "./ensembles.js";
import { regularPartners } from "./regular.js";

const { arcsBetweenPauses } = TUNING.randomGraphs;

const stage = "Drawing the graph";

export interface Draw {
  readonly ensemble: Ensemble;
  readonly nodeCount: number;
  /** At most the number of pairs of nodes. For `rr`, the degree `2 * arcCount / nodeCount` must be whole. */
  readonly arcCount: number;
  readonly randomSeed: number;
}

export function* drawDigraph({ ensemble, nodeCount, arcCount, randomSeed }: Draw): Work<ArcList> {
  const random = new Random(randomSeed);
  const pairCount = (nodeCount * (nodeCount - 1)) / 2;
  // Past half of all pairs, it is easier to draw those that are missing.
  const isDense = arcCount > pairCount / 2;
  const count = isDense ? pairCount - arcCount : arcCount;
  const keys = yield* (ensemble === "er" ? distinctPairs : regularPairs)(nodeCount, count, random);
  const arcs = new ArcList();
  for (const key of isDense ? otherPairs(nodeCount, keys) : keys) {
    if (arcs.count % arcsBetweenPauses === 0) yield { stage, done: arcs.count, total: arcCount };
    const [low, high] = [Math.floor(key / nodeCount), key % nodeCount];
    if (random.fraction() < 0.5) arcs.add(low, high);
    else arcs.add(high, low);
  }
  return arcs;
}

/**
 * Draws `count` distinct pairs, as keys in ascending order. A pair's key is its lower node times `nodeCount`, plus its
 * higher one.
 */
function* distinctPairs(nodeCount: number, count: number, random: Random): Work<Float64Array> {
  const keys = new Float64Array(count);
  for (let kept = 0; kept < count; ) {
    yield { stage, done: 0 };
    for (let place = kept; place < count; ) {
      const [one, other] = [random.evenlyBelow(nodeCount), random.evenlyBelow(nodeCount)];
      if (one !== other) keys[place++] = Math.min(one, other) * nodeCount + Math.max(one, other);
    }
    keys.sort();
    kept = 1;
    for (let place = 1; place < count; place++) if (keys[place] !== keys[kept - 1]) keys[kept++] = keys[place];
  }
  return keys;
}

function* regularPairs(nodeCount: number, count: number, random: Random): Work<Float64Array> {
  const degree = (2 * count) / nodeCount;
  const partners = yield* regularPartners(nodeCount, degree, random);
  const keys = new Float64Array(count);
  for (let stub = 0, place = 0; stub < partners.length; stub++) {
    if (stub < partners[stub])
      keys[place++] = Math.floor(stub / degree) * nodeCount + Math.floor(partners[stub] / degree);
  }
  return keys.sort();
}

function* otherPairs(nodeCount: number, keys: Float64Array): Iterable<number> {
  for (let low = 0, place = 0; low < nodeCount; low++) {
    for (let key = low * nodeCount + low + 1; key < (low + 1) * nodeCount; key++) {
      if (keys[place] === key) place++;
      else yield key;
    }
  }
}
