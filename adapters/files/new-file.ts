// A new graph file, for a graph that came in another format or was made here.
import type { Context, NodeNames, RawGraph } from "../common/graph-source.js";
import { namesOfTags, type Tags, tagValues } from "../common/tags.js";
import { digraphOf } from "../threads/build.js";
import type { NewGraph, Writer } from "./formats/common/writing.js";
import { bytesOf, hasContent, ifReadable, notOwn } from "./io/existing.js";
import { type Content, inBlocks } from "./io/output.js";
import { digestOf, recordBeside, writeWithRecord } from "./run-record.js";

const NODES_BETWEEN_REPORTS = 4096;

/** Its arcs point as they did in the source, so the orientation that solved the source also verifies the copy. */
export async function* newFile(
  writer: Writer,
  graph: RawGraph,
  tagging: { readonly tags: Tags; readonly prefix: string; readonly recordToken?: string } | undefined,
  context: Context,
): AsyncIterable<string> {
  const { ids, isUndirected = false } = graph;
  const { successors, predecessors } = await digraphOf(graph, { orientation: "natural" }, context);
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
      yield [ids.at(node), tagging ? tagValues(tagging.tags, node) : [], hasArcs];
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
  const tagNames = tagging ? namesOfTags(tagging.tags, tagging.prefix) : [];
  yield* inBlocks(
    writer({ isUndirected, tagNames, recordToken: tagging?.recordToken, nodes: nodes(), edges: edges() }),
  );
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
