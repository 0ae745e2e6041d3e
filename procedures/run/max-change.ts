// `maxChange`: a bad load must not replace a good set. Compares a write with the last one, before anything is written.
import { AbsentNameError, DomsetError, RefusedError } from "../../adapters/common/errors.js";
import type { Context, LoadedGraph, RunFigures } from "../../adapters/common/graph-source.js";
import { counted, grouped, quote } from "../../adapters/common/phrases.js";
import { digraphOf } from "../../adapters/threads/build.js";
import type { Configuration } from "../options/schema.js";
import type { RunContext } from "./context.js";
import type { Changes, CommonSummary } from "./results.js";

/** Without `maxChange`, a change above this share gets a warning. */
const SHARE_WORTH_A_WARNING = 0.5;

const HOW_TO_ACCEPT = "Check the load. If the change is right, run write once with `acceptChange`.";

/** How a new set differs from what was there. */
export interface Moves extends Pick<LoadedGraph, "monitorsOutside"> {
  readonly hasTags: boolean;
  readonly fromTags: Changes;
  readonly fromSeed: Changes | undefined;
}

interface Pending extends Moves, Pick<LoadedGraph, "lastRun"> {
  readonly summary: CommonSummary;
  readonly context: Context;
}

/** Refuses a write that changes too much, or warns of it. */
export function checkChange(pending: Pending): void {
  const { lastRun, summary, context } = pending;
  const { maxChange, acceptChange, dryRun } = summary.configuration;
  if (acceptChange) return;
  const share = maxChange ?? SHARE_WORTH_A_WARNING;
  const findings = [...losses(lastRun?.figures, summary, share), ...moves(pending, share)];
  if (findings.length === 0) return;
  const found = findings.join(" ");
  if (maxChange === undefined) {
    context.warn(`${found} If a bad load can cause that, set \`maxChange\` to refuse such a write.`);
  } else if (dryRun) {
    context.warn(`${found} That is more than \`maxChange\` allows, so a write is refused without \`acceptChange\`.`);
  } else {
    throw refusal(found, maxChange);
  }
}

/**
 * Half a graph often breaks a rule, or lacks a label, before it can be solved. That is bad input, which is not tried
 * again, so this gives the refusal in its place if the graph has also shrunk too much. Any other error comes back.
 */
export async function refusalIfShrunk(
  error: unknown,
  graph: LoadedGraph | undefined,
  { adapter, configuration, context }: RunContext,
): Promise<unknown> {
  const { maxChange, acceptChange, dryRun, orientation } = configuration;
  const isBadInput = error instanceof DomsetError && error.code === "BAD_INPUT";
  if (!isBadInput || maxChange === undefined || acceptChange || dryRun) return error;
  if (graph?.lastRun?.figures) {
    const { nodeCount, arcCount } = await digraphOf(graph, orientation, context);
    const findings = losses(graph.lastRun.figures, { nodeCount, relationshipCount: arcCount }, maxChange);
    if (findings.length > 0) return refusal(findings.join(" "), maxChange, `Check the load. ${error.message}`);
  } else if (error instanceof AbsentNameError) {
    const last = await adapter.lastRun?.(configuration, context);
    if (last?.figures && namesIn(last.options ?? {}).includes(error.absent)) {
      return new RefusedError(
        `The database no longer has the label or type ${quote(error.absent)} of the last write, so nothing was written. ` +
          "Check the load, or take that name out of the options.",
      );
    }
  }
  return error;
}

function namesIn(options: Readonly<Record<string, unknown>>): unknown[] {
  const named = Object.entries(options).filter(([key]) => /(Labels|Types)$|^(labelWeights|keyProperties)$/.test(key));
  return named.flatMap(([, names]) => (Array.isArray(names) ? names : Object.keys(names ?? {})));
}

function refusal(found: string, maxChange: Configuration["maxChange"], cure = HOW_TO_ACCEPT): Error {
  return new RefusedError(
    `${found} That is more than \`maxChange\` ${maxChange} allows, so nothing was written. ${cure}`,
  );
}

function losses(
  last: RunFigures | undefined,
  now: Omit<RunFigures, "size" | "targetCount"> & Partial<RunFigures>,
  share: number,
): string[] {
  if (!last) return [];
  const counts: [before: number, after: number, noun: string][] = [
    [last.nodeCount, now.nodeCount, "node"],
    [last.relationshipCount ?? 0, now.relationshipCount ?? 0, "relationship"],
  ];
  // Without a rule on targets, they are the nodes again.
  const { targetCount = now.nodeCount } = now;
  if (targetCount !== now.nodeCount) counts.push([last.targetCount ?? 0, targetCount, "target"]);
  const lost = counts
    .filter(([before, after]) => exceeds(before - after, before, share))
    .map(([before, after, noun]) => `${grouped(before - after)} of its ${counted(before, noun)}`);
  return lost.length > 0 ? [`The subgraph has lost ${lost.join(" and ")}.`] : [];
}

function moves(pending: Pending, share: number): string[] {
  const { hasTags, fromTags, fromSeed, lastRun, monitorsOutside, summary, context } = pending;
  const { maxChange } = summary.configuration;
  // A first run that was cut short has left tags, but no set.
  if (lastRun && !lastRun.figures) return [];
  // A file's tags are in its copy, so without Spark a job on one may know its last set only as the seed.
  const isRecorded = monitorsOutside !== undefined;
  const changes = isRecorded || maxChange === undefined || hasTags ? fromTags : (fromSeed ?? fromTags);
  const removed = changes.removed + (monitorsOutside ?? 0);
  const foundCount = summary.size - changes.added + removed;
  const lastSize = lastRun?.figures?.size ?? foundCount;
  if (lastSize === 0) {
    if (!isRecorded && maxChange !== undefined && !hasTags) {
      context.warn(
        "`maxChange` has no last set to compare with, since the graph has no tags and no `seedProperty` flags any. " +
          "If a run on this file came before, give its tags as `nodes`.",
      );
    }
    return [];
  }

  // After a reload that left no trace of the last set, any new monitor may be one of it. That lasts until a run has
  // written all the tags again.
  const isWiped = lastRun?.isIncomplete || (foundCount === 0 && !hasTags);
  const untraced = isWiped ? Math.min(Math.max(lastSize - foundCount, 0), changes.added) : 0;
  if (maxChange !== undefined && untraced > 0 && foundCount === 0) {
    context.warn(
      "The last monitors have left no tag and no label, so `maxChange` can compare only their number. " +
        "They keep `writeLabel` through a load that only replaces their properties.",
    );
  }
  const added = changes.added - untraced;
  if (!exceeds(Math.max(added + removed, Math.abs(summary.size - lastSize)), lastSize, share)) return [];
  const gone = lastSize + added - summary.size;
  return summary.size === 0
    ? [`The set of ${counted(lastSize, "monitor")} becomes empty.`]
    : [
        `The set goes from ${counted(lastSize, "monitor")} to ${grouped(summary.size)}: ${grouped(added)} added, ${grouped(Math.max(removed, gone))} removed.`,
      ];
}

/** By division, since 0.29 × 100 is a little under 29. */
function exceeds(part: number, whole: number, share: number): boolean {
  return part > 0 && part / whole > share;
}
