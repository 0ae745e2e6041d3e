// What identifies a node in place of its element id: one property, or one for each label.
import { identifier } from "../common/cypher.js";

export interface KeyOptions {
  readonly keyProperty?: string;
  readonly keyProperties?: Readonly<Record<string, string>>;
}

export interface Key {
  /** Absent for `keyProperty`, which holds for a node with any label. */
  readonly label?: string;
  readonly property: string;
}

/**
 * In Cypher's rows, a node's key is its value or, with keys by label, a list of the key's index in `all` and the value.
 */
export class Keys {
  /** A node is identified by the first of these that it has. Labels are sorted, since a Cypher map has no order. */
  readonly all: readonly Key[];
  /** For each key, the prefix of its ids: `Label:`, or nothing. */
  readonly prefixes: readonly string[];
  readonly areByLabel: boolean;

  static of({ keyProperty, keyProperties = {} }: KeyOptions): Keys | undefined {
    const labels = Object.keys(keyProperties).sort();
    const all: Key[] = labels.map((label) => ({ label, property: keyProperties[label] }));
    if (keyProperty !== undefined) all.push({ property: keyProperty });
    return all.length > 0 ? new Keys(all) : undefined;
  }

  private constructor(all: readonly Key[]) {
    this.all = all;
    this.prefixes = all.map(({ label }) => (label === undefined ? "" : `${label}:`));
    this.areByLabel = all[0].label !== undefined;
  }

  /** The key of a node in Cypher, or null. */
  expression(node: string): string {
    const value = ({ property }: Key): string => `${node}.${identifier(property)}`;
    if (!this.areByLabel) return value(this.all[0]);
    const cases = this.all.map((key, place) => {
      const hasLabel = key.label === undefined ? "" : `${node}:${identifier(key.label)} AND `;
      // Without coalesce, early releases of Neo4j 5 cache the outcome of this test as the property's value.
      return `WHEN ${hasLabel}coalesce(${value(key)}) IS NOT NULL THEN [${place}, ${value(key)}]`;
    });
    return `CASE ${cases.join(" ")} END`;
  }

  /** What `expression` would give, computed here for a node that has been read. */
  keyOf(hasLabel: (label: string) => boolean, propertyOf: (name: string) => unknown): unknown {
    if (!this.areByLabel) return propertyOf(this.all[0].property);
    const place = this.all.findIndex(
      ({ label, property }) => (label === undefined || hasLabel(label)) && (propertyOf(property) ?? null) !== null,
    );
    return place < 0 ? null : [place, propertyOf(this.all[place].property)];
  }
}
