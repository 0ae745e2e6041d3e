import { Codec } from "../../io/codec.js";
import { parseGml } from "../../parsing/gml/parse.js";
import { type Reading, type TaggableGraph, taggingOf } from "../common/reading.js";
import { copying } from "../common/tagged-copy.js";
import { GraphReader } from "./graph-reader.js";
import { Tagger } from "./tagger.js";

export async function loadGml(reading: Reading): Promise<TaggableGraph> {
  const { input, options, purpose } = reading;
  const codec = new Codec(reading);
  const tagger = new Tagger(taggingOf(options));
  const reader = new GraphReader(reading, purpose.writes ? tagger : undefined);
  await parseGml(codec.read(), input.name, reader);
  const graph = reader.finish();
  return {
    ...graph,
    oldRoles: tagger.edits,
    ...copying(codec, (texts, tags, token) => tagger.tag(texts, graph.ids, tags, token)),
  };
}
