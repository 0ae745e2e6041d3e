// What moving a monitor is worth: a penalty that makes a warm start keep the previous ones, and how far it may lag.
import { type Costs, meets } from "../problem/costs.js";
import type { Solution } from "../problem/solution.js";

/** With whole costs, this many moves count as much as a cost of 1. */
const MOVES_PER_UNIT = 2 ** 12;
/** With fractions, a move counts as this share of the node's cost. */
const SHARE_PER_MOVE = 2 ** -30;
/** A set that grew from the previous one is kept unless a fresh one, which moves far more, is better by this share. */
const WORTH_MOVING = 0.004;
/**
 * Two fresh sets differ by a few monitors anyway, the more the wider their gap. So a small set may lag by that gap, from
 * `least` to `most` monitors, but by no more than one for each so many.
 */
const LAG = { least: 4, most: 12, oneForEach: 50 };
/** Where costs only break ties, those of two fresh sets differ far more. */
const SLACKS_IF_TIE_BREAK = 25;

/** A repair of up to `forced` moves may have been for one arc. */
const MOVES_IF_SLIGHT = { forced: 3, most: 6 };
const MOVES_OTHERWISE = { perForced: 3, perMonitor: 0.005 };

/** How many moves a run may make in all, if it takes `forced` to repair a set of about `size` monitors. */
export function movesAllowed(forced: number, size: number): number {
  if (forced <= MOVES_IF_SLIGHT.forced) return MOVES_IF_SLIGHT.most;
  return Math.max(MOVES_OTHERWISE.perForced * forced, Math.floor(MOVES_OTHERWISE.perMonitor * size));
}

/** Makes previous monitors slightly cheaper and other nodes slightly more expensive, so that fewer moves win ties. */
export function withMovesCharged(costs: Costs | undefined, previous: Uint8Array): Costs {
  const { values, isWhole } = costs ?? { values: new Float64Array(previous.length).fill(1), isWhole: true };
  const sign = (node: number): number => (previous[node] ? -1 : 1);
  if (isWhole) return { values: values.map((cost, node) => MOVES_PER_UNIT * cost + sign(node)), isWhole };
  const least = values.reduce((low, cost) => (cost > 0 ? Math.min(low, cost) : low), Number.MAX_VALUE);
  return { values: values.map((cost, node) => cost + sign(node) * SHARE_PER_MOVE * (cost || least)), isWhole };
}

/** Whether `larger` is above `smaller` by too little to be worth moving monitors for. */
export function isCloseEnough(larger: number, smaller: number): boolean {
  return larger <= (1 + WORTH_MOVING) * smaller;
}

/** Costs under which to move a node counts as much as its cost divided by `moves`, a whole number above 1. */
export function withMovesPriced(costs: Costs | undefined, from: Uint8Array, moves: number): Costs {
  const values = Float64Array.from(from, (was, node) => (costs?.values[node] ?? 1) * (was ? moves - 1 : moves + 1));
  return { values, isWhole: costs?.isWhole ?? true };
}

/** Costs under which the smallest cover is the cheapest, and the given ones choose among those. */
export function withCostsAsTieBreak(costs: Costs | undefined): Costs | undefined {
  const highest = costs?.values.reduce((high, cost) => Math.max(high, cost), 0);
  if (!costs || !highest) return undefined;
  return { values: costs.values.map((cost) => MOVES_PER_UNIT + Math.round((16 * cost) / highest)), isWhole: true };
}

export interface Value {
  /** Targets that lack an observer which they could have. */
  readonly missed: number;
  readonly cost: number;
}

export interface Goal extends Value {
  /** Targets that have their observers. */
  readonly served: number;
}

export function goalOf({ observers, demands, cost }: Solution): Goal {
  let [missed, served] = [0, 0];
  for (let node = 0; node < observers.length; node++) {
    const demand = demands ? demands[node] : 1;
    if (observers[node] < demand) missed++;
    else if (demand > 0) served++;
  }
  return { missed, served, cost };
}

/**
 * By what share a set may lag behind this fresh one: in cost, or where a budget is too small, in targets. A small set
 * that is proven best takes few moves to match.
 */
export function slackFor(fresh: Solution): number {
  const { size, optimal, cost, lowerBound } = fresh;
  if (size === 0 || (optimal && size < LAG.oneForEach)) return 0;
  const { missed, served } = goalOf(fresh);
  const [count, gap] = missed > 0 ? [served, 0] : [size, size * (1 - lowerBound / cost) || 0];
  const lag = Math.min(Math.max(gap, LAG.least), LAG.most, Math.ceil(count / LAG.oneForEach));
  return Math.max(WORTH_MOVING, lag / count);
}

/** Under a budget, observing more comes before any cost, and observing all is worth any move. */
export function isWithin({ missed, cost }: Value, goal: Goal, slack: number): boolean {
  if (goal.missed === 0) return missed === 0 && meets(cost, (1 + slack) * goal.cost);
  const isCheapEnough = meets(cost, (1 + SLACKS_IF_TIE_BREAK * slack) * goal.cost);
  return missed < goal.missed || (missed <= goal.missed + slack * goal.served && isCheapEnough);
}
