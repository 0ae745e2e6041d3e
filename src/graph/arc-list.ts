import { grown } from "../util/grown.js";
import { sharedIntegers } from "../util/shared-arrays.js";

const FIRST_BLOCK = 1 << 8;
const LARGEST_BLOCK = 1 << 20;

/** Arcs in the order of reading, as (tail, head) pairs. It grows by blocks, so no pair is ever copied. */
export class ArcList {
  private readonly full: Int32Array[] = [];
  private current = sharedIntegers(FIRST_BLOCK);
  private used = 0;
  private fullCount = 0;
  private values: Float64Array | undefined;
  private readonly beforeGrowing: (count: number) => void;

  /** `beforeGrowing` gets the number of arcs before each new block is allocated, and may throw to refuse it. */
  constructor(isWeighted = false, beforeGrowing: (count: number) => void = () => {}) {
    this.values = isWeighted ? new Float64Array(0) : undefined;
    this.beforeGrowing = beforeGrowing;
  }

  get count(): number {
    return this.fullCount + this.used / 2;
  }

  get isWeighted(): boolean {
    return this.values !== undefined;
  }

  /** `weight` is NaN for an arc that has no number. It is kept only if the list is weighted. */
  add(tail: number, head: number, weight = Number.NaN): void {
    // A loop changes nothing: whether a monitor observes itself is a rule, `selfObserving`.
    if (tail === head) return;
    if (this.used === this.current.length) {
      this.beforeGrowing(this.count);
      this.fullCount = this.count;
      this.full.push(this.current);
      this.current = sharedIntegers(Math.min(2 * this.used, LARGEST_BLOCK));
      this.used = 0;
    }
    if (this.values) {
      this.values = grown(this.values, this.count + 1);
      this.values[this.count] = weight;
    }
    this.current[this.used++] = tail;
    this.current[this.used++] = head;
  }

  addBothWays(one: number, other: number, weight?: number): void {
    this.add(one, other, weight);
    this.add(other, one, weight);
  }

  blocks(): Int32Array[] {
    return [...this.full, this.current.subarray(0, this.used)];
  }

  /** One for each arc. The list must be weighted. */
  weights(): Float64Array {
    if (!this.values) throw new Error("The arcs were read without their weights.");
    return this.values.subarray(0, this.count);
  }

  endsOf(arc: number): [tail: number, head: number] {
    let index = 2 * arc;
    for (const ends of this.blocks()) {
      if (index < ends.length) return [ends[index], ends[index + 1]];
      index -= ends.length;
    }
    throw new RangeError(`There is no arc ${arc}.`);
  }
}

/** Visits the arcs of a list's blocks in order. `arc` counts them from 0. */
export function forEachArc(
  blocks: readonly Int32Array[],
  visit: (tail: number, head: number, arc: number) => void,
): void {
  let arc = 0;
  for (const ends of blocks) for (let end = 0; end < ends.length; end += 2) visit(ends[end], ends[end + 1], arc++);
}
