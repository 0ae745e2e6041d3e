// The last task under rules: from a cover of the rows to a checked set.

import { removeLeaves } from "../paper/leaf-removal.js";
import { isValid, measureUnderRules, type Needs, type Verdict } from "../problem/check-rules.js";
import { boundLess, costOf, meets, sumOf } from "../problem/costs.js";
import { Reach } from "../problem/reach.js";
import { hasBudget, type Problem } from "../problem/rules.js";
import { coverBoundOf, type Solution } from "../problem/solution.js";
import { spareBudget } from "../problem/spare.js";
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
  if (unmoved && before && isValid(rules, needs, before) && !isBetter(needs, verdict, before))
    [occupied, verdict] = [unmoved, before];

  return checked(solutionFrom(outcome, occupied, verdict));
}

/** As `finishUnderRules`, but for a set near `solved`, whose bounds it takes. It must be valid if `solved` is. */
export function* finishNearby(
  input: Problem & { needs: Needs; occupied: Uint8Array; solved: Solution },
): Work<Solution> {
  const { needs, occupied, solved } = input;
  yield { stage: "Checking", done: 0 };
  const known = { ...input, bound: coverBoundOf(solved), fewestMissed: solved.worth?.fewestMissed ?? 0 };
  const solution = solutionFrom(known, occupied, yield* measureUnderRules(input, needs, occupied), solved.leafRemoval);
  return solved.isValid ? checked(solution) : solution;
}

function checked(solution: Solution): Solution {
  const { size, cost, lowerBound, worth } = solution;
  if (solution.isValid && meets(lowerBound, cost) && meets(worth?.fewestMissed ?? 0, worth?.missed ?? 0))
    return solution;
  throw new Error(`The set failed its check: ${JSON.stringify({ size, cost, lowerBound, worth })}.`);
}

/** As `finishUnderRules`, but for a given set. */
export function* judgeSetUnderRules(known: Known & { occupied: Uint8Array }): Work<Solution> {
  yield { stage: "Checking", done: 0 };
  return solutionFrom(known, known.occupied, yield* measureUnderRules(known, known.needs, known.occupied));
}

function isBetter({ mostMissed }: Needs, one: Verdict, other: Verdict): boolean {
  const isAsFull = mostMissed !== undefined || (meets(one.missed, other.missed) && meets(other.missed, one.missed));
  return isAsFull ? !meets(other.cost, one.cost) : one.missed < other.missed;
}

function solutionFrom(
  known: Known,
  occupied: Uint8Array,
  verdict: Verdict,
  leafRemoval = removeLeaves(known.graph).leafRemoval,
): Solution {
  const { rules, needs, fewestMissed } = known;
  const { size, cost, observers, unobservedCount, observedWorth: observed } = verdict;
  const isBudget = hasBudget(rules);
  const missed = Math.max(verdict.missed - (needs.mostMissed ?? 0), 0);
  const bound =
    (rules.required ? costOf(rules.required, rules.costs) : 0) +
    (isBudget && missed > 0 ? boundIfMissing(known, missed) : known.bound);
  const valid = isValid(rules, needs, verdict);
  const isCheapest = meets(cost, bound);
  const isFullest = meets(missed, fewestMissed);
  const mostObserved = valid && isFullest ? observed : needs.observableWorth - fewestMissed;
  return {
    size,
    cost,
    observers,
    unobservedCount,
    occupied,
    leafRemoval,
    coverBound: known.bound,
    lowerBound: isCheapest && meets(bound, cost) ? cost : bound,
    isComplete: needs.mostMissed === undefined ? verdict.lackingCount === 0 : missed === 0,
    isValid: valid,
    optimal: valid && (isBudget ? isFullest : isCheapest),
    worth: { total: needs.totalWorth, observed, missed, ...(isBudget && { fewestMissed, mostObserved }) },
    demands: needs.demands,
    shortCount: needs.shortCount,
  };
}

/** Bounds the cost of a set that misses no more than this. A further monitor can always observe one more target. */
function boundIfMissing({ graph, rules, needs, bound, fewestMissed }: Known, missed: number): number {
  const { costs, worths, required, forbidden } = rules;
  const ascending = new Float64Array(nodesWhere(graph.nodeCount, (node) => !required?.[node] && !forbidden?.[node]))
    .map((node) => costs?.values[node] ?? 1)
    .sort();
  const leastWorth =
    worths?.values.reduce((least, worth, node) => (needs.demands[node] ? Math.min(least, worth) : least), missed) ?? 1;
  // The most targets that are worth this much together. A quotient of fractions may fall just short, so it is rounded
  // up.
  const targetsWorth = (worth: number): number =>
    (worths?.isWhole === false ? Math.ceil : Math.floor)(worth / leastWorth);
  // With one more monitor for each target that it misses, it would be a full cover.
  const byCover = boundLess(bound, sumOf(ascending.subarray(-targetsWorth(missed))), costs);
  if (fewestMissed === 0) return Math.max(byCover, 0);
  // The budget has no room for this many more, since the set would then miss less than `fewestMissed`.
  const more = targetsWorth(Math.max(missed - fewestMissed, 0)) + 1;
  const { maxSize, maxCost } = spareBudget(rules);
  const bySize = Number.isFinite(maxSize) ? sumOf(ascending.subarray(0, Math.max(maxSize - more + 1, 0))) : maxSize;
  const byCost = boundLess(maxCost, sumOf(ascending.subarray(-more)), costs);
  return Math.max(Math.min(bySize, byCost), byCover, 0);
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
