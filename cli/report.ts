// The summary, for a person.
import { counted, grouped, quote } from "../adapters/phrases.js";
import type { Summary, VerifySummary, WriteSummary } from "../procedures/index.js";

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
    ...("writeMillis" in summary ? [written(summary)] : []),
    `Time: ${times.join(", ")}.`,
  ];
  return `${lines.join("\n")}\n`;
}

function coverage({
  size,
  nodeCount,
  relationshipCount,
  unobservedCount,
  optimal,
  lowerBound,
  gap,
}: Summary): string[] {
  if (nodeCount === 0) return ["The graph is empty, so it needs no monitors."];
  const monitors = `${counted(size, "monitor")} ${size === 1 ? "observes" : "observe"}`;
  const graph = `${counted(nodeCount, "node")} (${counted(relationshipCount, "relationship")})`;
  if (gap === null) {
    return [
      `${monitors} ${grouped(nodeCount - unobservedCount)} of ${graph}, leaving ${grouped(unobservedCount)} unobserved.`,
    ];
  }
  return [
    `${monitors} ${nodeCount === 1 ? "the" : "all"} ${graph}.`,
    optimal
      ? "This is proven minimal: no smaller set can do it."
      : `This is at most ${percentAbove(gap)} above the minimum, which is between ${grouped(lowerBound)} and ${grouped(size)}.`,
  ];
}

function leafRemoval({ nodeCount, coreSize, unobservedCount, leafRemoval: { occupied } }: Summary): string[] {
  if (nodeCount === 0) return [];
  if (coreSize === 0) return ["Leaf removal alone solves this graph: it has no core."];
  return [
    `Leaf removal alone places ${counted(occupied, "monitor")} and leaves a core of ${counted(coreSize, "node")}.`,
    ...(unobservedCount > 0 ? ["Use --algorithm auto to observe the core too."] : []),
  ];
}

function verdict({ unobserved, staleCount }: VerifySummary): string[] {
  const lines = unobserved.slice(0, MOST_LISTED).map((id) => `  ${quote(id)}`);
  if (lines.length > 0) lines.unshift("Unobserved:");
  if (unobserved.length > MOST_LISTED)
    lines.push(`  and ${grouped(unobserved.length - MOST_LISTED)} more; --json lists all.`);
  if (staleCount > 0)
    lines.push(`The tags of ${counted(staleCount, "node")} are missing or out of date. Run write to renew them.`);
  return lines;
}

function written({ added, removed, nodePropertiesWritten, configuration: { output } }: WriteSummary): string {
  const what = output ?? `${grouped(nodePropertiesWritten)} properties to Neo4j`;
  return `Wrote ${what}: ${counted(added, "monitor")} added, ${grouped(removed)} removed.`;
}

/** Rounded up, so that "at most" stays true. */
function percentAbove(share: number): string {
  const tenths = Math.ceil(1000 * share - 1e-9);
  return `${tenths / 10}%`;
}

function duration(millis: number): string {
  return millis < 1000 ? `${millis} ms` : `${(millis / 1000).toFixed(1)} s`;
}
