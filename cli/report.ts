// The summary, for a person.
import { counted, grouped, quote } from "../adapters/phrases.js";
import type { Summary, VerifySummary, WriteSummary } from "../procedures/index.js";
import { rulesIn } from "../procedures/options.js";
import { coverage } from "./coverage.js";

const MOST_LISTED = 20;

export function report(summary: Summary | WriteSummary | VerifySummary): string {
  const isVerdict = "unobserved" in summary;
  const times = [
    `${duration(summary.preProcessingMillis)} reading`,
    `${duration(summary.computeMillis)} ${isVerdict ? "checking" : "solving"}`,
    ...("writeMillis" in summary ? [`${duration(summary.writeMillis)} writing`] : []),
  ];
  const lines = [
    ...coverage(summary),
    ...(isVerdict ? verdict(summary) : leafRemoval(summary)),
    ...changes(summary),
    `Time: ${times.join(", ")}.`,
  ];
  return `${lines.join("\n")}\n`;
}

function leafRemoval({
  nodeCount,
  coreSize,
  unobservedCount,
  leafRemoval: { occupied },
  configuration,
}: Summary): string[] {
  // Leaf removal knows no rules, so under them its figures would mislead.
  if (nodeCount === 0 || rulesIn(configuration).length > 0) return [];
  if (coreSize === 0) return ["Leaf removal alone solves this graph: it has no core."];
  return [
    `Leaf removal alone places ${counted(occupied, "monitor")} and leaves a core of ${counted(coreSize, "node")}.`,
    ...(unobservedCount > 0 ? ["Use --algorithm auto to observe the core too."] : []),
  ];
}

function verdict({ valid, size, unobserved, misplaced, staleCount, configuration }: VerifySummary): string[] {
  const { maxSize = size } = configuration;
  const lines = [
    ...listing("Unobserved:", unobserved),
    ...listing("Required but no monitor, or forbidden but a monitor:", misplaced),
  ];
  if (size > maxSize) lines.push(`That is ${counted(size - maxSize, "monitor")} over --max-size.`);
  if (size < maxSize && !valid && misplaced.length === 0)
    lines.push(`--max-size allows ${counted(maxSize - size, "more monitor")}.`);
  if (staleCount > 0)
    lines.push(`The tags of ${counted(staleCount, "node")} are missing or out of date. Run write to renew them.`);
  return lines;
}

function listing(title: string, ids: readonly string[]): string[] {
  const lines = ids.slice(0, MOST_LISTED).map((id) => `  ${quote(id)}`);
  if (ids.length > MOST_LISTED) lines.push(`  and ${grouped(ids.length - MOST_LISTED)} more; --json lists all.`);
  return lines.length > 0 ? [title, ...lines] : [];
}

function changes(summary: Summary | WriteSummary): string[] {
  const {
    added,
    removed = 0,
    configuration: { output, seedProperty = "" },
  } = summary;
  if (added === undefined) return [];
  const opening =
    "writeMillis" in summary
      ? `Wrote ${output ?? `${grouped(summary.nodePropertiesWritten)} properties to Neo4j`}`
      : `Against ${quote(seedProperty)}`;
  return [`${opening}: ${counted(added, "monitor")} added, ${grouped(removed)} removed.`];
}

function duration(millis: number): string {
  return millis < 1000 ? `${millis} ms` : `${(millis / 1000).toFixed(1)} s`;
}
