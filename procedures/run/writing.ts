import type { LoadedGraph, ThisRun } from "../../adapters/common/graph-source.js";
import { observedPairCount } from "../../adapters/common/observed-pairs.js";
import { tagNames } from "../../adapters/common/tags.js";
import type { Configuration } from "../options/schema.js";
import { checkChange, checkUnrecordedTags } from "./guard.js";
import { recordedOptions } from "./job-options.js";
import { lastKnown } from "./last-run.js";
import { namesUsedIn } from "./losses.js";
import type { Moves } from "./moves.js";
import type { Changes, Summary, WriteSummary } from "./results.js";
import type { Run } from "./run.js";
import { changesFrom } from "./summarise.js";

export async function writeAndRecord({ graph, problem, tags, summary, runContext }: Run): Promise<WriteSummary> {
  const { ids, stored, replaced = stored, monitorsOutside, properties } = graph;
  const { seedProperty, writeRelationshipType } = summary.configuration;
  const seed = properties.values.find(({ name, kind }) => kind === "flag" && name === seedProperty);
  const moves: Moves = {
    size: summary.size,
    hasTags: replaced.hasAny(ids.count),
    fromTags: changesFrom((node) => replaced.wasMonitor(node), tags.occupied),
    fromSeed: seed?.exists ? changesFrom((node) => seed.at(node) === 1, tags.occupied) : undefined,
    monitorsOutside,
  };
  checkChange(lastKnown(graph.lastRun, runContext), { ...summary, namesUsed: namesUsedIn(graph) }, moves, runContext);
  checkUnrecordedTags(graph, problem.graph, tags.occupied, runContext);
  const started = performance.now();
  const written = await graph.write(tags, problem, thisRun(graph, summary));
  const writeMillis = Math.round(performance.now() - started);
  const result = {
    ...summary,
    writeMillis,
    ...written,
    ...(writeRelationshipType !== undefined && { writeRelationshipCount: observedPairCount(tags, problem.rules) }),
    ...reportedChanges(moves, summary.configuration),
  };
  await graph.record?.(result);
  return result;
}

export function reportedChanges(
  { fromTags, fromSeed, monitorsOutside = 0 }: Moves,
  { seedProperty, writePrefix }: Configuration,
): Changes {
  const { added, removed } = fromSeed ?? fromTags;
  const isAgainstTags = !fromSeed || seedProperty === tagNames(writePrefix)[0];
  return { added, removed: removed + (isAgainstTags ? monitorsOutside : 0) };
}

function thisRun(graph: LoadedGraph, summary: Summary): ThisRun {
  const { size, nodeCount, relationshipCount, targetCount, unobservedCount, configuration } = summary;
  return {
    options: recordedOptions(configuration),
    tableProperties: graph.properties.values.filter(({ source }) => source === "nodes").map(({ name }) => name),
    namesPresent: [...namesUsedIn(graph)].filter(([, isThere]) => isThere).map(([name]) => name),
    figures: { size, nodeCount, relationshipCount, targetCount, unobservedCount },
  };
}
