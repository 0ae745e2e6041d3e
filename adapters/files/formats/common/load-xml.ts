// One pass over an XML graph, in whichever format.

import type { NodeNames } from "../../../common/graph-source.js";
import type { Tags } from "../../../common/tags.js";
import { Codec, type Texts } from "../../io/codec.js";
import type { TentativeEdits } from "../../parsing/edits.js";
import { parseXml, type XmlVisitor } from "../../parsing/xml/parse.js";
import { AttributeIds } from "./attribute-ids.js";
import { NodeValues } from "./node-values.js";
import { type FileGraph, type Reading, type TaggableGraph, taggingOf } from "./reading.js";
import { copying } from "./tagged-copy.js";

/** Notes while reading where the tags go, and later puts them there. */
export interface XmlTagger extends XmlVisitor {
  readonly edits: TentativeEdits;
  tag(texts: Texts, ids: NodeNames, tags: Tags, token: string | undefined): Texts;
}

/** The visitors see each element in the order listed here, so each may rely on the results of those above it. */
export interface XmlFormat {
  readonly graphReader: XmlVisitor & { finish(): FileGraph };
  valueReader(attributes: AttributeIds, values: NodeValues): XmlVisitor;
  tagger(attributes: AttributeIds): XmlTagger;
}

export async function loadXml(reading: Reading, format: XmlFormat): Promise<TaggableGraph> {
  const codec = new Codec(reading);
  const attributes = new AttributeIds(taggingOf(reading.options));
  const values = new NodeValues(reading);
  const tagger = format.tagger(attributes);
  await parseXml(codec.read(), reading.input.name, [
    format.graphReader,
    ...(values.wantsAny ? [format.valueReader(attributes, values)] : []),
    ...(reading.purpose.writes ? [tagger] : []),
  ]);
  const graph = format.graphReader.finish();
  return {
    ...graph,
    ...values.finish(graph.ids.count),
    oldRoles: tagger.edits,
    ...copying(codec, (texts, tags, token) => tagger.tag(texts, graph.ids, tags, token)),
  };
}
