// The checker for placement rules. Like check.ts, it walks the graph by itself and sees nothing but the set.

import { nodesWhere } from "../util/nodes-where.js";
import type { Work } from "../util/work.js";
import type { Coverage } from "./check.js";
import { costOf, sizeOf } from "./costs.js";
import { observersOf } from "./observers.js";
import type { Handled } from "./rule-entry.js";
import { type Problem, RULE_ENTRIES, type Rules, type RulesCheckedAs } from "./rules.js";

export interface Verdict extends Coverage {
  readonly cost: number;
  /** It passes the checks in the table of rules: required and forbidden nodes, the budget and so on. */
  readonly isAllowed: boolean;
  /** The targets that have fewer observers than they need and could have. */
  readonly lackingCount: number;
}

/** What the rules ask of any set. */
export interface Needs {
  /** For each node, how many observers it must have: for a target `minObservers`, or all that it can have. */
  readonly demands: Int32Array;
  /** The targets that stay unobserved even if every node that may be occupied is. */
  readonly unobservable: Int32Array;
  /** How many targets cannot have `minObservers`, the unobservable ones included. */
  readonly shortCount: number;
}

/** The rules that have no check of their own in the table. observers.ts handles `hops` and `selfObserving`. */
type Measured = Handled<
  Rules,
  "costs" | "targets" | "hops" | "minObservers" | "selfObserving" | "allowsUnobserved",
  RulesCheckedAs<"reach" | "coverage" | "verdict">
>;

export function* needsOf(problem: Problem): Work<Needs> {
  const { nodeCount } = problem.graph;
  const { targets, minObservers = 1 }: Measured = problem.rules;
  yield { stage: "Checking the rules", done: 0 };
  const allowed = problem.rules.forbidden?.map((flag) => 1 - flag) ?? new Uint8Array(nodeCount).fill(1);
  const demands = yield* observersOf(problem, allowed, minObservers);
  let shortCount = 0;
  for (let node = 0; node < nodeCount; node++) {
    if (targets?.[node] === 0) demands[node] = 0;
    else if (demands[node] < minObservers) shortCount++;
    else demands[node] = minObservers;
  }
  const unobservable = nodesWhere(nodeCount, (node) => demands[node] === 0 && targets?.[node] !== 0);
  return { demands, unobservable, shortCount };
}

/** `unobservedCount` counts targets only. */
export function* measureUnderRules(problem: Problem, { demands }: Needs, occupied: Uint8Array): Work<Verdict> {
  const { costs, targets }: Measured = problem.rules;
  const observers = yield* observersOf(problem, occupied);
  let [unobservedCount, lackingCount] = [0, 0];
  for (let node = 0; node < occupied.length; node++) {
    if (observers[node] === 0 && (!targets || targets[node])) unobservedCount++;
    if (observers[node] < demands[node]) lackingCount++;
  }
  const isAllowed = misplacedNodes(problem, occupied).length === 0 && holdsAsWhole(problem, occupied);
  return { size: sizeOf(occupied), cost: costOf(occupied, costs), unobservedCount, lackingCount, observers, isAllowed };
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

/** A budget excuses unobserved targets only once it is spent. */
export function isValid(rules: Rules, { unobservable }: Needs, { isAllowed, size, lackingCount }: Verdict): boolean {
  const { allowsUnobserved }: Measured = rules;
  const isExcused = lackingCount === 0 || size === rules.maxSize;
  return isAllowed && isExcused && (unobservable.length === 0 || allowsUnobserved === true);
}
