// How GML spells tags, in a copy and in a new file.
import { badInput } from "../../../common/errors.js";
import { IntList } from "../../../common/int-list.js";
import { NodeIds } from "../../../common/node-ids.js";
import { quote } from "../../../common/phrases.js";
import { RECORD_NAME } from "../../io/record-token.js";
import { encodeEntities } from "../../parsing/gml/entities.js";
import { pairsOf, type Syntax } from "../common/pair-tagger.js";
import { checkNames, type NewGraph } from "../common/writing.js";

const WHOLE_NUMBER = /^(0|-?[1-9]\d{0,8})$/;
const quoted = (text: string): string => `"${encodeEntities(text)}"`;

export const GML: Syntax = {
  key(name) {
    // GML has no way to quote a key.
    if (/^[A-Za-z]\w*$/.test(name)) return `${name} `;
    const cure = "Start `writePrefix` and the rules' properties with a letter, and use only A to Z, digits and _.";
    throw badInput(`GML cannot hold the key ${quote(name)}. ${cure}`);
  },
  // GML has no booleans, and a number with an exponent needs a point.
  value: (value) => (typeof value === "string" ? quoted(value) : String(Number(value)).replace(/^(\d)e/, "$1.0e")),
  node: (id, pairs) => `node [ id ${WHOLE_NUMBER.test(id) ? id : quoted(id)} label ${quoted(id)} ${pairs.join(" ")} ]`,
  record: (token) => `${RECORD_NAME} "${token}"`,
};

/** GML's ids are 32-bit integers. Unless all of the graph's are, the nodes are numbered, as NetworkX does it. */
export function* createGml(graph: NewGraph): Iterable<string> {
  const { isUndirected, hasParallelEdges, names, weightName, recordToken, nodes, edges } = graph;
  checkNames("GML", names, /^(id|label)$/);
  checkNames("GML", [weightName], /^(source|target|directed)$|^[\d_]|\W/);
  const ids = new NodeIds();
  const keys = names.map((name) => `\n    ${GML.key(name)}`);
  // The tags have few distinct combinations, so each text is stored once, and a node keeps only its index.
  const [tagTexts, textOfNode] = [new NodeIds(), new IntList()];
  let keepsIds = true;
  for (const [id, values] of nodes) {
    keepsIds &&= WHOLE_NUMBER.test(id);
    textOfNode.set(ids.add(id), tagTexts.add(pairsOf(GML, keys, values).join("")));
  }
  const numberOf = (id: string): string | number => (keepsIds ? id : ids.find(id));
  yield `graph [\n  directed ${Number(!isUndirected)}\n`;
  if (hasParallelEdges) yield "  multigraph 1\n";
  if (recordToken) yield `  ${GML.record(recordToken)}\n`;
  for (let node = 0; node < ids.count; node++) {
    const [id, tags] = [ids.at(node), tagTexts.at(textOfNode.at(node))];
    yield `  node [\n    id ${numberOf(id)}\n    label ${quoted(id)}${tags}\n  ]\n`;
  }
  for (const [source, target, weight] of edges) {
    const rest = weight === undefined ? "" : `\n    ${weightName} ${GML.value(weight)}`;
    yield `  edge [\n    source ${numberOf(source)}\n    target ${numberOf(target)}${rest}\n  ]\n`;
  }
  yield "]\n";
}
