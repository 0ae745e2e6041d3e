// Conflict analysis: the clause at the first unique implication point (Marques-Silva and Sakallah, 1999), minimised
// recursively (Sörensson and Biere, 2009), and its glue, the number of its decision levels (Audemard and Simon, 2009).
import { grown } from "../util/grown.js";
import { TUNING } from "../util/tuning.js";
import type { Activities } from "./activity.js";
import { HEADER, NO_CLAUSE, type Propagator } from "./propagator.js";

const { mostMinimisingDepth } = TUNING.sat;

const [UNSEEN, IMPLIED, NOT_IMPLIED] = [0, 1, 2];

export class Analysis {
  /**
   * The clause last learnt. Its first literal is the one to assert, and its second has the highest level of the rest.
   */
  readonly learnt: number[] = [];
  glue = 0;
  private readonly propagator: Propagator;
  private readonly activities: Activities;
  private marks = new Uint8Array(0);
  private readonly marked: number[] = [];
  private levelStamps = new Int32Array(0);
  private stamp = 0;

  constructor(propagator: Propagator, activities: Activities) {
    this.propagator = propagator;
    this.activities = activities;
  }

  reserve(count: number): void {
    this.marks = grown(this.marks, count);
    this.levelStamps = grown(this.levelStamps, count + 2);
  }

  /** Fills `learnt` and `glue`, and returns the level to backtrack to. Each clause used gets `now` as its last use. */
  learn(conflict: number, now: number): number {
    const { propagator, learnt, marks, marked } = this;
    const { clauses, levels, reasons, trail } = propagator;
    const level = propagator.levelStarts.length;
    learnt.length = 1;
    let [open, place, clause] = [0, propagator.trailSize, conflict];
    do {
      clauses[clause + 2] = now;
      propagator.work += clauses[clause];
      for (let at = clause + HEADER, end = at + clauses[clause]; at < end; at++) {
        const variable = clauses[at] >> 1;
        if (marks[variable] !== UNSEEN || levels[variable] === 0) continue;
        marks[variable] = IMPLIED;
        marked.push(variable);
        this.activities.bump(variable);
        if (levels[variable] === level) open++;
        else learnt.push(clauses[at]);
      }
      while (marks[trail[--place] >> 1] === UNSEEN);
      clause = reasons[trail[place] >> 1];
    } while (--open > 0);
    learnt[0] = trail[place] ^ 1;
    this.minimise();
    this.unmark();

    let highest = 1;
    for (let at = 2; at < learnt.length; at++) if (levels[learnt[at] >> 1] > levels[learnt[highest] >> 1]) highest = at;
    if (learnt.length === 1) return 0;
    [learnt[1], learnt[highest]] = [learnt[highest], learnt[1]];
    return levels[learnt[1] >> 1];
  }

  /** The decisions from which the values of these literals' variables follow. */
  decisionsBehind(literals: ArrayLike<number>): number[] {
    const { marks, marked, propagator } = this;
    const { clauses, levels, reasons, values } = propagator;
    const mark = (literal: number): void => {
      if (marks[literal >> 1] !== UNSEEN || levels[literal >> 1] === 0) return;
      marks[literal >> 1] = IMPLIED;
      marked.push(literal >> 1);
    };
    for (let place = 0; place < literals.length; place++) mark(literals[place]);
    const decisions: number[] = [];
    for (const variable of marked) {
      const clause = reasons[variable];
      if (clause === NO_CLAUSE) decisions.push(2 * variable + Number(values[2 * variable] < 0));
      else for (let at = clause + HEADER, end = at + clauses[clause]; at < end; at++) mark(clauses[at]);
    }
    this.unmark();
    return decisions;
  }

  private minimise(): void {
    const { learnt, levelStamps } = this;
    const { levels } = this.propagator;
    const stamp = ++this.stamp;
    this.glue = 1;
    for (let at = 1; at < learnt.length; at++) {
      const level = levels[learnt[at] >> 1];
      if (levelStamps[level] !== stamp) this.glue++;
      levelStamps[level] = stamp;
    }
    let kept = 1;
    for (let at = 1; at < learnt.length; at++)
      if (!this.followsFromRest(learnt[at] >> 1, 0)) learnt[kept++] = learnt[at];
    learnt.length = kept;
  }

  private followsFromRest(variable: number, depth: number): boolean {
    const { marks, propagator } = this;
    const { clauses, levels } = propagator;
    const clause = propagator.reasons[variable];
    if (clause === NO_CLAUSE || depth > mostMinimisingDepth || this.levelStamps[levels[variable]] !== this.stamp)
      return false;
    propagator.work += 2;
    for (let at = clause + HEADER, end = at + clauses[clause]; at < end; at++) {
      const other = clauses[at] >> 1;
      if (other === variable || levels[other] === 0) continue;
      if (marks[other] === UNSEEN) {
        marks[other] = this.followsFromRest(other, depth + 1) ? IMPLIED : NOT_IMPLIED;
        this.marked.push(other);
      }
      if (marks[other] === NOT_IMPLIED) return false;
    }
    return true;
  }

  private unmark(): void {
    for (const variable of this.marked) this.marks[variable] = UNSEEN;
    this.marked.length = 0;
  }
}
