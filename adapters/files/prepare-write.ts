// Before the solve, finds what a write would replace. After it, saves the tags with their run record.
import { checkNothingIsForeign } from "../common/foreign-tags.js";
import type { LoadedGraph, ThisRun } from "../common/graph-source.js";
import type { NodeProperties } from "../common/properties.js";
import { namesOfTags, type Tags } from "../common/tags.js";
import { formatOfOutput, isTable } from "./detect.js";
import { attributesOf, isNewFile, readEarlierGraph } from "./earlier-graph.js";
import { lastSetAtOutput } from "./earlier-output.js";
import type { FileFormat } from "./formats/common/format.js";
import { settleOldRoles } from "./formats/common/old-roles.js";
import type { FileGraph, Reading } from "./formats/common/reading.js";
import { isContainer } from "./formats/formats.js";
import { rowsOf, tableText } from "./formats/table/tag-rows.js";
import { ifReadable } from "./io/existing.js";
import { isSameFile, writeAtomically } from "./io/output.js";
import { keptOf, newFile } from "./new-file.js";
import { asLastRun, type RecordedRun, recordIn, runUnder, tokenOf, without, writeWithRecord } from "./run-record.js";

const TABLE_KEYS = ["nulls", "hashLines", "sheet"];
const READING_KEYS = ["sourceColumn", "targetColumn", "inputFormat", "defaultEdgeType", "dotArrows", "encoding"];
/** Left out of the run record: a tagged file gets shared, and these would reveal paths on its author's machine. */
const PATH_KEYS = ["output", "nodes"];

/** `graph` has the file's own tags and attributes, and `properties` also those of a node table. */
export async function prepareWrite(
  path: string,
  graph: FileGraph,
  properties: NodeProperties,
  from: FileFormat,
  reading: Reading,
) {
  const { options, context, input } = reading;
  const { output = "", writePrefix: prefix, nodes, relationshipWeightProperty: weightName } = options;
  const { ids, stored } = graph;
  const format = formatOfOutput(output, from);
  const [isCopy, isInPlace] = [format === from, await isSameFile(path, output)];
  if (isCopy) graph.checkCopy?.();
  // Only a copy keeps the input's tags, so only a copy carries over the input's run record.
  const carried = isCopy ? recordIn(graph.recordToken, input.name) : undefined;
  const own = runUnder(prefix, carried);
  if (own?.hasRoles === false) stored?.disownRoles(ids.count);
  if (isCopy && stored && !options.overwrite) {
    checkNothingIsForeign(ids, stored, { ...options, declared: graph.properties?.names, recorded: own });
  }
  const last = isInPlace
    ? { lastRun: own && asLastRun(own, true), monitorsOutside: own || stored?.hasAny(ids.count) ? 0 : undefined }
    : await lastSetAtOutput(graph, from, reading);
  const kept = keptOf(properties.values, prefix);
  const names = isCopy ? graph.properties?.names : kept.map(({ name }) => name);
  // Tagging in place does not make a user's file domset's, so its count stays undefined.
  let attributeCount = isInPlace ? carried?.attributeCount : attributesOf(names).length;
  if (isInPlace && !carried && stored?.tagsAll(ids.count)) {
    const isMade = readEarlierGraph(options, context.signal).then((one) => one && isNewFile(one));
    if (await ifReadable(isMade)) attributeCount = 0;
  }

  async function save(tags: Tags, runs: RecordedRun[]): Promise<void> {
    const saving = { signal: context.signal, inputs: [path, nodes] };
    if (isTable(format)) {
      return writeWithRecord(output, tableText(rowsOf(ids, tags), format, namesOfTags(tags, prefix)), { runs }, saving);
    }
    const recordToken = tokenOf({ runs, attributeCount });
    if (isCopy && graph.taggedCopy) {
      settleOldRoles(graph, prefix, context);
      return writeAtomically(output, graph.taggedCopy(tags, recordToken), saving);
    }
    const cure = graph.taggedCopy
      ? `To keep all, end \`output\` in .${from.extensions?.[0]}.`
      : "To use its other labels or properties with the tags, end `output` in .csv, and give that table as `nodes`.";
    if (graph.taggedCopy || graph.properties)
      context.warn(
        `In another format, only the ids and edges of ${input.name} are kept, and what the rules use. ${cure}`,
      );
    const content = newFile(await format.writer(), graph, { tags, prefix, recordToken, kept, weightName }, context);
    return writeAtomically(output, content, saving);
  }

  const write: LoadedGraph["write"] = async (tags, _problem, thisRun) => {
    const [run, runs] = [recorded(thisRun, tags, prefix, isCopy), carried?.runs ?? []];
    await save(tags, own ? runs.with(runs.indexOf(own), run) : [...runs, run]);
    return { nodePropertiesWritten: ids.count * namesOfTags(tags, prefix).length };
  };
  return { ...last, write };
}

function recorded(run: ThisRun, { roles }: Tags, prefix: string, isCopy: boolean): RecordedRun {
  const options = without(run.options, PATH_KEYS);
  const ofContainer = isContainer(String(options.inputFormat)) ? ["inputFormat"] : [];
  const spent = [...TABLE_KEYS, ...(isCopy ? ofContainer : READING_KEYS)];
  const inputOnly = spent.filter((key) => options[key] !== undefined);
  return { prefix, ...run, options, inputOnly, hasRoles: roles !== undefined };
}
