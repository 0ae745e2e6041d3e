// The steps of a run on Neo4j: the lease, the read, the checks before a write, and the run record. They are the same
// over Bolt, inside the server and on Spark. An engine supplies only the read, and the difference from the stored tags.
import type { OpenSource, Planned, ThisRun, Written } from "../common/graph-source.js";
import { type Claim, checkedClaim, readUnderHold, recordEnd, releaser, warnOfRemovals } from "./claim.js";
import { readRecords } from "./common/run-record.js";
import { unusedNumbers } from "./read/arc-numbers.js";
import { CYPHER_OPTIONS } from "./read/check-subgraph.js";
import { doubtsAbout, noArcs } from "./read/doubts.js";
import { namesUsedBy } from "./read/names-used.js";
import type { RawSubgraph } from "./read/pull.js";
import { type Neo4jRun, namingNodes } from "./reading.js";
import { labelsLeftAlone } from "./write/bare-labels.js";
import type { Safeguards } from "./write/batches.js";
import { checkConstraints, concerns, type Handover, type Intended, readConstraints } from "./write/constraints.js";
import { recordProperties } from "./write/description.js";
import { tagSchemeOf } from "./write/ownership.js";
import type { Kind } from "./write/statements.js";

/** What the shared steps must know of the graph that an engine has read. */
export interface Extent extends Pick<RawSubgraph, "numericColumns"> {
  readonly nodeCount: number;
  readonly arcCount: number;
  /** Nodes outside the subgraph that have the monitors' label and no tags. */
  readonly strayLabelCount: number;
}

/** What a write changes, as an engine has worked it out. */
export interface Difference extends Pick<Intended, "links"> {
  readonly count: number;
  /** Of a monitor and another target that it observes. */
  pairCount(): number;
  /** What becomes of each node that changes, by its element id. */
  kinds(): Promise<Readonly<Record<string, Kind>>>;
  /** For a dry run. */
  plan(): Promise<Planned>;
  /** Commits the changes, and checks the cover in the database. */
  commit(safeguards: Pick<Safeguards, "lease" | "hold">, handover: Handover): Promise<Written>;
}

export interface OpenSubgraph<Graph>
  extends Pick<OpenSource, "lastRun" | "doubts" | "arcNumbers" | "namesUsed" | "record" | "close"> {
  readonly graph: Graph;
  write(differenceUnder: (claim: Claim) => Promise<Difference>, thisRun: ThisRun): Promise<Written>;
}

/** A write takes the lease before it reads, so that no other run can change the tags that it compares its own with. */
export async function openSubgraph<Graph extends Extent>(
  run: Neo4jRun,
  read: (claim: Claim) => Promise<Graph>,
): Promise<OpenSubgraph<Graph>> {
  const { database, subgraph, options, purpose, context } = run;
  if (!purpose.writes) {
    const graph = await namingNodes(
      run,
      read({ record: undefined, scheme: tagSchemeOf(options, undefined), types: [] }),
    );
    return { graph, ...(await remarksOn(run, graph)), write: notForWriting };
  }
  const { wanted, withTable, ...configuration } = options;
  const lease = options.dryRun ? undefined : run.newLock();
  const hold = lease && !subgraph.keys ? run.newHold?.() : undefined;
  const close = lease && releaser(run, lease, hold);
  try {
    const record = lease
      ? await lease.take(configuration)
      : (await database.read((transaction) => readRecords(transaction, options.writePrefix)))[0];
    const claim = await checkedClaim(run, record, lease);
    const readOnce = (): Promise<Graph> => namingNodes(run, read(claim));
    const graph = await (lease && hold ? readUnderHold(readOnce, lease, hold) : readOnce());
    const sharesLabel = graph.strayLabelCount > 0;
    if (sharesLabel && !record?.sharesLabel) context.warn(labelsLeftAlone(graph.strayLabelCount));

    const write: OpenSubgraph<Graph>["write"] = async (differenceUnder, thisRun) => {
      warnOfRemovals(run, claim);
      const difference = await differenceUnder(claim);
      const handover = await checkedHandover(run, claim, difference);
      if (!lease) return asUnwritten(await difference.plan(), claim);
      await lease.announce({
        ...recordProperties(configuration, subgraph, claim.types, thisRun, difference.pairCount),
        sharesLabel: sharesLabel || null,
        writeLabels: claim.scheme.labels,
        ...(difference.count > 0 && { tagsComplete: false }),
        // Recorded before the first role is written, so that a later run knows them even if this one dies.
        ...(options.roles && { hasRoles: true }),
      });
      return difference.commit({ lease, hold }, handover);
    };
    const cypher = CYPHER_OPTIONS.flatMap((option) => options[option] ?? []);
    return {
      graph,
      lastRun: record?.lastRun,
      ...(await remarksOn(run, graph)),
      namesUsed: await namesUsedBy(database, subgraph, cypher, [options.writeLabel, options.writeRelationshipType]),
      write,
      record: lease && ((summary) => recordEnd(lease, summary, options)),
      close,
    };
  } catch (error) {
    await close?.(error);
    throw error;
  }
}

function notForWriting(): never {
  throw new Error("This graph was not loaded for writing.");
}

async function remarksOn(run: Neo4jRun, extent: Extent): Promise<Pick<OpenSource, "doubts" | "arcNumbers">> {
  const { database, subgraph, isGivenArcs, context } = run;
  const { nodeCount, arcCount } = extent;
  const doubts = isGivenArcs ? [] : await doubtsAbout(database, subgraph, extent);
  if (arcCount === 0 && nodeCount > 1 && doubts.length === 0) {
    const cause = isGivenArcs || subgraph.query ? "No row has a target" : "They have no relationships";
    context.warn(`${noArcs(nodeCount)} ${cause}.`);
  }
  return { doubts, arcNumbers: arcCount === 0 ? [] : await unusedNumbers(run, extent) };
}

/** Refuses changes that the database's constraints would, and says how to get the others past them. */
async function checkedHandover(run: Neo4jRun, { scheme }: Claim, difference: Difference): Promise<Handover> {
  const { database, options } = run;
  const intended = { scheme, writeLabel: options.writeLabel, links: difference.links };
  const constraints = await readConstraints(database);
  // Listing every change takes memory, so it is done only if a constraint needs it.
  const kinds = constraints.some((constraint) => concerns(constraint, intended)) ? await difference.kinds() : {};
  return namingNodes(run, checkConstraints(database, constraints, { ...intended, kinds: () => kinds }));
}

function asUnwritten(planned: Planned, { scheme }: Claim): Written {
  return {
    nodePropertiesWritten: 0,
    ...(scheme.labels.length > 0 && { nodeLabelsWritten: 0 }),
    ...(planned.relationshipsWritten !== undefined && { relationshipsWritten: 0, relationshipsDeleted: 0 }),
    planned,
  };
}
