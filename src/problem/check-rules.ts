// The checker for placement rules. Like check.ts, it walks the graph by itself and sees nothing but the set.

import { flagsWhere, nodesWhere } from "../util/nodes-where.js";
import type { Work } from "../util/work.js";
import type { Coverage } from "./check.js";
import { boundLess, costOf, roundedUp, sizeOf, sumOf } from "./costs.js";
import { observedOf, observersOf } from "./observers.js";
import type { Handled } from "./rule-entry.js";
import { hasBudget, isPartial, type Problem, RULE_ENTRIES, type Rules, type RulesCheckedAs } from "./rules.js";

export interface Verdict extends Coverage {
  readonly cost: number;
  /** It passes the checks in the table of rules: required and forbidden nodes, the budget and so on. */
  readonly isAllowed: boolean;
  /** The targets that have fewer observers than they need and could have. */
  readonly lackingCount: number;
  /** What those are worth, and what the observed targets are. */
  readonly missed: number;
  readonly observedWorth: number;
  /** A budget leaves no room for any further monitor that would observe one of those that lack observers. */
  readonly isSpent: boolean;
}

/** What the rules ask of any set. */
export interface Needs {
  /**
   * For each node, how many observers it must have: for a target `minObservers`, or all that it can have. Under a
   * budget or a goal, a target that is worth nothing needs none.
   */
  readonly demands: Int32Array;
  /** The targets that stay unobserved even if every node that may be occupied is. */
  readonly unobservable: Int32Array;
  /** How many targets cannot have `minObservers`, the unobservable ones included. */
  readonly shortCount: number;
  /** What all targets are worth, and what those are that can be observed. */
  readonly totalWorth: number;
  readonly observableWorth: number;
  /** Under a goal: how much of the observable worth may be missed. Below 0 if no set reaches the goal. */
  readonly mostMissed?: number;
}

/** The rules that have no check of their own in the table. observers.ts handles those on who observes whom. */
type Measured = Handled<
  Rules,
  | ("costs" | "targets" | "worths" | "minObservers" | "allowsUnobserved" | "maxCost" | "minCoverage")
  | ("hops" | "maxDistance" | "minimizesDistance" | "selfObserving"),
  RulesCheckedAs<"reach" | "coverage" | "verdict">
>;

export function* needsOf(problem: Problem): Work<Needs> {
  const { graph, rules } = problem;
  const { nodeCount } = graph;
  const { targets, worths, minObservers = 1, minCoverage }: Measured = rules;
  yield { stage: "Checking the rules", done: 0 };
  const allowed = rules.forbidden?.map((flag) => 1 - flag) ?? new Uint8Array(nodeCount).fill(1);
  const demands = yield* observersOf(problem, allowed, minObservers);
  const ignoresWorthless = worths && isPartial(rules);
  const isWanted = (node: number): boolean => targets?.[node] !== 0 && !(ignoresWorthless && !worths.values[node]);
  let shortCount = 0;
  for (let node = 0; node < nodeCount; node++) {
    if (!isWanted(node)) demands[node] = 0;
    else if (demands[node] < minObservers) shortCount++;
    else demands[node] = minObservers;
  }
  const unobservable = nodesWhere(nodeCount, (node) => demands[node] === 0 && isWanted(node));
  const totalWorth = worthWhere(problem, isWanted);
  const observableWorth = worthWhere(problem, (node) => demands[node] > 0);
  const needs = { demands, unobservable, shortCount, totalWorth, observableWorth };
  if (minCoverage === undefined) return needs;
  // In a sum, rounding could hide a target of little worth.
  if (minCoverage === 1) return { ...needs, mostMissed: unobservable.length > 0 ? -1 : 0 };
  return { ...needs, mostMissed: observableWorth - roundedUp(boundLess(minCoverage * totalWorth, 0, worths), worths) };
}

function worthWhere({ graph, rules: { worths } }: Problem, holds: (node: number) => boolean): number {
  const flags = flagsWhere(graph.nodeCount, holds);
  return worths ? sumOf(worths.values, flags) : sizeOf(flags);
}

/** `unobservedCount` counts targets only. */
export function* measureUnderRules(problem: Problem, { demands }: Needs, occupied: Uint8Array): Work<Verdict> {
  const { costs, targets, maxCost = Number.POSITIVE_INFINITY }: Measured = problem.rules;
  const observers = yield* observersOf(problem, occupied);
  const isLacking = new Uint8Array(occupied.length);
  let unobservedCount = 0;
  for (let node = 0; node < occupied.length; node++) {
    if (observers[node] === 0 && (!targets || targets[node])) unobservedCount++;
    if (observers[node] < demands[node]) isLacking[node] = 1;
  }
  const [size, cost] = [sizeOf(occupied), costOf(occupied, costs)];
  return {
    size,
    cost,
    observers,
    unobservedCount,
    lackingCount: sizeOf(isLacking),
    missed: worthWhere(problem, (node) => isLacking[node] === 1),
    observedWorth: worthWhere(problem, (node) => observers[node] > 0 && targets?.[node] !== 0),
    isAllowed: cost <= maxCost && misplacedNodes(problem, occupied).length === 0 && holdsAsWhole(problem, occupied),
    isSpent:
      hasBudget(problem.rules) && (size === problem.rules.maxSize || !(yield* canAfford(problem, cost, isLacking))),
  };
}

/** Whether what is left of `maxCost` pays for a node that observes one of these. */
function* canAfford(problem: Problem, spent: number, isLacking: Uint8Array): Work<boolean> {
  const { costs, forbidden, maxCost } = problem.rules;
  if (maxCost === undefined) return true;
  const useful = yield* observedOf(problem, isLacking, 1);
  return useful.some((count, node) => count > 0 && !forbidden?.[node] && spent + (costs?.values[node] ?? 1) <= maxCost);
}

/** The nodes that break a rule, in ascending order: required ones that are empty, say. */
export function misplacedNodes({ graph, rules }: Problem, occupied: Uint8Array): Int32Array {
  const isMisplaced = new Uint8Array(occupied.length);
  for (const [name, { check }] of RULE_ENTRIES) {
    if (rules[name] === undefined || typeof check === "string" || !("misplaced" in check)) continue;
    for (const node of check.misplaced(rules[name], occupied, graph)) isMisplaced[node] = 1;
  }
  return isMisplaced.includes(1) ? nodesWhere(occupied.length, (node) => isMisplaced[node]) : new Int32Array(0);
}

function holdsAsWhole({ graph, rules }: Problem, occupied: Uint8Array): boolean {
  return RULE_ENTRIES.every(
    ([name, { check }]) =>
      rules[name] === undefined ||
      typeof check === "string" ||
      !("holds" in check) ||
      check.holds(rules[name], occupied, graph),
  );
}

/** A budget excuses unobserved targets only once it is spent. A goal excuses any that it does not need. */
export function isValid(rules: Rules, { unobservable, mostMissed }: Needs, verdict: Verdict): boolean {
  const { allowsUnobserved }: Measured = rules;
  const { isAllowed, isSpent, lackingCount, missed } = verdict;
  if (mostMissed !== undefined) return isAllowed && missed <= mostMissed;
  return isAllowed && (lackingCount === 0 || isSpent) && (unobservable.length === 0 || allowsUnobserved === true);
}
