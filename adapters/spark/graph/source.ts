// What a run on Spark asks of the place where its graph lives.
import type { Orientation } from "../../../src/graph/digraph.js";
import type { LoadedGraph, Written } from "../../common/graph-source.js";
import type { NodeProperties } from "../../common/properties.js";
import type { Edges } from "./graph.js";
import type { Nodes } from "./nodes.js";
import type { SparkTags } from "./tags.js";

export interface SparkSource
  extends Pick<LoadedGraph, "inputFormat" | "doubts" | "lastRun" | "monitorsOutside" | "record" | "close"> {
  readonly edges: Edges;
  /** What remains to be applied to the edges. */
  readonly orientation: Orientation;
  readonly nodes: Nodes;
  /** The `source`, `names` and `labels` for the checks of the rules. */
  readonly properties: Omit<NodeProperties, "values"> & { isFromTable(name: string): boolean };
  /** Only when the purpose is `write`. */
  write(tags: SparkTags): Promise<Written>;
  /** How many nodes have the monitors' label wrongly, or lack it, and are not stale anyway. */
  wronglyLabelled?(tags: SparkTags): Promise<number>;
}

/** The most ids in a list of a summary. */
export const MOST_IDS_LISTED = 10_000;
