// The first tasks under `independent` and `connected`, which turn a model's rows into the instance that each solves.
import { cutVertices } from "../connected/cut-vertices.js";
import { type ConnectedCover, firstOf, groupsOf, sufficientGroups } from "../connected/model.js";
import { overlapBound } from "../connected/overlap-bound.js";
import { type Adjacency, concatenated, filtered, singletons } from "../graph/csr.js";
import { neighboursOf } from "../graph/digraph.js";
import { type ConflictKernel, conflictKernelOf } from "../independent/kernel.js";
import type { Problem } from "../problem/rules.js";
import type { Clock } from "../util/clock.js";
import { nodesWhere } from "../util/nodes-where.js";
import type { Work } from "../util/work.js";
import { layOut, type RowModel } from "./row-model.js";

/** As in any cover of a model, the required nodes are not among those that it occupies. */
export function* reduceIndependent(
  { graph, rules: { required }, model }: Problem & { model: RowModel },
  millisLeft: Clock,
): Work<ConflictKernel | undefined> {
  const instance = { ...(yield* layOut({ model })), conflicts: neighboursOf(graph) };
  const given = nodesWhere(graph.nodeCount, (node) => required?.[node]);
  const kernel = yield* conflictKernelOf(instance, given, millisLeft);
  for (const node of given) if (kernel) kernel.occupied[node] = 0;
  return kernel;
}

export interface Backbone {
  readonly instance: ConnectedCover;
  /** A relaxation as plain set cover: the rows with only their usable nodes, and a row for each needed cut vertex. */
  readonly rows: Adjacency;
  readonly bound: number;
  /** A node of each part that has no connected cover. */
  readonly unjoinable: Int32Array;
}

/** The model must have a row for each target that can be observed, as if no node were required. */
export function* prepareBackbone(input: Problem & { model: RowModel; demands: Int32Array }): Work<Backbone> {
  const { graph, model, demands } = input;
  const { required, forbidden } = input.rules;
  const { nodeCount } = graph;
  const given = nodesWhere(nodeCount, (node) => required?.[node]);
  const links = neighboursOf(graph);
  const everyone = new Uint8Array(nodeCount).fill(1);
  const parts = groupsOf(links, everyone);
  const cover = yield* layOut({ model: { ...model, rows: concatenated(model.rows, singletons(given)) } });
  const rowsInPart = new Int32Array(parts.count);
  for (let row = 0; row < cover.rowCount; row++)
    rowsInPart[parts.groupOf[cover.columnsOf.nodes[cover.columnsOf.start[row]]]]++;

  yield { stage: "Applying the rules", done: 1 };
  const allowed = forbidden
    ? groupsOf(
        links,
        forbidden.map((flag) => 1 - flag),
      )
    : parts;
  const isSufficient = sufficientGroups({ ...cover, links, parts, rowsInPart }, allowed);
  const isUsable = everyone.map((_, node) => isSufficient[allowed.groupOf[node]] ?? 0);
  const instance = { ...cover, links, parts, rowsInPart, usable: groupsOf(links, isUsable) };
  const sufficientCounts = new Int32Array(parts.count);
  for (let group = 0; group < allowed.count; group++)
    sufficientCounts[parts.groupOf[firstOf(allowed, group)]] += isSufficient[group];
  const unjoinable = nodesWhere(parts.count, (part) => rowsInPart[part] > 0 && sufficientCounts[part] === 0).map(
    (part) => firstOf(parts, part),
  );

  // A usable target is observed by itself or a neighbour, so a cut vertex between two such targets must be a monitor.
  const isKept = isUsable.map((flag, node) => flag & Number(demands[node] > 0 || required?.[node] === 1));
  const isCut = cutVertices(links, isUsable, isKept);
  const rows = concatenated(
    filtered(cover.columnsOf, (node) => isUsable[node]),
    singletons(nodesWhere(nodeCount, (node) => isCut[node])),
  );
  // Two linked targets share a row, since one observes both. They share two if every arc has its reverse.
  const overlap = isUsable.some((flag, node) => flag && demands[node] === 0)
    ? 0
    : links.nodes.length === graph.arcCount
      ? 2
      : 1;
  return { instance, rows, bound: overlapBound(instance, overlap), unjoinable };
}
