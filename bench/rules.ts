// `npm run bench -- --rules`: domset under placement rules, beside its own bare run and beside HiGHS.
import { join } from "node:path";
import type { NodeNames } from "../adapters/common/graph-source.js";
import { grouped } from "../adapters/common/phrases.js";
import { inBlocks, writeAtomically } from "../adapters/files/io/output.js";
import { tableLines } from "../cli/table.js";
import { type Options, write } from "../procedures/index.js";
import type { Digraph } from "../src/graph/digraph.js";
import { Random } from "../src/util/random.js";
import type { Settings } from "./contest.js";
import { readGraph, runDomset, runInTurns } from "./domset.js";
import { byHighs } from "./highs.js";
import { programOf } from "./program.js";
import { PROPERTIES, SCENARIOS } from "./scenarios.js";

const HEADER = ["rules", "result", "bound", "unobserved", "seconds", "÷ bare", "HiGHS", "seconds", "÷ domset"];
const ARCS_CHANGED = 100;

/** The result is the cost or, under a budget, the nodes observed. */
export async function underRules(file: string, { orientation, runs, seconds, folder }: Settings): Promise<string> {
  const { graph, ids } = await readGraph(file, orientation);
  const names = Array.from({ length: ids.count }, (_, node) => ids.at(node));
  const numbers = names.map((name, node) => (/^\d+$/.test(name) ? Number(name) : node));
  const nodes = join(folder, "nodes.csv");
  const table = numbers.map((id, node) => [quoted(names[node]), ...Object.values(PROPERTIES).map((of) => of(id))]);
  await writeAtomically(nodes, inBlocks([["id", ...Object.keys(PROPERTIES)], ...table].map((row) => `${row}\n`)));

  const scenarios = [{ name: "bare", options: {} }, ...SCENARIOS];
  const optionSets = scenarios.map(({ options }) => {
    const readsTable = Object.keys(options).some((key) => key.endsWith("Property"));
    return { ...options, orientation, nodes: readsTable ? nodes : undefined };
  });
  const all = await runInTurns(file, optionSets, runs);
  const rows = [HEADER];
  for (const [index, { name, options }] of scenarios.entries()) {
    const own = all[index];
    const { cost, lowerBound, targetCount, unobservedCount, observedUpperBound, optimal } = own.summary;
    const peer = await byHighs(programOf(graph, numbers, options), folder, Math.max(...seconds));
    rows.push([
      name,
      grouped(observedUpperBound === undefined ? cost : targetCount - unobservedCount),
      optimal ? "proven" : grouped(observedUpperBound ?? lowerBound),
      grouped(unobservedCount),
      ...[own.millis / 1000, own.millis / all[0].millis].map((figure) => figure.toFixed(2)),
      peer.result,
      ...[peer.millis / 1000, peer.millis / own.millis].map((figure) => figure.toFixed(2)),
    ]);
  }
  return [...tableLines(rows), await churn(file, graph, ids, { orientation }, folder)].join("\n");
}

/** Solves, replaces some arcs by random ones, and solves again: afresh, and from the first set. */
async function churn(file: string, graph: Digraph, ids: NodeNames, options: Options, folder: string): Promise<string> {
  const [nodes, changed] = [join(folder, "before.csv"), join(folder, "changed.txt")];
  await write(file, { ...options, output: nodes, fresh: true, acceptChange: true });
  await writeAtomically(changed, inBlocks(changedArcs(graph, ids)));
  const fresh = await runDomset(changed, {});
  const { summary, millis } = await runDomset(changed, { nodes, seedProperty: "mdsOccupied" });
  return (
    `${ARCS_CHANGED} arcs replaced: ${summary.added} monitors added and ${summary.removed} removed, ` +
    `${grouped(summary.size)} against ${grouped(fresh.summary.size)} afresh, in ${(millis / fresh.millis).toFixed(2)} times the time`
  );
}

function* changedArcs(
  { nodeCount, arcCount, successors: { start, nodes } }: Digraph,
  ids: NodeNames,
): Iterable<string> {
  const random = new Random(1);
  const line = (tail: number, head: number): string => `${quoted(ids.at(tail))} ${quoted(ids.at(head))}\n`;
  const removed = new Set<number>();
  while (removed.size < Math.min(ARCS_CHANGED, arcCount)) removed.add(random.below(arcCount));
  for (let node = 0; node < nodeCount; node++) yield line(node, node);
  for (let node = 0; node < nodeCount; node++) {
    for (let arc = start[node]; arc < start[node + 1]; arc++) if (!removed.has(arc)) yield line(node, nodes[arc]);
  }
  for (const _ of removed) yield line(random.below(nodeCount), random.below(nodeCount));
}

function quoted(id: string): string {
  return /^\w+$/.test(id) ? id : `"${id.replaceAll('"', '""')}"`;
}
