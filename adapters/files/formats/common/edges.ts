import { type ArcList, forEachArc } from "../../../../src/graph/arc-list.js";
import { goesByDistance, type Weighted } from "../../../common/arc-weights.js";
import { newArcList } from "../../../common/capacity.js";
import { badInput, badLine, type DomsetError } from "../../../common/errors.js";
import type { RawGraph } from "../../../common/graph-source.js";
import { counted, grouped, quote } from "../../../common/phrases.js";
import { isMissing, numberOf, shown } from "../../../common/properties.js";
import { EDGE_TYPES, type EdgeType, type Stated } from "./edge-types.js";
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
  /** Set if something in the file suggests that its edges have no direction. The user must then say. */
  readonly doubt?: string;
}

export const RELATIONSHIPS: Convention = { type: "directed", basis: "every relationship in Neo4j has a direction" };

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

/** Names beyond this many are not looked at, so that a damaged file cannot fill the memory with them. */
const MOST_ATTRIBUTES = 1000;
/** Numbers that only identify an edge or a node, or say how Graphviz draws the edge. */
const NO_MEASURE = [
  /(^|[\W_])(id|key|index)$|^(osm|su|f|object|edge|link)id$|^(penwidth|arrowsize|minlen|(label)?fontsize)$/i,
  /[a-z](Id|ID)$/,
];

/** An edge's value of `relationshipWeightProperty`: a number, or else what it has instead, for a message. */
export type Weight = number | string | undefined;

type Source = Pick<Reading, "options" | "context"> & { readonly input: { readonly name: string } };

/**
 * Collects a file's edges. Those without a type get one only at the end, since a file may state its default after them.
 */
export class Edges {
  /** A reader may add to this directly, which is faster. */
  readonly untyped: ArcList;
  private readonly parts: Readonly<Record<"untyped" | "directed" | "undirected", ArcList>>;
  private readonly reading: Source;
  private readonly wanted: string | undefined;
  /** Whether each attribute is a number, by its first value. */
  private readonly isNumeric = new Map<string, boolean>();
  private nonNumber: Weighted["nonNumber"];

  constructor(reading: Source) {
    this.reading = reading;
    this.wanted = reading.options.relationshipWeightProperty;
    const [untyped, directed, undirected] = [0, 1, 2].map(() => newArcList(this.wanted !== undefined));
    this.untyped = untyped;
    this.parts = { untyped, directed, undirected };
  }

  get lists(): readonly ArcList[] {
    return Object.values(this.parts);
  }

  /** Whether `note` has any use for this attribute's value, so that a reader can skip the others. */
  wants(name: string): boolean {
    return name === this.wanted || (!this.isNumeric.has(name) && this.isNumeric.size < MOST_ATTRIBUTES);
  }

  /**
   * Notes one value of an edge. Returns its weight so far, to pass to the next call as `earlier`, and then to `add`.
   */
  note(name: string, value: unknown, earlier?: Weight): Weight {
    if (!this.wants(name) || isMissing(value)) return earlier;
    const number = numberOf(value);
    const isNumber = !Number.isNaN(number);
    // igraph writes NaN for a missing value.
    if (!isNumber && /^\s*nan\s*$/i.test(String(value))) return earlier;
    if (!this.isNumeric.has(name)) this.isNumeric.set(name, isNumber);
    if (name !== this.wanted) return earlier;
    const weight = isNumber ? number : shown(value);
    return (earlier ?? weight) === weight ? weight : "several values";
  }

  add(tail: number, head: number, type?: EdgeType, weight: Weight = Number.NaN): void {
    const { parts } = this;
    const part = type === undefined ? parts.untyped : type === "directed" ? parts.directed : parts.undirected;
    if (typeof weight === "string" && tail !== head) this.nonNumber ??= { ends: [tail, head], has: weight };
    part.add(tail, head, typeof weight === "string" ? Number.NaN : weight);
  }

  /** `stated` is the file's own default, which overrides the user's, which overrides the convention. */
  finish(convention: Convention, stated?: Stated): Omit<Weighted, "ids"> & { readonly direction: Direction } {
    const { input, options, context } = this.reading;
    const { untyped, directed, undirected } = this.parts;
    const { defaultEdgeType } = options;
    const usual = stated ?? statedBy("`defaultEdgeType` says so", defaultEdgeType) ?? convention;
    if (untyped.count > 0 && !stated && !defaultEdgeType) {
      const which = directed.count + undirected.count > 0 ? "some of its edges" : "its edges";
      if (convention.doubt && options.orientation === undefined) throw undirectedOrNot(input.name, convention.doubt);
      if (convention.reason) {
        context.warn(
          `${input.name} does not say whether ${which} are directed, so ${convention.reason}. Set \`defaultEdgeType\` to choose.`,
        );
      }
    }
    const parts = [
      { arcs: directed, isUndirected: false },
      { arcs: undirected, isUndirected: true },
      { arcs: untyped, isUndirected: usual.type !== "directed" },
    ].filter(({ arcs }) => arcs.count > 0);
    const isOverruled = parts.some(({ isUndirected }) => isUndirected !== (defaultEdgeType !== "directed"));
    if (defaultEdgeType && isOverruled && (stated || untyped.count === 0)) {
      context.warn(
        `${input.name} gives every edge a type, so \`defaultEdgeType\` has no effect. To ignore directions, set \`orientation\`.`,
      );
    }
    const graph = parts.length === 1 ? parts[0] : { arcs: merged(parts, untyped.isWeighted) };
    const isMeasure = (name: string): boolean => name === this.wanted || !NO_MEASURE.some((kind) => kind.test(name));
    const arcNumbers = [...this.isNumeric].flatMap(([name, isNumeric]) => (isNumeric && isMeasure(name) ? name : []));
    return { ...graph, arcNumbers, nonNumber: this.nonNumber, direction: this.direction(usual) };
  }

  private direction(usual: Stated): Direction {
    const usualType = usual.type === "directed" ? "directed" : "undirected";
    const types = new Set((["directed", "undirected"] as const).filter((type) => this.parts[type].count > 0));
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

/** `doubt` says what in the file suggests that its edges have no direction. */
function undirectedOrNot(file: string, doubt: string): DomsetError {
  return badInput(
    `${file}: ${doubt}, so its edges may have no direction. Set \`orientation\` to undirected, or to natural if each ` +
      "edge points from its first node to its second.",
  );
}

/** For a matrix that has all its cells, and a 0 off its diagonal. It has no other way to say that there is no arc. */
export function warnOfZeros({ input, options, context }: Source): void {
  if (!goesByDistance(options)) return;
  context.warn(`${input.name}: an entry of 0 was read as no arc. For arcs of length 0, list the edges in a table.`);
}

/** The nodes that a header declares and no edge names are monitors, so leaving them out changes the set. */
export function checkNodeCount(declared: number | undefined, found: number, file: string): void {
  if (declared === undefined || declared <= found) return;
  throw badInput(
    `${file}: its header declares ${counted(declared, "node")}, but it has only ${grouped(found)}. List all in a table ` +
      "`nodes` and set `addListedNodes`, or set `inputFormat` to edgelist to leave out those that no edge names.",
  );
}

function merged(parts: readonly Omit<RawGraph, "ids">[], isWeighted: boolean): ArcList {
  const all = newArcList(isWeighted);
  for (const { arcs, isUndirected } of parts) {
    const weights = isWeighted ? arcs.weights() : undefined;
    forEachArc(arcs.blocks(), (tail, head, arc) => {
      if (isUndirected) all.addBothWays(tail, head, weights?.[arc]);
      else all.add(tail, head, weights?.[arc]);
    });
  }
  return all;
}
