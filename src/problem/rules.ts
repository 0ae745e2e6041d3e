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
    read: (_, nodes) => both(nodes.flags("targetProperty"), nodes.labelled("targetLabels")),
    isIdle: (targets) => !targets.includes(0),
    check: "coverage",
  }),
  hops: rule({
    options: { hops: { kind: "count", help: "a monitor observes everything within this many arcs" } },
    read: ({ hops }) => hops,
    isIdle: (hops) => hops === 1,
    check: "reach",
  }),
  /** If fewer nodes than this could observe a target, it needs all of them. */
  minObservers: rule({
    options: {
      minObservers: {
        kind: "optionalCount",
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
  /** The budget. It is at least the number of required nodes. */
  maxSize: rule({
    options: { maxSize: { kind: "limit", help: "at most this many monitors, observing as many targets as they can" } },
    read: ({ maxSize }) => maxSize,
    isIdle: () => false,
    check: { holds: (maxSize, occupied) => sizeOf(occupied) <= maxSize },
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

/** The rules that make the problem other than plain minimum dominating set. */
export function activeRules(rules: Rules): RuleName[] {
  const isActive = ([name, { isIdle }]: [RuleName, RuleEntry]): boolean =>
    rules[name] !== undefined && !isIdle(rules[name]);
  return RULE_ENTRIES.filter(isActive).map(([name]) => name);
}
