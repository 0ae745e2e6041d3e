// Reads the list `graph`. The keys of the graph itself match in any letter case, so that no `Node` is passed over.
import { badInput, badLine } from "../../../common/errors.js";
import { quote } from "../../../common/phrases.js";
import { flagOf } from "../../../common/properties.js";
import { Codec } from "../../io/codec.js";
import { type Pair, parseGml, textOf } from "../../parsing/gml/parse.js";
import type { EdgeType } from "../common/edge-types.js";
import { type Convention, Edges, statedBy, type Weight } from "../common/edges.js";
import { pairTagger } from "../common/pair-tagger.js";
import type { Reading, TaggableGraph } from "../common/reading.js";
import { gmlNodes } from "./nodes.js";
import { GML } from "./write.js";

const CONVENTION: Convention = {
  type: "undirected",
  basis: 'GML specifies that for a graph without "directed 1"',
  reason: "they were read as undirected, as GML specifies",
};

const isId = ({ name, value }: Pair): boolean => name === "id" && value.kind !== "]";

export async function loadGml(reading: Reading): Promise<TaggableGraph> {
  const { input, options, purpose } = reading;
  const file = input.name;
  const [codec, tagger, edges] = [new Codec(reading), pairTagger(reading), new Edges(reading)];
  const nodes = gmlNodes(reading, purpose.writes ? tagger : undefined);
  /** Those of the node or edge that is open. */
  let pairs: Pair[] = [];
  let place: "outside" | "graph" | "node" | "edge" = "outside";
  let hasGraph = false;
  let defaultType: EdgeType | undefined;
  /** The line of a `directed 1` outside the graph, where OGDF used to write it. Other programs ignore it there. */
  let strayLine: number | undefined;

  await parseGml(codec.read(), file, {
    openList(name, line, depth) {
      // A change of case is slow, and most lists are edges.
      const lower = name === "edge" ? name : name.toLowerCase();
      if (depth === 1 && place === "graph") place = lower === "edge" ? "edge" : lower === "node" ? "node" : place;
      if (depth > 0 || lower !== "graph") return;
      if (hasGraph) throw badLine(file, line, "a second graph starts. Save each in its own file.");
      hasGraph = true;
      place = "graph";
    },
    pair(pair, lists) {
      if (lists.length === 2 && (place === "edge" || place === "node")) pairs.push(pair);
      else if (pair.value.kind === "]") closeList(pair, lists.length);
      else if (lists.length > Number(place === "graph")) checkNotMisplaced(pair, lists[lists.length - 1].name);
      else if (pair.name.toLowerCase() === "directed") readDirected(pair);
    },
  });
  if (!hasGraph) throw badInput(`${file} has no list "graph", so it is not GML. Check \`inputFormat\`.`);
  const graph = nodes.finish();
  if (strayLine !== undefined && !defaultType && !options.defaultEdgeType) {
    const problem = '"directed 1" is outside the list "graph", where GML gives it no meaning.';
    throw badLine(file, strayLine, `${problem} Set \`defaultEdgeType\` to directed or undirected.`);
  }
  const stated = statedBy(`it says "directed ${Number(defaultType === "directed")}"`, defaultType);
  return { ...graph, ...edges.finish(CONVENTION, stated), ...tagger.finish(codec, graph.ids, GML) };

  function closeList(list: Pair, depth: number): void {
    if (place === "outside" || depth > 1) return;
    if (place === "edge") addEdge(list.key.line);
    else if (place === "node") nodes.declare(pairs.filter(isId).reduce(once, undefined), pairs, list);
    else if (depth === 0) tagger.noteGraphEnd(list.value);
    place = depth === 0 ? "outside" : "graph";
    pairs = [];
  }

  function readDirected(pair: Pair): void {
    const [type, { line }] = [typeOf(pair), pair.value];
    if (place === "outside") strayLine = type === "directed" ? line : strayLine;
    else if (type === (defaultType ?? type)) defaultType = type;
    else throw badLine(file, line, 'the graph has both "directed 1" and "directed 0". Remove one.');
  }

  function addEdge(line: number): void {
    const edge: { source?: string; target?: string; type?: EdgeType; weight?: Weight } = {};
    for (const pair of pairs) {
      const { name, value } = pair;
      if (value.kind === "]") continue;
      if (name === "source") edge.source = once(edge.source, pair);
      else if (name === "target") edge.target = once(edge.target, pair);
      // Gephi gives each edge of a mixed graph its own `directed`.
      else if (name === "directed") edge.type = typeOf(pair);
      else if (edges.wants(name)) edge.weight = edges.note(name, textOf(value), edge.weight);
    }
    if (edge.source === undefined || edge.target === undefined) {
      throw badLine(file, line, `this edge has no "${edge.source === undefined ? "source" : "target"}". Add one.`);
    }
    edges.add(nodes.endOfEdge(edge.source, line), nodes.endOfEdge(edge.target, line), edge.type, edge.weight);
  }

  /** An id, which must not differ from an earlier one under the same key. */
  function once(earlier: string | undefined, { name, value }: Pair): string {
    if (earlier === undefined || earlier === textOf(value)) return textOf(value);
    throw badLine(file, value.line, `here is a second "${name}". Rename the one that is no node's id.`);
  }

  function typeOf({ value }: Pair): EdgeType {
    const flag = flagOf(textOf(value));
    if (!Number.isNaN(flag)) return flag === 1 ? "directed" : "undirected";
    throw badLine(file, value.line, `"directed" is ${quote(textOf(value))}. Make it 1 or 0.`);
  }

  /** Refuses a misplaced node or edge. GML lets a reader skip unknown lists, but that would lose part of the graph. */
  function checkNotMisplaced({ name, value }: Pair, list: string): void {
    if (name !== "id" && name !== "source") return;
    const kind = name === "id" ? "node" : "edge";
    const isEdgeByAnotherName = kind === "edge" && place === "graph" && /^(edges|links?|arcs?)$/i.test(list);
    if (list.toLowerCase() !== kind && !isEdgeByAnotherName) return;
    const problem = `this ${kind} is not a list "${kind}" directly in the list "graph", so it would be lost.`;
    throw badLine(file, value.line, `${problem} Make it one, or check the brackets before it.`);
  }
}
