// A subgraph in this machine's memory, with the values of `nodeQuery` and `nodes` laid over its own.
import type { Problem } from "../../src/problem/rules.js";
import { type LoadedGraph, readsTags } from "../common/graph-source.js";
import { checkValues, NAMES_LISTED, namesById } from "../common/node-error.js";
import { observedPairCount } from "../common/observed-pairs.js";
import type { NodeProperties } from "../common/properties.js";
import { type Tags, tagNames } from "../common/tags.js";
import type { Claim } from "./claim.js";
import { type Difference, type Extent, openSubgraph } from "./load.js";
import { weightFault } from "./read/arc-numbers.js";
import { nameNodes, type StoredNode } from "./read/naming.js";
import type { GraphInDatabase } from "./read/read-graph.js";
import { hasOwnDirections } from "./read/subgraph.js";
import { type Neo4jRun, withNamesInUse } from "./reading.js";
import { claimBareLabels } from "./write/bare-labels.js";
import { Changes } from "./write/changes.js";
import { checkNothingIsForeign } from "./write/ownership.js";
import { RelationshipChanges } from "./write/relationships.js";
import { writeTags } from "./write/write-tags.js";
import { wronglyMarked } from "./wrongly-marked.js";

interface Graph extends GraphInDatabase, Extent {
  readonly properties: NodeProperties;
}

export async function loadIntoMemory(run: Neo4jRun): Promise<LoadedGraph> {
  const { graph, write, ...opened } = await openSubgraph(run, (claim) => read(run, claim));
  const { directory, arcs, tags, properties } = graph;
  return {
    ...opened,
    ids: directory.ids,
    arcs,
    isOriented: hasOwnDirections(run.subgraph),
    stored: tags.stored,
    monitorsOutside: tags.outside.monitors.length,
    properties,
    namesOf(nodes) {
      const stored = nodes.map((node) => directory.stored(node));
      return nameNodes(run.database, stored, run.options.captionProperty);
    },
    write: (newTags, problem, thisRun) => write((claim) => differenceOf(run, graph, claim, newTags, problem), thisRun),
    wronglyMarked: (newTags, problem) => wronglyMarked(run, graph, newTags, problem),
  };
}

async function read(run: Neo4jRun, claim: Claim): Promise<Graph> {
  const { wanted, purpose } = run;
  // Roles that are only judged need no record to vouch for them.
  const scheme = purpose.writes ? claim.scheme : { ...claim.scheme, hasRoles: true, writesRoles: false };
  const graph = await run.read({ wanted, scheme: readsTags(purpose) ? scheme : undefined });
  const fault = await weightFault(run, graph, run.options.captionProperty);
  if (fault) throw fault;
  const strayLabelCount = purpose.writes ? claimTags(run, graph, claim) : 0;
  const properties = await withNamesInUse(run, await joinedValues(run, graph));
  return { ...graph, nodeCount: graph.directory.ids.count, arcCount: graph.arcs.count, strayLabelCount, properties };
}

/** Settles which tags and labels are domset's, and refuses the user's. Counts the labels left alone outside. */
function claimTags({ options }: Neo4jRun, { tags, directory, values }: GraphInDatabase, claim: Claim): number {
  const { outsideCount } = claimBareLabels(tags, directory, claim.record);
  if (!options.overwrite) checkNothingIsForeign(tags, directory, claim.scheme);
  // So that a run that starts from the last monitors also finds those that lost their tags.
  const [occupied] = tagNames(options.writePrefix);
  for (const property of values.filter(({ name, kind, source }) => name === occupied && kind === "flag" && !source)) {
    for (const node of tags.stored.knownByLabel) property.set(node, true);
  }
  return outsideCount;
}

async function joinedValues({ subgraph, options }: Neo4jRun, graph: GraphInDatabase): Promise<NodeProperties> {
  const { ids } = graph.directory;
  const own = { values: graph.values, names: subgraph.nodeColumns };
  const joined = (await options.withTable?.(own, ids)) ?? own;
  // The database alone says which labels a node has.
  const values = own.values.map((property, place) => (property.kind === "label" ? property : joined.values[place]));
  // The set to judge, which `startRun` put last. Like any column, it replaces the stored property on all nodes.
  const judged = values.length > options.wanted.length && values.at(-1)?.kind === "flag" ? values.pop() : undefined;
  if (judged?.source) {
    checkValues(judged, ids);
    for (let node = 0; node < ids.count; node++) graph.tags.stored.set(node, 0, judged.at(node) === 1);
  }
  return { values, names: joined.names };
}

async function differenceOf(
  run: Neo4jRun,
  graph: Graph,
  { scheme, types }: Claim,
  tags: Tags,
  problem: Problem,
): Promise<Difference> {
  const { database, read, subgraph, options, context } = run;
  const { directory, properties } = graph;
  const changes = new Changes(graph, tags, scheme, options.writeLabel);
  const relationships = await RelationshipChanges.toWrite(database, options, types, { directory, tags, problem });
  const fromTable = properties.values.filter(({ source }) => source === "nodes");
  const solved = { ...options, database, read, subgraph, directory, fromTable, tags, rules: problem.rules, context };
  const links = relationships?.counts();
  const extent = changes.extent();
  return {
    count: extent.nodeCount + (links?.relationshipsWritten ?? 0) + (links?.relationshipsDeleted ?? 0),
    links: relationships?.links(),
    pairCount: () => observedPairCount(tags, problem.rules),
    kinds: async () => changes.kinds(),
    async plan() {
      const { added, removed } = changes.moves();
      const listed = [added, removed].flatMap((nodes) => nodes.slice(0, NAMES_LISTED));
      const idOf = ({ key, elementId = "" }: StoredNode): string => key ?? elementId;
      const names = namesById(listed.map(idOf), await nameNodes(database, listed, options.captionProperty));
      return { ...extent, ...links, addedIds: added.map(idOf), removedIds: removed.map(idOf), ...names };
    },
    commit: (safeguards, handover) =>
      writeTags(solved, { ...options, ...safeguards, changes, relationships, handover, scheme }),
  };
}
