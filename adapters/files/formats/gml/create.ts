import { IntList } from "../../../common/int-list.js";
import { NodeIds } from "../../../common/node-ids.js";
import { encodeEntities } from "../../parsing/gml/entities.js";
import type { NewGraph } from "../common/writing.js";
import { checkKeys, gmlValue, recordPair, WHOLE_NUMBER } from "./markup.js";

/** GML's ids are 32-bit integers. Unless all of the graph's are, the nodes are numbered, as NetworkX does it. */
export function* createGml({ isUndirected, tagNames, recordToken, nodes, edges }: NewGraph): Iterable<string> {
  checkKeys(tagNames);
  const ids = new NodeIds();
  // The tags have few distinct combinations, so each text is stored once, and a node keeps only its index.
  const lineNumbers = new Map<string, number>();
  const linesOfNode = new IntList();
  let keepsIds = true;
  for (const [id, values] of nodes) {
    ids.add(id);
    keepsIds &&= WHOLE_NUMBER.test(id);
    const text = values.map((value, tag) => `    ${tagNames[tag]} ${gmlValue(value)}\n`).join("");
    if (!lineNumbers.has(text)) lineNumbers.set(text, lineNumbers.size);
    linesOfNode.push(lineNumbers.get(text) as number);
  }
  const lines = [...lineNumbers.keys()];
  const numberOf = (id: string): string | number => (keepsIds ? id : ids.find(id));
  yield `graph [\n  directed ${Number(!isUndirected)}\n`;
  if (recordToken) yield `  ${recordPair(recordToken)}\n`;
  for (let node = 0; node < ids.count; node++) {
    const id = ids.at(node);
    yield `  node [\n    id ${numberOf(id)}\n    label "${encodeEntities(id)}"\n${lines[linesOfNode.at(node)]}  ]\n`;
  }
  for (const [source, target] of edges) {
    yield `  edge [\n    source ${numberOf(source)}\n    target ${numberOf(target)}\n  ]\n`;
  }
  yield "]\n";
}
