// The core of a problem: what is left once columns are fixed by their reduced costs (Balas and Zemel, 1980), and rows
// with the same columns are merged.
import { type Costs, costOf, sizeOf, sumOf } from "../problem/costs.js";
import { type Cover, instanceOfRows, type SetCover } from "../set-cover/model/instance.js";
import { nodesWhere } from "../util/nodes-where.js";
import { scramble } from "../util/random.js";
import { sharedIntegers } from "../util/shared-arrays.js";
import type { Work } from "../util/work.js";
import { chargeOfBudget, type Dual } from "./lagrangian.js";
import { bindingLimit, type Choice, choiceOf, type MaxCoverage, objectiveOf } from "./model.js";

export interface Core {
  readonly problem: MaxCoverage;
  /** For each of its columns, that of the whole. */
  readonly origin: Int32Array;
  /** The columns of the whole that are fixed as chosen. */
  readonly fixed: Cover;
  /** A choice's objective in the whole is this much more. */
  readonly offset: number;
  /** The best choice and the dual, as they are in the core. */
  readonly best: Choice;
  readonly dual: Omit<Dual, "total">;
}

export interface CoreInput {
  readonly problem: MaxCoverage;
  readonly best: Choice;
  readonly dual: Omit<Dual, "total">;
  /** A column is fixed if its profit is further from 0 than this, and `best` agrees. */
  readonly margin: number;
}

/** With this margin, the core holds every choice that is better than `best`. */
export function safeMargin(problem: MaxCoverage, { missed, spent }: Choice, dual: Dual): number {
  const { instance, worths, prices, mostMissed } = problem;
  if (mostMissed !== undefined) return mostMissed + dual.perPrice * (spent - Number(prices.isWhole)) - dual.total;
  // Costs break ties, so one that misses as much may be better.
  return missed - Number(worths.isWhole && !instance.costs) + chargeOfBudget(problem, dual) - dual.total;
}

export function* coreOf({ problem, best, dual, margin }: CoreInput): Work<Core> {
  yield { stage: "Reducing", done: 0 };
  const { instance, worths, prices, mostMissed } = problem;
  const fixed = best.cover.map((isChosen, column) => isChosen && Number(dual.profits[column] > margin));
  const spent = costOf(fixed, prices);
  const maxSize = problem.maxSize - sizeOf(fixed);
  const isFree = fixed.map((isFixed, column) =>
    Number(
      !isFixed &&
        maxSize > 0 &&
        spent + prices.values[column] <= problem.maxCost &&
        (best.cover[column] === 1 || dual.profits[column] >= -margin),
    ),
  );
  const { rows, rowOf } = mergedRows(instance, fixed, isFree);
  const isListed = new Uint8Array(instance.columnCount);
  for (const column of rows.nodes) isListed[column] = 1;
  const isUseful = (column: number): boolean => isListed[column] === 1 || (instance.costs?.values[column] ?? 1) < 0;
  const origin = nodesWhere(instance.columnCount, (column) => isFree[column] && isUseful(column));
  const placeOf = new Int32Array(instance.columnCount);
  for (let place = 0; place < origin.length; place++) placeOf[origin[place]] = place;
  for (let entry = 0; entry < rows.nodes.length; entry++) rows.nodes[entry] = placeOf[rows.nodes[entry]];

  const picked = (values: Float64Array): Float64Array => new Float64Array(origin).map((column) => values[column]);
  const ofColumns = ({ values, isWhole }: Costs): Costs => ({ values: picked(values), isWhole });
  const ofRows = (values: Float64Array): Float64Array => {
    const sums = new Float64Array(rows.start.length - 1);
    for (let row = 0; row < rowOf.length; row++) if (rowOf[row] >= 0) sums[rowOf[row]] += values[row];
    return sums;
  };
  const missed = sumOf(
    worths.values,
    Uint8Array.from(rowOf, (row) => Number(row === MISSED)),
  );
  const ownPrices = ofColumns(prices);
  const rest = {
    instance: instanceOfRows(rows, origin.length, instance.costs && ofColumns(instance.costs)),
    worths: { values: ofRows(worths.values), isWhole: worths.isWhole },
    prices: ownPrices,
    maxSize,
    maxCost: bindingLimit(problem.maxCost - spent, ownPrices),
    mostMissed: mostMissed === undefined ? undefined : Math.max(mostMissed - missed, 0),
  };
  return {
    problem: rest,
    origin,
    fixed,
    offset: objectiveOf(problem, { missed, spent }),
    best: choiceOf(
      rest,
      Uint8Array.from(origin, (column) => best.cover[column]),
    ),
    dual: {
      perPrice: dual.perPrice,
      perColumn: dual.perColumn,
      multipliers: ofRows(dual.multipliers),
      fractions: picked(dual.fractions),
      profits: picked(dual.profits),
    },
  };
}

/** A core's choice, in the problem that the core was made of. */
export function inWhole(
  whole: MaxCoverage,
  { origin, fixed }: Pick<Core, "origin" | "fixed">,
  { cover }: Choice,
): Choice {
  const chosen = fixed.slice();
  for (let column = 0; column < origin.length; column++) chosen[origin[column]] = cover[column];
  return choiceOf(whole, chosen);
}

/** In place of a row's number: a fixed column covers it, or no free one can. */
const [COVERED, MISSED] = [-1, -2];

/** The distinct lists of free columns among the rows that are still open, and for each row which of them is its own. */
function mergedRows(
  { rowCount, columnsOf }: SetCover,
  fixed: Cover,
  isFree: Uint8Array,
): { rows: SetCover["columnsOf"]; rowOf: Int32Array } {
  const start = sharedIntegers(rowCount + 1);
  const nodes = sharedIntegers(columnsOf.nodes.length);
  const rowOf = new Int32Array(rowCount);
  // An open-addressed table of the lists so far.
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * rowCount + 1))).fill(-1);
  let count = 0;
  const isSame = (other: number, end: number): boolean => {
    const shift = start[count] - start[other];
    if (start[other + 1] + shift !== end) return false;
    for (let entry = start[count]; entry < end; entry++) if (nodes[entry] !== nodes[entry - shift]) return false;
    return true;
  };
  for (let row = 0; row < rowCount; row++) {
    let [end, hash, isCovered] = [start[count], 0, false];
    for (let entry = columnsOf.start[row]; entry < columnsOf.start[row + 1] && !isCovered; entry++) {
      const column = columnsOf.nodes[entry];
      isCovered = fixed[column] === 1;
      if (!isFree[column]) continue;
      nodes[end++] = column;
      hash = scramble(hash + column + 1);
    }
    if (isCovered || end === start[count]) {
      rowOf[row] = isCovered ? COVERED : MISSED;
      continue;
    }
    let slot = hash & (table.length - 1);
    while (table[slot] >= 0 && !isSame(table[slot], end)) slot = (slot + 1) & (table.length - 1);
    if (table[slot] < 0) {
      table[slot] = count;
      start[++count] = end;
    }
    rowOf[row] = table[slot];
  }
  return { rows: { start: start.subarray(0, count + 1), nodes: nodes.subarray(0, start[count]) }, rowOf };
}
