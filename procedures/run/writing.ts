import { observedPairCount } from "../../adapters/common/observed-pairs.js";
import { tagNames } from "../../adapters/common/tags.js";
import type { Configuration } from "../options/schema.js";
import { checkChange, type Moves } from "./max-change.js";
import type { Changes, WriteSummary } from "./results.js";
import type { Run } from "./run.js";
import { changesFrom } from "./summarise.js";
import { thisRun } from "./this-run.js";

export async function writeAndRecord({ graph, problem, tags, summary, context }: Run): Promise<WriteSummary> {
  const { ids, stored, lastRun, monitorsOutside } = graph;
  const { previous } = problem.rules;
  const moves: Moves = {
    hasTags: stored.hasAny(ids.count),
    fromTags: changesFrom((node) => stored.wasMonitor(node), tags.occupied),
    fromSeed: previous && changesFrom((node) => previous[node] === 1, tags.occupied),
    monitorsOutside,
  };
  checkChange({ ...moves, lastRun, summary, context });
  const started = performance.now();
  const written = await graph.write(tags, problem, thisRun(graph, summary));
  const writeMillis = Math.round(performance.now() - started);
  const { writeRelationshipType } = summary.configuration;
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
  const isAgainstTags = seedProperty === undefined || seedProperty === tagNames(writePrefix)[0];
  return { added, removed: removed + (isAgainstTags ? monitorsOutside : 0) };
}
