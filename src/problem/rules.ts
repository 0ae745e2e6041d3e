// The table of placement rules. To add a rule, add an entry: the compiler then names each part that must handle it.
import type { Digraph } from "../graph/digraph.js";
import { nodesWhere } from "../util/nodes-where.js";
import { adjacentMonitors, detachedMonitors } from "./check-shape.js";
import { sizeOf } from "./costs.js";
import { type NodeReader, type OptionValues, type RuleEntry, type RuleOption, rule } from "./rule-entry.js";

/** Flags are 1 or 0 for each node. Help lists the options in this order. */
export const RULES = {
  costs: rule({
    options: {
      nodeWeightProperty: { kind: "costProperty", help: "the property with each node's cost; the total is minimised" },
      labelWeights: { kind: "labelCosts", help: "the cost of a node with this label and without that property" },
      defaultWeight: { kind: "amount", help: "the cost of a node that has no other", isModifier: true },
    },
    read: ({ labelWeights, defaultWeight }, nodes) => nodes.costs("nodeWeightProperty", labelWeights, defaultWeight),
    isIdle: () => false,
    check: "verdict",
  }),
  required: rule({
    options: {
      requiredProperty: { kind: "flagProperty", help: "nodes with this flag are always monitors" },
      requiredLabels: { kind: "labels", help: "nodes with any of these labels are always monitors" },
    },
    read: (_, nodes) => either(nodes.flags("requiredProperty"), nodes.labelled("requiredLabels")),
    isIdle: (required) => !required.includes(1),
    check: {
      misplaced: (required, occupied) => nodesWhere(occupied.length, (node) => required[node] > occupied[node]),
    },
  }),
  /** Includes the nodes that are no candidates. No node is both required and forbidden. */
  forbidden: rule({
    options: {
      candidateProperty: { kind: "flagProperty", help: "only nodes with this flag may be monitors" },
      candidateLabels: { kind: "labels", help: "only nodes with any of these labels may be monitors" },
      forbiddenProperty: { kind: "flagProperty", help: "nodes with this flag are never monitors" },
      forbiddenLabels: { kind: "labels", help: "nodes with any of these labels are never monitors" },
    },
    read: (_, nodes) => forbiddenNodes(nodes),
    isIdle: (forbidden) => !forbidden.includes(1),
    check: {
      misplaced: (forbidden, occupied) => nodesWhere(occupied.length, (node) => forbidden[node] & occupied[node]),
    },
  }),
  allowsUnobserved: rule({
    options: {
      allowUnobserved: {
        kind: "switch",
        help: "go on if some targets have no node within reach that may be a monitor",
        isModifier: true,
      },
    },
    read: ({ allowUnobserved }) => allowUnobserved,
    isIdle: () => true,
    check: "verdict",
  }),
  /** All nodes, if absent. */
  targets: rule({
    options: {
      targetProperty: { kind: "flagProperty", help: "only nodes with this flag need observing" },
      targetLabels: { kind: "labels", help: "only nodes with any of these labels need observing" },
    },
    read: (_, nodes) => targetNodes(nodes),
    isIdle: (targets) => !targets.includes(0),
    check: "coverage",
  }),
  /** Where it is absent, each target is worth 1. */
  worths: rule({
    options: {
      targetWeightProperty: {
        kind: "costProperty",
        help: "the property with each target's worth, which budgets and goals count",
      },
    },
    read: (_, nodes) => nodes.worths("targetWeightProperty"),
    isIdle: () => false,
    check: "verdict",
  }),
  /** The option defaults to 1, except under a rule on distance. There it stays unset, and the hops are infinite. */
  hops: rule({
    options: {
      hops: { kind: "count", help: "a monitor observes everything within this many arcs (default: 1, or by distance)" },
    },
    read: ({ hops }) => hops ?? Number.POSITIVE_INFINITY,
    isIdle: (hops) => hops === 1,
    check: "reach",
  }),
  /** In the user's unit. The graph has lengths. */
  maxDistance: rule({
    options: {
      maxDistance: { kind: "amount", help: "a monitor observes what lies within this sum of the arcs' numbers" },
    },
    read: ({ maxDistance }) => maxDistance,
    isIdle: () => false,
    check: "reach",
  }),
  /** If fewer nodes than this could observe a target, it needs all of them. */
  minObservers: rule({
    options: {
      minObservers: {
        kind: "count",
        help: "every target gets this many monitors, or all that it can have (default: 1)",
      },
    },
    read: ({ minObservers }) => minObservers,
    isIdle: (minObservers) => minObservers === 1,
    check: "coverage",
  }),
  /** If false, neither a loop nor a cycle within `hops` lets a monitor observe itself. */
  selfObserving: rule({
    options: {
      selfObserving: {
        kind: "switchedOn",
        help: "a monitor observes itself (default: true)",
        helpIfOff: "a monitor does not observe itself, so another one must",
      },
    },
    read: ({ selfObserving }) => selfObserving,
    isIdle: (selfObserving) => selfObserving,
    check: "reach",
  }),
  independent: rule({
    options: { independent: { kind: "switch", help: "no arc joins two monitors" } },
    read: ({ independent }) => independent || undefined,
    isIdle: () => false,
    check: { misplaced: (_, occupied, graph) => adjacentMonitors(graph, occupied) },
  }),
  connected: rule({
    options: {
      connected: { kind: "switch", help: "in each part of the graph, arcs join the monitors among themselves" },
    },
    read: ({ connected }) => connected || undefined,
    isIdle: () => false,
    check: { misplaced: (_, occupied, graph) => detachedMonitors(graph, occupied) },
  }),
  /** A budget. It is at least the number of required nodes. */
  maxSize: rule({
    options: { maxSize: { kind: "limit", help: "at most this many monitors, observing as many targets as they can" } },
    read: ({ maxSize }) => maxSize,
    isIdle: () => false,
    check: { holds: (maxSize, occupied) => sizeOf(occupied) <= maxSize },
  }),
  /** A budget in the unit of `costs`. It is at least what the required nodes cost. */
  maxCost: rule({
    options: { maxCost: { kind: "amount", help: "the monitors cost at most this, and observe as much as they can" } },
    read: ({ maxCost }, nodes) => (maxCost === undefined ? undefined : nodes.costLimit(maxCost)),
    isIdle: () => false,
    check: "verdict",
  }),
  /** The goal. */
  minCoverage: rule({
    options: {
      minCoverage: { kind: "share", help: "the cheapest set that observes this share of the targets, such as 0.9" },
    },
    read: ({ minCoverage }) => minCoverage,
    isIdle: () => false,
    check: "verdict",
  }),
  /** The p-center problem. It comes with `maxSize`, and the graph has lengths. See `atDistance`. */
  minimizesDistance: rule({
    options: {
      minimizeDistance: { kind: "switch", help: "within that many monitors, the farthest target is as near as can be" },
    },
    read: ({ minimizeDistance }) => minimizeDistance || undefined,
    isIdle: () => false,
    check: "reach",
  }),
  /** The warm start: the monitors of an earlier run, of which as few as possible are to move. */
  previous: rule({
    options: {
      seedProperty: {
        kind: "flagProperty",
        help: "start from the nodes with this flag, such as mdsOccupied, and move few",
      },
    },
    read: (_, nodes) => nodes.flags("seedProperty"),
    isIdle: (previous) => !previous.includes(1),
    check: "preference",
  }),
};

type Flags = Uint8Array | undefined;

export function forbiddenNodes(nodes: NodeReader<`${"candidate" | "forbidden"}${"Property" | "Labels"}`>): Flags {
  const candidates = both(nodes.flags("candidateProperty"), nodes.labelled("candidateLabels"));
  const named = either(nodes.flags("forbiddenProperty"), nodes.labelled("forbiddenLabels"));
  return either(
    named,
    candidates?.map((flag) => 1 - flag),
  );
}

export function targetNodes(nodes: NodeReader<`target${"Property" | "Labels"}`>): Flags {
  return both(nodes.flags("targetProperty"), nodes.labelled("targetLabels"));
}

function both(one: Flags, other: Flags): Flags {
  return one && other ? one.map((flag, node) => flag & other[node]) : (one ?? other);
}

function either(one: Flags, other: Flags): Flags {
  return one && other ? one.map((flag, node) => flag | other[node]) : (one ?? other);
}

type Table = typeof RULES;
export type RuleName = keyof Table;

/** Lets a key be left out if its value may be undefined. */
type Loosened<Full> = Partial<Full> & { [Key in keyof Full as undefined extends Full[Key] ? never : Key]: Full[Key] };

/** The value of each rule, as the solver and the checker take it. */
export type Rules = Loosened<{ readonly [Name in keyof Table]: ReturnType<Table[Name]["read"]> }>;

export interface Problem {
  readonly graph: Digraph;
  readonly rules: Rules;
}

export const NO_RULES: Rules = { hops: 1 };

export type RulesCheckedAs<Way> = { [Name in RuleName]: Table[Name]["check"] extends Way ? Name : never }[RuleName];
export type OptionOf<Name extends RuleName> = { [One in Name]: keyof Table[One]["options"] }[Name];
export type ReachRule = RulesCheckedAs<"reach">;
export type CoverageRule = RulesCheckedAs<"coverage">;
/** The options that decide whether a set covers the graph. */
export type CoverageOption = OptionOf<ReachRule | CoverageRule>;

export type RuleOptionKey = OptionOf<RuleName>;
export type KindOf<Key extends RuleOptionKey> = Extract<
  Table[RuleName]["options"],
  Record<Key, RuleOption>
>[Key]["kind"];

/** The rules' options, once they are validated. */
export type RuleOptions = Loosened<{ readonly [Key in RuleOptionKey]: OptionValues[KindOf<Key>] }>;

/** The table, for code that treats all rules alike. */
export const RULE_ENTRIES = Object.entries(RULES) as [RuleName, RuleEntry][];

/** Whether a budget limits the monitors, and they observe as much as they can within it. */
export function hasBudget({ maxSize, maxCost, minimizesDistance }: Rules): boolean {
  return (maxSize ?? maxCost) !== undefined && !minimizesDistance;
}

/** Whether targets that could be observed may be left out, under a budget or a goal. */
export function isPartial(rules: Rules): boolean {
  return hasBudget(rules) || rules.minCoverage !== undefined;
}

/** Under `minimizesDistance`, a set's monitors observe what lies within the distance of its farthest target. */
export function atDistance(problem: Problem, distance: number | undefined): Problem {
  const { graph, rules } = problem;
  return rules.minimizesDistance ? { graph, rules: { ...rules, maxDistance: distance } } : problem;
}

/** The rules that make the problem other than plain minimum dominating set. */
export function activeRules(rules: Rules): RuleName[] {
  const isActive = ([name, { isIdle }]: [RuleName, RuleEntry]): boolean =>
    rules[name] !== undefined && !isIdle(rules[name]);
  return RULE_ENTRIES.filter(isActive).map(([name]) => name);
}
