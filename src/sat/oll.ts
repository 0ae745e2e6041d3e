// Core-guided MaxSAT by OLL (Andres et al., 2012; Morgado, Dodaro and Marques-Silva, 2014), with the stratification,
// core minimisation and core exhaustion of RC2 (Ignatiev, Morgado and Marques-Silva, 2019). Cores are relaxed only
// when no more can be found (Berg and Järvisalo, 2017).

import { TUNING } from "../util/tuning.js";
import type { Assignment } from "./literals.js";
import type { Solver } from "./solver.js";
import { Totalizer } from "./totalizer.js";

const { conflictsToMinimise, conflictsToExhaust, stratumShare } = TUNING.maxSat;

/** The best assignment so far. Other methods may improve it while this one pauses. */
export interface Incumbent {
  cost(): number;
  /** Receives an assignment that satisfies the clauses. */
  offer(assignment: Assignment): void;
}

interface Counter {
  readonly totalizer: Totalizer;
  readonly count: number;
}

/** Minimises the sum of whole weights on true literals. */
export class Oll {
  /** A lower bound on the cost of any assignment that is cheaper than the incumbent. */
  bound: number;
  private readonly solver: Solver;
  private readonly incumbent: Incumbent;
  private readonly weights: Map<number, number>;
  /** The weighted literals that are outputs of a totalizer. */
  private readonly counters = new Map<number, Counter>();
  /** The cores that are charged but not yet relaxed. */
  private readonly waiting: { literals: number[]; weight: number }[] = [];

  /** Changes `weights` in place. `bound` is a constant that is added to each cost. */
  constructor(solver: Solver, weights: Map<number, number>, bound: number, incumbent: Incumbent) {
    this.solver = solver;
    this.weights = weights;
    this.bound = bound;
    this.incumbent = incumbent;
  }

  /** Ends when the incumbent is proven. It pauses often, and need not be resumed. */
  *run(): Generator<void, void> {
    const { solver, incumbent, weights } = this;
    let stratum = this.stratumBelow(Number.POSITIVE_INFINITY);
    while (this.bound < incumbent.cost()) {
      const assumptions: number[] = [];
      const gap = incumbent.cost() - this.bound;
      for (const [literal, weight] of weights) {
        // Hardening: no assignment in which this literal is true can beat the incumbent.
        if (weight >= gap) {
          solver.addClause([literal ^ 1]);
          weights.delete(literal);
        } else if (weight >= stratum) assumptions.push(literal ^ 1);
      }
      if (!(yield* solver.solve(assumptions))) {
        this.charge(yield* this.minimised(solver.core));
        continue;
      }
      incumbent.offer(solver.phases);
      if (this.waiting.length === 0) stratum = this.stratumBelow(stratum);
      for (const { literals, weight } of this.waiting.splice(0)) yield* this.relax(literals, weight);
    }
  }

  private stratumBelow(stratum: number): number {
    let heaviest = 0;
    for (const weight of this.weights.values()) if (weight < stratum) heaviest = Math.max(heaviest, weight);
    return stratumShare * heaviest;
  }

  /** Shrinks a core, by trying to drop each assumption in turn. */
  private *minimised(core: number[]): Generator<void, number[]> {
    const { solver, weights } = this;
    const needed: number[] = [];
    let untried = core.sort((a, b) => (weights.get(b ^ 1) ?? 0) - (weights.get(a ^ 1) ?? 0));
    while (untried.length > 0) {
      const literal = untried.pop() as number;
      if ((yield* solver.solve([...needed, ...untried], conflictsToMinimise)) !== false) needed.push(literal);
      else {
        const smaller = new Set(solver.core);
        untried = untried.filter((other) => smaller.has(other));
      }
    }
    return needed;
  }

  /** One of the core's assumptions fails, which costs at least the lightest weight among them. */
  private charge(core: number[]): void {
    const { weights } = this;
    const literals = core.map((assumption) => assumption ^ 1);
    const weight = literals.reduce((least, one) => Math.min(least, weights.get(one) ?? 0), Number.POSITIVE_INFINITY);
    this.bound += weight;
    for (const literal of literals) {
      this.addWeight(literal, -weight);
      const counter = this.counters.get(literal);
      if (counter) this.weigh(counter.totalizer, counter.count + 1, weight);
    }
    this.solver.addClause(literals);
    if (literals.length > 1) this.waiting.push({ literals, weight });
  }

  /** `charge` has added one true literal of the core to the bound. A totalizer makes each further one cost `weight`. */
  private *relax(literals: number[], weight: number): Generator<void, void> {
    const { solver } = this;
    const totalizer = new Totalizer(solver, literals);
    let count = 2;
    for (; count <= literals.length; count++) {
      if ((yield* solver.solve([totalizer.atLeast(count) ^ 1], conflictsToExhaust)) !== false) break;
      solver.addClause([totalizer.atLeast(count)]);
      this.bound += weight;
    }
    this.weigh(totalizer, count, weight);
  }

  private weigh(totalizer: Totalizer, count: number, weight: number): void {
    if (count > totalizer.size) return;
    this.counters.set(totalizer.atLeast(count), { totalizer, count });
    this.addWeight(totalizer.atLeast(count), weight);
  }

  private addWeight(literal: number, amount: number): void {
    const weight = (this.weights.get(literal) ?? 0) + amount;
    if (weight > 0) this.weights.set(literal, weight);
    else this.weights.delete(literal);
  }
}
