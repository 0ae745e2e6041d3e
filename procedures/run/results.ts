import type { Cleared, Counts, Planned, RelationshipCounts } from "../../adapters/common/graph-source.js";
import type { AttributeProfile } from "../../adapters/files/formats/common/attribute-profiles.js";
import type { Row, SparkRow } from "../../adapters/files/formats/table/tag-rows.js";
import type { Role } from "../../src/problem/roles.js";
import type { Configuration } from "../options/schema.js";

/** Against the nodes that `seedProperty` flags. From `write` without it, against the tags that were there. */
export interface Changes {
  /** Monitors that were none before. */
  readonly added: number;
  /** Earlier monitors that no longer are. */
  readonly removed: number;
}

/** What the result of every procedure has. */
export interface Notes {
  readonly warnings: readonly string[];
  readonly configuration: Configuration;
}

/** What the result of a procedure has, if it read a file. */
export interface OfFile {
  /** The format that the file was read as. */
  readonly inputFormat?: string;
}

export interface Summary extends OfFile, Partial<Changes>, Notes {
  readonly nodeCount: number;
  /** Distinct arcs without loops, after orientation. An undirected edge is two. */
  readonly relationshipCount: number;
  /** The nodes that need observing: all, unless `targetProperty` or `targetLabels` is set. */
  readonly targetCount: number;
  /** How many monitors there are. */
  readonly size: number;
  /** What they cost together. Without `nodeWeightProperty` or `labelWeights`, each costs 1. */
  readonly cost: number;
  /** No set that keeps the rules costs less. Under a budget: none that also observes as much. */
  readonly lowerBound: number;
  /**
   * The cost, or with `minimizeDistance` the distance, is at most this share above the minimum. `null` if a target that
   * could be observed is not, unless `minCoverage` is met.
   */
  readonly gap: number | null;
  /**
   * True only when no set that keeps the rules is cheaper, by proof. Under a budget: when none observes more. With
   * `minimizeDistance`: when none has a lower `distance`.
   */
  readonly optimal: boolean;
  /** An abort cut the search short, so this is the best set until then. */
  readonly interrupted: boolean;
  /** Targets only. */
  readonly unobservedCount: number;
  /** With `minObservers`: the targets that fewer nodes than that could observe. Each needs all of those. */
  readonly shortCount?: number;
  /** With `roles`: how many nodes have each. */
  readonly roles?: Readonly<Record<Role, number>>;
  /** With `targetWeightProperty`, `maxCost` or `minCoverage`: what the observed targets are worth, and what all are. */
  readonly observedWeight?: number;
  readonly totalWeight?: number;
  /** Under a budget: no set that keeps the rules observes more targets, or with `targetWeightProperty` more worth. */
  readonly observedUpperBound?: number;
  /** Where the arcs have lengths: how far the farthest observed target is from its nearest observer. */
  readonly distance?: number;
  /** With `minimizeDistance`: no set that keeps the rules has a lower `distance`. */
  readonly distanceLowerBound?: number;
  readonly coreSize: number;
  /** What plain leaf removal achieves, whichever algorithm ran. */
  readonly leafRemoval: { readonly occupied: number; readonly unobserved: number };
  /** Reading the graph and building it in memory. */
  readonly preProcessingMillis: number;
  /** Solving, bounding and checking. */
  readonly computeMillis: number;
}

export interface WriteSummary extends Summary, Partial<RelationshipCounts> {
  readonly writeMillis: number;
  readonly nodePropertiesWritten: number;
  /** With `writeLabel`, or after a write that had one: how many labels were set or removed. */
  readonly nodeLabelsWritten?: number;
  /** With `writeRelationshipType`: how many such relationships this set has, whether or not they were there before. */
  readonly writeRelationshipCount?: number;
  readonly added: number;
  readonly removed: number;
  /**
   * Neo4j: false if the graph changed during the run, so that the new monitors no longer cover it or keep their shape.
   */
  readonly coverHolds?: boolean;
  /** With `dryRun`: what would be set or removed. */
  readonly planned?: Planned;
}

/** What was removed, or with `dryRun` would be. */
export interface ClearSummary extends Cleared, Notes {}

export interface Estimate extends OfFile, Counts, Notes, Pick<WriteSummary, "writeRelationshipCount"> {
  /** The expected peak of the whole process, in a `write`. */
  readonly memoryBytes: number;
}

/** How a file was read. */
export interface Inspection extends Required<OfFile>, Pick<Summary, "nodeCount" | "relationshipCount">, Notes {
  /** Of the file's edges, before `orientation`. */
  readonly direction: "directed" | "undirected" | "mixed";
  readonly directionReason: string;
  /** Of a table or a list: names, or without a header numbers from 1. */
  readonly columns?: {
    readonly source: string | number;
    readonly target: string | number;
    readonly type?: string;
    readonly weight?: string | number;
  };
  /** The nodes that have no arc to or from another. */
  readonly isolatedCount: number;
  /** Up to five, before `orientation` and `minRelationshipWeight`, and without loops. */
  readonly firstArcs: readonly { readonly source: string; readonly target: string; readonly weight?: number }[];
  /** The columns or attributes that `relationshipWeightProperty` could name. */
  readonly arcNumbers: readonly string[];
  readonly attributes: readonly AttributeProfile[];
  /** For the rules by label. */
  readonly labels: readonly string[];
  /** Other choices that were made in reading, each a sentence. */
  readonly notes: readonly string[];
}

export interface VerifySummary extends Summary {
  /**
   * The monitors keep every rule, and leave no target unobserved unless `allowUnobserved`, a budget or a goal excuses
   * it.
   */
  readonly valid: boolean;
  /** The ids of the targets that no monitor observes. Those of `newlyUnobserved` come first. */
  readonly unobserved: readonly string[];
  /**
   * With `allowUnobserved`, a budget or a goal: those of them that the last write did not leave unobserved, or no rule
   * excuses.
   */
  readonly newlyUnobserved?: readonly string[];
  /** With `minObservers`: the ids of the targets that have some observers, but fewer than they need. */
  readonly underObserved?: readonly string[];
  /**
   * The ids of required nodes that are no monitors, and of monitors that are forbidden, that an arc joins under
   * `independent`, or that are cut off from the largest group of their part under `connected`.
   */
  readonly misplaced: readonly string[];
  /** Neo4j: by id, the label and caption of the first nodes in those lists. */
  readonly names?: Readonly<Record<string, string>>;
  /**
   * Nodes whose tags, label or relationships from monitors are missing, or no longer follow from the graph and its
   * monitors.
   */
  readonly staleCount: number;
}

export interface ReportSummary extends Summary {
  /** The page shows the monitors that are tagged. Otherwise there were no tags, and the graph was solved. */
  readonly showsTags: boolean;
}

/** One row a node, made as it is asked for. It can be gone through more than once. */
export interface Rows extends Iterable<Row> {
  readonly summary: Summary;
}

/** What a summary has on either engine. Spark leaves out the core's figures if a warning says that it is unknown. */
export type OnAnyEngine<Usual extends Summary> = Omit<Usual, "coreSize" | "leafRemoval"> &
  Partial<Pick<Summary, "coreSize" | "leafRemoval">>;
export type CommonSummary = OnAnyEngine<Summary>;

/** A summary of a run with `spark`. */
export type OnSpark<Usual extends Summary> = OnAnyEngine<Usual> & {
  readonly spark: {
    /** How many passes the cluster made over what was left of the graph. */
    readonly rounds: number;
    /** How many arcs were left for the client to finish. */
    readonly localArcs: number;
  };
};
export type SparkSummary = OnSpark<Summary>;

/** One row a node, fetched a page at a time. Go through them once, or call `close`: either removes the checkpoints. */
export interface SparkRows extends AsyncIterable<SparkRow> {
  readonly summary: SparkSummary;
  close(): Promise<void>;
}

/** Its other figures are those of the best set, which `stream` would give. */
export interface SetsSummary extends Summary {
  readonly setCount: number;
  /** True only when it is proven that there is no other such set. */
  readonly complete: boolean;
  /** True only when another was found. If neither this nor `complete` is true, that question is open. */
  readonly hasMore: boolean;
}

/** The checked sets. They can be gone through more than once. */
export interface Sets extends Iterable<{ readonly ids: readonly string[] }> {
  readonly summary: SetsSummary;
}
