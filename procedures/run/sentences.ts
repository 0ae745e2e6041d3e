// What a set achieves, and what is proven about it, in sentences.
import { amount, counted, grouped } from "../../adapters/common/phrases.js";
import { ROLES } from "../../src/problem/roles.js";
import type { Handled } from "../../src/problem/rule-entry.js";
import type { CoverageOption, RuleOptions } from "../../src/problem/rules.js";
import { hasCandidates, hasCosts, ruleOptionsIn } from "../options/rules.js";
import type { CommonSummary } from "./results.js";

type Described = Handled<
  RuleOptions,
  "hops" | "targetProperty" | "targetLabels" | "minObservers" | "selfObserving",
  CoverageOption
>;

export function coverage(summary: CommonSummary): string[] {
  if (summary.nodeCount === 0) return ["The graph is empty, so it needs no monitors."];
  return [
    achievement(summary),
    ...redundancy(summary),
    ...(summary.gap === null ? budgetVerdict(summary) : costVerdict(summary, summary.gap)),
    ...roles(summary),
  ];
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
  const { hops, targetProperty, targetLabels, selfObserving }: Described = summary.configuration;
  const { independent, connected } = summary.configuration;
  const isShaped = summary.gap !== null;
  const shape = isShaped && independent ? "independent " : isShaped && connected ? "connected " : "";
  const price = hasCosts(summary.configuration) ? ` at a cost of ${amount(cost)}` : "";
  const monitors = `${counted(size, `${shape}monitor`)}${price} ${size === 1 ? "observes" : "observe"}`;
  const share =
    unobservedCount > 0 ? `${grouped(targetCount - unobservedCount)} of` : targetCount === 1 ? "the" : "all";
  const targets = (targetProperty ?? targetLabels) === undefined ? "" : `${counted(targetCount, "target")} among `;
  const graph = `${counted(nodeCount, "node")} (${counted(relationshipCount, "relationship")})`;
  const reach = hops > 1 ? ` within ${hops} hops` : "";
  const rest = unobservedCount > 0 ? `, leaving ${grouped(unobservedCount)} unobserved` : "";
  const self = selfObserving === false ? " No monitor observes itself." : "";
  return `${monitors} ${share} ${targets}${graph}${reach}${rest}.${self}`;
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

function costVerdict({ cost, lowerBound, unobservedCount, configuration }: CommonSummary, gap: number): string[] {
  const better = hasCosts(configuration) ? "cheaper" : "smaller";
  const excuse = hasCandidates(configuration)
    ? "No candidate can observe the unobserved targets."
    : configuration.selfObserving === false
      ? "No other node that may be a monitor reaches the unobserved targets."
      : "Only forbidden nodes could observe the unobserved targets.";
  return [
    ...(unobservedCount > 0 ? [excuse] : []),
    gap === 0
      ? `This is proven minimal: no ${better} set can do it.`
      : `This is at most ${percentAbove(gap)} above the minimum, which is between ${amount(lowerBound)} and ${amount(cost)}.`,
  ];
}

function budgetVerdict({ optimal, observedUpperBound, configuration }: CommonSummary): string[] {
  if (observedUpperBound === undefined) return [];
  const sets = `set of ${counted(configuration.maxSize ?? 0, "monitor")}${underRules(configuration)}`;
  return [
    optimal
      ? `This is proven best: no ${sets} observes more.`
      : `No ${sets} observes more than ${grouped(observedUpperBound)}.`,
  ];
}

function underRules(configuration: RuleOptions): string {
  return ruleOptionsIn(configuration).some(({ rule, isPreference }) => rule !== "maxSize" && !isPreference)
    ? " that obeys the rules"
    : "";
}

/** Rounded up, so that "at most" stays true. */
function percentAbove(share: number): string {
  const tenths = Math.max(Math.ceil(1000 * share - 1e-9), 1);
  return `${tenths / 10}%`;
}
