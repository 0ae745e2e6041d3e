// Reads a tagged graph file that is about to be replaced, and tells whether domset made it.
import { isTagName, StoredTags } from "../common/tags.js";
import { detectFormat } from "./detect.js";
import type { FileGraph, FileOptions } from "./formats/common/reading.js";
import { FORMATS, holdsTags, nameOf } from "./formats/formats.js";
import { bytesOf, readExisting, silentContext } from "./io/existing.js";
import type { Content } from "./io/output.js";
import { newFile } from "./new-file.js";

/** The attributes by which formats name a node. domset writes these itself, so they are not the user's data. */
const NAMING = ["id", "key", "label", "name", "value", "attributes"];

export type EarlierGraph = NonNullable<Awaited<ReturnType<typeof readEarlierGraph>>>;

/** Reads `output`. Undefined if its format cannot hold tags. */
export function readEarlierGraph({ output: path = "", ...given }: FileOptions, signal?: AbortSignal) {
  const { writePrefix, orientation, defaultEdgeType, dotArrows = "written", sourceColumn, targetColumn } = given;
  const { relationshipWeightProperty } = given;
  const kept = { writePrefix, orientation, defaultEdgeType, dotArrows, sourceColumn, targetColumn };
  return readExisting(path, { encoding: given.encoding, signal }, async (start, file) => {
    const format = detectFormat(start, path, undefined);
    if (!holdsTags(format)) return undefined;
    // A new GML file numbers its nodes, and has their ids in the input as labels.
    const wanted = format === FORMATS.gml ? [{ name: "label", kind: "caption" } as const] : [];
    const options = { ...file.options, ...kept, relationshipWeightProperty, wanted, inputFormat: nameOf(format) };
    const context = silentContext(signal);
    const graph = await format.read({ ...file, options, purpose: { set: "tagged" }, context }, start);
    const { ids, properties, stored = new StoredTags() } = graph;
    const inputIds = { count: ids.count, at: (node: number) => properties?.values[0]?.captionAt(node) ?? ids.at(node) };
    return { ...graph, path, format, prefix: writePrefix, stored, inputIds, context };
  });
}

/** The names of node attributes, other than tags. */
export function attributesOf(names: readonly string[] = []): string[] {
  return names.filter((name) => !NAMING.includes(name) && !isTagName(name));
}

/** Whether domset created this file, which has no run record: writing its graph and tags anew gives the same length. */
export async function isNewFile(graph: EarlierGraph): Promise<boolean> {
  const { path, format, prefix, stored, recordToken, inputIds: ids, context } = graph;
  if (attributesOf(graph.properties?.names).length > 0 || !stored.tagsAll(ids.count)) return false;
  const tagging = { tags: stored.asTags(ids.count), prefix, recordToken };
  const made = newFile(await format.writer(), { ...graph, ids }, tagging, context);
  return (await lengthOf(made)) === (await lengthOf(bytesOf(path, context.signal)));
}

/** Whether `graph`, which has no run record, is a tagged copy of `input`: no new attribute, mostly the same nodes. */
export function isCopyOf(input: FileGraph, graph: EarlierGraph): boolean {
  const { ids, stored } = graph;
  const known = attributesOf(input.properties?.names);
  if (!stored.tagsAll(ids.count) || attributesOf(graph.properties?.names).some((name) => !known.includes(name)))
    return false;
  let shared = 0;
  for (let node = 0; node < ids.count; node++) if (input.ids.find(ids.at(node)) >= 0) shared++;
  return 2 * shared >= Math.min(ids.count, input.ids.count);
}

async function lengthOf(content: Content): Promise<number> {
  let length = 0;
  for await (const chunk of content) length += Buffer.byteLength(chunk);
  return length;
}
