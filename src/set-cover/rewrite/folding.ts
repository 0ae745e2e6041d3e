// Degree-two folding (Chen, Kanj and Jia, 2001) and the funnel rule (Xiao and Nagamochi, 2013) of vertex cover, stated
// for set cover with costs. Both find a row of two columns of which some minimum cover has exactly one. That is one
// Boolean variable, and resolution (Davis and Putnam, 1960) eliminates it.

import { TUNING } from "../../util/tuning.js";
import type { Rewriting } from "./rewriting.js";

const { mostFunnelRows, mostPartnerRows, mostRowsToScan, longestRow, mostSurplusUnions } = TUNING.rewriting;

type Row = readonly number[];

/** Folds the row, which has two columns, if a rule fits. */
export function fold(rewriting: Rewriting, row: number): boolean {
  const [one, other] = rewriting.columnsAt(row);
  return foldAt(rewriting, row, one, other) || foldAt(rewriting, row, other, one);
}

function foldAt(rewriting: Rewriting, row: number, funnel: number, partner: number): boolean {
  const { size } = rewriting.columns;
  if (size[funnel] > mostFunnelRows + 1 || size[partner] > mostPartnerRows + 1) return false;
  if ((size[funnel] - 2) * (size[partner] - 2) > mostSurplusUnions + 2) return false;
  if (rewriting.costAt(funnel) !== rewriting.costAt(partner) && !rewriting.canSubtract()) return false;
  const ofFunnel = otherRows(rewriting, funnel, row);
  if (!ofFunnel || !isReplaceable(rewriting, funnel, partner, ofFunnel)) return false;
  const ofPartner = otherRows(rewriting, partner, row);
  if (!ofPartner || ofFunnel.some((one) => one.includes(partner))) return false;

  const isFunnelCheaper = rewriting.costAt(funnel) <= rewriting.costAt(partner);
  const [cheap, dear, ofCheap] = isFunnelCheaper ? [funnel, partner, ofFunnel] : [partner, funnel, ofPartner];
  const surplus = rewriting.costAt(dear) - rewriting.costAt(cheap);
  const resolvents = resolve(rewriting, ofFunnel, ofPartner);
  const removed = surplus > 0 ? ofCheap.length + 1 : ofFunnel.length + ofPartner.length + 1;
  if (resolvents.length > removed || resolvents.some(({ length }) => length > longestRow)) return false;
  if (!rewriting.hasRoomFor(resolvents)) return false;

  for (const resolvent of resolvents) rewriting.addRow(resolvent);
  rewriting.spent.push(rewriting.costAt(cheap));
  for (const gone of rewriting.rowsAt(cheap).slice()) rewriting.dropRow(gone);
  // If a row of the cheap column has no other chosen column, a cover of the resolvents covers the dear column's rows.
  if (surplus > 0 && rewriting.columns.size[dear] > 0) {
    rewriting.log.add([[dear]], [], [cheap]);
    rewriting.log.add(ofCheap, [], [~dear]);
    rewriting.setCost(dear, surplus);
  } else if (surplus > 0) {
    rewriting.log.add([], [cheap], []);
  } else {
    rewriting.log.add(ofCheap, [dear], [cheap]);
    if (rewriting.columns.size[dear] > 0) for (const gone of rewriting.rowsAt(dear).slice()) rewriting.dropRow(gone);
  }
  return true;
}

/** The column's rows other than `except`, each without the column. `undefined` if one is too long. */
function otherRows(rewriting: Rewriting, column: number, except: number): Row[] | undefined {
  const lists: Row[] = [];
  for (const row of rewriting.rowsAt(column)) {
    if (row === except) continue;
    if (rewriting.rows.size[row] > longestRow) return undefined;
    const list: number[] = [];
    for (const other of rewriting.columnsAt(row)) if (other !== column) list.push(other);
    lists.push(list);
  }
  return lists;
}

/**
 * Whether, in every cover, `funnel` can be replaced in `rows` by a single column that costs no more. Then no minimum
 * cover needs both `funnel` and `partner`.
 */
function isReplaceable(rewriting: Rewriting, funnel: number, partner: number, rows: readonly Row[]): boolean {
  const isCheap = (column: number): boolean =>
    column !== partner && rewriting.costAt(column) <= rewriting.costAt(funnel);
  if (rows.length === 0) return true;
  if (rows[0].some((column) => isCheap(column) && rows.every((row) => row.includes(column)))) return true;
  // Otherwise no two of the rows may be uncovered at once.
  return rows.every(
    (row, place) =>
      row.some(isCheap) && rows.slice(0, place).every((earlier) => isImplied(rewriting, union(row, earlier))),
  );
}

/** Every union of a row of one list with a row of the other, less those that contain another or an existing row. */
function resolve(rewriting: Rewriting, some: readonly Row[], others: readonly Row[]): Row[] {
  const unions = some.flatMap((one) => others.map((other) => union(one, other))).sort((a, b) => a.length - b.length);
  const kept: Row[] = [];
  for (const row of unions) {
    const hasShorter = kept.some((shorter) => shorter.every((column) => row.includes(column)));
    if (!hasShorter && !isImplied(rewriting, row)) kept.push(row);
  }
  return kept;
}

/** Whether an existing row is a subset of `members`. It skips columns with many rows, so it may miss one. */
function isImplied({ rows, columns }: Rewriting, members: Row): boolean {
  for (const column of members) {
    if (columns.size[column] > mostRowsToScan) continue;
    columns.tidy(column, rows);
    for (let entry = columns.start[column]; entry < columns.end[column]; entry++) {
      const row = columns.members[entry];
      if (rows.size[row] > members.length) continue;
      rows.tidy(row, columns);
      let place = rows.start[row];
      while (place < rows.end[row] && members.includes(rows.members[place])) place++;
      if (place === rows.end[row]) return true;
    }
  }
  return false;
}

function union(one: Row, other: Row): Row {
  return [...one, ...other.filter((column) => !one.includes(column))].sort((a, b) => a - b);
}
