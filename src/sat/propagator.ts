// Clauses and a partial assignment, with unit propagation by two watched literals (Moskewicz et al., 2001).
import { grown } from "../util/grown.js";

export const NO_CLAUSE = -1;
/** Integers before a clause's literals in `clauses`: its length, its glue (0 if not learnt), and its last use. */
export const HEADER = 3;
/** Integers in a watch: a clause, and another of its literals, the blocker. If that is true, the clause is not read. */
const WATCH = 2;

export class Propagator {
  variableCount = 0;
  /** For each literal: 1 if true, -1 if false, 0 if unassigned. */
  values = new Int8Array(0);
  levels = new Int32Array(0);
  /** The clause that forced each variable. */
  reasons = new Int32Array(0);
  trail = new Int32Array(0);
  trailSize = 0;
  /** Where each decision level starts on the trail. */
  readonly levelStarts: number[] = [];
  clauses = new Int32Array(1024);
  clausesEnd = 0;
  /** Watches and literals read. */
  work = 0;
  /** How many literals of the trail have been propagated. */
  propagated = 0;
  private readonly watches: Int32Array[] = [];
  private watchEnds = new Int32Array(0);

  addVariable(): number {
    const count = ++this.variableCount;
    this.values = grown(this.values, 2 * count);
    this.watchEnds = grown(this.watchEnds, 2 * count);
    this.levels = grown(this.levels, count);
    this.reasons = grown(this.reasons, count);
    this.trail = grown(this.trail, count);
    this.watches.push(new Int32Array(4 * WATCH), new Int32Array(4 * WATCH));
    return count - 1;
  }

  /** Stores a clause of two literals or more, and watches the first two. Returns its offset in `clauses`. */
  store(literals: ArrayLike<number>, glue: number): number {
    const clause = this.clausesEnd;
    this.clausesEnd += HEADER + literals.length;
    this.clauses = grown(this.clauses, this.clausesEnd);
    this.clauses[clause] = literals.length;
    this.clauses[clause + 1] = glue;
    this.clauses.set(literals, clause + HEADER);
    this.watchClause(clause);
    return clause;
  }

  assign(literal: number, reason: number): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.levelStarts.length;
    this.reasons[literal >> 1] = reason;
    this.trail[this.trailSize++] = literal;
  }

  /** Assigns all forced literals. Returns a clause whose literals are all false if it meets one, or `NO_CLAUSE`. */
  propagate(): number {
    const { values, clauses, watchEnds } = this;
    let conflict = NO_CLAUSE;
    let work = 0;
    while (this.propagated < this.trailSize && conflict === NO_CLAUSE) {
      const falsified = this.trail[this.propagated++] ^ 1;
      const list = this.watches[falsified];
      const end = watchEnds[falsified];
      let kept = 0;
      work += 4 + (end >> 1);
      for (let place = 0; place < end; place += WATCH) {
        const clause = list[place];
        let other = list[place + 1];
        if (values[other] <= 0 && conflict === NO_CLAUSE) {
          if (clause >= 0) {
            const first = clause + HEADER;
            other = clauses[first] ^ clauses[first + 1] ^ falsified;
            if (values[other] <= 0) {
              const last = first + clauses[clause];
              let next = first + 2;
              while (next < last && values[clauses[next]] < 0) next++;
              work += 2 + ((next - first) >> 2);
              if (next < last) {
                clauses[first] = other;
                clauses[first + 1] = clauses[next];
                clauses[next] = falsified;
                this.watch(clauses[first + 1], clause, other);
                continue;
              }
            }
          }
          if (values[other] === 0) this.assign(other, clause < 0 ? ~clause : clause);
          else if (values[other] < 0) conflict = clause < 0 ? ~clause : clause;
        }
        list[kept] = clause;
        list[kept + 1] = other;
        kept += WATCH;
      }
      watchEnds[falsified] = kept;
    }
    this.work += work;
    return conflict;
  }

  /** Garbage collection, at level 0 only: drops false literals, and the clauses that are true or not `isKept`. */
  collect(isKept: (clause: number) => boolean): void {
    const { clauses, values } = this;
    const end = this.clausesEnd;
    this.watchEnds.fill(0);
    this.clausesEnd = 0;
    for (let clause = 0; clause < end; ) {
      const next = clause + HEADER + clauses[clause];
      let isWanted = isKept(clause);
      for (let place = clause + HEADER; place < next && isWanted; place++) isWanted = values[clauses[place]] <= 0;
      if (isWanted) {
        const moved = this.clausesEnd;
        clauses.copyWithin(moved, clause, clause + HEADER);
        this.clausesEnd += HEADER;
        for (let place = clause + HEADER; place < next; place++) {
          if (values[clauses[place]] === 0) clauses[this.clausesEnd++] = clauses[place];
        }
        clauses[moved] = this.clausesEnd - moved - HEADER;
        this.watchClause(moved);
      }
      clause = next;
    }
    this.work += end >> 1;
  }

  /** A clause of two literals is marked as `~clause`: its blocker is its only other literal, so it is never read. */
  private watchClause(clause: number): void {
    const { clauses } = this;
    const mark = clauses[clause] === 2 ? ~clause : clause;
    this.watch(clauses[clause + HEADER], mark, clauses[clause + HEADER + 1]);
    this.watch(clauses[clause + HEADER + 1], mark, clauses[clause + HEADER]);
  }

  private watch(literal: number, clause: number, other: number): void {
    const end = this.watchEnds[literal];
    if (end === this.watches[literal].length) this.watches[literal] = grown(this.watches[literal], end + WATCH);
    const list = this.watches[literal];
    list[end] = clause;
    list[end + 1] = other;
    this.watchEnds[literal] = end + WATCH;
  }
}
