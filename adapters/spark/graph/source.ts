// What a run on Spark asks of the place where its graph lives.
import type { Orientation } from "../../../src/graph/digraph.js";
import type { OpenSource, ThisRun, Written } from "../../common/graph-source.js";
import type { Edges } from "./graph.js";
import type { Nodes } from "./nodes.js";
import type { SparkTags } from "./tags.js";

export interface SparkSource extends OpenSource {
  readonly edges: Edges;
  /** What remains to be applied to the edges. */
  readonly orientation: Orientation;
  readonly nodes: Nodes;
  /** Throws unless the graph was loaded for a write. */
  write(tags: SparkTags, run: ThisRun): Promise<Written>;
  /** How many nodes have the monitors' label wrongly, or lack it, and are not stale anyway. */
  wronglyLabelled?(tags: SparkTags): Promise<number>;
}

/** The most ids in a list of a summary. */
export const MOST_IDS_LISTED = 10_000;
