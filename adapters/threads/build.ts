import type { Digraph } from "../../src/graph/digraph.js";
import { single } from "../../src/plans/plan.js";
import { type ArcOptions, arcInputOf } from "../common/arc-weights.js";
import type { Context, RawGraph } from "../common/graph-source.js";
import { WorkerPool } from "./worker-pool.js";

export async function digraphOf(graph: RawGraph, options: ArcOptions, context: Context): Promise<Digraph> {
  const plan = single("buildDigraph", arcInputOf(graph, options), graph.ids.count + graph.arcs.count);
  return new WorkerPool({ concurrency: 1 }, context).follow(plan);
}
