// The options of the placement rules, made from the table in src/problem/rules.ts.
import * as z from "zod";
import { RULES_ON_SPARK } from "../../adapters/spark/graph/rules.js";
import type { OptionKind, RuleOption } from "../../src/problem/rule-entry.js";
import {
  type KindOf,
  RULE_ENTRIES,
  type RuleName,
  type RuleOptionKey,
  type RuleOptions,
} from "../../src/problem/rules.js";
import { amount, byLabel, count, described, isUsual, name, names, type OptionInfo, share, toggle } from "./kinds.js";

interface Kind extends Pick<OptionInfo, "value" | "usual"> {
  schema(): z.ZodType;
}

const KINDS = {
  flagProperty: { value: "name", schema: () => name().optional() },
  costProperty: { value: "name", schema: () => name().optional() },
  labels: { value: "names", schema: names },
  labelCosts: { value: "label=cost", schema: () => byLabel(amount(), "{Router: 5}") },
  amount: { value: "number", schema: () => amount().optional() },
  limit: { value: "number", schema: () => z.int("must be a whole number").min(0, "must be 0 or more").optional() },
  share: { value: "number", schema: () => share("0.9 for 90%").optional() },
  count: { value: "number", schema: () => count(1).optional(), usual: 1 },
  switch: { value: "switch", schema: toggle },
  switchedOn: { value: "switch", schema: toggle, usual: true },
} as const satisfies Record<OptionKind, Kind>;

/** The keys of the options that name a property of the nodes. */
export type PropertyKey = {
  [Key in RuleOptionKey]: KindOf<Key> extends `${string}Property` ? Key : never;
}[RuleOptionKey];

/** The keys of the options that name labels. */
export type LabelKey = { [Key in RuleOptionKey]: KindOf<Key> extends `label${string}` ? Key : never }[RuleOptionKey];

export interface DeclaredOption<Key = RuleOptionKey> extends RuleOption {
  readonly key: Key;
  readonly rule: RuleName;
  /** It plays no part in judging a set. */
  readonly isPreference: boolean;
}

export const DECLARED = RULE_ENTRIES.flatMap(([rule, { options, check }]) =>
  Object.entries(options).map(
    ([key, option]): DeclaredOption => ({
      ...option,
      key: key as RuleOptionKey,
      rule,
      isPreference: check === "preference",
    }),
  ),
);

export const PROPERTY_OPTIONS = DECLARED.filter(({ kind }) =>
  kind.endsWith("Property"),
) as DeclaredOption<PropertyKey>[];

export const LABEL_OPTIONS = DECLARED.filter(({ kind }) => kind.startsWith("label")) as DeclaredOption<LabelKey>[];

/** The keys of the options that take a fraction. */
export const AMOUNT_KEYS = DECLARED.filter(({ kind }) => kind === "amount" || kind === "share").map(({ key }) => key);

export const ruleShape = Object.fromEntries(
  DECLARED.map(({ key, rule, kind, help, helpIfOff, isPreference }) => {
    const { schema, ...info }: Kind = KINDS[kind];
    const group = isPreference ? "solving" : "problem";
    const worksOnSpark = RULES_ON_SPARK.some((name) => name === rule);
    return [key, described(schema(), { ...info, help, helpIfOff, group, isRule: true, worksOnSpark })];
  }),
) as { [Key in RuleOptionKey]: ReturnType<(typeof KINDS)[KindOf<Key>]["schema"]> };

export function labelsIn(configuration: RuleOptions, key: LabelKey): readonly string[] {
  const given = configuration[key] ?? [];
  return Array.isArray(given) ? given : Object.keys(given);
}

export function hasCosts({ nodeWeightProperty, labelWeights }: RuleOptions): boolean {
  return (nodeWeightProperty ?? labelWeights) !== undefined;
}

export function hasCandidates({ candidateProperty, candidateLabels }: RuleOptions): boolean {
  return (candidateProperty ?? candidateLabels) !== undefined;
}

/** The options that are set so as to change the problem. Known before the graph is read. */
export function ruleOptionsIn(configuration: RuleOptions): DeclaredOption[] {
  return DECLARED.filter(({ key, isModifier }) => !isModifier && !isUsual(ruleShape[key], configuration[key]));
}
