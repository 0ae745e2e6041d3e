// What an entry in the table of placement rules, rules.ts, must say.
import type { Digraph } from "../graph/digraph.js";
import type { Costs } from "./costs.js";

/** For each kind of option, the value that a user gives, once it is validated. */
export interface OptionValues {
  /** The name of a node property that is true or false. */
  flagProperty: string | undefined;
  /** The name of a node property that is a number from 0 up, such as a cost. */
  costProperty: string | undefined;
  /** Labels, of which a node may have any. */
  labels: readonly string[] | undefined;
  /** A cost for each label. */
  labelCosts: Readonly<Record<string, number>> | undefined;
  /** A number from 0 up. */
  amount: number | undefined;
  /** A number from 0 to 1. */
  share: number | undefined;
  /** A whole number from 0 up. */
  limit: number | undefined;
  /** A whole number from 1 up. */
  count: number | undefined;
  switch: boolean | undefined;
  /** A switch that is on unless it is turned off. */
  switchedOn: boolean | undefined;
}

export type OptionKind = keyof OptionValues;

export interface RuleOption {
  readonly kind: OptionKind;
  readonly help: string;
  /** What turning it off does, for a switch that is on by default. */
  readonly helpIfOff?: string;
  /** It only adjusts another option, so by itself it does not change the problem. */
  readonly isModifier?: true;
}

type Options = Readonly<Record<string, RuleOption>>;

/** Reads the node property or the labels that an option names. Each gives undefined if that option is not set. */
export interface NodeReader<Key> {
  flags(option: Key): Uint8Array | undefined;
  /** Flags the nodes that have any of the labels. */
  labelled(option: Key): Uint8Array | undefined;
  /** Also undefined if all nodes cost the same. The property comes first, then the labels, then `fallback`. */
  costs(option: Key, ofLabels: OptionValues["labelCosts"], fallback: number | undefined): Costs | undefined;
  /** A limit on the total cost, in the unit of what `costs` gave. */
  costLimit(limit: number): number;
  /** What each target is worth. Other nodes are worth 0. */
  worths(option: Key): Costs | undefined;
}

/** How the checker judges a set under a rule that limits where monitors may be. */
type Constraint<Value> =
  /** The nodes that break the rule, by being monitors or by not being monitors. `verify` lists them. */
  | { misplaced(value: Value, occupied: Uint8Array, graph: Digraph): Int32Array }
  /** Whether the set as a whole keeps the rule. */
  | { holds(value: Value, occupied: Uint8Array, graph: Digraph): boolean };

/** What any other rule changes. */
type Effect =
  /** Who observes whom. `Reach` and the checker must handle it, and so must the parts that describe or store a run. */
  | "reach"
  /** Who must be observed, or by how many. Every part that counts targets must handle it. */
  | "coverage"
  /** What a set costs or is worth, or which unobserved targets are excused. The checker must handle it. */
  | "verdict"
  /** Only the choice among valid sets. There is nothing to check and `verify` does not read it. */
  | "preference";

export interface RuleEntry<Own extends Options = Options, Value = unknown, Check = Constraint<Value> | Effect> {
  /** By key. The library's options, the flags, the help, job files and the plugin's keys all follow from these. */
  readonly options: Own;
  /** Gives the rule's value, which must be plain data, since it is sent to worker threads. */
  read(given: { readonly [Key in keyof Own]: OptionValues[Own[Key]["kind"]] }, nodes: NodeReader<keyof Own>): Value;
  /** Whether this value leaves the problem as it is without the rule. */
  isIdle(value: NonNullable<Value>): boolean;
  readonly check: Check;
}

/** Returns the entry unchanged. It exists to infer the entry's types, from which `RuleOptions` and `Rules` follow. */
export function rule<const Own extends Options, Value>(
  entry: RuleEntry<Own, Value, Constraint<NonNullable<Value>>>,
): typeof entry;
export function rule<const Own extends Options, Value, Check extends Effect>(
  entry: RuleEntry<Own, Value, Check>,
): typeof entry;
export function rule(entry: RuleEntry): RuleEntry {
  return entry;
}

/**
 * `Pick<From, Keys>`, where `Keys` lists the rules that some code handles. It compiles only if `Keys` includes all of
 * `_Due`, so a new rule is a compile error wherever it would otherwise be ignored.
 */
export type Handled<From, Keys extends keyof From, _Due extends Keys> = Pick<From, Keys>;
