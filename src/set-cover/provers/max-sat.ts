// Set cover as MaxSAT: each row is a clause, and each chosen column adds its cost. A cover has all but at most one
// column of a clique in the pair graph, so that cost goes into the bound at once, as RC2 does with "at most one"
// constraints (Ignatiev, Morgado and Marques-Silva, 2019).
import { listAt } from "../../graph/csr.js";
import { negative, positive } from "../../sat/literals.js";
import { Oll } from "../../sat/oll.js";
import { Solver } from "../../sat/solver.js";
import type { Budget } from "../../util/budget.js";
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import { cliquesOf } from "../model/cliques.js";
import type { Incumbent } from "../model/incumbent.js";
import { entryCount, type SetCover } from "../model/instance.js";

const {
  mostEntries,
  setUpWorkPerEntry,
  leastWorkToJudge,
  budgetShareToJudge,
  judgingGrowth,
  leastProgress,
  mostOverBudget,
} = TUNING.maxSat;

export function suitsMaxSat(instance: SetCover): boolean {
  return !instance.demands && (instance.costs?.isWhole ?? true) && entryCount(instance) <= mostEntries;
}

/** Ends early once the bound rises too slowly for the budget. */
export function* proveByMaxSat(incumbent: Incumbent, budget: Budget, random: Random, mostBytes: number): Work<void> {
  const { instance } = incumbent;
  budget.spend(setUpWorkPerEntry * entryCount(instance));
  const solver = new Solver(instance.columnCount);
  for (let row = 0; row < instance.rowCount; row++)
    solver.addClause(Array.from(listAt(instance.columnsOf, row), positive));
  solver.phases.set(incumbent.cover);
  const { weights, paid } = objectiveOf(instance, solver, random);
  const oll = new Oll(solver, weights, paid, {
    cost: () => incumbent.cost,
    offer: (assignment) => incumbent.offer(assignment.subarray(0, instance.columnCount)),
  });

  let nextJudgement = Math.max(leastWorkToJudge, budgetShareToJudge * budget.left());
  let last = { work: 0, gap: incumbent.gap(paid) };
  for (const progress of budget.meter(oll.run(), solver)) {
    incumbent.raise(oll.bound);
    yield progress;
    if (incumbent.isProven() || solver.bytes > mostBytes) break;
    if (solver.work < nextJudgement) continue;
    const gap = incumbent.gap(oll.bound);
    // Extrapolates the work needed from the recent pace. The last column of the gap is not counted, so a search that is
    // one step from a proof goes on.
    if (
      ((gap - 1) * (solver.work - last.work)) / Math.max(last.gap - gap, leastProgress) >
      mostOverBudget * budget.left()
    )
      break;
    last = { work: solver.work, gap };
    nextJudgement *= judgingGrowth;
  }
  incumbent.raise(oll.bound);
}

function objectiveOf(
  instance: SetCover,
  solver: Solver,
  random: Random,
): { weights: Map<number, number>; paid: number } {
  const costAt = (column: number): number => instance.costs?.values[column] ?? 1;
  const weights = new Map<number, number>();
  let paid = 0;
  for (const clique of cliquesOf(instance, random)) {
    // Splits the clique's costs into layers. A cover pays for each layer in all but one of the columns that reach it,
    // and once more if it has them all.
    let members = clique.toSorted((a, b) => costAt(a) - costAt(b));
    for (let level = 0; members.length > 0; members = members.filter((column) => costAt(column) > level)) {
      const rise = costAt(members[0]) - level;
      level += rise;
      paid += rise * (members.length - 1);
      const all = positive(members.length === 1 ? members[0] : solver.addVariable());
      if (members.length > 1) solver.addClause([all, ...members.map(negative)]);
      weights.set(all, rise);
    }
  }
  return { weights, paid };
}
