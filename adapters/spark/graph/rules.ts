// The placement rules that a run on Spark honours, and their values for each node, in SQL.
import type { OptionOf, RuleName, RuleOptions } from "../../../src/problem/rules.js";
import type { WantedProperty } from "../../common/properties.js";
import { tagNames } from "../../common/tags.js";
import { type Columns, double } from "../connect/sql.js";

export const RULES_ON_SPARK = ["costs", "required", "forbidden", "targets", "previous"] as const satisfies RuleName[];

export interface NodeOptions extends Pick<RuleOptions, OptionOf<(typeof RULES_ON_SPARK)[number]>> {
  readonly wanted: readonly WantedProperty[];
  readonly writePrefix: string;
}

/** From the columns `value0`, `value1` and so on, which hold the wanted properties. */
export function ruleColumns(options: NodeOptions): Columns {
  const { wanted, writePrefix, nodeWeightProperty, labelWeights = {}, defaultWeight = 1, ...ofFlags } = options;
  const { requiredProperty, requiredLabels, forbiddenProperty, forbiddenLabels, ...others } = ofFlags;
  const { candidateProperty, candidateLabels, targetProperty, targetLabels, seedProperty, ...unread } = others;
  // A new option of one of these rules does not compile until it is read here.
  unread satisfies Record<keyof typeof unread, never>;
  const value = (name: string | undefined, kind: WantedProperty["kind"]): string[] => {
    const place = wanted.findIndex((one) => one.name === name && one.kind === kind);
    return place < 0 ? [] : [`value${place}`];
  };
  const isSet = (values: readonly string[]): string[] =>
    values.length === 0 ? [] : [`(${values.map((one) => `${one} <=> 1`).join(" OR ")})`];
  const flags = (property: string | undefined, labels: readonly string[] = []): string[] => [
    ...isSet(value(property, "flag")),
    ...isSet(labels.flatMap((label) => value(label, "label"))),
  ];
  const either = (conditions: readonly string[]): string => `(${["false", ...conditions].join(" OR ")})`;
  const both = (conditions: readonly string[]): string => `(${["true", ...conditions].join(" AND ")})`;

  const none = "CAST(NULL AS DOUBLE)";
  const [own = none] = value(nodeWeightProperty, "cost");
  const ofLabels = Object.entries(labelWeights).map(
    ([label, cost]) => `IF(${flags(undefined, [label])}, ${double(cost)}, NULL)`,
  );
  const [highest, lowest] = ["greatest", "least"].map((pick) => `${pick}(${[none, none, ...ofLabels].join(", ")})`);
  const isCandidate = both(flags(candidateProperty, candidateLabels));
  const seed = flags(seedProperty);
  // So that a run that starts from the last monitors also finds those that lost their tags.
  const isSeedOfTags = seed.length > 0 && seedProperty === tagNames(writePrefix)[0];
  return {
    statedCost: `coalesce(${own}, ${highest})`,
    cost: `coalesce(${own}, ${highest}, ${double(defaultWeight)})`,
    hasClashingCosts: `${own} IS NULL AND ${highest} > ${lowest}`,
    required: either(flags(requiredProperty, requiredLabels)),
    forbidden: either([...flags(forbiddenProperty, forbiddenLabels), `NOT ${isCandidate}`]),
    target: both(flags(targetProperty, targetLabels)),
    isSeed: either([...seed, ...(isSeedOfTags ? ["wasMonitor AND wasOccupied IS NULL"] : [])]),
  };
}
