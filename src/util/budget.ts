// Effort that is counted in work, so that what it achieves is the same on every machine. A clock can only cut it short.
import type { Clock } from "./clock.js";
import { TUNING } from "./tuning.js";
import type { Work } from "./work.js";

const { workPerMilli } = TUNING.budget;

export class Budget {
  spent = 0;
  private readonly work: number;
  private readonly millisLeft: Clock;
  private readonly whole: Budget | undefined;

  constructor(work: number, millisLeft: Clock, whole?: Budget) {
    this.work = work;
    this.millisLeft = millisLeft;
    this.whole = whole;
  }

  left(): number {
    return Math.min(this.work - this.spent, this.whole ? this.whole.left() : workPerMilli * this.millisLeft());
  }

  spend(work: number): void {
    this.spent += work;
    this.whole?.spend(work);
  }

  /** What it spends is spent from this one too. */
  part(work: number): Budget {
    return new Budget(work, this.millisLeft, this);
  }

  /** Runs steps that pause often and count their own work, and leaves them once nothing is left. */
  *meter<Result>(steps: Generator<void, Result>, counter: { readonly work: number }): Work<Result | undefined> {
    for (let before = counter.work; this.left() > 0; before = counter.work) {
      const step = steps.next();
      this.spend(counter.work - before);
      if (step.done) return step.value;
      yield { stage: "Proving", done: Math.round(this.spent / workPerMilli) };
    }
    return undefined;
  }
}
