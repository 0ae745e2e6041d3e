// What a subgraph has lost since the last write.
import type { LastRun, OpenSource, RunFigures } from "../../adapters/common/graph-source.js";
import { amount, counted, grouped, quoteAll } from "../../adapters/common/phrases.js";
import { RULE_ENTRIES } from "../../src/problem/rules.js";
import { DECLARED } from "../options/rules.js";
import type { Configuration, OptionKey } from "../options/schema.js";
import { ARC_NUMBER_KEYS, differing, PROBLEM_KEYS } from "./job-options.js";

const NAMES_SHOWN = 5;
/** By distance, a set that is this many times larger or smaller, and by at least so many monitors, is in doubt. */
const [UNIT_FACTOR, LEAST_UNIT_CHANGE] = [3, 5];

const REACH_RULES = RULE_ENTRIES.filter(([, { check }]) => check === "reach").map(([name]) => name);
const optionsOf = (...rules: string[]): OptionKey[] =>
  DECLARED.filter(({ rule }) => rules.includes(rule)).map(({ key }) => key);
/** Changing one of these options changes the count on the same graph, so it cannot be compared with the last. */
const TARGET_KEYS: readonly OptionKey[] = ["nodeQuery", ...optionsOf("targets")];
const WORTH_KEYS = [...TARGET_KEYS, ...optionsOf("worths")];
const OBSERVED_KEYS = [
  ...ARC_NUMBER_KEYS,
  ...TARGET_KEYS,
  ...optionsOf("required", "forbidden", "worths", "maxSize", "maxCost", "minCoverage", ...REACH_RULES),
];

/** A loss is too large if it is above the share, and at least that many. */
export interface LossLimit {
  readonly share: number;
  readonly least: number;
}

export interface Figures extends Omit<RunFigures, "size"> {
  readonly namesUsed?: OpenSource["namesUsed"];
}

/** Whether the subgraph has each of the labels and types that the options name. */
export function namesUsedIn({ namesUsed = new Map(), properties }: OpenSource): ReadonlyMap<string, boolean> {
  const labels = properties.values.filter(({ kind }) => kind === "label");
  return new Map([...namesUsed, ...labels.map(({ name, exists }) => [name, exists] as const)]);
}

/** Up to two sentences: one on the counts that fell by more than the limit, and one on the names that are gone. */
export function losses(
  last: LastRun | undefined,
  now: Figures,
  configuration: Configuration,
  limit: LossLimit,
): string[] {
  if (!last?.figures) return [];
  const { figures, figureOptions = last.options ?? configuration } = last;
  const { targetWeightProperty, maxSize, maxCost, minCoverage, minimizeDistance } = configuration;
  const isComparable = (keys: readonly OptionKey[]): boolean =>
    differing(keys, figureOptions, configuration).length === 0;
  const counts: [before: number | undefined, after: number | undefined, noun: string][] = [
    [figures.nodeCount, now.nodeCount, "node"],
  ];
  // A new threshold is meant to change the arcs, but hardly to leave none.
  if (isComparable(ARC_NUMBER_KEYS) || now.relationshipCount === 0 || configuration.minRelationshipWeight === undefined)
    counts.push([figures.relationshipCount, now.relationshipCount, "relationship"]);
  // If every node is a target, or every target is observed, these counts would only repeat the one above.
  if (now.targetCount !== now.nodeCount && isComparable(TARGET_KEYS))
    counts.push([figures.targetCount, now.targetCount, "target"]);
  // A set that goes by worth may rightly observe far fewer targets than the last.
  const goesByWorth =
    targetWeightProperty !== undefined && !minimizeDistance && (maxSize ?? maxCost ?? minCoverage) !== undefined;
  if (now.unobservedCount !== 0 && !goesByWorth && isComparable(OBSERVED_KEYS))
    counts.push([observedIn(figures), observedIn(now), "observed target"]);

  const lost = counts.flatMap(([before = 0, after = before, noun]) =>
    before - after >= limit.least && exceeds(before - after, before, limit.share)
      ? [`${grouped(before - after)} of its ${counted(before, noun)}`]
      : [],
  );
  const worthLost = (
    key: "totalWeight" | "observedWeight",
    keys: readonly OptionKey[],
    which: string,
  ): string | false => {
    const { [key]: before = 0 } = figures;
    const loss = before - (now[key] ?? before);
    return (
      goesByWorth &&
      isComparable(keys) &&
      exceeds(loss, before, limit.share) &&
      `${amount(loss)} of ${which} of ${amount(before)}`
    );
  };
  const ofWorth =
    worthLost("totalWeight", WORTH_KEYS, "its worth") ||
    worthLost("observedWeight", OBSERVED_KEYS, "its observed worth");
  if (ofWorth) lost.push(ofWorth);
  const gone = last.namesPresent?.filter((name) => now.namesUsed?.get(name) === false) ?? [];
  return [
    ...(lost.length > 0 ? [`The subgraph has lost ${lost.join(" and ")}.`] : []),
    ...(gone.length > 0 ? [`The subgraph no longer has the label or type ${quoteAll(gone, NAMES_SHOWN)}.`] : []),
  ];
}

/** A sentence, if the set has changed as only a slip of a unit would make it: in the lengths, or in the budget. */
export function slipOfUnit(last: LastRun | undefined, now: RunFigures, configuration: Configuration): string[] {
  if (!last?.figures?.size) return [];
  const { figures, figureOptions = last.options ?? configuration } = last;
  const change = `The set would go from ${counted(figures.size, "monitor")} to ${grouped(now.size)}`;
  if (now.size === 0 && configuration.maxCost && now.unobservedCount)
    return [`${change}, as if a cost were in another unit.`];
  if (
    configuration.maxDistance === undefined ||
    differing([...PROBLEM_KEYS, "parameters"], figureOptions, configuration).length > 0
  )
    return [];
  const expected = (figures.size * (now.targetCount ?? now.nodeCount)) / (figures.targetCount ?? figures.nodeCount);
  const [less, more] = [Math.min(expected, now.size), Math.max(expected, now.size)];
  return more > UNIT_FACTOR * less && more - less >= LEAST_UNIT_CHANGE
    ? [`${change}, as if the lengths were in another unit.`]
    : [];
}

function observedIn({ targetCount, unobservedCount }: Figures): number | undefined {
  return targetCount === undefined || unobservedCount === undefined ? undefined : targetCount - unobservedCount;
}

/** It divides, because in floating point 0.29 × 100 is a little under 29. */
export function exceeds(part: number, whole: number, share: number): boolean {
  return part > 0 && part / whole > share;
}
