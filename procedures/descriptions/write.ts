import { badInput } from "../../adapters/common/errors.js";
import type { OpenSource, ThisRun } from "../../adapters/common/graph-source.js";
import { tagNames } from "../../adapters/common/tags.js";
import { forOtherSource } from "../options/configure.js";
import type { Configuration } from "../options/schema.js";
import { READING } from "../options/usage.js";
import { checkChange, checkUnrecordedTags } from "../run/guard.js";
import { recordedOptions } from "../run/job-options.js";
import { lastKnown } from "../run/last-run.js";
import { namesUsedIn } from "../run/losses.js";
import type { Moves } from "../run/moves.js";
import { type Run, runPipeline } from "../run/pipeline.js";
import type { Procedure } from "../run/procedure.js";
import { rereadingIfIdsChange } from "../run/rereading.js";
import type { Changes, CommonSummary, OnAnyEngine, WriteSummary } from "../run/results.js";

export const write: Procedure<OnAnyEngine<WriteSummary>> = {
  name: "write",
  help: {
    description: "Solve, and tag the nodes in Neo4j or in a copy of the file",
    mainFlags: "--output --node-labels --write-label --dry-run --orientation",
    examples: [
      "domset write --node-labels Service --write-label Monitor",
      "domset write calls.txt --output tagged.gexf",
    ],
  },
  takes: [
    ...READING,
    "solving",
    "changing",
    "spark",
    "roles",
    "output",
    "writePrefix",
    "writeLabel",
    "writeRelationshipType",
    "captionProperty",
    "fresh",
    "maxChange",
    "acceptChange",
  ],
  set: "new",
  writes: true,
  checkOptions({ output, spark }, kind) {
    if (kind !== "a file" && output !== undefined) throw forOtherSource("output", "a file", kind);
    if (kind !== "a file" || output !== undefined) return;
    throw badInput(
      spark === undefined
        ? "Tagging a file makes a copy of it. Set `output` to its path, such as tagged.gexf."
        : "Spark writes the tags as a table. Set `output` to its path, such as tags.parquet.",
    );
  },
  run: (runContext, engine) =>
    rereadingIfIdsChange(runContext.context, () => runPipeline(runContext, engine, guardAndWrite)),
};

async function guardAndWrite({ source, set, summary, runContext }: Run): Promise<OnAnyEngine<WriteSummary>> {
  const moves: Moves = { size: summary.size, ...set.changes(), monitorsOutside: source.monitorsOutside };
  checkChange(lastKnown(source.lastRun, runContext), { ...summary, namesUsed: namesUsedIn(source) }, moves, runContext);
  await checkUnrecordedTags(source, set, runContext);
  const started = performance.now();
  const written = await set.write(thisRun(source, summary));
  const writeMillis = Math.round(performance.now() - started);
  const result = { ...summary, writeMillis, ...written, ...reportedChanges(moves, summary.configuration) };
  await source.record?.(result);
  return result;
}

function reportedChanges(
  { fromTags, fromSeed, monitorsOutside = 0 }: Moves,
  { seedProperty, writePrefix }: Configuration,
): Changes {
  const { added, removed } = fromSeed ?? fromTags;
  const isAgainstTags = !fromSeed || seedProperty === tagNames(writePrefix)[0];
  return { added, removed: removed + (isAgainstTags ? monitorsOutside : 0) };
}

function thisRun(source: OpenSource, summary: CommonSummary): ThisRun {
  const {
    size,
    nodeCount,
    relationshipCount,
    targetCount,
    unobservedCount,
    observedWeight,
    totalWeight,
    configuration,
  } = summary;
  return {
    options: recordedOptions(configuration),
    tableProperties: source.properties.values.filter((values) => values.source === "nodes").map(({ name }) => name),
    namesPresent: [...namesUsedIn(source)].filter(([, isThere]) => isThere).map(([name]) => name),
    figures: { size, nodeCount, relationshipCount, targetCount, unobservedCount, observedWeight, totalWeight },
  };
}
