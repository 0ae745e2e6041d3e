// Examines the file that a write would replace at `output`. domset's own gives the last set; the user's is refused.
import type { LoadedGraph, NodeIndex, NodeNames } from "../common/graph-source.js";
import { StoredTags } from "../common/tags.js";
import { digraphOf } from "../threads/build.js";
import { formatOfOutput, isTable } from "./detect.js";
import { attributesOf, isCopyOf, isNewFile, readEarlierGraph } from "./earlier-graph.js";
import { readEarlierTable, unguarded } from "./earlier-table.js";
import type { FileFormat } from "./formats/common/format.js";
import type { FileGraph, Reading } from "./formats/common/reading.js";
import { wholeIn } from "./formats/table/cells.js";
import { hasContent, ifReadable, notOwn } from "./io/existing.js";
import { asLastRun, type FileRecord, recordOf, runUnder } from "./run-record.js";

type LastSet = Pick<LoadedGraph, "lastRun" | "replaced" | "monitorsOutside">;

/** `input` is the graph that was read, and `from` its format. */
export async function lastSetAtOutput(input: FileGraph, from: FileFormat, reading: Reading): Promise<LastSet> {
  const { output = "", writePrefix, overwrite, orientation = "natural" } = reading.options;
  const { signal } = reading.context;
  if (!(await hasContent(output))) return {};
  const format = formatOfOutput(output, from);
  const record = await recordOf(output, signal);
  const table = isTable(format) ? await ifReadable(readEarlierTable(output, format, signal)) : undefined;
  const graph = isTable(format) ? undefined : await ifReadable(earlierGraph(input, from, record, reading));
  const isOwn = table !== undefined || graph?.isOwn;
  if (!isOwn && !overwrite) throw notOwn(output, isTable(format) ? "a table of tags" : "a tagged copy");

  const run = runUnder(writePrefix, record);
  const lastRun = run && asLastRun(run, false);
  const earlier = table ?? graph;
  const prefix = earlier?.prefix ?? record?.runs[0]?.prefix ?? writePrefix;
  if (!earlier || prefix !== writePrefix || !(run || isOwn)) return { lastRun };
  const ids = graph && graph.format !== from ? graph.inputIds : earlier.ids;
  const { size, ...set } = matched(ids, earlier.stored, input.ids);
  if (lastRun) return { ...set, lastRun };
  // A threshold cannot be applied to an earlier graph that lacks the weights, so its arcs then go uncounted.
  const arcOptions = reading.options.minRelationshipWeight === undefined ? {} : reading.options;
  const digraph = graph && (await ifReadable(digraphOf(graph, { ...arcOptions, orientation }, graph.context)));
  const figures = { size, nodeCount: ids.count, ...(digraph && { relationshipCount: digraph.arcCount }) };
  return { ...set, lastRun: { tableProperties: [], figures, isIncomplete: false } };
}

/** The graph at `output`, with the tags under this run's prefix or, if it has none, under another. */
async function earlierGraph(input: FileGraph, from: FileFormat, record: FileRecord | undefined, reading: Reading) {
  const { options: given, context } = reading;
  // A tagged copy has the encoding and the columns that its input had then. A new file is UTF-8.
  const [sourceColumn, targetColumn, recorded] = ["sourceColumn", "targetColumn", "encoding"].map((key) =>
    record?.runs.map((run) => asLastRun(run, true).options?.[key]).findLast((value) => typeof value === "string"),
  );
  const encoding = recorded ?? (formatOfOutput(given.output ?? "", from) === from ? given.encoding : undefined);
  const readUnder = (writePrefix: string) =>
    readEarlierGraph({ ...given, sourceColumn, targetColumn, encoding, writePrefix }, context.signal);
  let graph = await readUnder(given.writePrefix);
  if (graph && graph.ids.count > 0 && !graph.stored.hasAny(graph.ids.count)) {
    const named = graph.properties?.names.find((name) => name.endsWith("Occupied"))?.replace(/Occupied$/, "");
    const other = record?.runs[0]?.prefix ?? named ?? given.writePrefix;
    graph = other === given.writePrefix ? undefined : await readUnder(other);
  }
  if (!graph) return undefined;
  // Nodes and attributes that were added since are the user's work.
  const isOwn = record
    ? graph.stored.tagsAll(graph.ids.count) &&
      attributesOf(graph.properties?.names).length <= (record.attributeCount ?? -1)
    : (graph.format === from && isCopyOf(input, graph)) || (await isNewFile(graph));
  return { ...graph, isOwn };
}

/** Gives the earlier tags to the nodes of `now`. An id may have been guarded, or be 2.0 where a table now gives 2. */
function matched(ids: NodeNames, stored: StoredTags, now: NodeIndex) {
  const replaced = new StoredTags();
  let [size, monitorsOutside] = [0, 0];
  for (let earlier = 0; earlier < ids.count; earlier++) {
    const id = ids.at(earlier);
    const exact = now.find(id);
    const node = exact >= 0 ? exact : now.find(wholeIn(unguarded(id)));
    // Where 2 and 2.0 have become one node, it keeps a monitor that either had.
    const isKept = node >= 0 && !replaced.isOccupied(node);
    if (isKept) replaced.copy(node, stored, earlier);
    if (!stored.isOccupied(earlier)) continue;
    size++;
    if (!isKept) monitorsOutside++;
  }
  return { replaced, monitorsOutside, size };
}
