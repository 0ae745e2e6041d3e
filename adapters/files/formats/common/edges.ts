import type { ArcList } from "../../../../src/graph/arc-list.js";
import { newArcList } from "../../../common/capacity.js";
import { badLine } from "../../../common/errors.js";
import type { RawGraph } from "../../../common/graph-source.js";
import { quote } from "../../../common/phrases.js";
import { EDGE_TYPES, type EdgeType } from "./edge-types.js";
import type { Direction } from "./interpretation.js";
import type { Reading } from "./reading.js";

/** The direction that a format gives to an edge that states none. */
export interface Convention {
  readonly type: EdgeType;
  /** For `inspect`: the words after "they are directed because". */
  readonly basis: string;
  /**
   * Set if the user may not know the convention. The warning is "FILE does not say whether its edges are directed, so
   * …".
   */
  readonly reason?: string;
}

/** A file's own default for its edges. */
export interface Stated {
  readonly type: EdgeType;
  /** What in the file says so: the words after "they are directed because". */
  readonly basis: string;
}

export function statedBy(basis: string, type: EdgeType | undefined): Stated | undefined {
  return type && { type, basis };
}

export function edgeTypeOf(text: string): EdgeType | undefined {
  const plain = text.trim().toLowerCase();
  return EDGE_TYPES.find((type) => type === plain);
}

/** Returns undefined if `text` is empty or absent, and throws if it is no edge type. */
export function checkedEdgeType(text: string | undefined, file: string, line: number): EdgeType | undefined {
  if (!text) return undefined;
  const type = edgeTypeOf(text);
  if (type) return type;
  throw badLine(file, line, `${quote(text)} is no edge type. Use directed, undirected or mutual.`);
}

/**
 * Collects a file's edges. Those without a type get one only at the end, since a file may state its default after them.
 */
export class Edges {
  readonly untyped = newArcList();
  private readonly directed = newArcList();
  private readonly undirected = newArcList();

  get lists(): readonly ArcList[] {
    return [this.untyped, this.directed, this.undirected];
  }

  add(tail: number, head: number, type: EdgeType | undefined): void {
    (type === undefined ? this.untyped : type === "directed" ? this.directed : this.undirected).add(tail, head);
  }

  /** `stated` is the file's own default, which overrides the user's, which overrides the convention. */
  finish(
    { input, options, context }: Reading,
    convention: Convention,
    stated?: Stated,
  ): Omit<RawGraph, "ids"> & { readonly direction: Direction } {
    const { defaultEdgeType } = options;
    const usual = stated ?? statedBy("`defaultEdgeType` says so", defaultEdgeType) ?? convention;
    const isGuess = this.untyped.count > 0 && !stated && !defaultEdgeType;
    if (isGuess && convention.reason) {
      const which = this.directed.count + this.undirected.count > 0 ? "some of its edges" : "its edges";
      context.warn(
        `${input.name} does not say whether ${which} are directed, so ${convention.reason}. Set \`defaultEdgeType\` to choose.`,
      );
    }
    const parts = [
      { arcs: this.directed, isUndirected: false },
      { arcs: this.undirected, isUndirected: true },
      { arcs: this.untyped, isUndirected: usual.type !== "directed" },
    ].filter(({ arcs }) => arcs.count > 0);
    const isOverruled = parts.some(({ isUndirected }) => isUndirected !== (defaultEdgeType !== "directed"));
    if (defaultEdgeType && isOverruled && (stated || this.untyped.count === 0)) {
      context.warn(
        `${input.name} gives every edge a type, so \`defaultEdgeType\` has no effect. To ignore directions, set \`orientation\`.`,
      );
    }
    const direction = this.direction(usual);
    return { ...(parts.length === 1 ? parts[0] : { arcs: merged(parts) }), direction };
  }

  private direction(usual: Stated): Direction {
    const usualType = usual.type === "directed" ? "directed" : "undirected";
    const types = new Set<Direction["type"]>();
    if (this.directed.count > 0) types.add("directed");
    if (this.undirected.count > 0) types.add("undirected");
    if (types.size === 0) return { type: usualType, reason: usual.basis };
    const hasUntyped = this.untyped.count > 0;
    if (hasUntyped) types.add(usualType);
    return {
      type: types.size > 1 ? "mixed" : [...types][0],
      reason: hasUntyped
        ? `the file gives some edges a type, and the rest are ${usualType} because ${usual.basis}`
        : "the file gives every edge a type",
    };
  }
}

function merged(parts: readonly Required<Pick<RawGraph, "arcs" | "isUndirected">>[]): ArcList {
  const all = newArcList();
  for (const { arcs, isUndirected } of parts) {
    for (const ends of arcs.blocks()) {
      for (let index = 0; index < ends.length; index += 2) {
        if (isUndirected) all.addBothWays(ends[index], ends[index + 1]);
        else all.add(ends[index], ends[index + 1]);
      }
    }
  }
  return all;
}
