import type { Input, Peeked } from "../files/input.js";
import type { Context, Purpose, RawGraph, ReadOptions } from "../home.js";
import type { NodeIds } from "../node-ids.js";
import type { NodeProperties } from "../properties.js";
import { type StoredTags, type Tags, tagNames } from "../tags.js";
import { codecOf } from "./codec.js";
import { GraphReader } from "./graph-reader.js";
import { parseXml } from "./parse.js";
import { PropertyReader } from "./property-reader.js";
import { Splicer } from "./splice.js";
import { TagReader } from "./tag-reader.js";

export interface GexfGraph extends RawGraph<NodeIds> {
  readonly stored: StoredTags;
  readonly properties: NodeProperties;
  /** Reads the file a second time, and gives its bytes with the tags in them. */
  taggedCopy(tags: Tags): AsyncIterable<Buffer>;
}

export async function loadGexf(
  input: Input,
  { head, all }: Peeked,
  { writePrefix, wanted }: ReadOptions,
  purpose: Purpose,
  context: Context,
): Promise<GexfGraph> {
  const codec = codecOf(head, input.name);
  const names = tagNames(writePrefix);
  const graphReader = new GraphReader(input.name, context);
  const tagReader = new TagReader(names);
  const propertyReader = new PropertyReader(wanted);
  const others = [...(purpose === "solve" ? [] : [tagReader]), ...(wanted.length === 0 ? [] : [propertyReader])];
  await parseXml(codec.decode(all), input.name, [graphReader, ...others]);
  const { ids, arcs } = graphReader;
  tagReader.applyDefaults(ids.count);

  async function* taggedCopy(tags: Tags): AsyncIterable<Buffer> {
    await input.checkUnchanged();
    const original = codec.decodeForCopy(input.read("Writing the file"));
    for await (const text of new Splicer(tagReader, ids, tags, names).apply(original)) yield codec.encode(text);
    await input.checkUnchanged();
  }

  return { ids, arcs, stored: tagReader.stored, properties: propertyReader.finish(ids.count), taggedCopy };
}
