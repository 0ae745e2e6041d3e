// What `inspect` learns of a file. The public types import this file, so it must not use Node's types.
import type { LoadedGraph } from "../../../common/graph-source.js";
import type { AttributeProfile } from "./attribute-profiles.js";

export interface Direction {
  readonly type: "directed" | "undirected" | "mixed";
  /** The words after "they are directed because". */
  readonly reason: string;
}

/** What `inspect` tells of how a file was understood. */
export interface Interpretation {
  readonly direction: Direction;
  /** For a table, the names of the columns. For a list without a header, their numbers from 1. */
  readonly columns?: {
    readonly source: string | number;
    readonly target: string | number;
    readonly type?: string;
    readonly weight?: string | number;
  };
  /** Other choices that the reader made, each a sentence. */
  readonly notes?: readonly string[];
}

export interface LoadedFile extends LoadedGraph, Interpretation {
  readonly inputFormat: string;
  /** Only when the purpose is `inspect`. */
  readonly attributes?: readonly AttributeProfile[];
}
