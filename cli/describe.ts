// The summary, for a person.
import type { Cleared, Planned } from "../adapters/common/graph-source.js";
import { NAMES_LISTED } from "../adapters/common/node-error.js";
import { amount, counted, grouped, megabytes, quote } from "../adapters/common/phrases.js";
import type { ClearSummary, Estimate, SetsSummary, SparkSummary } from "../procedures/index.js";
import { DEFAULT_LIMIT } from "../procedures/options/problem.js";
import { hasCosts, ruleOptionsIn } from "../procedures/options/rules.js";
import type { Configuration } from "../procedures/options/schema.js";
import type {
  CommonSummary,
  OnAnyEngine,
  ReportSummary,
  VerifySummary,
  WriteSummary,
} from "../procedures/run/results.js";
import { coverage, misplacement, overruns } from "../procedures/run/sentences.js";
import { withFlagNames } from "./flags.js";

export function describeList({ setCount, complete, hasMore, optimal, size, cost, configuration }: SetsSummary): string {
  const { minimal, limit = DEFAULT_LIMIT } = configuration;
  const each = hasCosts(configuration) ? ` at a cost of ${amount(cost)}` : ` of ${counted(size, "monitor")}`;
  const noun = optimal ? "minimum set" : "set";
  const sets = minimal ? counted(setCount, "minimal set") : counted(setCount, noun) + each;
  if (complete) return `${setCount === 1 ? "That is the only one" : "Those are all"}: ${sets}.\n`;
  if (!hasMore) return `Listed ${sets}. There may be more.\n`;
  return `Listed ${sets}. There are more${setCount === limit ? ": raise `limit` to see them" : ""}.\n`;
}

export function describeEstimate({
  nodeCount,
  relationshipCount,
  exact,
  memoryBytes,
  writeRelationshipCount,
  configuration,
}: Estimate): string[] {
  return [
    `The graph has ${counted(nodeCount, "node")} and ${exact ? "" : "about "}${counted(relationshipCount, "relationship")}.`,
    `A run will take about ${megabytes(Number(memoryBytes.toPrecision(2)))} of memory.`,
    ...(writeRelationshipCount === undefined
      ? []
      : [`A write will keep about ${ownRelationships(writeRelationshipCount, configuration)}.`]),
  ];
}

export function describeRemoval(summary: ClearSummary): string[] {
  const { dryRun, writePrefix } = summary.configuration;
  const { nodeCount, relationshipsDeleted } = summary;
  const relationships = relationshipsDeleted
    ? `, and ${counted(relationshipsDeleted, "relationship")} that domset wrote`
    : "";
  if (nodeCount === 0 && !relationshipsDeleted) return [`No node has tags under the prefix ${quote(writePrefix)}.`];
  return [`${dryRun ? "Would remove" : "Removed"} ${extent(summary)}${relationships}.`];
}

function extent({ nodeCount, propertyCount, labelCount }: Cleared): string {
  const labels = labelCount > 0 ? ` and ${counted(labelCount, "label")}` : "";
  return `${properties(propertyCount)}${labels} on ${counted(nodeCount, "node")}`;
}

function properties(count: number): string {
  return count === 1 ? "1 property" : `${grouped(count)} properties`;
}

export function describeReport(summary: ReportSummary): string[] {
  const subject = summary.showsTags ? "the monitors that are tagged" : "new monitors, as the graph has no tags";
  return [
    ...coverage(summary),
    ...(summary.showsTags ? [] : timeAdvice(summary)),
    `Wrote ${summary.configuration.output}, which shows ${subject}. Open it in a browser.`,
  ];
}

/** A new set, and what a write did with it. */
export function describeSet(summary: CommonSummary | OnAnyEngine<WriteSummary>): string[] {
  const writing = "writeMillis" in summary && !summary.planned ? [`${duration(summary.writeMillis)} writing`] : [];
  const isOutdated = "coverHolds" in summary && !summary.coverHolds;
  return [
    ...coverage(summary),
    ...timeAdvice(summary),
    ...leafRemoval(summary),
    ...rounds(summary),
    ...changes(summary),
    ...(isOutdated ? ["The graph has changed since it was read. Run write again."] : []),
    times(summary, "solving", writing),
  ];
}

export function describeVerdict(summary: OnAnyEngine<VerifySummary>): string[] {
  return [...coverage(summary), ...verdict(summary), ...rounds(summary), times(summary, "checking")];
}

function rounds(summary: CommonSummary | SparkSummary): string[] {
  if (!("spark" in summary)) return [];
  const { rounds, localArcs } = summary.spark;
  return [`Spark took ${counted(rounds, "round")}, and left ${counted(localArcs, "arc")} to this machine.`];
}

function times({ preProcessingMillis, computeMillis }: CommonSummary, computing: string, more: string[] = []): string {
  const parts = [`${duration(preProcessingMillis)} reading`, `${duration(computeMillis)} ${computing}`, ...more];
  return `Time: ${parts.join(", ")}.`;
}

function timeAdvice({ optimal, interrupted, configuration: { algorithm, timeLimit, spark } }: CommonSummary): string[] {
  if (spark !== undefined)
    return optimal ? [] : ["A larger --max-local-arcs, or a --time-limit, may give a better set."];
  if (optimal || interrupted || algorithm !== "auto" || timeLimit !== undefined) return [];
  return ["A --time-limit may give a better set, or prove this one best."];
}

function leafRemoval({
  nodeCount,
  coreSize,
  unobservedCount,
  leafRemoval: figures,
  configuration,
}: CommonSummary): string[] {
  // Leaf removal knows no rules, so under them its figures would mislead.
  if (nodeCount === 0 || !figures || coreSize === undefined || ruleOptionsIn(configuration).length > 0) return [];
  if (coreSize === 0) return ["Leaf removal alone solves this graph: it has no core."];
  return [
    `Leaf removal alone places ${counted(figures.occupied, "monitor")} and leaves a core of ${counted(coreSize, "node")}.`,
    ...(unobservedCount > 0 ? ["Use --algorithm auto to observe the core too."] : []),
  ];
}

function verdict(summary: OnAnyEngine<VerifySummary>): string[] {
  const { valid, size, unobserved, underObserved = [], misplaced, names, staleCount, configuration } = summary;
  const { newlyUnobserved, cost } = summary;
  const { maxSize = size, maxCost = cost } = configuration;
  const lines = [
    ...(newlyUnobserved
      ? [
          ...listing("Newly unobserved:", newlyUnobserved, names),
          ...listing("Unobserved, as the last write accepted:", unobserved.slice(newlyUnobserved.length), names),
        ]
      : listing("Unobserved:", unobserved, names, summary.unobservedCount)),
    ...listing("Observed by too few monitors:", underObserved, names),
    ...listing(`${misplacement(configuration)}:`, misplaced, names),
  ];
  const broken = overruns(summary).map(withFlagNames);
  lines.push(...broken);
  if (!valid && misplaced.length + broken.length === 0) {
    if (size < maxSize) lines.push(`--max-size allows ${counted(maxSize - size, "more monitor")}.`);
    if (cost < maxCost) lines.push(`--max-cost leaves ${amount(maxCost - cost)} to spend.`);
  }
  if (staleCount > 0) {
    lines.push(
      `The tags of ${counted(staleCount, "node")} are missing, out of date, or written with other options. ` +
        "Give verify the options of that write, or run write to renew them.",
    );
  }
  return lines;
}

function listing(title: string, ids: readonly string[], names: Planned["names"] = {}, total = ids.length): string[] {
  const lines = ids.slice(0, NAMES_LISTED).map((id) => `  ${Object.hasOwn(names, id) ? names[id] : quote(id)}`);
  if (ids.length > NAMES_LISTED)
    lines.push(
      `  and ${grouped(total - NAMES_LISTED)} more; --json lists ${total > ids.length ? grouped(ids.length) : "all"}.`,
    );
  return lines.length > 0 ? [title, ...lines] : [];
}

function changes(summary: CommonSummary | OnAnyEngine<WriteSummary>): string[] {
  const {
    added,
    removed = 0,
    configuration: { output, seedProperty = "" },
  } = summary;
  if (added === undefined) return [];
  if ("planned" in summary && summary.planned) return [...plan(summary.planned), ...links(summary)];
  const opening =
    "writeMillis" in summary
      ? `Wrote ${output ?? `${properties(summary.nodePropertiesWritten)} to Neo4j`}`
      : `Against ${quote(seedProperty)}`;
  return [
    `${opening}: ${counted(added, "monitor")} added, ${grouped(removed)} removed.`,
    ...("writeMillis" in summary ? [...labels(summary), ...links(summary)] : []),
  ];
}

function labels({ nodeLabelsWritten }: OnAnyEngine<WriteSummary>): string[] {
  return nodeLabelsWritten ? [`Changed ${counted(nodeLabelsWritten, "label")}.`] : [];
}

function links(summary: OnAnyEngine<WriteSummary>): string[] {
  const { planned, writeRelationshipCount: count, configuration } = summary;
  const { relationshipsWritten = 0, relationshipsDeleted } = planned ?? summary;
  if (relationshipsDeleted === undefined) return [];
  if (count === undefined)
    return [
      `${planned ? "It would delete" : "Deleted"} ${counted(relationshipsDeleted, "relationship")} of an earlier run.`,
    ];
  const [created, deleted] = planned ? ["to create", "to delete"] : ["created", "deleted"];
  const difference = `${grouped(relationshipsWritten)} ${created}, ${grouped(relationshipsDeleted)} ${deleted}`;
  return [`${planned ? "It would keep" : "Keeping"} ${ownRelationships(count, configuration)}: ${difference}.`];
}

function ownRelationships(count: number, { writeRelationshipType = "" }: Configuration): string {
  return `${counted(count, "relationship")} of the type ${quote(writeRelationshipType)}`;
}

function plan(planned: Planned): string[] {
  const { nodeCount, addedIds, removedIds, names } = planned;
  if (nodeCount === 0) return ["A write would change no node."];
  return [
    `A write would change ${extent(planned)}. Nothing was written.`,
    ...listing(`It would add ${counted(addedIds.length, "monitor")}:`, addedIds, names),
    ...listing(`It would remove ${counted(removedIds.length, "monitor")}:`, removedIds, names),
  ];
}

function duration(millis: number): string {
  return millis < 1000 ? `${millis} ms` : `${(millis / 1000).toFixed(1)} s`;
}
