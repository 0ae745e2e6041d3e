// Keeps two prefixes from taking the same label or relationship type. Their tags cannot clash, since no tag's suffix
// ends with another's.
//
// First runs have no lock in common, and a call of the plugin commits nothing until its end. So a run first publishes
// its claim and then looks for others'. Of two that race, at least one sees the other.

import { setTimeout as sleep } from "node:timers/promises";
import { badInput, type DomsetError } from "../../common/errors.js";
import { RECORD_LABEL } from "../../common/own-marks.js";
import { quote } from "../../common/phrases.js";
import type { Transaction } from "../common/queries.js";
import type { RunRecord } from "../common/run-record.js";
import type { NameClaim, WriteLock } from "./lock.js";
import type { TagOptions } from "./ownership.js";

/** The key in a transaction's metadata under which the plugin lists its claims, each as JSON. */
export const CLAIMS = "domsetClaims";
const MILLIS_BETWEEN_POLLS = 50;
/** A claim that is still undecided after this many polls is from a run that has died or been suspended. */
const MOST_POLLS = 100;

type Names = Pick<NameClaim, "prefix" | "labels" | "types">;

export function namesOf({ writePrefix, writeLabel, writeRelationshipType }: TagOptions): Names {
  const listOf = (name: string | undefined): string[] => (name === undefined ? [] : [name]);
  return { prefix: writePrefix, labels: listOf(writeLabel), types: listOf(writeRelationshipType) };
}

/** Refuses names that the record of another prefix has. */
export async function checkNoRival(transaction: Transaction, names: Names): Promise<void> {
  if (names.labels.length + names.types.length === 0) return;
  const rival = (await recordedClaims(transaction)).find((claim) => claim.isWon && clashes(names, claim));
  if (rival) throw refusal(names, rival);
}

/**
 * Claims the names, or throws. Of runs that see each other's undecided claims, the one whose prefix sorts first wins.
 */
export async function winNames(lease: WriteLock, names: Names, record: RunRecord | undefined): Promise<void> {
  const isRecorded =
    names.labels.every((label) => record?.writeLabels?.includes(label)) &&
    names.types.every((type) => record?.writeRelationshipTypes.includes(type));
  if (isRecorded) return;
  await lease.show({ ...names, isWon: false });
  for (let looks = 1; ; looks++) {
    // In this order, a call that commits between the two is not missed.
    const claims = await lease.write(async (transaction) => [
      ...(await uncommittedClaims(transaction)),
      ...(await recordedClaims(transaction)),
    ]);
    const rivals = claims.filter((claim) => clashes(names, claim));
    if (rivals.length === 0) return lease.show({ ...names, isWon: true });
    const winner = rivals.find(({ isWon, prefix }) => isWon || prefix < names.prefix || looks === MOST_POLLS);
    if (winner) throw refusal(names, winner);
    await sleep(MILLIS_BETWEEN_POLLS);
  }
}

async function recordedClaims(transaction: Transaction): Promise<NameClaim[]> {
  const { records } = await transaction.run(
    `MATCH (r:${RECORD_LABEL})
     RETURN r.prefix, r.writeLabels, r.writeRelationshipTypes, CASE r.state WHEN 'running' THEN r.claim END`,
  );
  return records.flatMap((row): NameClaim[] => [
    { prefix: row.get(0), labels: row.get(1) ?? [], types: row.get(2) ?? [], isWon: true },
    ...(row.get(3) ? [JSON.parse(row.get(3))] : []),
  ]);
}

async function uncommittedClaims(transaction: Transaction): Promise<NameClaim[]> {
  const { records } = await transaction.run(
    `SHOW TRANSACTIONS YIELD database, status, metaData
     WHERE metaData.${CLAIMS} IS NOT NULL AND NOT status STARTS WITH 'Terminated' RETURN database, metaData.${CLAIMS}`,
  );
  if (records.length === 0) return [];
  const [here] = (await transaction.run("CALL db.info() YIELD name")).records;
  return records
    .filter((row) => row.get(0) === here.get(0))
    .flatMap((row) => row.get<string[]>(1).map((json): NameClaim => JSON.parse(json)));
}

function clashes({ prefix, labels, types }: Names, other: Names): boolean {
  const isShared = labels.some((one) => other.labels.includes(one)) || types.some((one) => other.types.includes(one));
  return other.prefix !== prefix && isShared;
}

function refusal({ labels: [label], types: [type] }: Names, rival: Names): DomsetError {
  const [what, option] = rival.labels.includes(label)
    ? [`label ${quote(label)}`, "writeLabel"]
    : [`type ${quote(type)}`, "writeRelationshipType"];
  return badInput(
    `The runs under the prefix ${quote(rival.prefix)} write the ${what}. ` +
      `Choose another \`${option}\`, or first run clear under that prefix.`,
  );
}
