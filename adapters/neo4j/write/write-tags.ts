import { DomsetError, failed } from "../../common/errors.js";
import type { Context, Written } from "../../common/graph-source.js";
import { NODES_SHOWN } from "../../common/node-error.js";
import { counted, grouped, joinSome } from "../../common/phrases.js";
import { nameNodes, type StoredNode } from "../read/naming.js";
import type { TagScheme } from "../read/read-tags.js";
import { Batches, type BatchOptions, type Safeguards, type Tally } from "./batches.js";
import type { Changes } from "./changes.js";
import type { Handover } from "./constraints.js";
import { type CoverCheck, demandOf, type SolvedRun } from "./cover.js";
import { checkByRereading } from "./cover-by-rereading.js";
import { canCheckOnServer, checkOnServer } from "./cover-on-server.js";
import { HoldLostError } from "./id-hold.js";
import type { RelationshipChanges } from "./relationships.js";
import { nodeStatements } from "./statements.js";

export interface Writing extends Safeguards, BatchOptions {
  readonly changes: Changes;
  readonly relationships: RelationshipChanges | undefined;
  readonly handover: Handover;
  readonly scheme: TagScheme;
  readonly writeLabel?: string;
  readonly captionProperty?: string;
}

/** Commits the changes, and then checks the cover in the database. */
export async function writeTags(solved: SolvedRun, writing: Writing): Promise<Written> {
  const { subgraph, directory, context } = solved;
  const { changes, relationships, scheme, writeLabel, lease, hold } = writing;
  const check = canCheckOnServer(solved)
    ? checkOnServer(solved, {
        elementIdOf: (node) => directory.elementIdOf(node),
        idOf: (key) => directory.idOf(key),
        demandOf: (elementId) => demandOf(solved, elementId),
      })
    : checkByRereading(solved);
  const steps = changes.steps(
    nodeStatements(scheme, writeLabel, subgraph),
    relationships?.creation(subgraph) ?? [],
    relationships?.deletion() ?? [],
    writing.handover,
  );
  const batches = new Batches(steps, { lease, hold, makeRetireFilter: check.makeRetireFilter }, writing, context);

  await commitOrSayHowFar(batches, "write", context);
  const { tally } = batches;
  const missing = tally.missing + directory.unlocated().length;
  const { relationshipsWritten, relationshipsDeleted } = tally;
  return {
    nodePropertiesWritten: tally.properties,
    ...(scheme.labels.length > 0 && { nodeLabelsWritten: tally.labels }),
    ...(relationships && { relationshipsWritten, relationshipsDeleted }),
    coverHolds: await coverHolds(solved, check, { ...tally, missing }, writing.captionProperty),
  };
}

/** Checks the cover in the database once the tags are written, and warns of what has changed since the read. */
export async function coverHolds(
  solved: Pick<SolvedRun, "database" | "context" | "minObservers" | "independent">,
  check: CoverCheck,
  { kept, missing }: Pick<Tally, "kept" | "missing">,
  captionProperty: string | undefined,
): Promise<boolean> {
  const { database, context } = solved;
  context.progress({ stage: "Checking the cover in Neo4j", done: 0 });
  const { uncovered, misplaced, badNumber } = await check.faults().catch((error: unknown) => {
    if (!(error instanceof DomsetError)) throw error;
    throw failed(`The tags are written, but could not be checked. ${error.message}`, { cause: error.cause });
  });

  if (missing > 0) context.warn(`${counted(missing, "node")} left the database during the run, and got no tags.`);
  if (badNumber !== undefined) {
    const held = kept > 0 ? `, and ${counted(kept, "old monitor")} had to stay` : "";
    context.warn(
      `The graph changed during the run, so the cover could not be checked${held}. ${badNumber} Then run write again.`,
    );
    return false;
  }
  const signOf = async (nodes: readonly StoredNode[], noun: string, state: string): Promise<string[]> => {
    if (nodes.length === 0) return [];
    const names = await nameNodes(database, nodes.slice(0, NODES_SHOWN), captionProperty);
    return [`${counted(nodes.length, noun)} now ${state} (${joinSome(names, nodes.length)})`];
  };
  const needsSeveral = (solved.minObservers ?? 1) > 1;
  const whyKept = needsSeveral ? "too few of the new ones observe" : "the new ones no longer observe";
  const signs = [
    ...(await signOf(uncovered, "node", needsSeveral ? "with too few monitors" : "without a monitor")),
    ...(await signOf(misplaced, "monitor", solved.independent ? "joined to another" : "cut off from the backbone")),
    ...(kept > 0 ? [`${counted(kept, "old monitor")} kept, for nodes that ${whyKept}`] : []),
  ];
  if (signs.length > 0) context.warn(`The graph changed during the run: ${signs.join("; ")}. Run write again.`);
  return signs.length === 0;
}

/**
 * Commits the batches, and on failure says how much is done. `whole` is the progress of a larger write that they are
 * part of.
 */
export async function commitOrSayHowFar(
  batches: Batches,
  command: string,
  context: Context,
  whole = { done: 0, total: batches.total },
): Promise<void> {
  try {
    await batches.commitAll();
  } catch (error) {
    const done = whole.done + batches.tally.done;
    if (done === 0) throw error;
    const state = `At least ${grouped(done)} of ${counted(whole.total, batches.unit)} are done, and the next ${command} does the rest.`;
    if (error instanceof HoldLostError) throw new HoldLostError(`${error.message} ${state}`);
    if (error instanceof DomsetError) throw failed(`${error.message} ${state}`, { cause: error.cause });
    context.warn(state);
    throw error;
  }
}
