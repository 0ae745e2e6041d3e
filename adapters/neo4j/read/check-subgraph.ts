// Checks, before anything is pulled, that the options name a subgraph that the database can give.

import { AbsentNameError, badInput } from "../../common/errors.js";
import type { Context, ReadOptions } from "../../common/graph-source.js";
import { OWNER, RECORD_LABEL } from "../../common/own-marks.js";
import { quote, quoteAll } from "../../common/phrases.js";
import { didYouMean } from "../../common/suggest.js";
import { tagNames } from "../../common/tags.js";
import type { CypherOption, QueryPlan } from "../common/queries.js";
import { namesFrom, type Queries } from "../common/queries.js";
import { checkCypher, checkParameters, MOST_NAMES_LISTED } from "./check-cypher.js";
import { checkCalls, hideTypes, ownTypeNamed } from "./hide-types.js";
import type { Keys } from "./keys.js";
import { findOwnTypes, typesInUse } from "./own-types.js";
import type { Subgraph } from "./subgraph.js";

const TYPE_OPTIONS = ["relationshipTypes", "reverseTypes", "undirectedTypes"] as const;
export const CYPHER_OPTIONS = ["query", "nodeQuery", "relationshipFilter"] as const;

/** The labels, types and properties that the run names besides those of the subgraph. */
export interface Named extends Pick<ReadOptions, "wanted" | "writePrefix"> {
  readonly optionalProperties?: readonly string[];
  readonly writeLabel?: string;
  readonly writeRelationshipType?: string;
}

export function labelsInUse(database: Queries): Promise<string[]> {
  return namesFrom(database, `CALL db.labels() YIELD label WHERE label <> '${RECORD_LABEL}' RETURN label`);
}

/** Gives the subgraph as it is to be read, with domset's own relationships hidden from the user's Cypher. */
export async function checkSubgraph(
  database: Queries,
  subgraph: Subgraph,
  named: Named,
  context: Context,
): Promise<Subgraph> {
  if (subgraph.nodeLabels.includes(RECORD_LABEL)) {
    throw badInput(
      `${RECORD_LABEL} is the label of run records, which are never solved. Take it out of \`nodeLabels\`.`,
    );
  }
  const keyed = subgraph.keys?.all.flatMap(({ label }) => label ?? []) ?? [];
  const labels = [
    ...subgraph.nodeLabels,
    ...keyed,
    ...named.wanted.filter(({ kind }) => kind === "label").map(({ name }) => name),
  ];
  if (labels.length > 0) checkNames(labels, await labelsInUse(database), "label");
  if (subgraph.keys?.areByLabel) await checkKeysExist(database, subgraph.keys);

  const given = CYPHER_OPTIONS.filter((option) => subgraph[option] !== undefined);
  checkParameters(
    given.map((option) => [option, subgraph[option] as string]),
    subgraph.parameters,
    context,
  );
  const types = TYPE_OPTIONS.flatMap((option) => subgraph[option]);
  if (types.length + given.length === 0) return subgraph;
  const present = await typesInUse(database);
  const absent = types.filter((type) => !present.includes(type));
  const own = (await findOwnTypes(database, given.length + absent.length > 0 ? present : types)).map(
    ({ type }) => type,
  );
  checkNames(
    absent,
    present.filter((type) => !own.includes(type)),
    "relationship type",
  );
  // The type that this run will write is hidden too, since the graph is read again afterwards. If it is already in use
  // and not domset's, it is the user's and stays visible.
  const { writeRelationshipType: planned } = named;
  const hidden = [...new Set([...own, ...(planned === undefined || present.includes(planned) ? [] : [planned])])];
  for (const option of TYPE_OPTIONS) {
    const type = subgraph[option].find((one) => hidden.includes(one));
    if (type !== undefined) throw ownTypeNamed(type, option);
  }

  const visible = present.filter((type) => !hidden.includes(type));
  let checked = subgraph;
  for (const option of given) {
    const original = subgraph[option] as string;
    const { columns, unknownNames } = await checkCypher(database, option, original, subgraph.parameters);
    await checkNamesAreKnown(database, option, unknownNames, named);
    const narrowed = hideTypes(original, { hidden, visible }, option);
    if (narrowed !== original) await checkCypher(database, option, narrowed, subgraph.parameters);
    checkCalls(original, subgraph.parameters, { hidden, visible }, option);
    checked = { ...checked, [option]: narrowed, ...(option === "nodeQuery" && { nodeColumns: columns }) };
    if (option === "query") checked = { ...checked, arcColumns: columns };
  }
  checkColumns(checked, named);
  return checked;
}

/** Of the further columns of `query`, only that of the arcs' numbers is read. */
function checkColumns(subgraph: Subgraph, named: Named): void {
  const { query, arcColumns, nodeColumns, relationshipWeightProperty: weight } = subgraph;
  if (query !== undefined && weight !== undefined && !arcColumns.includes(weight)) {
    const cure = "Return each arc's number under that name, beside source and target.";
    throw badInput(
      `\`query\` returns no column ${quote(weight)}, which \`relationshipWeightProperty\` names. ` +
        didYouMean(weight, arcColumns, cure),
    );
  }
  const ignored = named.wanted.find(
    ({ name, kind }) =>
      (kind === "flag" || kind === "cost") &&
      name !== weight &&
      arcColumns.includes(name) &&
      !nodeColumns.includes(name),
  );
  if (ignored) {
    throw badInput(
      `The column ${quote(ignored.name)} of \`query\` is not read as a property. Return it from \`nodeQuery\`, or leave it out.`,
    );
  }
}

/** A name that the database has never had matches nothing, and is most likely a typo. */
async function checkNamesAreKnown(
  database: Queries,
  option: CypherOption,
  complaints: QueryPlan["unknownNames"],
  { writePrefix, writeLabel, writeRelationshipType, optionalProperties = [] }: Named,
): Promise<void> {
  for (const words of complaints) {
    // An older server's notification ends in the name, and a GQL status has it in backticks.
    const [, before, name = words] = /^(.*?)(?: is: |`)(.*?)(?:\)$|` does not exist)/s.exec(words) ?? [];
    const kind = /label|relationship type|property/.exec(before ?? words)?.[0] ?? "name";
    // What the run itself is about to write need not exist yet.
    const mayBeAbsent =
      kind === "property"
        ? [...tagNames(writePrefix, true), OWNER, ...optionalProperties]
        : [writeLabel, writeRelationshipType];
    if (mayBeAbsent.includes(name)) continue;
    const problem = `\`${option}\` names the ${kind} ${quote(name)}, which the database has never had.`;
    if (kind === "property") {
      const hint = didYouMean(name, await namesFrom(database, "CALL db.propertyKeys()"), "Correct it.");
      throw badInput(`${problem} ${hint} If it is only there at times, name it in \`optionalProperties\`.`);
    }
    const hint = didYouMean(name, await (kind === "label" ? labelsInUse : typesInUse)(database), "Correct it.");
    throw new AbsentNameError(name, `${problem} ${hint}`);
  }
}

async function checkKeysExist(database: Queries, keys: Keys): Promise<void> {
  const present = await namesFrom(database, "CALL db.propertyKeys()");
  const missing = keys.all.find(({ label, property }) => label !== undefined && !present.includes(property));
  if (!missing || present.length === 0) return;
  const { label = "", property } = missing;
  const cure = /,.*=/.test(property)
    ? "Give each label on its own."
    : didYouMean(property, present, "Name a property that those nodes have.");
  throw badInput(
    `No node has the property ${quote(property)}, which \`keyProperties\` names for ${quote(label)}. ${cure}`,
  );
}

function checkNames(wanted: readonly string[], present: string[], kind: string): void {
  const missing = wanted.find((name) => !present.includes(name));
  if (missing === undefined) return;
  const problem = `The database has no ${kind} ${quote(missing)}.`;
  if (present.length === 0)
    throw new AbsentNameError(missing, `${problem} It has none at all: check that it is the right database.`);
  const isCombination = kind === "label" && missing.split(":").every((part) => present.includes(part));
  const cure = isCombination
    ? "To ask for several labels at once, return them as a flag from `nodeQuery`."
    : missing.includes(",")
      ? "Give each name on its own."
      : didYouMean(missing, present.sort(), "Name one of those, or check that it is the right database.");
  throw new AbsentNameError(missing, `${problem} It has ${quoteAll(present.sort(), MOST_NAMES_LISTED)}. ${cure}`);
}
