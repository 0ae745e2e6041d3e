// Decimation guided by belief propagation (Mézard and Tarzia, 2007; Habibulla, Zhao and Zhou, arXiv:1505.03537).
import { costOf, sizeOf, sumOf } from "../../problem/costs.js";
import type { Clock } from "../../util/clock.js";
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import { type Cover, entryCount, type SetCover } from "../model/instance.js";
import { BeliefPropagation } from "./belief-propagation.js";
import { MulticoverBeliefs } from "./multicover-beliefs.js";
import { Residual } from "./residual.js";

const {
  baseX,
  xPerLogLength,
  mostCostOverMean,
  damping,
  firstSweeps,
  sweepsPerRound,
  largestShare,
  timeMargin,
  mostRowsOverShare,
  compactBelow,
} = TUNING.decimation;

export interface Schedule {
  /** The share of the columns still needed that a round chooses. More is chosen if the time would not suffice. */
  readonly share: number;
  /** Multiplies the default inverse temperature `x`, by which small covers are favoured. */
  readonly xFactor: number;
}

/** Chooses the columns that belief propagation finds likeliest, a few at a time. Out of time, it finishes greedily. */
export function* decimate(instance: SetCover, schedule: Schedule, random: Random, millisLeft: Clock): Work<Cover> {
  const { rowCount, columnCount } = instance;
  const entries = entryCount(instance);
  const residual = new Residual(instance);
  if (millisLeft() <= 0) return residual.finishGreedily(random);
  // Longer columns have more rows that need them, so it takes a higher `x` to keep them out.
  const x = baseX + xPerLogLength * Math.log(entries / columnCount);
  const scaledX = (x * schedule.xFactor) / usualCost(instance, random);
  const beliefs = new (instance.demands ? MulticoverBeliefs : BeliefPropagation)(instance, residual, scaledX, random);
  if (beliefs instanceof BeliefPropagation) residual.listener = beliefs;

  const meanDemand = (instance.demands?.reduce((sum, demand) => sum + demand) ?? rowCount) / rowCount;
  let share = schedule.share;
  for (let sweeps: number = firstSweeps; residual.uncoveredCount > 0; sweeps = sweepsPerRound) {
    const before = millisLeft();
    for (let sweep = 0; sweep < sweeps; sweep++) {
      yield { stage: "Placing monitors", done: rowCount - residual.uncoveredCount, total: rowCount };
      if (millisLeft() <= 0) return residual.finishGreedily(random);
      beliefs.sweep(damping);
    }
    const columnsToGo = (meanDemand * residual.uncoveredCount * columnCount) / entries;
    const picks = beliefs.likeliest(Math.max(Math.ceil(share * columnsToGo), 1));
    chooseUndisturbed(residual, picks, mostRowsOverShare * share * meanDemand * residual.uncoveredCount);
    if (Number.isFinite(before)) {
      // Rounds get cheaper as they go, so all remaining rounds take about this one's time divided by `share`.
      const roundMillis = ((before - millisLeft()) * sweepsPerRound) / sweeps;
      share = Math.min(Math.max(schedule.share, (timeMargin * roundMillis) / Math.max(millisLeft(), 1)), largestShare);
    }
    if (residual.entriesLeft < compactBelow * beliefs.entriesHeld) beliefs.compact();
  }
  return residual.cover;
}

/**
 * The typical cost of a column in a greedy cover, by which `x` is divided. The mean is weighted by cost: with a plain
 * mean, the messages of expensive columns would freeze too soon.
 */
function usualCost(instance: SetCover, random: Random): number {
  const { costs } = instance;
  if (!costs) return 1;
  const cover = new Residual(instance).finishGreedily(random);
  const mean = costOf(cover, costs) / sizeOf(cover);
  const squares = costs.values.map((cost) => (cost / mean) ** 2);
  return mean * Math.min(sumOf(squares, cover) / sizeOf(cover), mostCostOverMean);
}

/**
 * Chooses the picks in order, until they cover `mostRows`. It skips one if an earlier pick has covered any of its rows,
 * since its odds are then out of date.
 */
function chooseUndisturbed(residual: Residual, picks: Int32Array, mostRows: number): void {
  const gains = picks.map((column) => residual.gain[column]);
  for (let index = 0, rows = 0; index < picks.length && rows <= mostRows; index++) {
    if (gains[index] === 0 || residual.gain[picks[index]] !== gains[index]) continue;
    residual.choose(picks[index]);
    rows += gains[index];
  }
}
