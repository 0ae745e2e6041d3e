// What the procedures ask of each graph source: Neo4j, a file or a graphology graph.
import type { ArcList } from "../../src/graph/arc-list.js";
import type { Problem } from "../../src/problem/rules.js";
import type { Progress } from "../../src/util/work.js";
import type { NodeProperties, WantedProperty } from "./properties.js";
import type { StoredTags, Tags } from "./tags.js";

export interface Context {
  readonly signal: AbortSignal | undefined;
  progress(progress: Progress): void;
  warn(message: string): void;
}

/** Given before reading, so that a reader keeps only what will be needed and refuses early what cannot be done. */
export interface Purpose {
  /**
   * The set to work on: a new one, the one that is tagged, or the tagged one if there is any and otherwise a new one.
   */
  readonly set: "new" | "tagged" | "taggedOrNew";
  /** The new set will replace the tags. */
  readonly writes?: boolean;
  /** Every attribute of a file's nodes is summed up, and not only those that are wanted. */
  readonly profilesAttributes?: boolean;
}

export function readsTags({ set, writes = false }: Purpose): boolean {
  return writes || set !== "new";
}

export interface ReadOptions {
  readonly writePrefix: string;
  /** The properties that the placement rules and the captions come from. */
  readonly wanted: readonly WantedProperty[];
  /** The column, attribute or property whose numbers become the weights of the arcs. */
  readonly relationshipWeightProperty?: string;
  /** Joins the table of `nodes`, for a source that reads no files itself. */
  readonly withTable?: (own: NodeProperties, ids: NodeIndex) => Promise<NodeProperties>;
}

export interface NodeNames {
  readonly count: number;
  at(node: number): string;
}

export interface NodeIndex extends NodeNames {
  /** The node with this id, or -1. */
  find(id: string): number;
}

export interface RawGraph<Ids extends NodeNames = NodeNames> {
  readonly ids: Ids;
  readonly arcs: ArcList;
  /** Each arc stands for an undirected edge, whatever orientation is asked for. */
  readonly isUndirected?: boolean;
  /** The reader has applied the orientation already. */
  readonly isOriented?: boolean;
}

/** Of the relationships that domset itself keeps. */
export interface RelationshipCounts {
  readonly relationshipsWritten: number;
  readonly relationshipsDeleted: number;
}

export interface Written extends Partial<RelationshipCounts> {
  readonly nodePropertiesWritten: number;
  /** Set or removed, if the run has a label or an earlier one had. */
  readonly nodeLabelsWritten?: number;
  /** Where the graph can change during a run: whether the monitors were found to cover it afterwards. */
  readonly coverHolds?: boolean;
  /** In a dry run. */
  readonly planned?: Planned;
}

/** What `clear` removes. */
export interface Cleared extends Partial<Pick<RelationshipCounts, "relationshipsDeleted">> {
  /** The nodes that change. */
  readonly nodeCount: number;
  readonly propertyCount: number;
  readonly labelCount: number;
}

/** What a write would set or remove. */
export interface Planned extends Cleared, Partial<RelationshipCounts> {
  /** The nodes that would become monitors. */
  readonly addedIds: readonly string[];
  /** Those that would cease to be. One that has left the subgraph goes by its element id. */
  readonly removedIds: readonly string[];
  /** By id, the label and caption of the first nodes in each list. */
  readonly names?: Readonly<Record<string, string>>;
}

export interface Counts {
  readonly nodeCount: number;
  /** Distinct arcs without loops, after orientation. */
  readonly relationshipCount: number;
  /** Otherwise `relationshipCount` is from a sample, or counts a query's repeated rows. */
  readonly exact: boolean;
}

/** The summary of a write, as far as an adapter must understand it. */
export interface WriteOutcome {
  readonly size: number;
  readonly nodeCount: number;
  readonly coverHolds?: boolean;
}

/** How the tags that a write replaces were made, as far as that is known. */
export interface LastRun {
  /** Not yet checked. Absent for a file that has tags and no run record. */
  readonly options?: Readonly<Record<string, unknown>>;
  /** The properties that came from the table of `nodes`. */
  readonly tableProperties: readonly string[];
  /** Of the labels and types that the options name, those that the subgraph had. */
  readonly namesPresent?: readonly string[];
  /** Absent until a run has written all its tags. */
  readonly figures?: RunFigures;
  /** The options of the run that `figures` are from. They differ from `options` if a later write was cut short. */
  readonly figureOptions?: LastRun["options"];
  /** A run has begun to change the tags, and none has written all of them since. */
  readonly isIncomplete: boolean;
}

/** As in the summary. A file that has no run record may not show them all. */
export interface RunFigures {
  readonly size: number;
  readonly nodeCount: number;
  readonly relationshipCount?: number;
  readonly targetCount?: number;
  readonly unobservedCount?: number;
  readonly observedWeight?: number;
  readonly totalWeight?: number;
}

/** What a write leaves for the next to compare itself with. */
export type ThisRun = Required<Omit<LastRun, "isIncomplete" | "figureOptions">>;

export interface WronglyMarked {
  has(node: number): boolean;
  /** Nodes that have left the graph, and still have the label. */
  readonly outsideCount: number;
}

/** What is known of a graph that has been read, whether into this machine's memory or onto a cluster. */
export interface OpenSource {
  /** Of a file. */
  readonly inputFormat?: string;
  readonly properties: NodeProperties;
  /** The columns, attributes or properties in which arcs have numbers, as far as a sample shows. */
  readonly arcNumbers?: readonly string[];
  /** Only for a write. */
  readonly lastRun?: LastRun;
  /** Signs that the options chose another subgraph than was meant. Each is a cause and its cure. */
  readonly doubts?: readonly string[];
  /** For a write: whether the subgraph has each label and type that the options or the user's Cypher name. */
  readonly namesUsed?: ReadonlyMap<string, boolean>;
  /** Monitors of an earlier run that are not in this graph, and that a write untags. */
  readonly monitorsOutside?: number;
  /** What a message calls these nodes, where there is more to say than their ids. */
  namesOf?(nodes: readonly number[]): Promise<string[]>;
  /** Keeps the summary beside the tags. */
  record?(summary: WriteOutcome): Promise<void>;
  /** Told of the error that ended the run, if one did. */
  close?(error?: unknown): Promise<void>;
}

/** A graph in this machine's memory. */
export interface LoadedGraph extends RawGraph, OpenSource {
  /** Empty unless the purpose needs the tags. */
  readonly stored: StoredTags;
  /** The tags that a write replaces, where those are in a separate `output` and not in `stored`. */
  readonly replaced?: StoredTags;
  /** Throws unless the graph was loaded for a write. */
  write(tags: Tags, problem: Problem, run: ThisRun): Promise<Written>;
  /** The nodes whose label or relationships from monitors, where those are kept, are not what these tags call for. */
  wronglyMarked?(tags: Tags, problem: Problem): Promise<WronglyMarked>;
}
