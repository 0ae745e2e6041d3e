import { type Components, componentAt } from "../covering/components.js";
import { type Cover, sizeOf } from "../covering/covering.js";
import { mergeInto } from "../methods/merge.js";
import type { Work } from "../work.js";

/** The best that is known of each component. A component is *open* while its size is above its bound. */
export interface Standing {
  /** The components' covers, end to end. */
  readonly cover: Cover;
  readonly sizes: Int32Array;
  readonly bounds: Int32Array;
}

/** The components that one task is to work on. */
export interface Assignment {
  readonly components: Components;
  readonly standing: Standing;
  readonly indices: readonly number[];
  readonly seed: number;
}

/** What one task found for the components in `indices`. Its covers are no larger than those that it was given. */
export interface Offer {
  readonly indices: readonly number[];
  readonly cover?: Cover;
  readonly bounds?: Int32Array;
}

/** Every column is chosen, which is a cover, if a poor one. */
export function firstStanding({ count, firstColumn }: Components): Standing {
  const sizes = firstColumn.subarray(1).map((end, index) => end - firstColumn[index]);
  return { cover: new Uint8Array(firstColumn[count]).fill(1), sizes, bounds: new Int32Array(count).fill(1) };
}

export function coverAt({ firstColumn }: Components, cover: Cover, index: number): Cover {
  return cover.subarray(firstColumn[index], firstColumn[index + 1]);
}

export function openIn({ sizes, bounds }: Standing): number[] {
  return [...sizes.keys()].filter((index) => sizes[index] > bounds[index]);
}

export interface Offers {
  readonly components: Components;
  readonly standing: Standing;
  readonly offers: readonly Offer[];
}

/** Takes the best of all offers. Their order decides ties, and not the order in which they were made. */
export function* accept({ components, standing, offers }: Offers): Work<Standing> {
  const cover = standing.cover.slice();
  const sizes = standing.sizes.slice();
  const bounds = standing.bounds.slice();
  const isRenewed = new Uint8Array(components.count);
  for (const [done, offer] of offers.entries()) {
    yield { stage: "Merging", done, total: offers.length };
    for (const index of offer.indices) {
      if (offer.bounds) bounds[index] = Math.max(bounds[index], offer.bounds[index]);
      if (!offer.cover) continue;
      const best = coverAt(components, cover, index);
      const offered = coverAt(components, offer.cover, index);
      if (isRenewed[index]) mergeInto(best, offered, componentAt(components, index));
      else best.set(offered);
      isRenewed[index] = 1;
      sizes[index] = sizeOf(best);
    }
  }
  return { cover, sizes, bounds };
}
