import { grown } from "./grown.js";

/** A binary heap of integers, from which the one with the least key is taken first. It may hold an item twice. */
export class MinHeap {
  size = 0;
  private items = new Int32Array(64);
  private keys = new Float64Array(64);

  /** The key of the item that `take` would give. The heap must not be empty. */
  get leastKey(): number {
    return this.keys[0];
  }

  add(item: number, key: number): void {
    if (this.size === this.items.length) {
      this.items = grown(this.items, this.size + 1);
      this.keys = grown(this.keys, this.size + 1);
    }
    const { items, keys } = this;
    let place = this.size++;
    for (let parent = (place - 1) >> 1; place > 0 && keys[parent] > key; parent = (place - 1) >> 1) {
      items[place] = items[parent];
      keys[place] = keys[parent];
      place = parent;
    }
    items[place] = item;
    keys[place] = key;
  }

  take(): number {
    const { items, keys } = this;
    const least = items[0];
    const size = --this.size;
    const key = keys[size];
    let place = 0;
    for (let child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      items[place] = items[child];
      keys[place] = keys[child];
      place = child;
    }
    items[place] = items[size];
    keys[place] = key;
    return least;
  }
}
