import type { Cleared, Context } from "../common/graph-source.js";
import { counted } from "../common/phrases.js";
import { tagNames } from "../common/tags.js";
import type { Access, Neo4jOptions } from "./access.js";
import { type RunRecord, readRecords } from "./common/run-record.js";
import { lastSubgraph } from "./last-subgraph.js";
import { NodeDirectory } from "./read/directory.js";
import { scanTags } from "./read/read-graph.js";
import type { TagScheme, TagsInDatabase } from "./read/read-tags.js";
import { subgraphOf } from "./read/subgraph.js";
import { namingNodes } from "./reading.js";
import { claimBareLabels } from "./write/bare-labels.js";
import { Batches } from "./write/batches.js";
import { untagged, untagging } from "./write/changes.js";
import { checkConstraints, readConstraints } from "./write/constraints.js";
import { checkLabelIsFree, tagSchemeOf, typesToKeep } from "./write/ownership.js";
import { RelationshipChanges } from "./write/relationships.js";
import { checkNoRival, namesOf } from "./write/rivals.js";
import { nodeStatements } from "./write/statements.js";
import { commitOrSayHowFar } from "./write/write-tags.js";

interface Own {
  readonly tags: TagsInDatabase;
  readonly scheme: TagScheme;
  readonly relationships: RelationshipChanges | undefined;
}

export async function clearNeo4j(access: Access, options: Neo4jOptions, context: Context): Promise<Cleared> {
  const { database, newLock } = access;
  const { writePrefix } = options;
  if (options.dryRun) {
    const [record] = await database.read((transaction) => readRecords(transaction, writePrefix));
    const { tags, relationships } = await findOwn(access, options, record, context);
    const { elementIds, propertyCount, labelCount } = tags.outside;
    const deleted = relationships && { relationshipsDeleted: relationships.counts().relationshipsDeleted };
    return { nodeCount: elementIds.count, propertyCount, labelCount, ...deleted };
  }
  const lease = newLock();
  try {
    const { tags, scheme, relationships } = await findOwn(access, options, await lease.take(options), context);
    const step = untagging(nodeStatements(scheme, undefined, subgraphOf({})), tags, tagNames(writePrefix, true));
    const batches = new Batches([...(relationships?.deletion() ?? []), step], { lease }, options, context);
    await lease.announce({ tagsComplete: false });
    await commitOrSayHowFar(batches, "clear", context);
    await lease.deleteRecord();
    const { missing, properties, labels, relationshipsDeleted } = batches.tally;
    const nodeCount = step.nodes.length - missing;
    return { nodeCount, propertyCount: properties, labelCount: labels, ...(relationships && { relationshipsDeleted }) };
  } catch (error) {
    await lease.release(error, context.signal?.aborted ?? false);
    throw error;
  }
}

/** With an empty subgraph, every tagged node is outside it. */
async function findOwn(
  access: Access,
  given: Neo4jOptions,
  record: RunRecord | undefined,
  context: Context,
): Promise<Own> {
  const { database } = access;
  const { writePrefix, writeLabel } = given;
  // The record knows which labels are domset's. Only for tags without one is the user's word needed.
  const options = { writePrefix, writeLabel: record?.writeLabels ? undefined : writeLabel };
  await database.read((transaction) => checkNoRival(transaction, namesOf(options)));
  await checkLabelIsFree(database, options, record);
  const scheme = tagSchemeOf(options, record);
  const nobody = new NodeDirectory(undefined);
  const tags = await scanTags(database, nobody, scheme, context);
  claimBareLabels(tags, nobody, record, await lastSubgraph(access, tags, record, context));
  const { count } = tags.foreignOutside;
  if (count > 0)
    context.warn(`Left alone: ${counted(count, "node")} with a property or label that only looks like domset's.`);
  const check = checkConstraints(database, await readConstraints(database), { scheme, kinds: () => untagged(tags) });
  await namingNodes({ database, options: { ...given, wanted: [] } }, check);
  const types = await typesToKeep(database, options, record);
  const relationships = types.length > 0 ? await RelationshipChanges.find(database, writePrefix, types) : undefined;
  return { tags, scheme, relationships };
}
