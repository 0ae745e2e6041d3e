// The steps of a run on Neo4j, the same over Bolt and inside the server.

import type { Context, LoadedGraph, Purpose, ReadOptions, Written } from "../common/graph-source.js";
import { NAMES_LISTED, namesById } from "../common/node-error.js";
import { observedPairCount } from "../common/observed-pairs.js";
import { tagNames } from "../common/tags.js";
import type { Access, Neo4jOptions } from "./access.js";
import {
  type Claim,
  checkedChanges,
  checkedClaim,
  readUnderHold,
  recordEnd,
  releaser,
  warnOfRemovals,
} from "./claim.js";
import { readRecords } from "./common/run-record.js";
import type { StoredNode } from "./read/naming.js";
import { nameNodes } from "./read/naming.js";
import type { GraphInDatabase } from "./read/read-graph.js";
import { subgraphOf } from "./read/subgraph.js";
import { asLoaded, type Neo4jRun, namingNodes, startRun } from "./reading.js";
import { claimBareLabels, labelsLeftAlone } from "./write/bare-labels.js";
import { Changes } from "./write/changes.js";
import { describe } from "./write/description.js";
import { checkNothingIsForeign, checkWriteSparesSubgraph, tagSchemeOf } from "./write/ownership.js";
import { RelationshipChanges } from "./write/relationships.js";
import { writeTags } from "./write/write-tags.js";
import { wronglyMarked } from "./wrongly-marked.js";

interface OwnGraph extends GraphInDatabase {
  readonly sharesLabel: boolean;
}

export async function loadNeo4j(
  open: () => Promise<Access>,
  options: Neo4jOptions & ReadOptions,
  purpose: Purpose,
  context: Context,
): Promise<LoadedGraph> {
  const scheme = tagSchemeOf(options, undefined);
  if (purpose === "write") checkWriteSparesSubgraph(subgraphOf(options), options, scheme);
  const run = await startRun(await open(), options, purpose, context);
  if (purpose === "write") return options.dryRun ? loadToPlan(run) : loadToWrite(run);
  // Roles that are only judged need no record to vouch for them.
  const judged = purpose === "solve" ? undefined : { ...scheme, hasRoles: true, writesRoles: false };
  const graph = await run.read({ wanted: run.wanted, scheme: judged });
  return {
    ...(await asLoaded(run, graph)),
    write() {
      throw new Error("This graph was not loaded for writing.");
    },
    wronglyMarked: (tags, problem) => wronglyMarked(run, graph, tags, problem),
  };
}

async function loadToPlan(run: Neo4jRun): Promise<LoadedGraph> {
  const { database, options } = run;
  const [record] = await database.read((transaction) => readRecords(transaction, options.writePrefix));
  const claim = await checkedClaim(run, record);
  const graph = await readOwn(run, claim);
  const write: LoadedGraph["write"] = async (tags, problem) => {
    warnOfRemovals(run, claim);
    const changes = new Changes(graph, tags, claim.scheme, options.writeLabel);
    const relationships = await RelationshipChanges.toWrite(database, options, claim.types, {
      ...graph,
      tags,
      problem,
    });
    await checkedChanges(run, claim, changes, relationships);
    const { added, removed } = changes.moves();
    const listed = [added, removed].flatMap((nodes) => nodes.slice(0, NAMES_LISTED));
    const idOf = ({ key, elementId = "" }: StoredNode): string => key ?? elementId;
    const planned = {
      ...changes.extent(),
      ...relationships?.counts(),
      addedIds: added.map(idOf),
      removedIds: removed.map(idOf),
      ...namesById(listed.map(idOf), await nameNodes(database, listed, options.captionProperty)),
    };
    const unwritten = relationships && { relationshipsWritten: 0, relationshipsDeleted: 0 };
    const labels = claim.scheme.labels.length > 0 && { nodeLabelsWritten: 0 };
    return { nodePropertiesWritten: 0, ...labels, ...unwritten, planned };
  };
  return { ...(await asLoaded(run, graph)), lastRun: record?.lastRun, write };
}

/** The lease is taken before the read, so that what is written is the difference from what no other run has touched. */
async function loadToWrite(run: Neo4jRun): Promise<LoadedGraph> {
  const { database, read, subgraph, options, context } = run;
  const { wanted, withTable, ...configuration } = options;
  const { writeLabel } = options;
  const lease = run.newLock();
  const hold = subgraph.keys ? undefined : run.newHold?.();
  const close = releaser(run, lease, hold);
  try {
    const record = await lease.take(configuration);
    const claim = await checkedClaim(run, record, lease);
    const { scheme, types } = claim;
    const graph = await readUnderHold(() => readOwn(run, claim), lease, hold);
    const loaded = await asLoaded(run, graph);
    const { directory } = graph;
    const fromTable = loaded.properties.values.filter(({ source }) => source === "nodes");
    return {
      ...loaded,
      lastRun: record.lastRun,
      async write(tags, problem, { namesPresent }): Promise<Written> {
        warnOfRemovals(run, claim);
        const changes = new Changes(graph, tags, scheme, writeLabel);
        const relationships = await RelationshipChanges.toWrite(database, options, types, { directory, tags, problem });
        const solved = { ...options, database, read, subgraph, directory, fromTable, tags, context };
        const description = {
          ...describe(configuration, solved, types, {
            hasRoles: tags.roles !== undefined,
            unobservedCount: tags.observers.filter((count, node) => count === 0 && problem.rules.targets?.[node] !== 0)
              .length,
            pairCount: () => observedPairCount(tags, problem.rules),
          }),
          namesPresent: namesPresent.length > 0 ? namesPresent : null,
          sharesLabel: graph.sharesLabel || null,
          // Said before the first role is written, so that a later run knows them even if this one dies.
          ...(options.roles && { hasRoles: true }),
        };
        return writeTags(solved, {
          ...options,
          changes,
          relationships,
          handover: await checkedChanges(run, claim, changes, relationships),
          description,
          scheme,
          lease,
          hold,
        });
      },
      record: (summary) => recordEnd(lease, summary, options),
      close,
    };
  } catch (error) {
    await close(error);
    throw error;
  }
}

function readOwn(run: Neo4jRun, { scheme, record }: Claim): Promise<OwnGraph> {
  const checked = run.read({ wanted: run.wanted, scheme }).then((graph) => {
    const { tags, directory, values } = graph;
    const { outsideCount } = claimBareLabels(tags, directory, record);
    const sharesLabel = outsideCount > 0;
    if (sharesLabel && !record?.sharesLabel) run.context.warn(labelsLeftAlone(outsideCount));
    if (!run.options.overwrite) checkNothingIsForeign(tags, directory, scheme);
    // So that a run that starts from the last monitors also finds those that lost their tags.
    const [occupied] = tagNames(scheme.writePrefix);
    for (const property of values.filter(({ name, kind, source }) => name === occupied && kind === "flag" && !source)) {
      for (const node of tags.stored.knownByLabel) property.set(node, true);
    }
    return { ...graph, sharesLabel };
  });
  return namingNodes(run, checked);
}
