import { costOf, meets, sizeOf } from "../../problem/costs.js";
import { type Cover, covers, type SetCover } from "./instance.js";

/** The best cover of an instance so far, and a cost that no cover goes below. */
export class Incumbent {
  readonly instance: SetCover;
  readonly cover: Cover;
  cost: number;
  bound: number;

  /** Changes `cover` in place. */
  constructor(instance: SetCover, cover: Cover, bound: number) {
    this.instance = instance;
    this.cover = cover;
    this.cost = costOf(cover, instance.costs);
    this.bound = bound;
  }

  isProven(): boolean {
    return meets(this.cost, this.bound);
  }

  /** How far the cost is above the bound, in mean costs of a chosen column. */
  gap(bound = this.bound): number {
    return ((this.cost - bound) * sizeOf(this.cover)) / this.cost;
  }

  offer(cover: Cover): void {
    const cost = costOf(cover, this.instance.costs);
    if (cost >= this.cost) return;
    if (!covers(cover, this.instance)) throw new Error("A method offered a set that leaves a row uncovered.");
    this.cover.set(cover);
    this.cost = cost;
  }

  /** Raises the lower bound. `bound` need only hold for the covers that are cheaper than this one. */
  raise(bound: number): void {
    this.bound = Math.max(this.bound, Math.min(bound, this.cost));
  }

  /** Takes a cover that is known to be a minimum, which closes the gap. */
  settle(minimum: Cover): void {
    this.offer(minimum);
    this.raise(this.cost);
  }
}
