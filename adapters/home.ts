// What the procedures ask of each place where a graph can live.
import type { ArcList } from "../src/arc-list.js";
import type { Progress } from "../src/work.js";
import type { NodeProperties, WantedProperty } from "./properties.js";
import type { StoredTags, Tags } from "./tags.js";

export interface Context {
  readonly signal: AbortSignal | undefined;
  progress(progress: Progress): void;
  warn(message: string): void;
}

/** Told in advance, so that a reader keeps only what will be needed and refuses early what cannot be done. */
export type Purpose = "solve" | "verify" | "write";

export interface ReadOptions {
  readonly writePrefix: string;
  /** The properties that the placement rules name. */
  readonly wanted: readonly WantedProperty[];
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
}

export interface Written {
  readonly nodePropertiesWritten: number;
  /** Monitors of an earlier run that are not in this graph, and so were untagged. */
  readonly removedOutside?: number;
}

export interface LoadedGraph extends RawGraph {
  /** Empty when the purpose is `solve`. */
  readonly stored: StoredTags;
  readonly properties: NodeProperties;
  /** Only when the purpose is `write`. */
  write(tags: Tags): Promise<Written>;
  close?(): Promise<void>;
}
