// What a set achieves, and what is proven about it, in sentences.
import { amount, counted, grouped, quote } from "../../adapters/common/phrases.js";
import { meets } from "../../src/problem/costs.js";
import { ROLES } from "../../src/problem/roles.js";
import type { Handled } from "../../src/problem/rule-entry.js";
import type { CoverageOption, RuleName, RuleOptions } from "../../src/problem/rules.js";
import { hasCandidates, hasCosts, ruleOptionsIn } from "../options/rules.js";
import type { CommonSummary } from "./results.js";

type Described = Handled<
  RuleOptions,
  "hops" | "maxDistance" | "minimizeDistance" | "targetProperty" | "targetLabels" | "minObservers" | "selfObserving",
  CoverageOption
>;

export function coverage(summary: CommonSummary): string[] {
  if (summary.nodeCount === 0) return ["The graph is empty, so it needs no monitors."];
  return [
    achievement(summary),
    ...worth(summary),
    ...farthest(summary),
    ...redundancy(summary),
    ...verdict(summary),
    ...roles(summary),
  ];
}

/** How a judged set passes its budget or falls short of its goal, a sentence for each. */
export function overruns({
  size,
  cost,
  gap,
  observedWeight = 0,
  totalWeight = 0,
  configuration,
}: CommonSummary): string[] {
  const { maxSize = size, maxCost = cost, minCoverage = 0 } = configuration;
  return [
    size > maxSize && `That is ${counted(size - maxSize, "monitor")} over \`maxSize\`.`,
    !meets(cost, maxCost) && `That is a cost of ${amount(cost - maxCost)} over \`maxCost\`.`,
    gap === null &&
      !meets(minCoverage * totalWeight, observedWeight) &&
      `That is ${percentReached(observedWeight / totalWeight)}, short of \`minCoverage\` ${minCoverage}.`,
  ].filter((sentence) => sentence !== false);
}

/** What is wrong with the nodes that `verify` lists as misplaced. */
export function misplacement({ independent, connected }: RuleOptions): string {
  if (!independent && !connected) return "Required but no monitor, or forbidden but a monitor";
  return `${independent ? "Joined to another monitor" : "Cut off from the other monitors"}, or against a rule on where monitors go`;
}

/** "A `timeLimit`" or the like, as the subject of a sentence that advises more time. */
export function moreTime(timeLimit: number | undefined): string {
  return timeLimit === undefined ? "A `timeLimit`" : "A longer `timeLimit`";
}

export function unknownRoles(count: number, timeLimit: number | undefined, interrupted = false): string {
  const cure = interrupted ? "" : ` ${moreTime(timeLimit)} may settle more.`;
  return `The role of ${counted(count, "node")} could not be proven, and is unknown.${cure}`;
}

function achievement(summary: CommonSummary): string {
  const { size, cost, nodeCount, targetCount, relationshipCount, unobservedCount } = summary;
  const { hops, maxDistance, minimizeDistance, targetProperty, targetLabels, selfObserving }: Described =
    summary.configuration;
  const { independent, connected, minRelationshipWeight } = summary.configuration;
  const least = minRelationshipWeight === undefined ? "" : ` of at least ${amount(minRelationshipWeight)}`;
  const isShaped = summary.gap !== null;
  const shape = isShaped && independent ? "independent " : isShaped && connected ? "connected " : "";
  const price = hasCosts(summary.configuration) ? ` at a cost of ${amount(cost)}` : "";
  const monitors = `${counted(size, `${shape}monitor`)}${price} ${size === 1 ? "observes" : "observe"}`;
  const share =
    unobservedCount > 0 ? `${grouped(targetCount - unobservedCount)} of` : targetCount === 1 ? "the" : "all";
  const targets = (targetProperty ?? targetLabels) === undefined ? "" : `${counted(targetCount, "target")} among `;
  const graph = `${counted(nodeCount, "node")} (${counted(relationshipCount, "relationship")}${least})`;
  const limits = [
    maxDistance !== undefined && `a distance of ${amount(maxDistance)}`,
    hops !== undefined && (hops > 1 || maxDistance !== undefined || minimizeDistance) && counted(hops, "hop"),
  ].filter(Boolean);
  const reach = limits.length > 0 ? ` within ${limits.join(" and ")}` : "";
  const rest = unobservedCount > 0 ? `, leaving ${grouped(unobservedCount)} unobserved` : "";
  const self = selfObserving === false ? " No monitor observes itself." : "";
  return `${monitors} ${share} ${targets}${graph}${reach}${rest}.${self}`;
}

function worth({ observedWeight, totalWeight = 0, configuration }: CommonSummary): string[] {
  if (observedWeight === undefined || configuration.targetWeightProperty === undefined) return [];
  const share = totalWeight > 0 ? ` (${percentReached(observedWeight / totalWeight)})` : "";
  return [
    `By ${quote(configuration.targetWeightProperty)}, what is observed is worth ${amount(observedWeight)} of ${amount(totalWeight)}${share}.`,
  ];
}

function farthest({ distance, unobservedCount, targetCount }: CommonSummary): string[] {
  if (distance === undefined || unobservedCount === targetCount) return [];
  return [`The farthest observed target is at a distance of ${amount(distance)}.`];
}

function verdict(summary: CommonSummary): string[] {
  const { gap, optimal, distanceLowerBound, observedUpperBound, configuration } = summary;
  if (distanceLowerBound !== undefined) {
    const sets = `set of ${counted(configuration.maxSize ?? 0, "monitor")}${underRules(configuration)}`;
    if (optimal) return [`This is proven best: no ${sets} brings it nearer.`];
    return distanceLowerBound > 0 ? [`No ${sets} brings all targets nearer than ${amount(distanceLowerBound)}.`] : [];
  }
  if (gap !== null) return costVerdict(summary, gap);
  return observedUpperBound === undefined ? [] : [budgetVerdict(summary, observedUpperBound)];
}

/** An invalid set has no gap, so nothing is claimed for it. `verify` lists its faults instead. */
function redundancy({ shortCount = 0, gap, configuration }: CommonSummary): string[] {
  const { minObservers = 1 }: Described = configuration;
  if (minObservers === 1 || gap === null) return [];
  const most = `Every target has at least ${counted(minObservers, "observer")}`;
  if (shortCount === 0) return [`${most}.`];
  const [has, it] = shortCount === 1 ? ["has", "it"] : ["have", "they"];
  return [`${most}, but for ${grouped(shortCount)} that ${has} all that ${it} can.`];
}

function roles({ roles: counts }: CommonSummary): string[] {
  if (!counts) return [];
  const listed = ROLES.filter((role) => role !== "unknown" || counts.unknown > 0);
  return [`Roles: ${listed.map((role) => `${grouped(counts[role])} ${role}`).join(", ")}.`];
}

function costVerdict(summary: CommonSummary, gap: number): string[] {
  const { cost, lowerBound, unobservedCount, configuration } = summary;
  const better = hasCosts(configuration) ? "cheaper" : "smaller";
  return [
    ...(unobservedCount > 0 ? [excuse(summary)] : []),
    gap === 0
      ? `This is proven minimal: no ${better} set can do it.`
      : `This is at most ${percentAbove(gap)} above the minimum, which is between ${amount(lowerBound)} and ${amount(cost)}.`,
  ];
}

/** Why a complete set leaves targets unobserved. */
function excuse({ observedUpperBound, configuration }: CommonSummary): string {
  const { minCoverage, targetWeightProperty, selfObserving } = configuration;
  if (minCoverage !== undefined) return `The goal of ${amount(100 * minCoverage)}% is met.`;
  if (observedUpperBound !== undefined && targetWeightProperty !== undefined) {
    return "No further monitor would observe anything of worth.";
  }
  if (hasCandidates(configuration)) return "No candidate can observe the unobserved targets.";
  return selfObserving === false
    ? "No other node that may be a monitor reaches the unobserved targets."
    : "Only forbidden nodes could observe the unobserved targets.";
}

function budgetVerdict({ optimal, configuration }: CommonSummary, most: number): string {
  const { maxSize, maxCost, targetWeightProperty } = configuration;
  const size = maxSize === undefined ? "" : ` of ${counted(maxSize, "monitor")}`;
  const cost = maxCost === undefined ? "" : ` at a cost of up to ${amount(maxCost)}`;
  const sets = `set${size}${cost}${underRules(configuration)}`;
  if (optimal)
    return `This is proven best: no ${sets} observes more${targetWeightProperty === undefined ? "" : " worth"}.`;
  return `No ${sets} observes ${targetWeightProperty === undefined ? "" : "a worth of "}more than ${amount(most)}.`;
}

/** The rules that a verdict's own words state. */
const STATED: readonly RuleName[] = ["maxSize", "maxCost", "worths", "minimizesDistance"];

function underRules(configuration: RuleOptions): string {
  const isStated = (rule: RuleName): boolean =>
    STATED.includes(rule) || (rule === "costs" && configuration.maxCost !== undefined);
  return ruleOptionsIn(configuration).some(({ rule, isPreference }) => !isStated(rule) && !isPreference)
    ? " that obeys the rules"
    : "";
}

/** Rounded down, so that only all is 100%. */
function percentReached(share: number): string {
  return `${Math.floor(1000 * share + 1e-9) / 10}%`;
}

/** Rounded up, so that "at most" stays true. */
function percentAbove(share: number): string {
  const tenths = Math.max(Math.ceil(1000 * share - 1e-9), 1);
  return `${tenths / 10}%`;
}
