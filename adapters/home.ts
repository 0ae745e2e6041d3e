// What the procedures ask of each place where a graph can live.
import type { ArcList } from "../src/arc-list.js";
import type { Progress } from "../src/work.js";
import type { StoredTags, Tags } from "./tags.js";

export interface Context {
  readonly signal: AbortSignal | undefined;
  progress(progress: Progress): void;
  warn(message: string): void;
}

/** Told in advance, so that a reader keeps only what will be needed and refuses early what cannot be done. */
export type Purpose = "solve" | "verify" | "write";

export interface NodeNames {
  readonly count: number;
  at(node: number): string;
}

export interface RawGraph {
  readonly ids: NodeNames;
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
  /** Only when the purpose is `write`. */
  write(tags: Tags): Promise<Written>;
  close?(): Promise<void>;
}
