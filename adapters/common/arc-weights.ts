// The numbers on arcs: which options use them, and which are refused. Needs no Node.
import type { ArcList } from "../../src/graph/arc-list.js";
import type { ArcInput, Orientation } from "../../src/graph/digraph.js";
import type { Context, OpenSource, RawGraph } from "./graph-source.js";
import { NodeError } from "./node-error.js";
import { amount, counted, grouped, quote, quoteAll } from "./phrases.js";
import { AMOUNT_RANGE, isInRange } from "./properties.js";
import { didYouMean } from "./suggest.js";

const NAMES_SHOWN = 5;
/** A limit is in doubt if it is this many times beyond all the numbers, or if less than this share is within it. */
const [FAR_APART, FEW_ARCS] = [2, 0.02];

/** The options that make a digraph of the arcs as they were read. */
export interface ArcOptions {
  readonly orientation: Orientation;
  readonly relationshipWeightProperty?: string;
  readonly minRelationshipWeight?: number;
  readonly maxDistance?: number;
  readonly minimizeDistance?: boolean;
}

export interface Weighted extends RawGraph, Pick<OpenSource, "arcNumbers"> {
  /** The first arc with a value that is no number, if the reader kept it. `has` completes "The arc has". */
  readonly nonNumber?: { readonly ends: readonly [number, number]; readonly has: string };
}

/** Whether monitors observe by distance. There is then no limit on hops, unless `hops` is given. */
export function goesByDistance({ maxDistance, minimizeDistance }: Omit<ArcOptions, "orientation">): boolean {
  return maxDistance !== undefined || minimizeDistance === true;
}

/** Throws if `relationshipWeightProperty` is set, and an arc has no usable number. */
export function arcInputOf(graph: Weighted, options: ArcOptions): ArcInput {
  const { ids, arcs, isUndirected, isOriented } = graph;
  const { relationshipWeightProperty: name, minRelationshipWeight: minWeight } = options;
  const orientation = isUndirected ? "undirected" : isOriented ? "natural" : options.orientation;
  const input = { nodeCount: ids.count, blocks: arcs.blocks(), orientation };
  if (name === undefined) return input;
  const weights = arcs.weights();
  checkWeights(graph, weights, name);
  // Numbers that serve only as a threshold are scores, whose sums mean nothing.
  const areLengths = minWeight === undefined || goesByDistance(options);
  const odd = areLengths ? weights.findIndex((weight) => !isInRange(weight)) : -1;
  if (odd < 0) return { ...input, weights, minWeight, areLengths };
  throw new NodeError(
    arcs.endsOf(odd),
    ids,
    ([tail, head]) =>
      `The arc from ${tail} to ${head} has ${weights[odd]} as its ${quote(name)}. Make every length ${AMOUNT_RANGE}.`,
  );
}

function checkWeights({ ids, arcs, arcNumbers = [], nonNumber }: Weighted, weights: Float64Array, name: string): void {
  const isUnusable = (weight: number): boolean => !(weight >= 0 && Number.isFinite(weight));
  const first = weights.findIndex(isUnusable);
  if (first < 0) return;
  const { ends, has } = nonNumber ?? {
    ends: arcs.endsOf(first),
    has: Number.isNaN(weights[first]) ? "no number" : weights[first],
  };
  const count = weights.filter(isUnusable).length;
  const others = count > 1 ? ` In all, ${counted(count, "arc")} lack a usable one.` : "";
  const rest = arcNumbers.filter((other) => other !== name);
  const cure =
    !nonNumber && weights.every(Number.isNaN) && rest.length > 0
      ? didYouMean(name, rest, `The arcs have numbers in ${quoteAll(rest, NAMES_SHOWN)}. Name one of those.`)
      : "Give every arc a finite number from 0 up, with no unit or thousands separator.";
  throw new NodeError(
    ends,
    ids,
    ([tail, head]) => `The arc from ${tail} to ${head} has ${has} as its ${quote(name)}.${others} ${cure}`,
  );
}

/** Warns of numbers that change nothing. `names` are those that the arcs have. */
export function warnOfArcNumbers(
  names: readonly string[],
  options: Omit<ArcOptions, "orientation"> & { readonly spark?: string },
  context: Pick<Context, "warn">,
): void {
  const { relationshipWeightProperty: name, minRelationshipWeight } = options;
  if (name === undefined && names.length > 0) {
    context.warn(
      `The numbers on the arcs (${quoteAll(names, NAMES_SHOWN)}) were not used: every arc counts the same. To use ` +
        `them, ${options.spark === undefined ? "" : "leave out `spark`, and "}set \`relationshipWeightProperty\`, with ` +
        "`maxDistance` or `minRelationshipWeight`.",
    );
  } else if (name !== undefined && minRelationshipWeight === undefined && !goesByDistance(options)) {
    context.warn(
      "`relationshipWeightProperty` by itself has no effect on the set: monitors still observe by hops. Set " +
        "`maxDistance`, `minimizeDistance` or `minRelationshipWeight` too.",
    );
  }
}

/** Warns of a limit that is far from the numbers, and so most likely in another unit. */
export function warnOfScale(
  arcs: ArcList,
  { minRelationshipWeight: least = 0, maxDistance }: Omit<ArcOptions, "orientation">,
  context: Pick<Context, "warn">,
): void {
  if (!arcs.isWeighted || arcs.count === 0) return;
  let [smallest, largest, sum, nearCount] = [Number.POSITIVE_INFINITY, 0, 0, 0];
  for (const weight of arcs.weights()) {
    smallest = Math.min(smallest, weight);
    largest = Math.max(largest, weight);
    sum += weight;
    if (weight <= (maxDistance ?? 0)) nearCount++;
  }
  const doubts = [
    largest < least &&
      `\`minRelationshipWeight\` leaves out every arc, since the largest number is ${amount(largest)}.`,
    least > 0 &&
      FAR_APART * least < smallest &&
      `\`minRelationshipWeight\` leaves out no arc, since the smallest number is ${amount(smallest)}.`,
    maxDistance !== undefined &&
      nearCount < FEW_ARCS * arcs.count &&
      `\`maxDistance\` is shorter than ${grouped(arcs.count - nearCount)} of the ${counted(arcs.count, "arc")}, whose mean is ${amount(Number((sum / arcs.count).toPrecision(3)))}.`,
    maxDistance !== undefined &&
      FAR_APART * sum < maxDistance &&
      `\`maxDistance\` is longer than all arcs together, which are ${amount(sum)}.`,
  ];
  for (const doubt of doubts) if (doubt) context.warn(`${doubt} Check its unit.`);
}
