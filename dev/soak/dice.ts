import { Random } from "../../src/util/random.js";

/** Seeded choices. */
export class Dice extends Random {
  one<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** An item may come twice. */
  some<Item>(items: readonly Item[], count: number): Item[] {
    return Array.from({ length: count }, () => this.one(items));
  }

  /** The weights are whole numbers. */
  weighted<Item>(items: readonly Item[], weights: readonly number[]): Item {
    return this.one(items.flatMap((item, place) => Array<Item>(weights[place]).fill(item)));
  }
}
