// The local search probSAT (Balint and Schöning, 2012): flips a variable of a false clause, preferring one that makes
// few other clauses false.
import { type Adjacency, adjacencyOf, transpose } from "../graph/csr.js";
import { DrawableSet } from "../util/drawable-set.js";
import type { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import { WorkList } from "../util/work-list.js";
import { type Assignment, type Clause, holds } from "./literals.js";

const { breakBases, mostBreaks } = TUNING.sat;

export class Walk {
  /** The assignment with the fewest false clauses so far. */
  readonly best: Assignment;
  fewestFalse: number;
  work = 0;
  private readonly current: Assignment;
  private readonly literalsOf: Adjacency;
  private readonly clausesOf: Adjacency;
  private readonly trueCount: Int32Array;
  /** The XOR of a clause's true variables: at a count of 1, that variable. */
  private readonly keepers: Int32Array;
  /** For each variable, how many clauses would become false if it were flipped. */
  private readonly breaks: Int32Array;
  private readonly falseClauses: DrawableSet;
  /** The variables flipped since `best` was last updated. */
  private readonly changed: WorkList;
  private readonly chances: Float64Array;

  /** No clause may be empty. */
  constructor(clauses: readonly Clause[], first: Assignment) {
    this.best = first.slice();
    this.current = first.slice();
    this.literalsOf = adjacencyOf(clauses);
    const entries = this.literalsOf.nodes.length;
    this.clausesOf = transpose(this.literalsOf, 2 * first.length, new Int32Array(entries));
    this.trueCount = new Int32Array(clauses.length);
    this.keepers = new Int32Array(clauses.length);
    this.breaks = new Int32Array(first.length);
    this.falseClauses = new DrawableSet(clauses.length);
    this.changed = new WorkList(first.length);
    clauses.forEach((literals, clause) => {
      for (const literal of literals) {
        if (!holds(literal, first)) continue;
        this.trueCount[clause]++;
        this.keepers[clause] ^= literal >> 1;
      }
      if (this.trueCount[clause] === 0) this.falseClauses.add(clause);
      if (this.trueCount[clause] === 1) this.breaks[this.keepers[clause]]++;
    });
    this.fewestFalse = this.falseClauses.size;
    const base = breakBases[Math.min(Math.round(entries / Math.max(clauses.length, 1)), breakBases.length - 1)];
    this.chances = new Float64Array(mostBreaks + 1).map((_, count) => base ** -count);
  }

  /** Goes on for about this much work, or until no clause is false. */
  run(work: number, random: Random): void {
    const { falseClauses, breaks, chances, changed } = this;
    const { start, nodes } = this.literalsOf;
    for (const pause = this.work + work; this.work < pause && falseClauses.size > 0; ) {
      const clause = falseClauses.items[random.below(falseClauses.size)];
      const [first, end] = [start[clause], start[clause + 1]];
      let total = 0;
      for (let place = first; place < end; place++) total += chances[Math.min(breaks[nodes[place] >> 1], mostBreaks)];
      let place = first;
      for (let left = total * random.fraction(); place < end - 1; place++) {
        left -= chances[Math.min(breaks[nodes[place] >> 1], mostBreaks)];
        if (left < 0) break;
      }
      this.makeTrue(nodes[place]);
      this.work += 2 * (end - first);
      if (falseClauses.size >= this.fewestFalse) continue;
      this.fewestFalse = falseClauses.size;
      while (changed.length > 0) {
        const variable = changed.take();
        this.best[variable] = this.current[variable];
      }
    }
  }

  private makeTrue(literal: number): void {
    const { trueCount, keepers, breaks, falseClauses } = this;
    const { start, nodes } = this.clausesOf;
    const variable = literal >> 1;
    this.current[variable] ^= 1;
    this.changed.add(variable);
    for (let entry = start[literal], end = start[literal + 1]; entry < end; entry++) {
      const clause = nodes[entry];
      const before = trueCount[clause]++;
      if (before === 0) {
        falseClauses.delete(clause);
        breaks[variable]++;
      } else if (before === 1) breaks[keepers[clause]]--;
      keepers[clause] ^= variable;
    }
    for (let entry = start[literal ^ 1], end = start[(literal ^ 1) + 1]; entry < end; entry++) {
      const clause = nodes[entry];
      const after = --trueCount[clause];
      keepers[clause] ^= variable;
      if (after === 0) {
        falseClauses.add(clause);
        breaks[variable]--;
      } else if (after === 1) breaks[keepers[clause]]++;
    }
    this.work += start[2 * variable + 2] - start[2 * variable];
  }
}
