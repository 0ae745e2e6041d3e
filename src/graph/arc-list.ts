import { sharedIntegers } from "../util/shared-arrays.js";

const FIRST_BLOCK = 1 << 8;
const LARGEST_BLOCK = 1 << 20;

/** Arcs in the order of reading, as (tail, head) pairs. It grows by blocks, so nothing is ever copied. */
export class ArcList {
  private readonly full: Int32Array[] = [];
  private current = sharedIntegers(FIRST_BLOCK);
  private used = 0;
  private fullCount = 0;
  private readonly beforeGrowing: (count: number) => void;

  /** `beforeGrowing` gets the number of arcs before each new block is allocated, and may throw to refuse it. */
  constructor(beforeGrowing: (count: number) => void = () => {}) {
    this.beforeGrowing = beforeGrowing;
  }

  get count(): number {
    return this.fullCount + this.used / 2;
  }

  add(tail: number, head: number): void {
    // A loop changes nothing: whether a monitor observes itself is a rule, `selfObserving`.
    if (tail === head) return;
    if (this.used === this.current.length) {
      this.beforeGrowing(this.count);
      this.fullCount = this.count;
      this.full.push(this.current);
      this.current = sharedIntegers(Math.min(2 * this.used, LARGEST_BLOCK));
      this.used = 0;
    }
    this.current[this.used++] = tail;
    this.current[this.used++] = head;
  }

  addBothWays(one: number, other: number): void {
    this.add(one, other);
    this.add(other, one);
  }

  blocks(): Int32Array[] {
    return [...this.full, this.current.subarray(0, this.used)];
  }
}
