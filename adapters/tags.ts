import { IntList } from "./int-list.js";

/** What is written, for every node. */
export interface Tags {
  readonly occupied: Uint8Array;
  readonly core: Uint8Array;
  readonly observers: Int32Array;
}

export type TagValues = [occupied: boolean, observed: boolean, core: boolean, observers: number];

export const TAG_COUNT = 4;

/** The last tag is a whole number. The others are booleans. */
export function isCount(tag: number): boolean {
  return tag === TAG_COUNT - 1;
}

/** In the order of `TagValues`. */
export function tagNames(prefix: string): string[] {
  return ["Occupied", "Observed", "Core", "Observers"].map((name) => prefix + name);
}

export function tagValues({ occupied, core, observers }: Tags, node: number): TagValues {
  return [occupied[node] === 1, observers[node] > 0, core[node] === 1, observers[node]];
}

/** The tags that a graph came with. A value of the wrong type counts as absent. */
export class StoredTags {
  private readonly values = new IntList();

  set(node: number, tag: number, value: unknown): void {
    const isValid = isCount(tag) ? Number.isInteger(value) : typeof value === "boolean";
    if (isValid) this.values.set(node * TAG_COUNT + tag, Number(value));
  }

  has(node: number, tag: number): boolean {
    return this.values.at(node * TAG_COUNT + tag) >= 0;
  }

  isOccupied(node: number): boolean {
    return this.values.at(node * TAG_COUNT) === 1;
  }

  matches(node: number, tags: Tags): boolean {
    return tagValues(tags, node).every((value, tag) => this.values.at(node * TAG_COUNT + tag) === Number(value));
  }
}
