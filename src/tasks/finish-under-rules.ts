// The last task under rules: from a cover of the rows to a checked set.

import { removeLeaves } from "../paper/leaf-removal.js";
import { isValid, measureUnderRules, type Needs, type Verdict } from "../problem/check-rules.js";
import { boundLess, costOf, meets, sizeOf, sumOf } from "../problem/costs.js";
import { Reach } from "../problem/reach.js";
import type { Problem } from "../problem/rules.js";
import { coverBoundOf, type Solution } from "../problem/solution.js";
import { nodesWhere } from "../util/nodes-where.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import type { BudgetResult } from "./row-model.js";

const { monitorsBetweenPauses } = TUNING.observerCounts;

interface Known extends Problem, Omit<BudgetResult, "cover"> {
  readonly needs: Needs;
}

/** Throws unless the set keeps the rules and agrees with the bounds. */
export function* finishUnderRules(outcome: Known & BudgetResult): Work<Solution> {
  const { rules, needs } = outcome;
  const { required, forbidden, previous } = rules;
  yield { stage: "Checking", done: 0 };
  let occupied: Uint8Array = outcome.cover.map((isChosen, node) => isChosen | (required?.[node] ?? 0));
  let verdict = yield* measureUnderRules(outcome, needs, occupied);
  // Under `connected` a monitor may be needed only to join others. That search has dropped the redundant ones itself.
  if (verdict.lackingCount === 0 && !rules.connected && (yield* dropRedundant(outcome, occupied, verdict.observers)))
    verdict = yield* measureUnderRules(outcome, needs, occupied);

  // If the previous monitors are still valid and no worse, they stay.
  const unmoved = previous?.map((was, node) => (forbidden?.[node] ? 0 : was | (required?.[node] ?? 0)));
  const before = unmoved && (yield* measureUnderRules(outcome, needs, unmoved));
  if (unmoved && before && isValid(rules, needs, before) && !isBetter(verdict, before))
    [occupied, verdict] = [unmoved, before];

  return checked(solutionFrom(outcome, occupied, verdict));
}

/** As `finishUnderRules`, but for a set near `solved`, whose bounds it takes. It must be valid if `solved` is. */
export function* finishNearby(
  input: Problem & { needs: Needs; occupied: Uint8Array; solved: Solution },
): Work<Solution> {
  const { needs, occupied, solved } = input;
  yield { stage: "Checking", done: 0 };
  const fewestMissed = Math.max((solved.fewestUnobserved ?? 0) - needs.unobservable.length, 0);
  const known = { ...input, bound: coverBoundOf(solved), fewestMissed };
  const solution = solutionFrom(known, occupied, yield* measureUnderRules(input, needs, occupied), solved.leafRemoval);
  return solved.isValid ? checked(solution) : solution;
}

function checked(solution: Solution): Solution {
  const { size, cost, lowerBound, unobservedCount, fewestUnobserved = 0 } = solution;
  if (solution.isValid && meets(lowerBound, cost) && unobservedCount >= fewestUnobserved) return solution;
  throw new Error(
    `The set failed its check: ${JSON.stringify({ size, cost, lowerBound, unobservedCount, fewestUnobserved })}.`,
  );
}

/** As `finishUnderRules`, but for a given set. */
export function* judgeSetUnderRules(known: Known & { occupied: Uint8Array }): Work<Solution> {
  yield { stage: "Checking", done: 0 };
  return solutionFrom(known, known.occupied, yield* measureUnderRules(known, known.needs, known.occupied));
}

function isBetter(one: Verdict, other: Verdict): boolean {
  const gain = other.unobservedCount - one.unobservedCount;
  return gain > 0 || (gain === 0 && !meets(other.cost, one.cost));
}

function solutionFrom(
  known: Known,
  occupied: Uint8Array,
  verdict: Verdict,
  leafRemoval = removeLeaves(known.graph).leafRemoval,
): Solution {
  const { rules, needs, fewestMissed } = known;
  const hasBudget = rules.maxSize !== undefined;
  const missed = verdict.lackingCount;
  const bound =
    (rules.required ? costOf(rules.required, rules.costs) : 0) +
    (hasBudget && missed > 0 ? boundIfMissing(known, missed) : known.bound);
  const valid = isValid(rules, needs, verdict);
  const isCheapest = meets(verdict.cost, bound);
  return {
    ...verdict,
    occupied,
    leafRemoval,
    coverBound: known.bound,
    lowerBound: isCheapest && meets(bound, verdict.cost) ? verdict.cost : bound,
    isComplete: missed === 0,
    isValid: valid,
    optimal: valid && (hasBudget ? missed === fewestMissed : isCheapest),
    fewestUnobserved: hasBudget ? needs.unobservable.length + fewestMissed : undefined,
    demands: needs.demands,
    shortCount: needs.shortCount,
  };
}

/** Bounds the cost of a set that misses `missed` targets: with one more monitor for each, it would be a full cover. */
function boundIfMissing({ graph, rules, bound, fewestMissed }: Known, missed: number): number {
  const { costs, required, forbidden, maxSize = 0 } = rules;
  const ascending = new Float64Array(nodesWhere(graph.nodeCount, (node) => !required?.[node] && !forbidden?.[node]))
    .map((node) => costs?.values[node] ?? 1)
    .sort();
  const spare = maxSize - (required ? sizeOf(required) : 0);
  // A set with fewer monitors could spend the rest of the budget, and would then miss fewer than `fewestMissed`.
  const fewest = fewestMissed > 0 ? Math.max(spare - (missed - fewestMissed), 0) : 0;
  return Math.max(sumOf(ascending.subarray(0, fewest)), boundLess(bound, sumOf(ascending.subarray(-missed)), costs));
}

/** Empties each monitor that no target depends on, the most expensive first. A previous one that costs 0 stays. */
function* dropRedundant({ graph, rules, needs }: Known, occupied: Uint8Array, observers: Int32Array): Work<boolean> {
  const { costs, required, previous } = rules;
  const reach = new Reach({ graph, rules });
  const hasNoSpare = (node: number): boolean => observers[node] <= needs.demands[node];
  const candidates = nodesWhere(
    graph.nodeCount,
    (node) =>
      occupied[node] &&
      !(reach.isSelfObserving && hasNoSpare(node)) &&
      !required?.[node] &&
      !(previous?.[node] && costs?.values[node] === 0),
  );
  if (costs) candidates.sort((a, b) => costs.values[b] - costs.values[a] || a - b);
  let hasDropped = false;
  for (const [done, monitor] of candidates.entries()) {
    if (done % monitorsBetweenPauses === 0) yield { stage: "Checking", done, total: candidates.length };
    const observed = reach.observedBy(monitor);
    if (observed.some(hasNoSpare)) continue;
    for (const node of observed) observers[node]--;
    occupied[monitor] = 0;
    hasDropped = true;
  }
  return hasDropped;
}
