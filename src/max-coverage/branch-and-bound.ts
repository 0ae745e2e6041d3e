// Branch and bound for a few dozen columns. Columns together gain no more than each does alone, so a fractional
// knapsack of their gains bounds a branch (Nemhauser and Wolsey, 1981).
import { type Costs, sumOf } from "../problem/costs.js";
import { nodesWhere } from "../util/nodes-where.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { bestOf, type Choice, CoverageState, choiceOf, type MaxCoverage } from "./model.js";

const { branchWork } = TUNING.maxCoverage;

/** A sum of fractions that is kept up move by move is trusted to this share of their total. */
const DRIFT = 1e-11;
/** What looking at a column counts as, in each branch. */
const WORK_PER_COLUMN = 10;

/** With `isProven`, no choice is better, ties included. */
export function* branchOnCoverage(input: {
  problem: MaxCoverage;
  best: Choice;
}): Work<{ best: Choice; isProven: boolean }> {
  yield { stage: "Proving", done: 0 };
  const { problem } = input;
  const { instance, maxSize, maxCost, mostMissed } = problem;
  const state = new CoverageState(problem, new Uint8Array(instance.columnCount));
  const { score, prices } = state;
  const isDecided = new Uint8Array(instance.columnCount);
  const driftOf = (costs?: Costs): number => (costs?.isWhole === false ? DRIFT * sumOf(costs.values.map(Math.abs)) : 0);
  const [worthDrift, priceDrift, costDrift] = [problem.worths, problem.prices, instance.costs].map(driftOf);
  let { best } = input;

  /** The most that the columns gain within `room`, if each uses up so much of it. It sorts them, best first. */
  const mostGain = (columns: Int32Array, sizeOf: (column: number) => number, room: number): number => {
    let [gain, left] = [0, room];
    for (const column of columns.sort((a, b) => score[b] / sizeOf(b) - score[a] / sizeOf(a) || a - b)) {
      if (sizeOf(column) > left) return gain + (score[column] * Math.max(left, 0)) / sizeOf(column);
      gain += score[column];
      left -= sizeOf(column);
    }
    return gain;
  };

  /** Whether adding some of these may give a better choice. It leaves them sorted, by price if that is limited. */
  const isPromising = (useful: Int32Array, refund: number): boolean => {
    const room = mostMissed === undefined ? maxCost : best.spent - Number(problem.prices.isWhole);
    if (state.spent - priceDrift > room) return false;
    const byCount = mostGain(useful, () => 1, maxSize - state.chosen.size);
    const left = room - state.spent + priceDrift;
    const gain = Number.isFinite(left)
      ? Math.min(
          byCount,
          mostGain(useful, (column) => prices[column], left),
        )
      : byCount;
    const least = Math.max(state.missed - gain * (1 + DRIFT) - worthDrift, 0);
    if (mostMissed !== undefined) return least <= mostMissed;
    const mayMissLess = problem.worths.isWhole ? least <= best.missed - 1 : least < best.missed;
    const mayCostLess = instance.costs !== undefined && state.cost + refund - costDrift < best.cost;
    return mayMissLess || (least <= best.missed && mayCostLess);
  };

  const visit = (): void => {
    const isOption = (column: number): boolean => !isDecided[column] && state.hasRoom(1, prices[column] - priceDrift);
    const useful = nodesWhere(score.length, (column) => isOption(column) && state.matters(column));
    const refunding = nodesWhere(score.length, (column) => isOption(column) && state.costAt(column) < 0);
    state.work += WORK_PER_COLUMN * score.length;
    const refund = refunding.reduce((sum, column) => sum + state.costAt(column), 0);
    if (state.work > branchWork || !isPromising(useful, refund)) return;
    const column = useful[0] ?? refunding[0];
    if (column === undefined) return;
    isDecided[column] = 1;
    state.add(column);
    if (state.missed - worthDrift <= (mostMissed ?? best.missed)) offer();
    visit();
    state.remove(column);
    visit();
    isDecided[column] = 0;
  };
  const offer = (): void => {
    best = bestOf(problem, best, [choiceOf(problem, state.isChosen.slice())]);
    state.work += instance.rowCount;
  };
  offer();
  visit();
  return { best, isProven: state.work <= branchWork };
}
