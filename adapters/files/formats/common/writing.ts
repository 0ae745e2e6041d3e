import type { TagValue } from "../../../common/tags.js";

export interface NewGraph {
  readonly isUndirected: boolean;
  /** Empty for a graph without tags. */
  readonly tagNames: readonly string[];
  /** The run record that goes with the tags. */
  readonly recordToken?: string;
  readonly nodes: Iterable<readonly [id: string, values: readonly TagValue[], hasArcs: boolean]>;
  readonly edges: Iterable<readonly [source: string, target: string]>;
}

export type Writer = (graph: NewGraph) => Iterable<string>;
