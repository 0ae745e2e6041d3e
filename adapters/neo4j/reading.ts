// A graph as the procedures take it: the subgraph, with the values of `nodeQuery` and `nodes` laid over its own.

import { badInput } from "../common/errors.js";
import type { Context, LoadedGraph, Purpose, ReadOptions } from "../common/graph-source.js";
import { checkValues } from "../common/node-error.js";
import type { PropertyValues, WantedProperty } from "../common/properties.js";
import { lookAlike } from "../common/suggest.js";
import { tagNames } from "../common/tags.js";
import type { Access, Neo4jOptions } from "./access.js";
import { anyOf, identifier } from "./common/cypher.js";
import { namesFrom } from "./common/queries.js";
import { isNoRecord } from "./common/run-record.js";
import { CYPHER_OPTIONS, checkSubgraph, labelsInUse } from "./read/check-subgraph.js";
import { doubtsAbout, noArcs } from "./read/doubts.js";
import { Keys } from "./read/keys.js";
import { namesUsedBy } from "./read/names-used.js";
import { furtherCaptions, nameNodes, StoredNodeError } from "./read/naming.js";
import { isComputed, withNodeQuery } from "./read/node-query.js";
import type { GraphInDatabase, Reader } from "./read/read-graph.js";
import { hasOwnDirections, type Subgraph, subgraphOf } from "./read/subgraph.js";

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
  access: Access,
  options: Neo4jRun["options"],
  purpose: Purpose,
  context: Context,
): Promise<Neo4jRun> {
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
  const mayGiveSet =
    (purpose === "verify" || purpose === "report") && (options.withTable !== undefined || isComputed(subgraph, judged));
  const wanted = [
    ...options.wanted,
    ...captions.map((name): WantedProperty => ({ name, kind: "caption" })),
    ...(mayGiveSet ? [judged] : []),
  ];
  if (subgraph.nodeQuery !== undefined && purpose !== "verify" && !wanted.some((one) => isComputed(subgraph, one))) {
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

export async function asLoaded(run: Neo4jRun, graph: GraphInDatabase): Promise<Omit<LoadedGraph, "write">> {
  const { database, subgraph, options, context } = run;
  const { directory, arcs, tags } = graph;
  const nodeCount = directory.ids.count;
  const doubts = run.isGivenArcs ? [] : await doubtsAbout(database, subgraph, { nodeCount, arcCount: arcs.count });
  if (arcs.count === 0 && nodeCount > 1 && doubts.length === 0)
    context.warn(
      `${noArcs(nodeCount)} ${run.isGivenArcs || subgraph.query ? "No row has a target" : "They have no relationships"}.`,
    );
  const cypher = CYPHER_OPTIONS.flatMap((option) => options[option] ?? []);
  const written = [options.writeLabel, options.writeRelationshipType];
  const own = { values: graph.values, names: subgraph.nodeColumns };
  const joined = (await options.withTable?.(own, directory.ids)) ?? own;
  // The database alone says which labels a node has.
  const values = own.values.map((property, place) => (property.kind === "label" ? property : joined.values[place]));
  // The set to judge, which `startRun` put last. Like any column, it replaces the stored property on all nodes.
  const judged = values.length > options.wanted.length && values.at(-1)?.kind === "flag" ? values.pop() : undefined;
  if (judged?.source) {
    checkValues(judged, directory.ids);
    for (let node = 0; node < nodeCount; node++) tags.stored.set(node, 0, judged.at(node) === 1);
  }
  const isComplete = values.every(({ exists }) => exists);
  const names = isComplete ? [] : [...joined.names, ...(await propertyNames(run, values))];
  return {
    ids: directory.ids,
    arcs,
    isOriented: hasOwnDirections(subgraph),
    doubts,
    namesUsed: run.purpose === "write" ? await namesUsedBy(database, subgraph, cypher, written) : undefined,
    stored: tags.stored,
    monitorsOutside: tags.outside.monitors.length,
    properties: { values, names, labels: isComplete ? [] : await labelsInUse(database) },
    namesOf: (nodes) =>
      nameNodes(
        database,
        nodes.map((node) => directory.stored(node)),
        options.captionProperty,
      ),
  };
}

/**
 * The database lists every name that a node or a relationship has ever had. That will do for a suggestion. But one that
 * looks like an absent property can refuse a run, so some node must still have it.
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
