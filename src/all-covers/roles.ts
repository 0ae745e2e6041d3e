// Which columns are in every minimum cover, in some, or in none: the backbone of the instance, in the words of SAT.
// Each column has two questions, whether a minimum cover can have it and whether one can lack it. They are answered
// by divide and conquer, in the manner of offline dynamic algorithms (Eppstein, 1994): the fewer answers a reduction
// must preserve (its `Guard`), the smaller the instance that it leaves.
import { meets } from "../problem/costs.js";
import { FREE, IN, OUT } from "../set-cover/model/fixing.js";
import { type Cover, entryCount, type SetCover } from "../set-cover/model/instance.js";
import { nodesWhere } from "../util/nodes-where.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import type { Answer, Oracle } from "./oracle.js";
import { type Fixings, type Part, partsLeft, reductionOf, wholePart } from "./part.js";
import { CoverWalk } from "./walk.js";

const { fewestToHalve, leastShrinking, columnsPerAnswer } = TUNING.allCovers;

export const [OPEN, YES, NO] = [0, 1, 2];

/** For each column, `OPEN`, or by proof `YES` or `NO`. */
export interface Answers {
  readonly canBeIn: Uint8Array;
  readonly canBeOut: Uint8Array;
}

export function openAnswers({ columnCount, costs }: Pick<SetCover, "columnCount" | "costs">): Answers {
  // A column that costs nothing can join any minimum cover.
  const canBeIn = new Uint8Array(columnCount).map((_, column) => (costs?.values[column] === 0 ? YES : OPEN));
  return { canBeIn, canBeOut: new Uint8Array(columnCount) };
}

/** Fixes the columns on which all minimum covers are known to agree. */
export function fixingsFrom({ canBeIn, canBeOut }: Answers, origin: Int32Array): Fixings {
  const fixings = new Uint8Array(origin.length);
  for (let column = 0; column < origin.length; column++) {
    fixings[column] = canBeIn[origin[column]] === NO ? OUT : canBeOut[origin[column]] === NO ? IN : FREE;
  }
  return fixings;
}

/** Answers as many open questions as the oracle's allowance permits, in place. */
export function* answerAll(instance: SetCover, answers: Answers, oracle: Oracle): Work<void> {
  const whole = wholePart(instance);
  for (const _ of new Questioner(answers, oracle).settle(whole, whole.origin)) {
    yield { stage: "Finding roles", done: 0 };
  }
}

class Questioner {
  private readonly answers: Answers;
  private readonly oracle: Oracle;
  /** Scratch flags, by column of the whole instance. `settle` clears them before it recurses. */
  private readonly isAsked: Uint8Array;

  constructor(answers: Answers, oracle: Oracle) {
    this.answers = answers;
    this.oracle = oracle;
    this.isAsked = new Uint8Array(answers.canBeIn.length);
  }

  /** Answers the questions of `asked`, columns of the whole. The reductions that made `part` must have kept those. */
  *settle(part: Part, asked: Int32Array): Iterable<unknown> {
    const { answers, oracle, isAsked } = this;
    const { canBeIn, canBeOut } = answers;
    const { instance, origin } = part;
    const flag = (value: number): void => {
      for (const column of asked) isAsked[column] = value;
    };
    const flags = (of: Uint8Array): Uint8Array =>
      new Uint8Array(origin.length).map((_, column) => Number(isAsked[origin[column]] && of[origin[column]] === OPEN));
    flag(1);
    const guard = { keepsIn: flags(canBeIn), keepsOut: flags(canBeOut) };
    oracle.charge(instance);
    const reduction = reductionOf(instance, fixingsFrom(answers, origin), guard);
    if (!reduction) throw new Error("The roles found so far leave no cover.");
    const parts = yield* partsLeft(part, reduction, oracle.millisLeft);
    const askedIn = parts.map(({ origin }) => nodesWhere(origin.length, (column) => isAsked[origin[column]]));
    flag(0);

    for (let column = 0; column < origin.length; column++) {
      if (reduction.columns.size[column] > 0) continue;
      // Some minimum cover agrees with the reduction. If the column was guarded and still got fixed, all of them do.
      const [kept, other, wasGuarded] = reduction.chosen[column]
        ? [canBeIn, canBeOut, guard.keepsOut[column]]
        : [canBeOut, canBeIn, guard.keepsIn[column]];
      kept[origin[column]] = YES;
      if (wasGuarded) other[origin[column]] = NO;
    }
    for (const [index, left] of parts.entries()) yield* this.settleComponent(left, askedIn[index]);
  }

  /** `asked` are columns of the part. */
  private *settleComponent(part: Part, asked: Int32Array): Iterable<unknown> {
    const { oracle } = this;
    const { instance, origin } = part;
    const stillOpen = (columns: Int32Array): Int32Array => columns.filter((column) => this.isOpen(origin[column]));
    if (stillOpen(asked).length === 0 || !oracle.hasBudget()) return;
    const base = oracle.solve(instance, new Uint8Array(origin.length)) as Answer;
    yield;
    if (base.unproven.length === 0) yield* this.witness(part, base.cover);

    // Fixing one column of a component that cannot be proven will hardly make it provable.
    const isHopeless = new Uint8Array(origin.length);
    for (const columns of base.unproven) for (const column of columns) isHopeless[column] = 1;
    const open = stillOpen(asked).filter((column) => !isHopeless[column]);
    if (open.length >= fewestToHalve && entryCount(instance) > leastShrinking * base.entriesLeft) {
      // Neighbours have close numbers, so each half is a region.
      for (const half of [open.subarray(0, open.length >> 1), open.subarray(open.length >> 1)]) {
        const left = stillOpen(half).map((column) => origin[column]);
        if (left.length > 0 && oracle.hasBudget()) yield* this.settle(part, left);
      }
    } else if (base.unproven.length === 0) {
      for (const column of open)
        if (this.isOpen(origin[column]) && oracle.hasBudget()) yield* this.ask(part, column, base);
    }
  }

  /** Solves again, with the column fixed the other way than in `base`, which is a minimum cover. */
  private *ask(part: Part, column: number, base: Answer): Iterable<unknown> {
    const { canBeIn, canBeOut } = this.answers;
    const fixings = fixingsFrom(this.answers, part.origin);
    fixings[column] = base.cover[column] ? OUT : IN;
    const other = this.oracle.solve(part.instance, fixings);
    yield;
    if (other && meets(other.cost, base.cost)) yield* this.witness(part, other.cover);
    else if (!other || !meets(other.bound, base.cost))
      (base.cover[column] ? canBeOut : canBeIn)[part.origin[column]] = NO;
  }

  /** A minimum cover shows that each column can be as it is there. So does each cover that a walk from it reaches. */
  private *witness({ instance, origin }: Part, cover: Cover): Iterable<unknown> {
    const { oracle, answers } = this;
    let newAnswers = 0;
    const note = (column: number, isChosen: number): void => {
      const answered = isChosen ? answers.canBeIn : answers.canBeOut;
      if (answered[origin[column]] === OPEN) newAnswers++;
      answered[origin[column]] = YES;
    };
    for (let column = 0; column < cover.length; column++) note(column, cover[column]);
    if (newAnswers === 0) return;
    const walk = new CoverWalk(instance, cover, true, oracle.random);
    // A pass must answer its share of questions, since halving answers them all in a few dozen passes.
    for (const fewestNew = cover.length / columnsPerAnswer; newAnswers > fewestNew && oracle.hasBudget(); ) {
      const before = walk.state.work;
      newAnswers = 0;
      for (const hasMoved of walk.pass())
        if (hasMoved) for (const column of walk.moved) note(column, walk.state.isChosen[column]);
      oracle.workLeft -= 2 * (walk.state.work - before);
      yield;
    }
  }

  private isOpen(column: number): boolean {
    return this.answers.canBeIn[column] === OPEN || this.answers.canBeOut[column] === OPEN;
  }
}
