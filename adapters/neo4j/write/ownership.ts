// Refuses a write that would change what domset did not write.

import type { RuleOptions } from "../../../src/problem/rules.js";
import { badInput } from "../../common/errors.js";
import { OWNER, RECORD_LABEL } from "../../common/own-marks.js";
import { counted, quote } from "../../common/phrases.js";
import { tagNames } from "../../common/tags.js";
import { anyOf, identifier, isMonitor } from "../common/cypher.js";
import type { Queries } from "../common/queries.js";
import type { RunRecord } from "../common/run-record.js";
import { totalCount } from "../common/values.js";
import type { NodeDirectory } from "../read/directory.js";
import { type StoredNode, StoredNodeError } from "../read/naming.js";
import { findOwnTypes } from "../read/own-types.js";
import { FIRST_LABEL, type TagScheme, type TagsInDatabase } from "../read/read-tags.js";
import type { Subgraph } from "../read/subgraph.js";

export interface TagOptions {
  readonly writePrefix: string;
  readonly writeLabel?: string;
  readonly writeRelationshipType?: string;
  readonly roles?: boolean;
  readonly overwrite?: boolean;
}

/** `writeLabel` comes first among the labels, if there is one. The others are from earlier runs. */
export function tagSchemeOf({ writePrefix, writeLabel, roles }: TagOptions, record: RunRecord | undefined): TagScheme {
  const labels = new Set([...(writeLabel === undefined ? [] : [writeLabel]), ...(record?.writeLabels ?? [])]);
  return {
    writePrefix,
    labels: [...labels],
    recordedLabels: record?.writeLabels,
    hasRoles: record?.hasRoles,
    writesRoles: roles,
  };
}

/**
 * The rules that may not name the monitors' label. Requiring it or giving it a weight is safe: that keeps monitors in
 * place.
 */
type LabelRules = Partial<Pick<RuleOptions, "targetLabels" | "candidateLabels" | "forbiddenLabels">>;

export function checkWriteSparesSubgraph(
  { nodeLabels, keys }: Subgraph,
  rules: LabelRules & Pick<RuleOptions, "targetWeightProperty">,
  scheme: TagScheme,
): void {
  const { targetLabels, candidateLabels, forbiddenLabels, targetWeightProperty: worth } = rules;
  const keyProperties = keys?.all.flatMap(({ label }) => label ?? []);
  for (const [option, labels] of Object.entries({
    nodeLabels,
    keyProperties,
    targetLabels,
    candidateLabels,
    forbiddenLabels,
  })) {
    const label = scheme.labels.find((name) => labels?.includes(name));
    if (label === undefined) continue;
    const changed = option === "nodeLabels" ? "the subgraph" : "what that means";
    throw badInput(
      `${quote(label)} is in \`${option}\` and is also the monitors' label, so a write would change ${changed}. ` +
        "Choose another `writeLabel`, or another `writePrefix` if an earlier run wrote it.",
    );
  }
  if (scheme.labels.includes(RECORD_LABEL)) {
    throw badInput(`${RECORD_LABEL} is the label of run records. Choose another \`writeLabel\`.`);
  }
  const changing = tagNames(scheme.writePrefix, scheme.writesRoles || scheme.hasRoles);
  const key = keys?.all.find(({ property }) => changing.includes(property));
  if (key) throw badInput(`A tag would overwrite the key ${quote(key.property)}. Choose another \`writePrefix\`.`);
  if (worth !== undefined && changing.includes(worth)) {
    throw badInput(`A tag would overwrite the targets' worth, ${quote(worth)}. Choose another \`writePrefix\`.`);
  }
}

/**
 * The relationship types that this prefix has written or is about to. A type that also has relationships of anyone
 * else's is refused, even with `overwrite`, since a query for it would mix the two.
 */
export async function typesToKeep(
  database: Queries,
  options: TagOptions,
  record: RunRecord | undefined,
): Promise<string[]> {
  const { writePrefix, writeRelationshipType: type } = options;
  // Once a write has begun, the record lists the types. Without such a record, the database is searched for them.
  const known = await findOwnTypes(database, record?.writeLabels ? [] : undefined);
  const own = known.filter(({ prefix }) => prefix === writePrefix).map((one) => one.type);
  if (type === undefined) return [...new Set(own)];
  const other = known.find((one) => one.type === type && one.prefix !== writePrefix);
  const cure = "Choose another `writeRelationshipType`.";
  if (other) throw badInput(`The runs under the prefix ${quote(other.prefix)} write the type ${quote(type)}. ${cure}`);
  const count = await database.read(async (transaction) => {
    const foreign = `MATCH ()-[r${anyOf([type])}]->() WHERE NOT coalesce(r.${OWNER} = $writePrefix, false) RETURN count(r)`;
    return totalCount(await transaction.run(foreign, { writePrefix }));
  });
  if (count > 0) {
    throw badInput(
      `The database has ${counted(count, "relationship")} of the type ${quote(type)} that no run under this prefix wrote. ${cure}`,
    );
  }
  return [...new Set([type, ...own])];
}

/** A label that the record does not list must be unused. If tags exist without a record, their monitors may have it. */
export async function checkLabelIsFree(
  database: Queries,
  { writePrefix, writeLabel, overwrite }: TagOptions,
  record: RunRecord | undefined,
): Promise<void> {
  if (writeLabel === undefined || overwrite || record?.writeLabels?.includes(writeLabel)) return;
  const unlessMonitor = record?.writeLabels ? "" : `WHERE NOT ${isMonitor("n", writePrefix)}`;
  const count = totalCount(await database.ask(`MATCH (n:${identifier(writeLabel)}) ${unlessMonitor} RETURN count(n)`));
  if (count === 0) return;
  throw badInput(
    `The label ${quote(writeLabel)} is on ${counted(count, "node")}, and no run under this prefix put it there. ` +
      "Choose another `writeLabel`, or set `overwrite` to take it off the subgraph's nodes that are no monitors.",
  );
}

export function checkNothingIsForeign(tags: TagsInDatabase, directory: NodeDirectory, scheme: TagScheme): void {
  const { count, first } = tags.foreignInside.first ? tags.foreignInside : tags.foreignRoles;
  if (first) throw foreignMark(directory.stored(directory.nodeAt(first.elementId)), first.mark, count, scheme);
}

/**
 * The error for `count` nodes with a tag or label that domset did not write. `mark` is the one on `first`: see
 * `FIRST_LABEL`.
 */
export function foreignMark(first: StoredNode, mark: number, count: number, scheme: TagScheme): StoredNodeError {
  const [what, option] =
    mark < FIRST_LABEL
      ? [`property ${quote(tagNames(scheme.writePrefix, true)[mark])}`, "writePrefix"]
      : [`label ${quote(scheme.labels[mark - FIRST_LABEL])}`, "writeLabel"];
  const others = count > 1 ? `, and ${counted(count - 1, "more node")} the like` : "";
  return new StoredNodeError(
    [first],
    ([node]) =>
      `The node ${node} has a ${what} that domset did not write${others}. Choose another \`${option}\`, or set \`overwrite\` to replace it.`,
  );
}
