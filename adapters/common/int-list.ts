/** A growing array of 32-bit integers, in which every place that was never set holds -1. */
export class IntList {
  length = 0;
  private values = new Int32Array(64).fill(-1);

  at(index: number): number {
    return index < this.length ? this.values[index] : -1;
  }

  set(index: number, value: number): void {
    if (index >= this.values.length) {
      const larger = new Int32Array(2 * index).fill(-1, this.values.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[index] = value;
    if (index >= this.length) this.length = index + 1;
  }

  push(value: number): void {
    this.set(this.length, value);
  }

  /** A copy in which record `order[n]` comes at place `n`. Each record is `width` integers. */
  reordered(order: Int32Array, width = 1): IntList {
    const copy = new IntList();
    for (let index = 0; this.length > 0 && index < order.length * width; index++) {
      copy.push(this.at(order[Math.floor(index / width)] * width + (index % width)));
    }
    return copy;
  }

  /** The values, sharing this list's memory. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}
