// The summary, for a person.
import type { Cleared, Planned } from "../adapters/common/graph-source.js";
import { NAMES_LISTED } from "../adapters/common/node-error.js";
import { amount, counted, grouped, megabytes, quote } from "../adapters/common/phrases.js";
import type {
  ClearSummary,
  Estimate,
  Inspection,
  SetsSummary,
  SparkSummary,
  VerifySummary,
  WriteSummary,
} from "../procedures/index.js";
import { DEFAULT_LIMIT } from "../procedures/options/problem.js";
import { hasCosts, ruleOptionsIn } from "../procedures/options/rules.js";
import type { Configuration } from "../procedures/options/schema.js";
import type { CommonSummary, ReportSummary } from "../procedures/run/results.js";
import { coverage, misplacement } from "../procedures/run/sentences.js";
import { describeInspection } from "./describe-inspection.js";

export type AnySummary =
  CommonSummary | WriteSummary | VerifySummary | ReportSummary | Estimate | Inspection | ClearSummary;

export function describe(summary: AnySummary): string {
  if ("firstArcs" in summary) return `${describeInspection(summary).join("\n")}\n`;
  const lines =
    "memoryBytes" in summary ? expectation(summary) : "size" in summary ? findings(summary) : removal(summary);
  return `${lines.join("\n")}\n`;
}

export function describeList({ setCount, complete, hasMore, optimal, size, cost, configuration }: SetsSummary): string {
  const { minimal, limit = DEFAULT_LIMIT } = configuration;
  const each = hasCosts(configuration) ? ` at a cost of ${amount(cost)}` : ` of ${counted(size, "monitor")}`;
  const noun = optimal ? "minimum set" : "set";
  const sets = minimal ? counted(setCount, "minimal set") : counted(setCount, noun) + each;
  if (complete) return `${setCount === 1 ? "That is the only one" : "Those are all"}: ${sets}.\n`;
  if (!hasMore) return `Listed ${sets}. There may be more.\n`;
  return `Listed ${sets}. There are more${setCount === limit ? ": raise `limit` to see them" : ""}.\n`;
}

function expectation({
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

function removal(summary: ClearSummary): string[] {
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

function findings(summary: CommonSummary | SparkSummary | WriteSummary | VerifySummary | ReportSummary): string[] {
  if ("showsTags" in summary) {
    const subject = summary.showsTags ? "the monitors that are tagged" : "new monitors, as the graph has no tags";
    return [
      ...coverage(summary),
      ...(summary.showsTags ? [] : timeAdvice(summary)),
      `Wrote ${summary.configuration.output}, which shows ${subject}. Open it in a browser.`,
    ];
  }
  const isVerdict = "unobserved" in summary;
  const times = [
    `${duration(summary.preProcessingMillis)} reading`,
    `${duration(summary.computeMillis)} ${isVerdict ? "checking" : "solving"}`,
    ...("writeMillis" in summary && !summary.planned ? [`${duration(summary.writeMillis)} writing`] : []),
  ];
  return [
    ...coverage(summary),
    ...(isVerdict ? verdict(summary) : [...timeAdvice(summary), ...leafRemoval(summary)]),
    ...("spark" in summary
      ? [
          `Spark took ${counted(summary.spark.rounds, "round")}, and left ${counted(summary.spark.localArcs, "arc")} to this machine.`,
        ]
      : []),
    ...changes(summary),
    ...("coverHolds" in summary && !summary.coverHolds
      ? ["The graph has changed since it was read. Run write again."]
      : []),
    `Time: ${times.join(", ")}.`,
  ];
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

function verdict(summary: VerifySummary): string[] {
  const { valid, size, unobserved, underObserved = [], misplaced, names, staleCount, configuration } = summary;
  const { newlyUnobserved } = summary;
  const { maxSize = size } = configuration;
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
  if (size > maxSize) lines.push(`That is ${counted(size - maxSize, "monitor")} over --max-size.`);
  if (size < maxSize && !valid && misplaced.length === 0)
    lines.push(`--max-size allows ${counted(maxSize - size, "more monitor")}.`);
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

function changes(summary: CommonSummary | WriteSummary): string[] {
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

function labels({ nodeLabelsWritten }: WriteSummary): string[] {
  return nodeLabelsWritten ? [`Changed ${counted(nodeLabelsWritten, "label")}.`] : [];
}

function links(summary: WriteSummary): string[] {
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
