import { type Covering, entryCount } from "../covering/covering.js";
import type { Clock, Work } from "../work.js";

/** One column's cost, in whole units so that no rounding can overstate the bound. Divisible by 1 to 16. */
const COLUMN = 720_720 * 64;
/** A price that fell further would take too many sweeps to come back. */
const LEAST_PRICE = 1e-3;

/**
 * A size that no cover goes below. Give each row a price of 0 or more. A cover then costs at least the sum of the
 * prices, less what each column's rows are worth beyond its cost: the Lagrangian bound. The best prices solve the dual
 * of the linear program, which each sweep approaches by one multiplicative proximal step.
 */
export function* priceBound(covering: Covering, sweeps: number, millisLeft: Clock): Work<number> {
  const { rowCount, columnCount } = covering;
  const evenPrice = columnCount / entryCount(covering);
  const last = new Float32Array(rowCount).fill(evenPrice);
  const prices = new Float32Array(rowCount).fill(evenPrice * Math.E);
  const discounts = new Float32Array(columnCount).fill(1);
  for (let sweep = 0; sweep === 0 || (sweep < sweeps && millisLeft() > 0); sweep++) {
    yield { stage: "Bounding", done: sweep, total: sweeps };
    if (sweep > 0) repeatLastStep(prices, last, LEAST_PRICE * evenPrice);
    scaleToColumns(covering, prices, discounts);
  }
  // With no discount to give back, this sweep only lowers prices, and so leaves no column overpriced.
  scaleToColumns(covering, prices, discounts.fill(1));
  const ascended = boundFrom(covering, prices);
  // On a regular mesh even shares are already the best prices, which the sweeps come near only slowly.
  return millisLeft() > 0 ? Math.max(ascended, boundFrom(covering, evenShares(covering, prices))) : ascended;
}

/** Prices each row at an even share of its longest column. */
function evenShares({ columnCount, rowsOf: { start, nodes } }: Covering, prices: Float32Array): Float32Array {
  prices.fill(1);
  for (let column = 0; column < columnCount; column++) {
    const end = start[column + 1];
    const share = 1 / (end - start[column]);
    for (let entry = start[column]; entry < end; entry++) prices[nodes[entry]] = Math.min(prices[nodes[entry]], share);
  }
  return prices;
}

/** Scales each column's rows in turn to be worth its cost, but raises them only as far as it has lowered them. */
function scaleToColumns({ columnCount, rowsOf }: Covering, prices: Float32Array, discounts: Float32Array): void {
  const { start, nodes } = rowsOf;
  for (let column = 0; column < columnCount; column++) {
    const first = start[column];
    const end = start[column + 1];
    let worth = 0;
    for (let entry = first; entry < end; entry++) worth += prices[nodes[entry]];
    const excess = Math.max(worth, discounts[column]);
    if (excess === 1) continue;
    const factor = 1 / excess;
    discounts[column] /= excess;
    for (let entry = first; entry < end; entry++) prices[nodes[entry]] *= factor;
  }
}

function repeatLastStep(prices: Float32Array, last: Float32Array, leastPrice: number): void {
  for (let row = 0; row < prices.length; row++) {
    const growth = prices[row] / last[row];
    last[row] = Math.max(prices[row], leastPrice);
    prices[row] = last[row] * growth;
  }
}

/** The bound, in exact arithmetic, after each row has also taken the room that all of its columns have left. */
function boundFrom({ rowCount, columnCount, columnsOf }: Covering, prices: Float32Array): number {
  const { start, nodes } = columnsOf;
  const room = new Float64Array(columnCount).fill(COLUMN);
  let total = 0;
  const charge = (row: number, price: number): void => {
    total += price;
    for (let entry = start[row], end = start[row + 1]; entry < end; entry++) room[nodes[entry]] -= price;
  };
  for (let row = 0; row < rowCount; row++)
    if (prices[row] > 0) charge(row, Math.floor(Math.min(prices[row], 1) * COLUMN));
  for (let row = 0; row < rowCount; row++) {
    let spare = COLUMN;
    for (let entry = start[row], end = start[row + 1]; entry < end && spare > 0; entry++) {
      spare = Math.min(spare, room[nodes[entry]]);
    }
    if (spare > 0) charge(row, spare);
  }
  for (let column = 0; column < columnCount; column++) if (room[column] < 0) total += room[column];
  return Math.max(Math.ceil(total / COLUMN), 1);
}
