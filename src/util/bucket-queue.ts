// A bucket queue (Dial, 1969) with lazy updates, for greedy choice with random ties.
import type { Random } from "./random.js";

/**
 * `items` is sorted into buckets, bucket `k` starting at `start[k]`, and no item's key exceeds its bucket. An item
 * moves down only when it is drawn and found out of date, one swap for each unit that its key has lost. So all draws
 * together take linear time, and the caller need not report changes.
 */
export class BucketQueue {
  private readonly keyOf: (item: number) => number;
  private readonly items: Int32Array;
  private readonly start: Int32Array;
  private top = 0;

  /** The items are the integers below `count`. An item's key may fall, but never rise. */
  constructor(count: number, keyOf: (item: number) => number) {
    this.keyOf = keyOf;
    for (let item = 0; item < count; item++) this.top = Math.max(this.top, keyOf(item));
    this.items = new Int32Array(count);
    this.start = new Int32Array(this.top + 2);
    for (let item = 0; item < count; item++) this.start[keyOf(item)]++;
    for (let bucket = 1; bucket < this.start.length; bucket++) this.start[bucket] += this.start[bucket - 1];
    for (let item = 0; item < count; item++) this.items[--this.start[keyOf(item)]] = item;
  }

  /** One of the items of highest key, each as likely as the others. Some key must be above 0. */
  draw(random: Random): number {
    const { items, start } = this;
    for (;;) {
      while (start[this.top] === items.length) this.top--;
      let position = start[this.top] + random.below(items.length - start[this.top]);
      const item = items[position];
      const key = this.keyOf(item);
      if (key === this.top) return item;
      for (let bucket = this.top; bucket > key; bucket--) {
        items[position] = items[start[bucket]];
        position = start[bucket]++;
        items[position] = item;
      }
    }
  }
}
