// The graph as the plugin sends it: arcs between numbered nodes, and then each node's element id and values.
import { type ArcList, forEachArc } from "../../../src/graph/arc-list.js";
import { newArcList } from "../../common/capacity.js";
import { IntList } from "../../common/int-list.js";
import { emptyValues, type WantedProperty } from "../../common/properties.js";
import { anyOf } from "../common/cypher.js";
import { isNoRecord } from "../common/run-record.js";
import { NodeDirectory } from "../read/directory.js";
import { StoredNodeError } from "../read/naming.js";
import { sortNodes } from "../read/node-order.js";
import { ARCS_SAMPLED, type RawSubgraph } from "../read/pull.js";
import { setProperties } from "../read/read-properties.js";
import type { Subgraph } from "../read/subgraph.js";
import { FAR, hasOwnDirections, scanWithNeighbours } from "../read/subgraph.js";
import type { Host } from "./host.js";

type Part =
  | { readonly arcs: Int32Array; readonly weights?: Float64Array }
  | { readonly numericColumns: readonly string[] }
  | {
      /** The common prefix of the element ids in this part. */
      readonly start: string;
      /** For each node the rest of its id, and its values. Null if it has been deleted since it got its number. */
      readonly nodes: readonly (readonly [string, ...unknown[]] | null)[];
    };

export interface Received extends Required<Omit<RawSubgraph, "tags">> {
  /** The plugin's number for each node. */
  readonly numbers: Int32Array;
}

export async function receiveGraph(
  host: Host,
  subgraph: Subgraph,
  wanted: readonly WantedProperty[],
): Promise<Received> {
  const {
    nodeLabels,
    relationshipTypes,
    query,
    parameters,
    keys,
    arcColumns,
    relationshipWeightProperty: weight,
  } = subgraph;
  const directory = new NodeDirectory(keys);
  const arcs = newArcList(weight !== undefined);
  const values = emptyValues(wanted);
  const numbers = new IntList();
  const ofKeys = (keys?.all ?? []).flatMap(({ label, property }) => [
    { name: property, isLabel: false },
    ...(label === undefined ? [] : [{ name: label, isLabel: true }]),
  ]);
  const columns = [...wanted.map(({ name, kind }) => ({ name, isLabel: kind === "label" })), ...ofKeys];
  const keyIn = (list: readonly unknown[]): unknown => {
    const value = (name: string, isLabel: boolean): unknown =>
      list[columns.findIndex((column) => column.name === name && column.isLabel === isLabel)];
    return keys?.keyOf(
      (label) => value(label, true) === true,
      (name) => value(name, false),
    );
  };
  // Where it can, the plugin follows the relationships itself, which is faster.
  const listsNeighbours = subgraph.relationshipFilter !== undefined || hasOwnDirections(subgraph);
  const scan = listsNeighbours
    ? `${scanWithNeighbours(subgraph, FAR)} RETURN n, successors, predecessors`
    : `MATCH (n${anyOf(nodeLabels)}) WHERE ${isNoRecord("n")} RETURN n`;
  let sent = 0;
  let fault: StoredNodeError | undefined;
  let numericColumns: readonly string[] = [];
  const request = {
    scan,
    nodeLabels,
    relationshipTypes,
    query,
    parameters,
    weight,
    arcColumns,
    sampleSize: BigInt(ARCS_SAMPLED),
  };
  await host.ask({ graph: request, columns }, (part: Part) => {
    if (fault) return;
    if ("arcs" in part) return forEachArc([part.arcs], (tail, head, arc) => arcs.add(tail, head, part.weights?.[arc]));
    if ("numericColumns" in part) {
      numericColumns = part.numericColumns;
      return;
    }
    for (const node of part.nodes) {
      const number = sent++;
      if (node === null) continue;
      const [end, ...list] = node;
      try {
        setProperties(values, directory.addLocated(part.start + end, keyIn(list)), list);
      } catch (error) {
        if (!(error instanceof StoredNodeError)) throw error;
        // The plugin must finish this answer before it can be asked for the nodes' names.
        fault ??= error;
      }
      numbers.push(number);
    }
  });
  if (fault) throw fault;
  const kept = numbers.view();
  const graph = { directory, arcs: kept.length === sent ? arcs : arcsAmong(kept, arcs, sent), values, numericColumns };
  return { ...graph, numbers: sortNodes(graph).map((node) => kept[node]) };
}

/**
 * Drops the arcs of nodes that were deleted during the read, and renumbers the rest. `kept` are the plugin's numbers.
 */
function arcsAmong(kept: Int32Array, arcs: ArcList, sent: number): ArcList {
  const nodes = new Int32Array(sent).fill(-1);
  for (const [node, number] of kept.entries()) nodes[number] = node;
  const left = newArcList(arcs.isWeighted);
  const weights = arcs.isWeighted ? arcs.weights() : undefined;
  forEachArc(arcs.blocks(), (tail, head, arc) => {
    if (nodes[tail] >= 0 && nodes[head] >= 0) left.add(nodes[tail], nodes[head], weights?.[arc]);
  });
  return left;
}
