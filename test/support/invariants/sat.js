// The invariants of the SAT solver, and of probSAT.
import { HEADER, NO_CLAUSE, Propagator } from "../../../dist/src/sat/propagator.js";
import { Solver } from "../../../dist/src/sat/solver.js";
import { checkAfter, checkDrawableSet, checkWorkList, listOf, must, same } from "./common.js";

const literalsAt = ({ clauses }, clause) => clauses.subarray(clause + HEADER, clause + HEADER + clauses[clause]);

/** The literals of each stored clause, by its offset. */
function clausesOf(propagator) {
  const clauses = new Map();
  let clause = 0;
  for (; clause < propagator.clausesEnd; clause += HEADER + propagator.clauses[clause]) {
    must(propagator.clauses[clause] >= 2, "fewer than two literals in clause", clause);
    clauses.set(clause, literalsAt(propagator, clause));
  }
  same(propagator.clausesEnd, clause, "clausesEnd");
  return clauses;
}

/** Values and levels follow from the trail, and each reason was a unit clause when its literal was assigned. */
function checkTrail(propagator, clauses) {
  const { trail, trailSize, levelStarts, levels, reasons, variableCount } = propagator;
  const values = new Int8Array(2 * variableCount);
  must(propagator.propagated <= trailSize, "propagated is beyond the trail");
  must(
    levelStarts.every((start, level) => start <= (levelStarts[level + 1] ?? trailSize)),
    "levelStarts out of order",
  );
  for (let [place, level] = [0, 0]; place < trailSize; place++) {
    const [literal, variable] = [trail[place], trail[place] >> 1];
    while (levelStarts[level] <= place) level++;
    must(values[literal] === 0, "twice on the trail: variable", variable);
    same(levels[variable], level, "level of variable", variable);
    // Level 1 holds all assumptions. The reasons of level 0 are never read, and go stale when clauses are collected.
    const isDecision = reasons[variable] === NO_CLAUSE;
    if (level > 1) same(isDecision, place === levelStarts[level - 1], "being a decision, of variable", variable);
    if (level > 0 && !isDecision) {
      const reason = clauses.get(reasons[variable]);
      const forces = reason?.includes(literal) && reason.every((other) => other === literal || values[other] < 0);
      must(forces, "reason does not force variable", variable);
    }
    values[literal] = 1;
    values[literal ^ 1] = -1;
  }
  for (let literal = 0; literal < values.length; literal++) {
    same(propagator.values[literal], values[literal], "value of literal", literal);
  }
}

/** Each clause is watched once by each of its first two literals, with another of its literals as the blocker. */
function checkWatches({ watches, watchEnds, clausesEnd }, clauses) {
  const watchers = new Uint8Array(clausesEnd);
  for (const [literal, list] of watches.entries()) {
    for (let place = 0; place < watchEnds[literal]; place += 2) {
      const clause = list[place] < 0 ? ~list[place] : list[place];
      const literals = clauses.get(clause);
      must(literals?.[0] === literal || literals?.[1] === literal, "stray watch of literal", literal);
      must(list[place + 1] !== literal && literals.includes(list[place + 1]), "wrong blocker for clause", clause);
      same(list[place] < 0, literals.length === 2, "being marked as binary, of clause", clause);
      watchers[clause] += literals[0] === literal ? 1 : 16;
    }
  }
  for (const clause of clauses.keys()) must(watchers[clause] === 17, "not two watches on clause", clause);
}

function checkHeap({ heap, places, activity, size }, { values, variableCount }) {
  for (let place = 0; place < size; place++) {
    same(places[heap[place]], place + 1, "place in the heap of variable", heap[place]);
    must(place === 0 || activity[heap[(place - 1) >> 1]] >= activity[heap[place]], "heap out of order at", place);
  }
  for (let variable = 0; variable < variableCount; variable++) {
    if (places[variable] === 0) must(values[2 * variable] !== 0, "heap lacks unassigned variable", variable);
    else must(places[variable] <= size && heap[places[variable] - 1] === variable, "heap lacks variable", variable);
  }
}

export function checkSolver({ propagator, activities, analysis }) {
  const clauses = clausesOf(propagator);
  checkTrail(propagator, clauses);
  checkWatches(propagator, clauses);
  checkHeap(activities, propagator);
  must(analysis.marked.length === 0 && analysis.marks.every((mark) => mark === 0), "analysis has left a mark");
}

/** After `propagate`: the conflict is false, or else every clause is true or watched by two unassigned literals. */
export function checkPropagated(propagator, conflict) {
  const { values } = propagator;
  const clauses = clausesOf(propagator);
  checkTrail(propagator, clauses);
  checkWatches(propagator, clauses);
  if (conflict !== NO_CLAUSE) {
    must(
      clauses.get(conflict)?.every((literal) => values[literal] < 0),
      "conflict is not false: clause",
      conflict,
    );
    return;
  }
  for (const [clause, literals] of clauses) {
    const isOpen = values[literals[0]] === 0 && values[literals[1]] === 0;
    must(isOpen || literals.some((literal) => values[literal] > 0), "propagation has missed clause", clause);
  }
}

/** After `learn`: if the new clause were false, unit propagation on the older ones would end in a conflict. */
export function checkLearnt({ propagator, analysis: { learnt } }) {
  const older = [...clausesOf(propagator).values()].slice(0, learnt.length > 1 ? -1 : undefined);
  const values = new Int8Array(2 * propagator.variableCount);
  const assign = (literal) => {
    values[literal] = 1;
    values[literal ^ 1] = -1;
  };
  for (const literal of propagator.trail.subarray(0, propagator.levelStarts[0] ?? propagator.trailSize))
    assign(literal);
  for (const literal of learnt) assign(literal ^ 1);
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (const literals of older) {
      let [count, last] = [0, -1];
      for (const literal of literals) {
        if (values[literal] < 0) continue;
        count++;
        last = literal;
      }
      if (count === 0) return;
      if (count > 1 || values[last] > 0) continue;
      assign(last);
      hasChanged = true;
    }
  }
  must(false, "learnt clause does not follow:", learnt.join(" "));
}

/** Checks every `Solver` after every step, until the test ends. */
export function checkEverySatStep() {
  checkAfter(Solver, ["learn"], checkLearnt);
  return {
    propagations: checkAfter(Propagator, ["propagate"], checkPropagated),
    steps: checkAfter(Solver, ["addClause", "assume", "decide", "learn", "failAt", "backtrack", "halve"], checkSolver),
  };
}

export function checkWalk(walk) {
  const { current, best, literalsOf, trueCount, changed } = walk;
  const breaks = new Int32Array(current.length);
  let falseInBest = 0;
  for (let clause = 0; clause < trueCount.length; clause++) {
    let [count, xor, holdsInBest] = [0, 0, false];
    for (const literal of listOf(literalsOf, clause)) {
      holdsInBest ||= best[literal >> 1] !== literal % 2;
      if (current[literal >> 1] === literal % 2) continue;
      count++;
      xor ^= literal >> 1;
    }
    same(trueCount[clause], count, "trueCount of clause", clause);
    same(walk.keepers[clause], xor, "keepers of clause", clause);
    if (count === 1) breaks[xor]++;
    if (!holdsInBest) falseInBest++;
  }
  for (let variable = 0; variable < current.length; variable++) {
    same(walk.breaks[variable], breaks[variable], "breaks of variable", variable);
    must(best[variable] === current[variable] || changed.isWaiting[variable], "changed lacks variable", variable);
  }
  same(walk.fewestFalse, falseInBest, "fewestFalse");
  checkDrawableSet(walk.falseClauses, (clause) => trueCount[clause] === 0, "falseClauses");
  checkWorkList(changed, "changed");
}
