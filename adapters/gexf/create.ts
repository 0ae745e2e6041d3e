import type { Digraph } from "../../src/digraph.js";
import { inBlocks } from "../files/output.js";
import type { Context, RawGraph } from "../home.js";
import { type Tags, tagNames, tagValues } from "../tags.js";
import { digraphOf } from "../threads/build.js";
import { attributesElement, escapeXml, nodeElement, tagDeclarations, tagElements } from "./markup.js";

const STEP = "  ";

/**
 * A new GEXF 1.2 file for a graph that came from elsewhere. Its arcs point as they did in the source, so the
 * orientation that solved the source also verifies the copy.
 */
export async function* createGexf(
  graph: RawGraph,
  tags: Tags,
  prefix: string,
  context: Context,
): AsyncIterable<string> {
  const digraph = await digraphOf(graph, "natural", context);
  yield* inBlocks(documentParts(graph, digraph, tags, tagNames(prefix).map(escapeXml), context));
}

function* documentParts(
  { ids, isUndirected }: RawGraph,
  { successors }: Digraph,
  tags: Tags,
  names: readonly string[],
  context: Context,
): Iterable<string> {
  const indented = (depth: number, lines: readonly string[]): string =>
    lines.map((line) => `${STEP.repeat(depth)}${line}\n`).join("");
  const report = (done: number): void => {
    if (done % 4096 === 0) context.progress({ stage: "Writing the file", done, total: 2 * ids.count });
  };

  yield '<?xml version="1.0" encoding="UTF-8"?>\n<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">\n';
  yield `  <graph mode="static" defaultedgetype="${isUndirected ? "undirected" : "directed"}">\n`;
  yield indented(2, attributesElement("", tagDeclarations("", names, names), STEP));
  yield "    <nodes>\n";
  for (let node = 0; node < ids.count; node++) {
    report(node);
    yield indented(3, nodeElement("", ids.at(node), tagElements("", names, tagValues(tags, node)), STEP));
  }
  yield "    </nodes>\n    <edges>\n";
  for (let node = 0, edge = 0; node < ids.count; node++) {
    report(ids.count + node);
    const source = escapeXml(ids.at(node));
    for (let arc = successors.start[node]; arc < successors.start[node + 1]; arc++) {
      const head = successors.nodes[arc];
      if (isUndirected && head < node) continue;
      yield `      <edge id="${edge++}" source="${source}" target="${escapeXml(ids.at(head))}"/>\n`;
    }
  }
  yield "    </edges>\n  </graph>\n</gexf>\n";
}
