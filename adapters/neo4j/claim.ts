// What a write takes over from earlier runs, and how it ends its lease.
import type { WriteOutcome } from "../common/graph-source.js";
import { quote } from "../common/phrases.js";
import { rolesComeOff } from "../common/tags.js";
import type { RunRecord } from "./common/run-record.js";
import type { TagScheme } from "./read/read-tags.js";
import type { Neo4jRun } from "./reading.js";
import type { IdHold } from "./write/id-hold.js";
import type { WriteLock } from "./write/lock.js";
import {
  checkLabelIsFree,
  checkWriteSparesSubgraph,
  type TagOptions,
  tagSchemeOf,
  typesToKeep,
} from "./write/ownership.js";
import { checkNoRival, namesOf, winNames } from "./write/rivals.js";

const MOST_READS = 3;

/** What earlier runs left under the prefix, and this one takes over. */
export interface Claim {
  readonly record: RunRecord | undefined;
  readonly scheme: TagScheme;
  readonly types: readonly string[];
}

/** A dry run has no `lease`. */
export async function checkedClaim(run: Neo4jRun, record: RunRecord | undefined, lease?: WriteLock): Promise<Claim> {
  const { database, options } = run;
  const scheme = tagSchemeOf(options, record);
  checkWriteSparesSubgraph(run.subgraph, options, scheme);
  const names = namesOf(options);
  await database.read((transaction) => checkNoRival(transaction, names));
  if (lease) await winNames(lease, names, record);
  await checkLabelIsFree(database, options, record);
  return { record, scheme, types: await typesToKeep(database, options, record) };
}

/** Comes after the guard, which refuses most of these removals unless `acceptChange` is set. */
export function warnOfRemovals({ options, context }: Neo4jRun, { scheme, types }: Claim): void {
  for (const label of scheme.labels.filter((name) => name !== options.writeLabel)) {
    context.warn(`The label ${quote(label)} of an earlier run comes off, since \`writeLabel\` no longer names it.`);
  }
  for (const type of types.filter((name) => name !== options.writeRelationshipType)) {
    context.warn(
      `The ${quote(type)} relationships of an earlier run are deleted, since \`writeRelationshipType\` no longer names them.`,
    );
  }
  if (scheme.hasRoles && !options.roles) context.warn(rolesComeOff(options.writePrefix));
}

/** A read is retried after a lost connection, but the hold on element ids is gone then. So both start again. */
export async function readUnderHold<Graph>(read: () => Promise<Graph>, lease: WriteLock, hold: IdHold): Promise<Graph> {
  for (let attempt = 1; ; attempt++) {
    await hold.begin();
    // This write's bookmark makes a cluster's reader catch up with all that was deleted before the hold.
    await lease.write(async () => {});
    const graph = await read();
    if (attempt === MOST_READS || (await hold.holds())) return graph;
  }
}

export function recordEnd(
  lease: WriteLock,
  summary: WriteOutcome,
  { writeLabel, writeRelationshipType, roles }: TagOptions,
): Promise<void> {
  return lease.finish({
    state: summary.coverHolds ? "finished" : "outdated",
    tagsComplete: true,
    size: BigInt(summary.size),
    nodeCount: BigInt(summary.nodeCount),
    summary: JSON.stringify(summary),
    writeRelationshipTypes: writeRelationshipType === undefined ? [] : [writeRelationshipType],
    // A monitor that was kept, or a node that was missed, may still have an old label or role.
    ...(summary.coverHolds && {
      writeLabels: writeLabel === undefined ? [] : [writeLabel],
      hasRoles: roles || null,
    }),
  });
}

/** Ends a run's lease and its hold. */
export function releaser(
  { context }: Neo4jRun,
  lease: WriteLock,
  hold: IdHold | undefined,
): (error?: unknown) => Promise<void> {
  return async (error) => {
    await Promise.all([lease.release(error, context.signal?.aborted ?? false), hold?.end()]);
  };
}
