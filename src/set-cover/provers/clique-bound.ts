// A cover leaves out at most one column of each clique of the pair graph, which gives a lower bound. Whether a cover
// meets that bound, by leaving out exactly one of each, is a SAT problem. This reverses Karp's reduction (1972), so a
// graph that was made from a formula gives that formula back. The best assignment so far is repaired into a cover,
// which on a large formula is far smaller than what local search finds.
import { listAt } from "../../graph/csr.js";
import { eliminateVariables } from "../../sat/elimination.js";
import { type Assignment, type Clause, negative, positive } from "../../sat/literals.js";
import { Solver } from "../../sat/solver.js";
import { Walk } from "../../sat/walk.js";
import type { Budget } from "../../util/budget.js";
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import { completed } from "../decimation/residual.js";
import { cliquesOf } from "../model/cliques.js";
import type { Incumbent } from "../model/incumbent.js";
import { entryCount, type SetCover } from "../model/instance.js";
import { pairCount } from "../model/pair-graph.js";

const {
  leastShareOfPairs,
  mostEntries,
  setUpWorkPerEntry,
  firstTurn,
  turnGrowth,
  longWalk,
  shortWalk,
  mostFalseToRefute,
  mostClausesToRefute,
  workBetweenPauses,
} = TUNING.cliqueBound;

export function isMostlyPairs(instance: SetCover): boolean {
  const { costs, rowCount } = instance;
  return !costs && entryCount(instance) <= mostEntries && pairCount(instance) >= leastShareOfPairs * rowCount;
}

/**
 * If the budget suffices, it finds a cover that meets the clique bound, or raises that bound by 1. Each column must
 * cost 1.
 */
export function* proveCliqueBound(incumbent: Incumbent, budget: Budget, random: Random): Work<void> {
  const { instance } = incumbent;
  if (budget.left() < setUpWorkPerEntry * entryCount(instance)) return;
  budget.spend(setUpWorkPerEntry * entryCount(instance));
  const cliques = cliquesOf(instance, random);
  const bound = instance.columnCount - cliques.length;
  incumbent.raise(bound);
  if (incumbent.bound > bound || incumbent.isProven()) return;

  yield { stage: "Proving", done: 0 };
  const { clauses, extend } = eliminateVariables(clausesOf(instance, cliques), instance.columnCount);
  if (clauses.some(({ length }) => length === 0)) return incumbent.raise(bound + 1);
  const offer = (assignment: Assignment): void => {
    const chosen = assignment.slice(0, instance.columnCount);
    extend(chosen);
    for (const clique of cliques)
      for (const column of clique.filter((one) => !chosen[one]).slice(1)) chosen[column] = 1;
    incumbent.offer(completed(instance, chosen, random));
  };

  const solver = new Solver(instance.columnCount);
  for (const clause of clauses) solver.addClause(clause);
  const walk = new Walk(clauses, new Uint8Array(instance.columnCount));
  let isRefuted = false;
  for (
    let [turn, share]: number[] = [firstTurn, longWalk];
    budget.left() > 0 && !incumbent.isProven();
    turn *= turnGrowth
  ) {
    const verdict: boolean | undefined = isRefuted ? false : yield* budget.part(turn).meter(solver.solve([]), solver);
    if (verdict) return offer(solver.phases);
    if (verdict === false) incumbent.raise(bound + 1);
    // A refutation in the first turn suggests that the bound is far below the minimum.
    if (verdict === false && turn === firstTurn) return;
    const before = walk.fewestFalse;
    yield* budget
      .part((verdict === false ? longWalk : share) * turn)
      .meter(walkOn(walk, random, verdict === false ? 1 : 0), walk);
    const gains = walk.fewestFalse < before;
    if (gains || turn === firstTurn) offer(walk.best);
    if (isRefuted && !gains) return;
    isRefuted = verdict === false;
    // Clause learning has no chance if the formula is large or the walk leaves many clauses false, so the walk gets
    // more.
    share =
      gains || walk.fewestFalse > mostFalseToRefute || clauses.length > mostClausesToRefute ? longWalk : shortWalk;
  }
}

function* walkOn(walk: Walk, random: Random, fewest: number): Generator<void, void> {
  for (; walk.fewestFalse > fewest; yield) walk.run(workBetweenPauses, random);
}

/**
 * One clause for each clique, that some column of it is not chosen, and one for each row. Pairs within a clique need
 * none: if a model leaves out several of its columns, all but one can be added afterwards.
 */
function clausesOf({ rowCount, columnCount, columnsOf }: SetCover, cliques: number[][]): Clause[] {
  const cliqueOf = new Int32Array(columnCount);
  for (const [index, clique] of cliques.entries()) for (const column of clique) cliqueOf[column] = index;
  const clauses = cliques.map((clique) => clique.map(negative));
  for (let row = 0; row < rowCount; row++) {
    const columns = listAt(columnsOf, row);
    if (columns.length !== 2 || cliqueOf[columns[0]] !== cliqueOf[columns[1]])
      clauses.push(Array.from(columns, positive));
  }
  return clauses;
}
