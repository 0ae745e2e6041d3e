// The random digraphs of Habibulla, Zhao and Zhou, arXiv:1505.03537, and their degrees. Density is arcs per node.
import type { Digraph } from "../graph/digraph.js";

/** `er`: distinct pairs at random. `rr`: a random regular graph. In both, each edge gets a random direction. */
export const ENSEMBLES = ["er", "rr"] as const;
export type Ensemble = (typeof ENSEMBLES)[number];

/** A probability generating function: the mean of `u^inDegree · v^outDegree`. */
type GeneratingFunction = (u: number, v: number) => number;

/** A joint distribution of in-degree and out-degree. */
export interface Degrees {
  readonly density: number;
  readonly ofNode: GeneratingFunction;
  /** The excess degrees: those of a random arc's head, and of its tail, not counting that arc. */
  readonly ofHead: GeneratingFunction;
  readonly ofTail: GeneratingFunction;
}

export function ensembleDegrees(ensemble: Ensemble, density: number): Degrees {
  const series = (arcsLeftOut: number): GeneratingFunction =>
    ensemble === "er"
      ? (u, v) => Math.exp(density * (u + v - 2))
      : (u, v) => ((u + v) / 2) ** Math.max(2 * density - arcsLeftOut, 0);
  return { density, ofNode: series(0), ofHead: series(1), ofTail: series(1) };
}

interface DegreeClass {
  readonly inward: number;
  readonly outward: number;
  count: number;
}

export function graphDegrees({ nodeCount, arcCount, successors, predecessors }: Digraph): Degrees {
  const kinds = new Map<number, DegreeClass>();
  for (let node = 0; node < nodeCount; node++) {
    const inward = predecessors.start[node + 1] - predecessors.start[node];
    const outward = successors.start[node + 1] - successors.start[node];
    const kind = kinds.get(inward * nodeCount + outward) ?? { inward, outward, count: 0 };
    kinds.set(inward * nodeCount + outward, kind);
    kind.count++;
  }
  const all = [...kinds.values()];
  const heads = all.map(({ inward, outward, count }) => ({ inward: inward - 1, outward, count: count * inward }));
  const tails = all.map(({ inward, outward, count }) => ({ inward, outward: outward - 1, count: count * outward }));
  const density = arcCount / nodeCount;
  return {
    density,
    ofNode: seriesOf(all, nodeCount),
    ofHead: seriesOf(heads, arcCount),
    ofTail: seriesOf(tails, arcCount),
  };
}

function seriesOf(kinds: readonly DegreeClass[], total: number): GeneratingFunction {
  const present = kinds.filter(({ count }) => count > 0);
  return (u, v) =>
    present.reduce((sum, { inward, outward, count }) => sum + count * u ** inward * v ** outward, 0) / (total || 1);
}
