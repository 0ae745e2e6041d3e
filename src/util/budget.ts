// A budget counts units of work, about one read from memory each, so that it buys the same result on every machine. A
// time limit can only end it early.
import type { Clock } from "./clock.js";
import { TUNING } from "./tuning.js";
import type { Work } from "./work.js";

const { workPerMilli } = TUNING.budget;

export class Budget {
  spent = 0;
  private readonly work: number;
  private readonly millisLeft: Clock;
  private readonly parent: Budget | undefined;

  constructor(work: number, millisLeft: Clock, parent?: Budget) {
    this.work = work;
    this.millisLeft = millisLeft;
    this.parent = parent;
  }

  left(): number {
    return Math.min(this.work - this.spent, this.parent ? this.parent.left() : workPerMilli * this.millisLeft());
  }

  spend(work: number): void {
    this.spent += work;
    this.parent?.spend(work);
  }

  /** A smaller budget within this one. Work spent from it is charged to both. */
  part(work: number): Budget {
    return new Budget(work, this.millisLeft, this);
  }

  /** Runs `steps` and, at each pause, charges the rise of `counter.work`. `undefined` if the budget runs out first. */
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
