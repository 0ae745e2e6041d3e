// Judges a write by the database's constraints before it changes anything.

import { badInput } from "../../common/errors.js";
import { OWNER } from "../../common/own-marks.js";
import { joinSome, quote, quoteAll } from "../../common/phrases.js";
import { ROLE_TAG, TAG_TYPES, tagNames } from "../../common/tags.js";
import { identifier } from "../common/cypher.js";
import type { Queries } from "../common/queries.js";
import { StoredNodeError } from "../read/naming.js";
import { earlierLabels, type TagScheme } from "../read/read-tags.js";
import type { Kind } from "./statements.js";

export interface Constraint {
  readonly name: string;
  readonly isOfNodes: boolean;
  /** A label or, unless `isOfNodes`, a relationship type. */
  readonly label: string;
  readonly properties: readonly string[];
  /** A key constraint is both unique and required. */
  readonly isUnique: boolean;
  readonly isRequired: boolean;
  /** The type that it demands, in Cypher's notation, such as `INTEGER | STRING`. */
  readonly valueType?: string;
}

export interface Intended {
  readonly scheme: TagScheme;
  readonly writeLabel?: string;
  /** What becomes of each node that changes, by its element id. */
  kinds(): Readonly<Record<string, Kind>>;
  /** The relationships of `writeRelationshipType`: how many are new, and how many there will be. */
  readonly links?: { readonly type: string; readonly created: number; readonly total: number };
}

/** Under a uniqueness constraint, the label must leave `givers` before it comes to `takers`. By element id. */
export interface Handover {
  readonly givers: Set<string>;
  readonly takers: Set<string>;
}

/** None for a user who may not list constraints. The server then refuses the change that breaks one. */
export async function readConstraints(database: Queries): Promise<Constraint[]> {
  return (await database.constraints()).map((row) => {
    const type: string = row.get("type");
    return {
      name: row.get("name"),
      isOfNodes: row.get("entityType") === "NODE",
      label: row.get<string[]>("labelsOrTypes")[0],
      properties: row.get("properties") ?? [],
      isUnique: /(UNIQUENESS|_KEY)$/.test(type),
      isRequired: /(PROPERTY_EXISTENCE|_KEY)$/.test(type),
      valueType: type.endsWith("PROPERTY_TYPE") ? row.get("propertyType") : undefined,
    };
  });
}

/** Whether it is on the nodes' tags or on the monitors' label. */
export function concerns({ isOfNodes, label, properties }: Constraint, intended: Omit<Intended, "kinds">): boolean {
  const names = tagNames(intended.scheme.writePrefix, true);
  return isOfNodes && (label === intended.writeLabel || properties.some((name) => names.includes(name)));
}

export async function checkConstraints(
  database: Queries,
  constraints: readonly Constraint[],
  intended: Intended,
): Promise<Handover> {
  const handover: Handover = { givers: new Set(), takers: new Set() };
  for (const constraint of constraints) {
    if (!constraint.isOfNodes) checkLinks(constraint, intended);
    else if (concerns(constraint, intended)) {
      const nodes = new ConstrainedNodes(database, constraint, intended);
      await nodes.checkValues();
      if (constraint.isUnique) await nodes.checkUnique(handover);
    }
  }
  return handover;
}

/** domset's relationships have one property, which is the same on all. */
function checkLinks(constraint: Constraint, { links }: Intended): void {
  const { name, label, properties, isUnique, isRequired, valueType } = constraint;
  if (links?.type !== label || links.created === 0) return;
  const isOnOwner = properties.every((property) => property === OWNER);
  const breaks = isOnOwner ? (isUnique && links.total > 1) || !allows(valueType, "string") : isRequired;
  if (!breaks) return;
  throw badInput(
    `The constraint ${quote(name)} forbids domset's ${quote(label)} relationships, which have only the property ` +
      `${quote(OWNER)}, with the same text on all. Choose another \`writeRelationshipType\`, or drop the constraint.`,
  );
}

function allows(valueType: string | undefined, type: string): boolean {
  return valueType?.split(" | ").includes(type.toUpperCase()) ?? true;
}

/** The nodes that have a constraint's label before the write or after it. */
class ConstrainedNodes {
  private readonly database: Queries;
  private readonly constraint: Constraint;
  private readonly intended: Intended;
  private readonly names: readonly string[];
  /** Those of the constraint's properties that the write sets. */
  private readonly written: readonly string[];

  constructor(database: Queries, constraint: Constraint, intended: Intended) {
    this.database = database;
    this.constraint = constraint;
    this.intended = intended;
    const { writePrefix, writesRoles } = intended.scheme;
    this.names = tagNames(writePrefix, true);
    this.written = tagNames(writePrefix, writesRoles).filter((name) => constraint.properties.includes(name));
  }

  async checkValues(): Promise<void> {
    const { properties, isRequired, valueType } = this.constraint;
    for (const name of properties) {
      if (isRequired) await this.refuseAny(`NOT ${this.willHave(name)}`, `be without the property ${quote(name)}`);
      if (valueType === undefined) continue;
      const fits = this.written.includes(name)
        ? `${allows(valueType, TAG_TYPES[this.names.indexOf(name)])}`
        : `n.${identifier(name)} IS :: ${valueType}`;
      await this.refuseAny(`${this.willHave(name)} AND NOT (${fits})`, `have a ${quote(name)} that is no ${valueType}`);
    }
  }

  /** Takes the tags that a write sets to be equal on all nodes, since halfway through the write they may be. */
  async checkUnique({ givers, takers }: Handover): Promise<void> {
    const { properties } = this.constraint;
    const fixed = properties.filter((name) => !this.written.includes(name)).map((name) => `n.${identifier(name)}`);
    const had = properties.map((name) => `n.${identifier(name)} IS NOT NULL`).join(" AND ");
    const willHave = properties.map((name) => this.willHave(name)).join(" AND ");
    const groups = await this.rows<[after: string[], leaving: string[], changing: string[]]>(
      `WITH n, kind, hadLabel AND ${had} AS before, hasLabel AND ${willHave} AS after WHERE before OR after
       WITH [${fixed.join(", ")}] AS value, collect(CASE WHEN after THEN elementId(n) END) AS after,
         collect(CASE WHEN NOT after THEN elementId(n) END) AS leaving,
         collect(CASE WHEN after AND kind <> 'same' THEN elementId(n) END) AS changing
       WHERE size(changing) > 0 AND size(after) + size(leaving) > 1 RETURN [after[..2], leaving, changing]`,
    );
    for (const [after, leaving, changing] of groups) {
      if (after.length > 1 || this.constraint.label !== this.intended.writeLabel) {
        const verb = this.written.length > 0 ? "could" : "would";
        throw this.refusal([...after, ...leaving].slice(0, 2), `${verb} have the same ${quoteAll(properties, 5)}`);
      }
      for (const elementId of leaving) givers.add(elementId);
      for (const elementId of changing) takers.add(elementId);
    }
  }

  /** A Cypher condition: the node has the property after the write. */
  private willHave(name: string): string {
    const has = `n.${identifier(name)} IS NOT NULL`;
    const tag = this.names.indexOf(name);
    if (tag < 0 || (tag === ROLE_TAG && !this.written.includes(name) && !this.intended.scheme.hasRoles))
      return `(${has})`;
    return `CASE kind WHEN 'same' THEN ${has} WHEN 'untag' THEN false ELSE ${this.written.includes(name)} END`;
  }

  private async refuseAny(condition: string, fault: string): Promise<void> {
    const found = await this.rows<string>(
      `WHERE hasLabel AND kind <> 'same' AND ${condition} RETURN elementId(n) LIMIT 1`,
    );
    if (found.length > 0) throw this.refusal(found, `would ${fault}`);
  }

  /** `clauses` get `n`, its `kind` of change, and whether it `hadLabel` before and `hasLabel` after. */
  private async rows<Value>(clauses: string): Promise<Value[]> {
    const { scheme, writeLabel } = this.intended;
    const { label } = this.constraint;
    const has = `n:${identifier(label)}`;
    const staysOutside = earlierLabels(scheme).includes(label)
      ? `${has} AND coalesce(n.${identifier(this.names[0])} = false, false)`
      : has;
    const hasLabel = scheme.labels.includes(label)
      ? `CASE kind WHEN 'same' THEN ${has} WHEN 'untag' THEN ${staysOutside} ELSE kind = 'monitor' AND ${label === writeLabel} END`
      : has;
    const cypher = `CALL { MATCH (${has}) RETURN n UNION UNWIND $gaining AS id MATCH (n) WHERE elementId(n) = id RETURN n }
      WITH n, coalesce($kinds[elementId(n)], 'same') AS kind WITH n, kind, ${has} AS hadLabel, ${hasLabel} AS hasLabel ${clauses}`;
    const kinds = this.intended.kinds();
    const gaining = label === writeLabel ? Object.keys(kinds).filter((id) => kinds[id] === "monitor") : [];
    const { records } = await this.database.read((transaction) => transaction.run(cypher, { kinds, gaining }));
    return records.map((row) => row.get(0));
  }

  private refusal(elementIds: readonly string[], fault: string): StoredNodeError {
    const { name, label, properties } = this.constraint;
    const cure = properties.some((property) => this.names.includes(property))
      ? "Drop the constraint, or take the tags out of it."
      : "Change that property, forbid a node as a monitor, choose another `writeLabel`, or drop the constraint.";
    return new StoredNodeError(
      elementIds.map((elementId) => ({ elementId })),
      (nodes) =>
        `The constraint ${quote(name)} on the label ${quote(label)} forbids this change, so nothing was written: ` +
        `${joinSome(nodes, nodes.length)} ${fault}. ${cure}`,
    );
  }
}
