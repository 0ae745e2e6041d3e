// A set of monitors that changes one node at a time, and keeps count of its cost, its missed targets and its moves.
// It walks the graph and lists no rows, so it takes no more memory with `hops` than without.

import { type Costs, meets, sizeOf } from "../../problem/costs.js";
import { Reach, type ReachSearch } from "../../problem/reach.js";
import { isPartial, type Problem } from "../../problem/rules.js";
import { DrawableSet } from "../../util/drawable-set.js";
import { RunningSum } from "../../util/running-sum.js";

export interface MoveProblem extends Problem {
  /** For each node, how many observers it must have. */
  readonly demands: Int32Array;
  /** Under a goal: how much worth may be missed. */
  readonly mostMissed?: number;
  /** The monitors that moves are counted from. */
  readonly from: Uint8Array;
}

export interface Score {
  /** The worth of the targets that lack an observer. Under a goal, only what is missed beyond that. */
  readonly missed: number;
  readonly cost: number;
  readonly moves: number;
}

/** Below 0 if `one` is better. In order, by: moves if either has more than `most`, targets missed, cost, moves. */
export function compare(one: Score, other: Score, most: number): number {
  return (
    (Math.max(one.moves, other.moves) > most ? one.moves - other.moves : 0) ||
    compareValue(one, other) ||
    one.moves - other.moves
  );
}

/** As `compare`, but it ignores moves. */
export function compareValue(one: Omit<Score, "moves">, other: Omit<Score, "moves">): number {
  const order = (own: number, others: number): number => Number(meets(others, own)) - Number(meets(own, others));
  return order(one.missed, other.missed) || order(one.cost, other.cost);
}

export function movesBetween(one: Uint8Array, other: Uint8Array): number {
  let moves = 0;
  for (let node = 0; node < one.length; node++) moves += one[node] ^ other[node];
  return moves;
}

export class Placement implements Score {
  readonly problem: MoveProblem;
  readonly occupied: Uint8Array;
  readonly observers: Int32Array;
  readonly lacking: DrawableSet;
  size: number;
  moves: number;
  private readonly costSum = new RunningSum();
  private readonly lackingSum = new RunningSum();
  /** Only a budget or a goal counts worth. Otherwise each target counts as 1. */
  private readonly worths: Costs | undefined;
  private readonly reach: Reach;
  private readonly forwards: ReachSearch;
  private readonly backwards: ReachSearch;
  /**
   * Under `maxCost`: the lowest cost of any free node, and for each target that of its observers, or NaN if unknown.
   */
  private readonly leastCost: number;
  private readonly cheapestOf: Float64Array;
  private targetsRead = 0;

  /** Changes both arrays in place. */
  constructor(problem: MoveProblem, occupied: Uint8Array, observers: Int32Array) {
    const { graph, rules, demands, from } = problem;
    this.problem = problem;
    this.worths = isPartial(rules) ? rules.worths : undefined;
    this.occupied = occupied;
    this.observers = observers;
    this.lacking = new DrawableSet(graph.nodeCount);
    for (let node = 0; node < graph.nodeCount; node++) {
      if (occupied[node]) this.costSum.add(this.costAt(node));
      if (observers[node] >= demands[node]) continue;
      this.lacking.add(node);
      this.lackingSum.add(this.worthAt(node));
    }
    this.size = sizeOf(occupied);
    this.cheapestOf = new Float64Array(rules.maxCost === undefined ? 0 : graph.nodeCount).fill(Number.NaN);
    this.leastCost = this.cheapestOf.reduce(
      (least, _, node) => (this.isFree(node) ? Math.min(least, this.costAt(node)) : least),
      Number.POSITIVE_INFINITY,
    );
    this.moves = movesBetween(occupied, from);
    this.reach = new Reach(problem);
    this.forwards = this.reach.forwards();
    this.backwards = this.reach.backwards();
  }

  get cost(): number {
    return this.size && Math.max(this.costSum.value, 0);
  }

  get missed(): number {
    const { mostMissed = 0 } = this.problem;
    if (this.lacking.size === 0) return 0;
    return Math.max(this.lackingSum.value - mostMissed, mostMissed > 0 ? 0 : Number.MIN_VALUE);
  }

  /** Arcs read so far. */
  get work(): number {
    return this.reach.work + this.targetsRead;
  }

  score(): Score {
    return { missed: this.missed, cost: this.cost, moves: this.moves };
  }

  isOverBudget(): boolean {
    const { maxSize = this.size, maxCost = this.cost } = this.problem.rules;
    return this.size > maxSize || this.cost > maxCost;
  }

  /** Whether `maxCost` has room for this much more. */
  affords(cost: number): boolean {
    return this.cost + cost <= (this.problem.rules.maxCost ?? Number.POSITIVE_INFINITY);
  }

  /** The place in `lacking` of the latest target that the budget can still give an observer, or -1. */
  lastAffordable(): number {
    const { lacking, cheapestOf } = this;
    const { maxSize, maxCost } = this.problem.rules;
    if (this.size === maxSize || (maxCost !== undefined && !this.affords(this.leastCost))) return -1;
    let place = lacking.size - 1;
    for (; maxCost !== undefined && place >= 0; place--) {
      const target = lacking.items[place];
      this.targetsRead++;
      if (Number.isNaN(cheapestOf[target])) {
        cheapestOf[target] = Number.MAX_VALUE;
        this.forEachPossibleObserver(target, (node) => {
          if (this.isFree(node)) cheapestOf[target] = Math.min(cheapestOf[target], this.costAt(node));
        });
      }
      if (this.affords(cheapestOf[target])) break;
    }
    return place;
  }

  worthAt(node: number): number {
    return this.worths?.values[node] ?? 1;
  }

  costAt(node: number): number {
    return this.problem.rules.costs?.values[node] ?? 1;
  }

  /** It is neither required nor forbidden. */
  isFree(node: number): boolean {
    const { required, forbidden } = this.problem.rules;
    return !required?.[node] && !forbidden?.[node];
  }

  /** Tells `onSpare` of each target that now has one observer more than it needs. */
  flip(node: number, onSpare?: (target: number) => void): void {
    const { occupied, observers, lacking, forwards } = this;
    const { demands, from } = this.problem;
    const change = occupied[node] ? -1 : 1;
    this.moves += occupied[node] === from[node] ? 1 : -1;
    occupied[node] ^= 1;
    this.size += change;
    this.costSum.add(change * this.costAt(node));
    for (let place = 0, count = forwards.from(node); place < count; place++) {
      const target = forwards.nodes[place];
      observers[target] += change;
      const spare = observers[target] - demands[target];
      if (spare === (change < 0 ? -1 : 0)) {
        if (change < 0) lacking.add(target);
        else lacking.delete(target);
        this.lackingSum.add(-change * this.worthAt(target));
      } else if (change > 0 && spare === 1 && demands[target] > 0) onSpare?.(target);
    }
  }

  /** Whether any target needs this monitor. */
  isNeeded(monitor: number): boolean {
    const { observers } = this;
    const { demands } = this.problem;
    const hasNoSpare = (node: number): boolean => observers[node] <= demands[node];
    return (this.reach.isSelfObserving && hasNoSpare(monitor)) || this.reach.observedBy(monitor).some(hasNoSpare);
  }

  /** The worth of the targets that need this monitor. */
  lossAt(monitor: number): number {
    const { observers, forwards } = this;
    const { demands } = this.problem;
    let loss = 0;
    for (let place = 0, count = forwards.from(monitor); place < count; place++) {
      const target = forwards.nodes[place];
      if (observers[target] <= demands[target]) loss += this.worthAt(target);
    }
    return loss;
  }

  /** Visits the nodes from which a monitor would observe `target`. */
  forEachPossibleObserver(target: number, visit: (node: number) => void): void {
    const { backwards } = this;
    for (let place = 0, count = backwards.from(target); place < count; place++) visit(backwards.nodes[place]);
  }
}
