// A SAT solver by conflict-driven clause learning, with assumptions (Eén and Sörensson, 2003), saved phases
// (Pipatsrisawat and Darwiche, 2007) and the restarts of Luby, Sinclair and Zuckerman (1993).
import { grown } from "../util/grown.js";
import { TUNING } from "../util/tuning.js";
import { Activities } from "./activity.js";
import { Analysis } from "./analysis.js";
import type { Assignment, Clause } from "./literals.js";
import { HEADER, NO_CLAUSE, Propagator } from "./propagator.js";

const { conflictsPerRestart, conflictsPerHalving, halvingGrowth, keptGlue, workBetweenPauses } = TUNING.sat;

/** `undefined` if the conflicts that were allowed did not suffice. */
export type Verdict = boolean | undefined;

export class Solver {
  /** The value that each variable is tried with first. After a verdict of true, it satisfies all clauses. */
  phases: Assignment = new Uint8Array(0);
  /** After a verdict of false, assumptions that cannot all hold. Empty if the clauses alone cannot. */
  core: number[] = [];
  private readonly propagator = new Propagator();
  private readonly activities = new Activities();
  private readonly analysis = new Analysis(this.propagator, this.activities);
  private isRefuted = false;
  private conflicts = 0;
  private halvings = 0;
  private nextHalving: number = conflictsPerHalving;
  private nextPause: number = workBetweenPauses;

  constructor(variableCount: number) {
    while (this.propagator.variableCount < variableCount) this.addVariable();
  }

  get work(): number {
    return this.propagator.work;
  }

  get bytes(): number {
    return 2 * this.propagator.clauses.byteLength;
  }

  addVariable(): number {
    const variable = this.propagator.addVariable();
    this.phases = grown(this.phases, variable + 1);
    this.analysis.reserve(variable + 1);
    this.activities.reserve(variable + 1);
    this.activities.insert(variable);
    return variable;
  }

  /** No variable may be in the clause twice. */
  addClause(clause: Clause): void {
    const { propagator } = this;
    this.backtrack(0);
    if (clause.some((literal) => propagator.values[literal] > 0)) return;
    const open = clause.filter((literal) => propagator.values[literal] === 0);
    if (open.length > 1) propagator.store(open, 0);
    else if (open.length === 1) propagator.assign(open[0], NO_CLAUSE);
    else this.isRefuted = true;
  }

  /** Whether the clauses and the assumptions can all hold. It pauses often, and need not be resumed. */
  *solve(assumptions: readonly number[], mostConflicts = Number.POSITIVE_INFINITY): Generator<void, Verdict> {
    const last = this.conflicts + mostConflicts;
    this.backtrack(0);
    this.core = [];
    for (let restart = 1; this.conflicts < last; restart++) {
      const until = Math.min(this.conflicts + conflictsPerRestart * luby(restart), last);
      while (this.conflicts < until) {
        const verdict = this.search(assumptions, until);
        if (this.work >= this.nextPause) {
          this.nextPause = this.work + workBetweenPauses;
          yield;
        }
        if (verdict !== undefined) return verdict;
      }
      this.backtrack(1);
    }
    return undefined;
  }

  /** All assumptions share level 1, so a restart keeps them and they add only 1 to a clause's glue. */
  private search(assumptions: readonly number[], until: number): Verdict {
    const { propagator } = this;
    const { levelStarts } = propagator;
    while (!this.isRefuted) {
      const conflict = propagator.propagate();
      if (conflict !== NO_CLAUSE) {
        if (levelStarts.length <= 1) return this.failAt(conflict);
        this.learn(conflict);
      } else if (this.conflicts >= until || this.work >= this.nextPause) return undefined;
      else if (levelStarts.length === 0) {
        if (this.conflicts >= this.nextHalving) this.halve();
        if (!this.assume(assumptions)) return false;
      } else if (this.conflicts >= this.nextHalving) this.backtrack(0);
      else if (!this.decide()) return true;
    }
    return false;
  }

  /** Opens level 1, and propagates each assumption before the next, which finds smaller cores. False on a conflict. */
  private assume(assumptions: readonly number[]): boolean {
    const { propagator } = this;
    propagator.levelStarts.push(propagator.trailSize);
    for (const literal of assumptions) {
      if (propagator.values[literal] > 0) continue;
      if (propagator.values[literal] < 0) {
        this.core = [literal, ...this.analysis.decisionsBehind([literal])];
        return false;
      }
      propagator.assign(literal, NO_CLAUSE);
      const conflict = propagator.propagate();
      if (conflict !== NO_CLAUSE) return this.failAt(conflict);
    }
    return true;
  }

  private failAt(conflict: number): false {
    const { clauses, levelStarts } = this.propagator;
    if (levelStarts.length === 0) this.isRefuted = true;
    else
      this.core = this.analysis.decisionsBehind(
        clauses.subarray(conflict + HEADER, conflict + HEADER + clauses[conflict]),
      );
    return false;
  }

  private learn(conflict: number): void {
    const { propagator, analysis } = this;
    this.backtrack(analysis.learn(conflict, ++this.conflicts));
    const { learnt, glue } = analysis;
    const clause = learnt.length > 1 ? propagator.store(learnt, glue) : NO_CLAUSE;
    if (clause !== NO_CLAUSE) propagator.clauses[clause + 2] = this.conflicts;
    propagator.assign(learnt[0], clause);
    this.activities.decay();
  }

  /** Makes a decision. If every variable has a value, it saves that model in `phases` and returns false. */
  private decide(): boolean {
    const { propagator } = this;
    let variable = this.activities.take();
    for (; variable >= 0 && propagator.values[2 * variable] !== 0; propagator.work += 4)
      variable = this.activities.take();
    if (variable < 0) {
      for (const literal of propagator.trail.subarray(0, propagator.trailSize))
        this.phases[literal >> 1] = ~literal & 1;
      return false;
    }
    propagator.work += 8;
    propagator.levelStarts.push(propagator.trailSize);
    propagator.assign(2 * variable + 1 - this.phases[variable], NO_CLAUSE);
    return true;
  }

  private backtrack(level: number): void {
    const { propagator, phases, activities } = this;
    const { levelStarts, trail, values } = propagator;
    if (levelStarts.length <= level) return;
    const start = levelStarts[level];
    for (let place = propagator.trailSize - 1; place >= start; place--) {
      const literal = trail[place];
      values[literal] = values[literal ^ 1] = 0;
      phases[literal >> 1] = ~literal & 1;
      activities.insert(literal >> 1);
    }
    propagator.trailSize = propagator.propagated = start;
    levelStarts.length = level;
  }

  /** Drops the half of the learnt clauses of high glue that was used least recently. */
  private halve(): void {
    const { propagator } = this;
    const { clauses } = propagator;
    const uses: number[] = [];
    for (let clause = 0; clause < propagator.clausesEnd; clause += HEADER + clauses[clause]) {
      if (clauses[clause + 1] > keptGlue) uses.push(clauses[clause + 2]);
    }
    const median = Int32Array.from(uses).sort()[uses.length >> 1];
    propagator.collect((clause) => clauses[clause + 1] <= keptGlue || clauses[clause + 2] >= median);
    this.nextHalving = this.conflicts + conflictsPerHalving + halvingGrowth * ++this.halvings;
  }
}

/** The Luby sequence, from index 1: 1, 1, 2, 1, 1, 2, 4, 1, … */
function luby(index: number): number {
  const power = 2 ** (31 - Math.clz32(index));
  return index === 2 * power - 1 ? power : luby(index - power + 1);
}
