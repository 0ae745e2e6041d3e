import { Codec } from "../../io/codec.js";
import { scanJson } from "../../parsing/json/scan.js";
import { Walk } from "../../parsing/json/walk.js";
import { JsonTagger } from "../common/json-tagger.js";
import { type Reading, type TaggableGraph, taggingOf } from "../common/reading.js";
import { copying } from "../common/tagged-copy.js";
import { GraphReader } from "./graph-reader.js";
import { flatNode, keyedNode } from "./markup.js";

export async function loadJson(reading: Reading): Promise<TaggableGraph> {
  const { input, options, purpose } = reading;
  const codec = new Codec(reading);
  const tagger = new JsonTagger(taggingOf(options));
  const reader = new GraphReader(reading, purpose.writes ? tagger : undefined);
  await scanJson(codec.read(), input.name, new Walk(reader));
  const { nodes, isKeyed } = reader;
  return {
    ...reader.finish(),
    oldRoles: tagger.edits,
    ...copying(codec, (texts, tags, token) => tagger.tag(texts, nodes, tags, token, isKeyed ? keyedNode : flatNode)),
  };
}
