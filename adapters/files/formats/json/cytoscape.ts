// The JSON of Cytoscape.js, which Cytoscape's desktop program and NetworkX write too.
import { badInput } from "../../../common/errors.js";
import { quote } from "../../../common/phrases.js";
import { flagOf } from "../../../common/properties.js";
import { Codec } from "../../io/codec.js";
import { JsonParser } from "../../parsing/json/parse.js";
import type { Json } from "../../parsing/json/value.js";
import { type Convention, Edges, statedBy } from "../common/edges.js";
import { NodeValues } from "../common/node-values.js";
import type { Reading, TaggableGraph } from "../common/reading.js";
import { FOR_EDGES, noEdges } from "./doubts.js";
import { typeByFlag, weightIn } from "./edges.js";
import { cytoscapeNode } from "./markup.js";
import { ListedNodes } from "./nodes.js";
import { jsonTagger } from "./tagger.js";

const SHAPE =
  'Cytoscape writes {"elements": {"nodes": [{"data": {"id": …}}], "edges": [{"data": {"source": …, "target": …}}]}}.';
const CONVENTION: Convention = {
  type: "directed",
  basis: "an edge in Cytoscape goes from its source to its target",
  reason: "each goes from its source to its target only",
};
const NO_ATTRIBUTES = ["source", "target", "directed"];

/** The top or its "elements": one list of all elements, or an object with the groups "nodes" and "edges". */
const holdsAll = ({ depth, key }: Json): boolean => depth === 0 || (depth === 1 && key === "elements");
const isGroup = ({ outer, key }: Json): boolean => (key === "nodes" || key === "edges") && !!outer && holdsAll(outer);

export async function loadCytoscape(reading: Reading): Promise<TaggableGraph> {
  const [file, context] = [reading.input.name, reading.context];
  const [codec, edges, values] = [new Codec(reading), new Edges(reading), new NodeValues(reading)];
  const nodes = new ListedNodes(file);
  const tagger = jsonTagger(reading, nodes);
  /** NetworkX's edges name a node by its "value". That differs from its "id" if the node has an attribute "id". */
  let [isFromNetworkx, goesByValue] = [false, false];
  let [hasEdges, hasEdgeList, hasNodeList, hasOtherList] = [false, false, false, false];
  let marksUndirected = false;

  function take(json: Json): void {
    const { outer } = json;
    if (outer?.isList && (holdsAll(outer) || isGroup(outer))) readElement(json, outer);
    else if (outer && holdsAll(outer)) readMember(json);
    // Nodes that only edges name need a list to carry their tags.
    if (holdsAll(json) && (json.isList || (json.isObject && hasEdgeList && !hasNodeList))) noteNodeList(json);
  }

  function noteNodeList(place: Json): void {
    tagger.notePlaceForNodes(place);
    hasNodeList = true;
  }

  function readMember(member: Json): void {
    const { key, isList } = member;
    if (isGroup(member) && !isList) throw member.refusal(`"${key}" is no list. ${SHAPE}`);
    if (!isList && !member.isObject) return;
    if (key === "nodes") noteNodeList(member);
    if (key === "data" && member.depth === 1) tagger.notePlaceForRecord(member);
    hasEdgeList ||= key === "edges";
    hasOtherList ||= key !== "edges" && FOR_EDGES.test(key);
    // Only NetworkX writes the graph's own attributes as a list.
    isFromNetworkx ||= key === "data" && isList && nodes.ids.count === 0;
  }

  function readElement(element: Json, list: Json): void {
    const data = element.object("data");
    if (element.get("elements")) throw element.refusal("this is in a list of networks. Save each in its own file.");
    if (!data) throw element.refusal(`this element has no "data". ${SHAPE}`);
    if (isEdge(element.get("group")?.value ?? (isGroup(list) ? list.key : undefined), data)) {
      const [tail, head] = [nodes.addEnd(data, "source"), nodes.addEnd(data, "target")];
      edges.add(tail, head, undefined, weightIn(data, edges, NO_ATTRIBUTES));
      hasEdges = true;
      marksUndirected ||= flagOf(data.get("directed")?.value) === 0;
    } else {
      readNode(data);
    }
    // A file that is only a list has no place for the run record but in an element, beside its "data".
    if (list.depth === 0) tagger.notePlaceForRecord(element);
  }

  /** Without a group, goes by the data. A node may have an attribute "source", but its value would be no node's id. */
  function isEdge(group: unknown, data: Json): boolean {
    if (group === "nodes" || group === "edges") return group === "edges";
    if (group !== undefined) throw data.refusal('"group" is neither "nodes" nor "edges". Correct it.');
    const [source, target] = [data.get("source")?.id, data.get("target")?.id];
    if (source !== undefined && target !== undefined) return true;
    const end = source ?? target;
    return end !== undefined && (data.get("id")?.id === undefined || nodes.ids.find(end) >= 0);
  }

  function readNode(data: Json): void {
    const [id, value] = [data.get("id"), data.get("value")];
    const isByValue = isFromNetworkx && value?.id !== undefined && value.id !== id?.id;
    const node = nodes.addListed(data, isByValue ? value : id);
    goesByValue ||= isByValue;
    for (const { key, value, digits } of data.members) if (values.offer(key)) values.set(node, key, digits || value);
    tagger.noteMembers(data, node);
  }

  const top = await new JsonParser(file, take).parse(codec.read());
  if (!hasEdges && hasOtherList) throw badInput(`${file} keeps its edges elsewhere than in "edges". ${SHAPE}`);
  if (!hasEdges && !hasEdgeList) throw noEdges(file, nodes.ids.count > 0, SHAPE);
  if (goesByValue && nodes.ids.count !== nodes.listedCount) {
    const problem = `looks like NetworkX's, whose edges name each node by its "value", but these do not.`;
    throw badInput(`${file} ${problem} If they name each by its "id", replace the list "data" at the top by {}.`);
  }
  const unlisted = nodes.checkEnds(false);
  if (unlisted >= 0) {
    const example = quote(nodes.ids.at(unlisted));
    context.warn(`${file}: its edges name ids that it does not list, such as ${example}. They were read as nodes.`);
  }
  const graph = edges.finish(CONVENTION, statedBy('its "directed" says so', typeByFlag(top.get("directed"))));
  if (marksUndirected && graph.direction.type === "directed") {
    const problem = '"directed" is false in the data of some edges, which means nothing to Cytoscape';
    context.warn(`${file}: ${problem}, so each is one arc. To ignore all directions, set \`orientation\`.`);
  }
  tagger.notePlaceForRecord(top, "data");
  const notes = goesByValue ? ['NetworkX wrote it, so the id of a node is its "value".'] : [];
  const { ids } = nodes;
  return { ids, ...graph, notes, ...values.finish(ids.count), ...tagger.finish(codec, cytoscapeNode) };
}
