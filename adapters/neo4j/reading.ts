// The start of a run on Neo4j: the checked subgraph, and the properties to read with it.
import { badInput } from "../common/errors.js";
import type { Context, Purpose, ReadOptions } from "../common/graph-source.js";
import type { NodeProperties, PropertyValues, WantedProperty } from "../common/properties.js";
import { lookAlike } from "../common/suggest.js";
import { tagNames } from "../common/tags.js";
import type { Access, Neo4jOptions } from "./access.js";
import { anyOf, identifier } from "./common/cypher.js";
import { namesFrom } from "./common/queries.js";
import { isNoRecord } from "./common/run-record.js";
import { checkSubgraph, labelsInUse } from "./read/check-subgraph.js";
import { Keys } from "./read/keys.js";
import { furtherCaptions, nameNodes, StoredNodeError } from "./read/naming.js";
import { isComputed, withNodeQuery } from "./read/node-query.js";
import type { Reader } from "./read/read-graph.js";
import { type Subgraph, subgraphOf } from "./read/subgraph.js";
import { checkWriteSparesSubgraph, tagSchemeOf } from "./write/ownership.js";

/** What all stages of one run share. */
export interface Neo4jRun extends Access {
  readonly read: Reader;
  readonly subgraph: Subgraph;
  readonly wanted: readonly WantedProperty[];
  readonly options: Neo4jOptions & ReadOptions;
  readonly purpose: Purpose;
  readonly context: Context;
}

export async function startRun(
  open: () => Promise<Access>,
  options: Neo4jRun["options"],
  purpose: Purpose,
  context: Context,
): Promise<Neo4jRun> {
  if (purpose.writes) checkWriteSparesSubgraph(subgraphOf(options), options, tagSchemeOf(options, undefined));
  const access = await open();
  const { database } = access;
  if (options.withTable && !Keys.of(options)) {
    throw badInput(
      "The rows of `nodes` cannot go by element id, which Neo4j does not keep stable. Set `keyProperty` or `keyProperties`.",
    );
  }
  const subgraph = await checkSubgraph(database, subgraphOf(options), options, context);
  const needsCaptions = options.captionProperty === undefined && options.wanted.some(({ kind }) => kind === "caption");
  const captions = needsCaptions ? await furtherCaptions(database) : [];
  const judged: WantedProperty = { name: tagNames(options.writePrefix)[0], kind: "flag" };
  const mayGiveSet = purpose.set !== "new" && (options.withTable !== undefined || isComputed(subgraph, judged));
  const wanted = [
    ...options.wanted,
    ...captions.map((name): WantedProperty => ({ name, kind: "caption" })),
    ...(mayGiveSet ? [judged] : []),
  ];
  if (
    subgraph.nodeQuery !== undefined &&
    purpose.set !== "tagged" &&
    !wanted.some((one) => isComputed(subgraph, one))
  ) {
    context.warn("`nodeQuery` has no effect, since no option such as `targetProperty` names one of its columns.");
  }
  const readStored = access.readerOf(subgraph);
  const read: Reader = async (request) => {
    const graph = await namingNodes({ database, options }, readStored(request));
    return { ...graph, values: await withNodeQuery(graph.values, database, subgraph, graph.directory, context) };
  };
  return { ...access, read, subgraph, wanted, options, purpose, context };
}

/** Looks up the nodes that a refusal names. */
export function namingNodes<Outcome>(
  { database, options }: Pick<Neo4jRun, "database" | "options">,
  work: Promise<Outcome>,
): Promise<Outcome> {
  return work.catch(async (error: unknown) => {
    if (!(error instanceof StoredNodeError)) throw error;
    throw await error.renamed((nodes) => nameNodes(database, nodes, options.captionProperty));
  });
}

/** If a rule names a property or label that no node has, its refusal suggests one of the names in the database. */
export async function withNamesInUse(run: Neo4jRun, { values, names }: NodeProperties): Promise<NodeProperties> {
  if (values.every(({ exists }) => exists)) return { values, names: [], labels: [] };
  return { values, names: [...names, ...(await propertyNames(run, values))], labels: await labelsInUse(run.database) };
}

/**
 * Neo4j lists every property key that was ever used, which is good enough for a suggestion. But a key that looks like
 * a missing optional property makes the run fail, so such a key counts only if some node still has it.
 */
async function propertyNames({ database, subgraph }: Neo4jRun, values: readonly PropertyValues[]): Promise<string[]> {
  const absent = values.filter(({ exists, kind }) => !exists && (kind === "flag" || kind === "cost"));
  const names: string[] = [];
  for (const name of await namesFrom(database, "CALL db.propertyKeys()")) {
    const holder = `MATCH (n${anyOf(subgraph.nodeLabels)}) WHERE ${isNoRecord("n")} AND n.${identifier(name)} IS NOT NULL RETURN 1 LIMIT 1`;
    const isAlike = absent.some((property) => lookAlike(property.name, [name]));
    if (!isAlike || (await database.ask(holder)).records.length > 0) names.push(name);
  }
  return names;
}
