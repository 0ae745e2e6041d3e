// The run record: the one node that each prefix has besides its tags. docs/jobs.md lists its properties.

import { badInput } from "../../common/errors.js";
import type { LastRun } from "../../common/graph-source.js";
import { lastRunIn, objectIn } from "../../common/last-run.js";
import { RECORD_LABEL } from "../../common/own-marks.js";
import { quote } from "../../common/phrases.js";
import type { Transaction } from "./queries.js";
import { plain } from "./values.js";

/** The format of a run whose arcs' numbers decide who observes whom. Older releases and their queries refuse it. */
export const NEWEST_FORMAT = 3;
/** Every other run keeps to this one, so that those go on working. */
export const USUAL_FORMAT = 2;

export const MATCH_RECORD = `MATCH (r:${RECORD_LABEL} {prefix: $prefix})`;

export interface RunRecord {
  readonly elementId: string;
  /** Undefined until a run first takes the lease. */
  readonly runId: string | undefined;
  readonly startedAt: string;
  /** By the server's clock, the only one that all runs share. 0 or less if nobody holds the lease. */
  readonly leaseSecondsLeft: number;
  /** The labels that runs have put on monitors. Undefined until one begins to write tags. */
  readonly writeLabels: readonly string[] | undefined;
  /** The types of the relationships that runs have written. */
  readonly writeRelationshipTypes: readonly string[];
  readonly lastRun: LastRun | undefined;
  /** The last write found one of those labels on a node that is not domset's. */
  readonly sharesLabel: boolean;
  /** A run has begun to write roles, and none has taken them all off since. */
  readonly hasRoles: boolean;
}

/** The records of a prefix, the earliest started first. There are several only while first runs race. */
export async function readRecords(transaction: Transaction, prefix: string): Promise<RunRecord[]> {
  const { records } = await transaction.run(
    `${MATCH_RECORD} RETURN elementId(r), r.formatVersion, r.runId, toString(r.startedAt), r.writeLabels,
       coalesce(r.leaseUntil.epochMillis - datetime.realtime().epochMillis, 0),
       r.writeRelationshipTypes, r.options, r.summary, r.tableProperties, r.tagsComplete, r.sharesLabel, r.hasRoles,
       r.namesPresent
     ORDER BY r.startedAt, elementId(r)`,
    { prefix },
  );
  return records.map((record) => {
    checkVersion(plain(record.get(1)), prefix);
    return {
      elementId: record.get(0),
      runId: record.get(2) ?? undefined,
      startedAt: record.get(3),
      writeLabels: record.get(4) ?? undefined,
      leaseSecondsLeft: Number(plain(record.get(5))) / 1000,
      writeRelationshipTypes: record.get(6) ?? [],
      lastRun: lastRunOf(record.get(7), record.get(8), {
        tableProperties: record.get(9) ?? [],
        namesPresent: record.get(13) ?? undefined,
        isIncomplete: record.get(10) === false,
      }),
      sharesLabel: record.get(11) === true,
      hasRoles: record.get(12) === true,
    };
  });
}

/** Format 1 has the options only inside its summary. */
function lastRunOf(json: string | null, summary: string | null, rest: Omit<LastRun, "options">): LastRun | undefined {
  const finished = lastRunIn(objectIn(summary));
  const options = json === null ? finished?.options : objectIn(json);
  return options && { ...finished, options, ...rest };
}

function checkVersion(version: unknown, prefix: string): void {
  if (version === 1 || version === USUAL_FORMAT || version === NEWEST_FORMAT) return;
  throw badInput(
    typeof version === "number" && version > NEWEST_FORMAT
      ? `The run record of ${quote(prefix)} has format ${version}, from a newer domset. Upgrade this one.`
      : `A ${RECORD_LABEL} node has the prefix ${quote(prefix)} but is no run record. Remove that label from it.`,
  );
}

/** A Cypher condition: the node is not a run record. */
export function isNoRecord(node: string): string {
  return `NOT ${node}:${RECORD_LABEL}`;
}

export interface Records {
  readonly elementIds: readonly string[];
  /** Someone has given a run record a relationship. */
  readonly areLinked: boolean;
}

/** The run records of all prefixes, so that a reader can leave them out of the graph. */
export async function findRecords(transaction: Transaction): Promise<Records> {
  const { records } = await transaction.run(`MATCH (r:${RECORD_LABEL}) RETURN elementId(r), EXISTS { (r)--() }`);
  return { elementIds: records.map((record) => record.get(0)), areLinked: records.some((record) => record.get(1)) };
}
