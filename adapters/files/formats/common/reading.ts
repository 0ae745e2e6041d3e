// What the reader of each file format takes and gives.
import type { Orientation } from "../../../../src/graph/digraph.js";
import type { ArcOptions, Weighted } from "../../../common/arc-weights.js";
import type { Context, NodeIndex, Purpose, ReadOptions } from "../../../common/graph-source.js";
import { readsTags } from "../../../common/graph-source.js";
import type { NodeProperties } from "../../../common/properties.js";
import { roleName, type StoredTags, type Tags, tagNames } from "../../../common/tags.js";
import type { OpenFile } from "../../io/encoding.js";
import type { Content } from "../../io/output.js";
import type { TentativeEdits } from "../../parsing/edits.js";
import type { AttributeProfile } from "./attribute-profiles.js";
import type { DOT_ARROWS, EdgeType } from "./edge-types.js";
import type { Interpretation } from "./interpretation.js";
import type { Table } from "./table.js";

export interface FileOptions extends ReadOptions, Partial<ArcOptions> {
  readonly inputFormat?: string;
  readonly defaultEdgeType?: EdgeType;
  readonly dotArrows?: (typeof DOT_ARROWS)[number];
  /** Undefined unless the user gave it. It is applied after reading, but it settles a doubt about directions. */
  readonly orientation?: Orientation;
  readonly sourceColumn?: string;
  readonly targetColumn?: string;
  readonly idColumn?: string;
  readonly encoding?: string;
  readonly sheet?: string;
  readonly nulls?: "missing" | "ids";
  readonly hashLines?: "comments" | "edges";
  readonly addListedNodes?: boolean;
  readonly roles?: boolean;
  readonly overwrite?: boolean;
  /** The path of a table of node properties. */
  readonly nodes?: string;
  /** Where to write, when that is the purpose. */
  readonly output?: string;
}

/** What a file is opened for. */
export interface Wanted {
  readonly content: "graph" | "nodes";
  readonly options: FileOptions;
  readonly isReadTwice?: boolean;
}

export interface Reading extends OpenFile {
  readonly options: FileOptions;
  readonly purpose: Purpose;
  readonly context: Context;
  /** Set if the file is no text, but a sheet, Parquet or a folder of parts. */
  readonly table?: Table;
}

export interface NodeData {
  readonly stored: StoredTags;
  readonly properties: NodeProperties;
  /** Only when the purpose is `inspect`. */
  readonly attributes?: readonly AttributeProfile[];
}

/** neo4j-admin's id spaces. An id names one node only within its space. */
export interface IdSpaces {
  readonly names: readonly string[];
  /** The node with this id in one of these spaces, or -1. */
  find(space: string, id: string): number;
}

export interface FileGraph extends Weighted, Interpretation, Partial<NodeData> {
  readonly ids: NodeIndex;
  /** Set by a reader that takes several formats: the one that it found. */
  readonly inputFormat?: string;
  readonly idSpaces?: IdSpaces;
  /** What its header declares. The table `nodes` may add those that no edge names. */
  readonly declaredNodeCount?: number;
  /** If the format can hold tags: reads the file a second time, and gives its bytes with the tags in them. */
  taggedCopy?(tags: Tags, recordToken: string): Content;
  /** Throws if `taggedCopy` cannot keep the file's encoding. */
  checkCopy?(): void;
  /** The run record that the file came with. */
  readonly recordToken?: string;
  /** Edits that drop role values from the tagged copy. `settleOldRoles` keeps those for domset's own roles. */
  readonly oldRoles?: TentativeEdits;
}

export type TaggableGraph = FileGraph & Required<Pick<FileGraph, "taggedCopy" | "oldRoles">>;

/** Whether the user named either end's column. */
export function namesColumns({ sourceColumn, targetColumn }: FileOptions): boolean {
  return (sourceColumn ?? targetColumn) !== undefined;
}

/** The names of the tags that a purpose needs from the file. */
export function tagsToRead({ purpose, options }: Pick<Reading, "purpose" | "options">, withRole = true): string[] {
  return readsTags(purpose) ? tagNames(options.writePrefix, withRole) : [];
}

/** What a tagger looks for. */
export interface Tagging {
  /** The names of the tags to write. */
  readonly names: readonly string[];
  /** In a run without `roles`: the name of the role tag, which an earlier run may have left. */
  readonly oldRole: string | undefined;
}

export function taggingOf({ writePrefix, roles }: FileOptions): Tagging {
  return { names: tagNames(writePrefix, roles), oldRole: roles ? undefined : roleName(writePrefix) };
}
