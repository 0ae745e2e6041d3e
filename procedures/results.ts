import type { Row } from "../adapters/table/rows.js";
import type { Configuration } from "./options.js";

export interface Summary {
  readonly nodeCount: number;
  /** Distinct arcs without loops, after orientation. An undirected edge is two. */
  readonly relationshipCount: number;
  /** How many monitors there are. */
  readonly size: number;
  /** What they cost together. Each costs 1. */
  readonly cost: number;
  /** No set that observes every node costs less. */
  readonly lowerBound: number;
  /** The cost is at most this share above the minimum. `null` if some node is unobserved. */
  readonly gap: number | null;
  /** True only when the set observes every node and is proven to be a smallest one. */
  readonly optimal: boolean;
  /** An abort cut the search short, so this is the best set until then. */
  readonly interrupted: boolean;
  readonly unobservedCount: number;
  readonly coreSize: number;
  /** What plain leaf removal achieves, whichever algorithm ran. */
  readonly leafRemoval: { readonly occupied: number; readonly unobserved: number };
  /** Reading the graph and building it in memory. */
  readonly preProcessingMillis: number;
  /** Solving, bounding and checking. */
  readonly computeMillis: number;
  readonly warnings: readonly string[];
  readonly configuration: Configuration;
}

export interface WriteSummary extends Summary {
  readonly writeMillis: number;
  readonly nodePropertiesWritten: number;
  /** Monitors that were not monitors in the tags that were there before. */
  readonly added: number;
  /** Earlier monitors that no longer are. */
  readonly removed: number;
}

export interface VerifySummary extends Summary {
  /** The ids of the nodes that no monitor observes. */
  readonly unobserved: readonly string[];
  /** Nodes whose tags are missing, or no longer follow from the graph and its monitors. */
  readonly staleCount: number;
}

/** One row a node, made as it is asked for. It can be gone through more than once. */
export interface Rows extends Iterable<Row> {
  readonly summary: Summary;
}
