import { ROLES, type Role, UNKNOWN } from "../../src/problem/roles.js";
import type { Solution } from "../../src/problem/solution.js";
import { IntList } from "./int-list.js";
import { quote } from "./phrases.js";
import { flagOf, isMissing, numberOf } from "./properties.js";

/** What is written, for every node. */
export interface Tags {
  readonly occupied: Uint8Array;
  readonly core: Uint8Array;
  readonly observers: Int32Array;
  /** Can be false only with `maxSize`, `allowUnobserved` or the algorithm glr. */
  readonly observesAllTargets: boolean;
  /** Under rules: how many observers each node must have. 0 for one that is no target, or that none can observe. */
  readonly demands?: Int32Array;
  /** With `roles`: for each node, an index into `ROLES`. */
  readonly roles?: Uint8Array;
}

export function tagsOf({ occupied, observers, leafRemoval, unobservedCount, demands, roles }: Solution): Tags {
  return { occupied, observers, core: leafRemoval.core, observesAllTargets: unobservedCount === 0, demands, roles };
}

type UsualValues = [occupied: boolean, observed: boolean, core: boolean, observers: number];
export type TagValues = UsualValues | [...UsualValues, role: Role];
export type TagValue = TagValues[number];

/** How many tags every write sets. */
export const TAG_COUNT = 4;
/** The index of the role's tag, which only `roles` adds, after the others. */
export const ROLE_TAG = TAG_COUNT;

const SUFFIXES = ["Occupied", "Observed", "Core", "Observers", "Role"];
export const TAG_TYPES = ["boolean", "boolean", "boolean", "integer", "string"] as const;

export function isRole(value: unknown): value is Role {
  return ROLES.includes(value as Role);
}

export function fitsTag(tag: number, value: unknown): value is TagValue {
  if (tag === ROLE_TAG) return isRole(value);
  return TAG_TYPES[tag] === "integer" ? Number.isInteger(value) : typeof value === "boolean";
}

/** In the order of `TagValues`. */
export function tagNames(prefix: string, withRole = false): string[] {
  return SUFFIXES.slice(0, TAG_COUNT + Number(withRole)).map((name) => prefix + name);
}

export function roleName(prefix: string): string {
  return prefix + SUFFIXES[ROLE_TAG];
}

/** Whether this could be a tag under some prefix. Case is ignored, since Gephi saves GML in lower case. */
export function isTagName(name: string): boolean {
  return SUFFIXES.some((suffix) => name.toLowerCase().endsWith(suffix.toLowerCase()));
}

export function namesOfTags({ roles }: Tags, prefix: string): string[] {
  return tagNames(prefix, roles !== undefined);
}

export function tagValues({ occupied, core, observers, roles }: Tags, node: number): TagValues {
  const usual: UsualValues = [occupied[node] === 1, observers[node] > 0, core[node] === 1, observers[node]];
  return roles ? [...usual, ROLES[roles[node]]] : usual;
}

/** A role that is not proven again could be wrong by now, so a write without `roles` removes it. */
export function rolesComeOff(prefix: string): string {
  return `The tag ${quote(roleName(prefix))} of an earlier run comes off, since \`roles\` is not set.`;
}

const WIDTH = SUFFIXES.length;
/** Stored for a property with the name of the role's tag whose value is not a role. */
const NO_ROLE = ROLES.length;
/** Stored for an empty role, which some programs write for a node that has none. */
const BLANK_ROLE = NO_ROLE + 1;
/** Stored for a property with the name of any other tag and a value of the wrong type. */
const MISFIT = -2;

function codeOf(value: TagValue): number {
  return typeof value === "string" ? ROLES.indexOf(value) : Number(value);
}

/** The tags that a graph came with. A value of the wrong type counts as absent. */
export class StoredTags {
  private values = new IntList();
  /** Monitors whose tags were wiped, but that still have the monitors' label. `renumber` does not update it. */
  readonly knownByLabel = new Set<number>();

  set(node: number, tag: number, value: unknown): void {
    if (value === undefined || value === null) return;
    const code = fitsTag(tag, value) ? codeOf(value) : -1;
    const misfit = tag === ROLE_TAG ? NO_ROLE : MISFIT;
    // Some formats write a list as several values, and one that does not fit makes the whole list the user's.
    this.values.set(node * WIDTH + tag, code < 0 || this.at(node, tag) === misfit ? misfit : code);
  }

  /** For a value from a file, where a boolean may be spelled `1` or `True`. */
  parse(node: number, tag: number, value: unknown): void {
    if (isMissing(value) || value === "NaN") {
      if (tag === ROLE_TAG && !this.has(node, tag)) this.values.set(node * WIDTH + tag, BLANK_ROLE);
    } else if (tag === ROLE_TAG) {
      this.set(node, tag, typeof value === "string" ? value.trim() : value);
    } else if (TAG_TYPES[tag] === "integer") {
      this.set(node, tag, numberOf(value));
    } else {
      const flag = flagOf(value);
      this.set(node, tag, Number.isNaN(flag) ? flag : flag === 1);
    }
  }

  /** Gives `node` the tags that `other` has in `from`. */
  copy(node: number, from: StoredTags, other: number): void {
    for (let tag = 0; tag < WIDTH; tag++) this.values.set(node * WIDTH + tag, from.at(other, tag));
  }

  /** Marks all stored roles as the user's own values, for when the run record says that domset wrote none. */
  disownRoles(nodeCount: number): void {
    for (let node = 0; node < nodeCount; node++)
      if (this.hasRole(node)) this.values.set(node * WIDTH + ROLE_TAG, NO_ROLE);
  }

  /** Every node must be tagged. */
  asTags(nodeCount: number): Tags {
    const column = (tag: number): Int32Array => new Int32Array(nodeCount).map((_, node) => this.at(node, tag));
    const [occupied, core, roles] = [0, 2, ROLE_TAG].map((tag) => Uint8Array.from(column(tag)));
    const hasRoles = nodeCount > 0 && roles.every((role) => role < NO_ROLE);
    return { occupied, core, observers: column(3), observesAllTargets: true, roles: hasRoles ? roles : undefined };
  }

  /** Node `order[n]` becomes node `n`. */
  renumber(order: Int32Array): void {
    this.values = this.values.reordered(order, WIDTH);
  }

  /** Whether any node has the tag that says if it is a monitor. */
  hasAny(nodeCount: number): boolean {
    for (let node = 0; node < nodeCount; node++) if (this.has(node, 0)) return true;
    return false;
  }

  has(node: number, tag: number): boolean {
    return this.at(node, tag) >= 0;
  }

  /** A role counts as domset's only beside the other tags. */
  hasOwnRole(node: number): boolean {
    return this.hasRole(node) && this.isTagged(node);
  }

  /** Whether the node has all four tags that every write sets. */
  isTagged(node: number): boolean {
    for (let tag = 0; tag < TAG_COUNT; tag++) if (!this.has(node, tag)) return false;
    return true;
  }

  tagsAll(nodeCount: number): boolean {
    for (let node = 0; node < nodeCount; node++) if (!this.isTagged(node)) return false;
    return true;
  }

  /**
   * The index of a tag, among the first `width`, whose value domset did not write, or -1. If the node has fewer than
   * `least` of the four usual tags, those that it has count as the user's.
   */
  foreignTag(node: number, least: number, width: number): number {
    let [first, count] = [-1, 0];
    for (let tag = 0; tag < TAG_COUNT; tag++) {
      if (this.at(node, tag) === MISFIT) return tag;
      if (this.has(node, tag) && count++ === 0) first = tag;
    }
    if (count > 0 && count < least) return first;
    const isRoleForeign = this.at(node, ROLE_TAG) === NO_ROLE || (count === 0 && this.hasRole(node));
    return width > ROLE_TAG && isRoleForeign ? ROLE_TAG : -1;
  }

  hasOwnRoles(nodeCount: number): boolean {
    for (let node = 0; node < nodeCount; node++) if (this.hasOwnRole(node)) return true;
    return false;
  }

  isOccupied(node: number): boolean {
    return this.at(node, 0) === 1;
  }

  isObserved(node: number): boolean {
    return this.at(node, 1) === 1;
  }

  /** -1 if the node lacks that tag. */
  observersOf(node: number): number {
    return this.at(node, 3);
  }

  wasMonitor(node: number): boolean {
    return this.isOccupied(node) || this.knownByLabel.has(node);
  }

  /**
   * Whether the node's stored tags agree with `tags`. A role that is unknown on either side agrees with any, since the
   * two runs may have had different time limits.
   */
  matches(node: number, tags: Tags): boolean {
    const differing = this.differing(node, tags);
    if (differing !== 1 << ROLE_TAG) return differing === 0;
    const role = this.at(node, ROLE_TAG);
    return role === UNKNOWN || (tags.roles?.[node] === UNKNOWN && this.hasOwnRole(node));
  }

  /** A bit for each of `tags` that is absent or has another value. */
  differing(node: number, tags: Tags): number {
    const values = tagValues(tags, node);
    let bits = 0;
    for (let tag = 0; tag < values.length; tag++) if (this.at(node, tag) !== codeOf(values[tag])) bits |= 1 << tag;
    return bits;
  }

  private hasRole(node: number): boolean {
    return this.has(node, ROLE_TAG) && this.at(node, ROLE_TAG) < NO_ROLE;
  }

  private at(node: number, tag: number): number {
    return this.values.at(node * WIDTH + tag);
  }
}
