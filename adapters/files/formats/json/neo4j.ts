// What the JSON of APOC and of Neo4j Browser share: nodes with labels and properties, which may come many times.
import { IntList } from "../../../common/int-list.js";
import { NodeIds } from "../../../common/node-ids.js";
import { OWNER } from "../../../common/own-marks.js";
import { Codec } from "../../io/codec.js";
import { JsonParser } from "../../parsing/json/parse.js";
import type { Json } from "../../parsing/json/value.js";
import { Edges } from "../common/edges.js";
import { NodeValues } from "../common/node-values.js";
import type { Reading } from "../common/reading.js";
import { RunRecords } from "../common/run-records.js";
import { addInAnyForm } from "../common/unicode-ids.js";
import { weightIn } from "./edges.js";

export function exportedGraph(reading: Reading) {
  const [ids, edges, values, records] = [new NodeIds(), new Edges(reading), new NodeValues(reading), new RunRecords()];
  /** 1 for each node whose properties were read. */
  const isRead = new IntList();

  /** `json` is the whole node, if the file has more than its id here. Returns -1 for domset's run record. */
  function addNode(id: string, json?: Json): number {
    const labels = json?.get("labels")?.value;
    if (records.isAtEnd(id, id) || (json && records.note(id, labels))) return -1;
    const node = addInAnyForm(ids, id);
    if (!json || isRead.at(node) > 0) return node;
    const properties = json.object("properties");
    if (properties) isRead.set(node, 1);
    values.addLabels(node, labels);
    for (const { key, value, digits } of properties?.members ?? [])
      if (values.offer(key)) values.setProperty(node, key, digits || value);
    return node;
  }

  /** The ends are as `addNode` gives them. */
  function addRelationship(tail: number, head: number, json: Json): void {
    if (tail >= 0 && head >= 0) edges.add(tail, head, undefined, weightIn(json.get("properties"), edges));
  }

  const parse = (take: (json: Json) => void): Promise<Json> =>
    new JsonParser(reading.input.name, take, { isSequence: true }).parse(new Codec(reading).read());
  return { ids, edges, values, isRead, addNode, addRelationship, parse };
}

/** Whether domset wrote this relationship. */
export const isOwn = (relationship: Json): boolean => relationship.get("properties")?.get(OWNER) !== undefined;
