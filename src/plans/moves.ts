// What a move, which adds or removes one monitor, is worth: the penalties that make a warm start keep the last
// monitors, and the slack by which its set may be worse than a fresh one, which is found without them.
import { type Costs, meets } from "../problem/costs.js";
import type { Solution } from "../problem/solution.js";
import { TUNING } from "../util/tuning.js";

const {
  movesPerUnit,
  sharePerMove,
  tieBreakLevels,
  worthMoving,
  leastLag,
  mostLag,
  monitorsPerLag,
  slacksIfTieBreak,
  mostForcedIfSlight,
  movesIfSlight,
  movesPerForced,
  movesPerMonitor,
} = TUNING.warmStart;

/** How many moves a run may make in all, if it takes `forced` to repair a set of about `size` monitors. */
export function movesAllowed(forced: number, size: number): number {
  if (forced <= mostForcedIfSlight) return movesIfSlight;
  return Math.max(movesPerForced * forced, Math.floor(movesPerMonitor * size));
}

/** Makes previous monitors slightly cheaper and other nodes slightly more expensive, so that fewer moves win ties. */
export function withMovesCharged(costs: Costs | undefined, previous: Uint8Array): Costs {
  const { values, isWhole } = costs ?? { values: new Float64Array(previous.length).fill(1), isWhole: true };
  const sign = (node: number): number => (previous[node] ? -1 : 1);
  if (isWhole) return { values: values.map((cost, node) => movesPerUnit * cost + sign(node)), isWhole };
  const least = values.reduce((low, cost) => (cost > 0 ? Math.min(low, cost) : low), Number.MAX_VALUE);
  return { values: values.map((cost, node) => cost + sign(node) * sharePerMove * (cost || least)), isWhole };
}

/** Whether `larger` is above `smaller` by too little to be worth moving monitors for. */
export function isCloseEnough(larger: number, smaller: number): boolean {
  return larger <= (1 + worthMoving) * smaller;
}

/** Costs under which moving a node adds its cost divided by `moves`, which is a whole number above 1. */
export function withMovesPriced(costs: Costs | undefined, from: Uint8Array, moves: number): Costs {
  const values = Float64Array.from(from, (was, node) => (costs?.values[node] ?? 1) * (was ? moves - 1 : moves + 1));
  return { values, isWhole: costs?.isWhole ?? true };
}

/** Costs under which the smallest cover is the cheapest, and the given ones choose among those. */
export function withCostsAsTieBreak(costs: Costs | undefined): Costs | undefined {
  const highest = costs?.values.reduce((high, cost) => Math.max(high, cost), 0);
  if (!costs || !highest) return undefined;
  return {
    values: costs.values.map((cost) => movesPerUnit + Math.round((tieBreakLevels * cost) / highest)),
    isWhole: true,
  };
}

export interface Value {
  /** The targets that lack an observer which they could have, or under a budget or a goal `Worth.missed`. */
  readonly missed: number;
  readonly cost: number;
}

export interface Goal extends Value {
  /** Under a budget: the worth that is observed. */
  readonly served: number;
}

export function goalOf({ worth, isComplete, unobservedCount, observers, cost }: Solution): Goal {
  const { missed = unobservedCount, observed = observers.length - unobservedCount } = worth ?? {};
  return { missed: isComplete ? 0 : missed, served: observed, cost };
}

/**
 * The slack: the share by which a set may be worse than this fresh one, in cost or, under a budget that is too small,
 * in targets. It is 0 for a small set that is proven optimal, since few moves will match that.
 */
export function slackFor(fresh: Solution): number {
  const { size, optimal, cost, lowerBound } = fresh;
  if (size === 0 || (optimal && size < monitorsPerLag)) return 0;
  const observedCount = fresh.observers.filter((count, node) => count > 0 && fresh.demands?.[node] !== 0).length;
  const [count, gap] = !fresh.isComplete ? [observedCount, 0] : [size, size * (1 - lowerBound / cost) || 0];
  const lag = Math.min(Math.max(gap, leastLag), mostLag, Math.ceil(count / monitorsPerLag));
  return Math.max(worthMoving, lag / count);
}

/** Whether a set is within `slack` of the goal. Targets come first, and it may miss some only if the goal does. */
export function isWithin({ missed, cost }: Value, goal: Goal, slack: number): boolean {
  if (goal.missed === 0) return missed === 0 && meets(cost, (1 + slack) * goal.cost);
  const isCheapEnough = meets(cost, (1 + slacksIfTieBreak * slack) * goal.cost);
  return missed < goal.missed || (missed <= goal.missed + slack * goal.served && isCheapEnough);
}
