// A set of monitors that changes one node at a time, and keeps count of its cost, its missed targets and its moves.
// It walks the graph and lists no rows, so it takes no more memory with `hops` than without.

import { costOf, meets, sizeOf } from "../../problem/costs.js";
import { Reach, type ReachSearch } from "../../problem/reach.js";
import type { Problem } from "../../problem/rules.js";
import { DrawableSet } from "../../util/drawable-set.js";

export interface MoveProblem extends Problem {
  /** For each node, how many observers it must have. */
  readonly demands: Int32Array;
  /** The monitors that moves are counted from. */
  readonly from: Uint8Array;
}

export interface Score {
  /** Targets that lack an observer. */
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
  return one.missed - other.missed || Number(meets(other.cost, one.cost)) - Number(meets(one.cost, other.cost));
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
  /** With fractional costs, rounding errors add up here. */
  cost: number;
  moves: number;
  private readonly reach: Reach;
  private readonly forwards: ReachSearch;
  private readonly backwards: ReachSearch;

  /** Changes both arrays in place. */
  constructor(problem: MoveProblem, occupied: Uint8Array, observers: Int32Array) {
    const { graph, rules, demands, from } = problem;
    this.problem = problem;
    this.occupied = occupied;
    this.observers = observers;
    this.lacking = new DrawableSet(graph.nodeCount);
    for (let node = 0; node < graph.nodeCount; node++) if (observers[node] < demands[node]) this.lacking.add(node);
    this.size = sizeOf(occupied);
    this.cost = costOf(occupied, rules.costs);
    this.moves = movesBetween(occupied, from);
    this.reach = new Reach(problem);
    this.forwards = this.reach.forwards();
    this.backwards = this.reach.backwards();
  }

  get missed(): number {
    return this.lacking.size;
  }

  /** Arcs read so far. */
  get work(): number {
    return this.reach.work;
  }

  score(): Score {
    return { missed: this.missed, cost: this.cost, moves: this.moves };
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
    this.cost += change * this.costAt(node);
    for (let place = 0, count = forwards.from(node); place < count; place++) {
      const target = forwards.nodes[place];
      observers[target] += change;
      const spare = observers[target] - demands[target];
      if (change < 0) {
        if (spare === -1) lacking.add(target);
      } else if (spare === 0) lacking.delete(target);
      else if (spare === 1 && demands[target] > 0) onSpare?.(target);
    }
  }

  /** How many targets need this monitor. The count stops at `enough`. */
  lossAt(monitor: number, enough = Number.POSITIVE_INFINITY): number {
    const { observers, forwards } = this;
    const { demands } = this.problem;
    if (enough === 1 && this.reach.isSelfObserving && observers[monitor] <= demands[monitor]) return 1;
    let loss = 0;
    for (let place = 0, count = forwards.from(monitor); place < count && loss < enough; place++) {
      if (observers[forwards.nodes[place]] <= demands[forwards.nodes[place]]) loss++;
    }
    return loss;
  }

  /** Visits the nodes from which a monitor would observe `target`. */
  forEachPossibleObserver(target: number, visit: (node: number) => void): void {
    const { backwards } = this;
    for (let place = 0, count = backwards.from(target); place < count; place++) visit(backwards.nodes[place]);
  }
}
