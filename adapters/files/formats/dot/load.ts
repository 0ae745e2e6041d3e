import { Codec } from "../../io/codec.js";
import { parseDot } from "../../parsing/dot/parse.js";
import { type Reading, type TaggableGraph, taggingOf } from "../common/reading.js";
import { copying } from "../common/tagged-copy.js";
import { GraphReader } from "./graph-reader.js";
import { Tagger } from "./tagger.js";

export async function loadDot(reading: Reading): Promise<TaggableGraph> {
  const { input, options, purpose } = reading;
  const codec = new Codec(reading);
  const tagger = new Tagger(taggingOf(options));
  const reader = new GraphReader(reading, purpose.writes ? tagger : undefined);
  await parseDot(codec.read(), input.name, reader);
  return {
    ...reader.finish(),
    oldRoles: tagger.edits,
    ...copying(codec, (texts, tags, token) => tagger.tag(texts, reader.nodes, tags, token, codec.speller())),
  };
}
