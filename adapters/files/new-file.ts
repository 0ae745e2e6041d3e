// A new graph file, for a graph that came in another format or was made here.

import type { Context, NodeNames, RawGraph } from "../common/graph-source.js";
import { LABELS } from "../common/labels.js";
import type { PropertyValues } from "../common/properties.js";
import { namesOfTags, TAG_TYPES, type Tags, tagNames, tagValues } from "../common/tags.js";
import { digraphOf } from "../threads/build.js";
import type { NewGraph, Value, ValueType, Writer } from "./formats/common/writing.js";
import { bytesOf, hasContent, ifReadable, notOwn } from "./io/existing.js";
import { type Content, inBlocks } from "./io/output.js";
import { digestOf, recordBeside, writeWithRecord } from "./run-record.js";

const NODES_BETWEEN_REPORTS = 4096;

/** A node attribute that the rules use, and that a new file must therefore keep. */
export interface Kept {
  readonly name: string;
  readonly type: ValueType;
  at(node: number): Value | undefined;
}

interface Tagging {
  readonly tags: Tags;
  readonly prefix: string;
  readonly recordToken?: string;
  readonly kept?: readonly Kept[];
  readonly weightName?: string;
}

export function keptOf(values: readonly PropertyValues[], prefix: string): Kept[] {
  // A seed may be a tag.
  const used = values.filter(({ name, exists }) => exists && !tagNames(prefix, true).includes(name));
  const [flags, costs, labels] = ["flag", "cost", "label"].map((kind) => used.filter((one) => one.kind === kind));
  const labelsOf = (node: number): string => JSON.stringify(labels.flatMap((one) => (one.has(node) ? one.name : [])));
  const all: Kept[] = [
    ...flags.map((one): Kept => ({ name: one.name, type: "boolean", at: (node) => one.at(node) === 1 })),
    ...costs.map(
      (one): Kept => ({ name: one.name, type: "double", at: (node) => (one.has(node) ? one.at(node) : undefined) }),
    ),
    ...(labels.length > 0 ? [{ name: LABELS, type: "string", at: labelsOf } as const] : []),
  ];
  // Several rules may name one property.
  return [...new Map(all.map((one) => [one.name, one])).values()];
}

/** Its arcs point as they did in the source, so the orientation that solved the source also verifies the copy. */
export async function* newFile(
  writer: Writer,
  graph: RawGraph,
  tagging: Tagging | undefined,
  context: Context,
): AsyncIterable<string> {
  const { ids, arcs, isUndirected = false } = graph;
  const { kept = [], weightName, recordToken } = tagging ?? {};
  const { successors, predecessors, arcCount } = await digraphOf(graph, { orientation: "natural" }, context);
  let done = 0;
  function* each({ count }: NodeNames): Iterable<number> {
    for (let node = 0; node < count; node++, done++) {
      if (done % NODES_BETWEEN_REPORTS === 0) context.progress({ stage: "Writing the file", done, total: 2 * count });
      yield node;
    }
  }
  function* nodes(): NewGraph["nodes"] {
    for (const node of each(ids)) {
      const hasArcs = [successors, predecessors].some(({ start }) => start[node] < start[node + 1]);
      yield [
        ids.at(node),
        tagging ? [...tagValues(tagging.tags, node), ...kept.map(({ at }) => at(node))] : [],
        hasArcs,
      ];
    }
  }
  function* edges(): NewGraph["edges"] {
    const { start, nodes: heads } = successors;
    for (const node of each(ids)) {
      const source = ids.at(node);
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        if (!isUndirected || heads[arc] > node) yield [source, ids.at(heads[arc])];
      }
    }
  }
  /** All as they were read, since it depends on the threshold which of two parallel arcs counts. */
  function* weightedEdges(): NewGraph["edges"] {
    const weights = arcs.weights();
    let arc = 0;
    for (const ends of arcs.blocks()) {
      context.progress({ stage: "Writing the file", done: arcs.count + arc, total: 2 * arcs.count });
      for (let end = 0; end < ends.length; end += 2) yield [ids.at(ends[end]), ids.at(ends[end + 1]), weights[arc++]];
    }
  }
  const ofTags = tagging ? namesOfTags(tagging.tags, tagging.prefix) : [];
  const lines = writer({
    isUndirected,
    hasParallelEdges: weightName !== undefined && arcs.count * (isUndirected ? 2 : 1) > arcCount,
    names: [...ofTags, ...kept.map(({ name }) => name)],
    types: [...TAG_TYPES.slice(0, ofTags.length), ...kept.map(({ type }) => type)],
    weightName,
    recordToken,
    nodes: nodes(),
    edges: weightName === undefined ? edges() : weightedEdges(),
  });
  yield* inBlocks(lines);
}

/** A generated graph looks like any user's file. So it gets a sidecar with no runs, which marks it safe to replace. */
export async function saveGenerated(path: string, content: () => Content, overwrite?: boolean, signal?: AbortSignal) {
  if (!overwrite && (await hasContent(path)) && (await recordBeside(path, signal))?.runs.length !== 0) {
    // Without that sidecar, a file is replaced only by the same bytes.
    const isSame = (await ifReadable(digestOf(bytesOf(path, signal)))) === (await digestOf(content()));
    if (!isSame) throw notOwn(path, "a random graph");
  }
  await writeWithRecord(path, content(), { runs: [] }, { signal });
}
