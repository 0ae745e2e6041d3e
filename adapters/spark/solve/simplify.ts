// One round of generalized leaf removal (Habibulla, Zhao and Zhou, arXiv:1505.03537), on all entries at once.
// In the terms of set cover it has two rules: a column with one row is dropped if that row has another that costs no
// more, and a row with one column forces it. A column's size is counted before the rows that are covered in the same
// round go, which can only delay a drop.
import { type Columns, selection } from "../connect/sql.js";
import type { Rest, RestFigures } from "./rest.js";
import type { Rounds } from "./rounds.js";

/** Further work in the same two passes, such as a sweep of belief propagation. */
export interface Rider {
  /** Columns that the entries do not have yet. */
  readonly start?: Columns;
  readonly ofColumn: Columns;
  /** After the columns' pass: whether a column is occupied though it is not forced. */
  readonly picks: string;
  readonly toRow: Columns;
  readonly ofRow: Columns;
  readonly kept: Columns;
}

export interface Simplifying {
  readonly stage: string;
  /** Among equal costs, no previous monitor gives way to another node. That leaves more undecided. */
  readonly sparesPrevious: boolean;
  /** A query with further columns `c` to occupy. */
  readonly alsoForced?: string;
  readonly rider?: Rider;
}

/** The rank that decides which of two columns is dropped: the lower one stays. Undefined if all rank equally. */
export function rankOf({ graph: { rules } }: Rounds, sparesPrevious: boolean): string | undefined {
  const parts = [rules.costs && "cost", rules.previous && sparesPrevious && "NOT previous"].filter(Boolean);
  return parts.length > 1 ? `struct(${parts.join(", ")})` : parts.length === 1 ? `(${parts[0]})` : undefined;
}

export async function simplify(rounds: Rounds, rest: Rest, simplifying: Simplifying): Promise<Rest> {
  const { stage, sparesPrevious, alsoForced, rider } = simplifying;
  const { costs, previous } = rounds.graph.rules;
  const carried = { r: "r", c: "c", cost: costs && "cost", previous: previous && "previous" };
  let entries = rider?.start ? `SELECT *, ${selection(rider.start)} FROM (${rest.sql})` : rest.sql;
  if (alsoForced) {
    const marks = { ...blank(carried), c: "c", forced: "true" };
    entries = `SELECT ${selection({ ...carried, forced: "forced" })} FROM (${entries}) UNION ALL SELECT ${selection(marks)} FROM (${alsoForced})`;
  }

  const byColumn = rounds.overColumns(entries, {
    size: "count(1)",
    isForced: "max(forced)",
    firstRow: "min(r)",
    ...rider?.ofColumn,
  });
  const isTaken = `(isForced OR ${rider?.picks ?? "false"})`;
  // One entry of each occupied column is kept, to record that it is a monitor.
  const toRow = { ...carried, isShared: "size > 1", isTaken, isRecord: `${isTaken} AND r = firstRow`, ...rider?.toRow };

  const rank = rankOf(rounds, sparesPrevious);
  const order =
    costs || previous ? `struct(${[costs && "cost", previous && "NOT previous", "c"].filter(Boolean)})` : "c";
  const byRow = await rounds.overRows(`SELECT ${selection(toRow)} FROM (${byColumn}) WHERE r IS NOT NULL`, {
    isCovered: "max(isTaken)",
    sharedCount: "count_if(isShared)",
    firstShared: "min(IF(isShared, c, NULL))",
    bestLeaf: `min(IF(isShared, NULL, ${order}))`,
    sharedRank: rank && `min(IF(isShared, ${rank}, NULL))`,
    leafRank: rank && `min(IF(isShared, NULL, ${rank}))`,
    ...rider?.ofRow,
  });
  const keepsLeaf = `(sharedCount = 0${rank ? " OR coalesce(leafRank < sharedRank, false)" : ""})`;
  const kept = {
    ...carried,
    isRecord: "isRecord",
    forced: `sharedCount + IF(${keepsLeaf}, 1, 0) = 1`,
    isFirst: "coalesce(c = firstShared, true)",
    ...rider?.kept,
  };
  const earlier = { ...blank(kept), c: "c", cost: costs && "cost", isRecord: "true" };
  const isKept = `isRecord OR NOT isCovered AND (isShared OR ${keepsLeaf} AND ${order} = bestLeaf)`;
  const saved = await rounds.run<RestFigures>(
    { stage, rest, replaces: rest.saved },
    `SELECT ${selection(kept)} FROM (${byRow}) WHERE ${isKept}
     ${rest.monitors ? `UNION ALL SELECT ${selection(earlier)} FROM (${rest.monitors})` : ""}`,
    {
      entries: "count_if(NOT isRecord)",
      arcs: "count_if(NOT isRecord AND r <> c)",
      rows: "count_if(NOT isRecord AND isFirst)",
      forced: "count_if(NOT isRecord AND forced)",
      placed: "count_if(isRecord)",
      spent: costs ? costs.sumWhere("isRecord") : "count_if(isRecord)",
    },
  );
  const where = (condition: string): string => `SELECT * FROM ${saved.table} WHERE ${condition}`;
  const next = { ...saved, sql: where("NOT isRecord"), monitors: where("isRecord"), saved };
  if (rounds.hasHubs && next.entries < rest.entries) await rounds.findHubs(next);
  return next;
}

function blank(columns: Columns): Columns {
  return Object.fromEntries(Object.entries(columns).map(([name, expression]) => [name, expression && "NULL"]));
}
