// Leaf removal along a chain, by pointer jumping, in log n rounds where it would take n.
//
// A chain is a path of rows and columns that have at most two entries each. From a leaf at its end, leaf removal
// occupies every second column of it. So a column needs only its distance from that leaf.
import type { Checkpoint } from "../connect/cluster.js";
import type { Rest } from "./rest.js";
import type { Rounds } from "./rounds.js";
import { rankOf } from "./simplify.js";

/** A query with the columns `c` that leaf removal would come to occupy, or undefined if the next round does as much. */
export async function alongChains(rounds: Rounds, rest: Rest, sparesPrevious: boolean): Promise<string | undefined> {
  const stage = "Following chains";
  const rank = rankOf(rounds, sparesPrevious);
  // With costs, a leaf may be cheaper than its neighbour. It is then not removed, so the chain ends there.
  const isEven = rank ? `AND min(${rank}) = max(${rank})` : "";
  const links = await rounds.run(
    { stage, rest, replaces: undefined },
    `SELECT isRow, id, one = other AS isLeaf, explode(array_distinct(array(one, other))) AS toward FROM (
       SELECT true AS isRow, r AS id, min(c) AS one, max(c) AS other FROM (${rest.sql}) GROUP BY r HAVING count(1) <= 2 ${isEven}
       UNION ALL SELECT false, c, min(r), max(r) FROM (${rest.sql}) GROUP BY c HAVING count(1) <= 2)`,
    {},
  );
  const save = (sql: string, replaces?: Checkpoint): Promise<Checkpoint<{ ended: number }>> =>
    rounds.run<{ ended: number }>({ stage, rest, replaces }, sql, { ended: "count_if(hasEnded)" });

  // Each walk is its first link and the link that it has reached. A walk that leaves the chain joins nothing, and drops
  // out.
  let walks = await save(
    `SELECT a.isRow, a.id, a.toward, b.isRow AS atRow, b.id AS at, b.toward AS next, b.isLeaf AS hasEnded, 1L AS distance
     FROM ${links.table} a JOIN ${links.table} b ON b.isRow = (NOT a.isRow) AND b.id = a.toward AND (b.isLeaf OR b.toward <> a.id)`,
  );
  // A walk round a cycle never ends, so the loop stops after a round in which no walk has ended.
  for (let before = 0; walks.ended > before && walks.ended < walks.count; ) {
    before = walks.ended;
    walks = await save(
      `SELECT * FROM ${walks.table} WHERE hasEnded UNION ALL
       SELECT a.isRow, a.id, a.toward, b.atRow, b.at, b.next, b.hasEnded, a.distance + b.distance
       FROM ${walks.table} a JOIN ${walks.table} b ON b.isRow = a.atRow AND b.id = a.at AND b.toward = a.next WHERE NOT a.hasEnded`,
      walks,
    );
  }

  // If a chain has a leaf at both ends, all its columns must measure their distance from the same leaf.
  const forced = await rounds.run<{ far: number }>(
    { stage, rest, replaces: walks },
    `SELECT id AS c, leaf.distance FROM (
       SELECT id, min(struct(atRow, at, distance)) AS leaf FROM (
         SELECT id, atRow, at, distance FROM ${walks.table} WHERE hasEnded AND NOT isRow
         UNION ALL SELECT id, false, id, 0L FROM ${links.table} WHERE isLeaf AND NOT isRow)
       GROUP BY id)
     WHERE leaf.distance % 4 = IF(leaf.atRow, 1, 2)`,
    { far: "count_if(distance > 4)" },
  );
  await rounds.cluster.discard(links);
  if (forced.far === 0) return undefined;
  return `SELECT c FROM ${forced.table}`;
}
