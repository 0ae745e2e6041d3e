// The totalizer (Bailleux and Boufkhad, 2003), built only as far as it is asked for (Martins et al., 2014).
import { positive } from "./literals.js";
import type { Solver } from "./solver.js";

/** Counts true literals in unary. */
export class Totalizer {
  readonly size: number;
  private readonly solver: Solver;
  private readonly halves: Totalizer[] = [];
  private readonly outputs: number[] = [];

  constructor(solver: Solver, literals: readonly number[]) {
    this.solver = solver;
    this.size = literals.length;
    const middle = literals.length >> 1;
    if (middle === 0) this.outputs.push(literals[0]);
    else this.halves = [literals.slice(0, middle), literals.slice(middle)].map((half) => new Totalizer(solver, half));
  }

  /** A literal that is true if at least `count` of the inputs are. `count` is from 1 to `size`. */
  atLeast(count: number): number {
    const { outputs, solver } = this;
    while (outputs.length < count) {
      const [one, other] = this.halves;
      const sum = outputs.length + 1;
      const output = positive(solver.addVariable());
      for (let share = Math.max(sum - other.size, 0); share <= Math.min(sum, one.size); share++) {
        const clause = [output];
        if (share > 0) clause.push(one.atLeast(share) ^ 1);
        if (share < sum) clause.push(other.atLeast(sum - share) ^ 1);
        solver.addClause(clause);
      }
      outputs.push(output);
    }
    return outputs[count - 1];
  }
}
