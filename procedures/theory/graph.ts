// The theory on one graph, from any source.
import { checkCapacity } from "../../adapters/common/capacity.js";
import { badInput } from "../../adapters/common/errors.js";
import type { NodeNames } from "../../adapters/common/graph-source.js";
import { counted } from "../../adapters/common/phrases.js";
import { digraphOf } from "../../adapters/threads/build.js";
import { drive } from "../../adapters/threads/drive.js";
import type { Digraph } from "../../src/graph/digraph.js";
import { bethe as passMessages } from "../../src/theory/bethe.js";
import { graphDegrees } from "../../src/theory/ensembles.js";
import { predictLeafRemoval, type Shares, simulateLeafRemoval } from "../../src/theory/percolation.js";
import type { Thermodynamics } from "../../src/theory/replica.js";
import { stats } from "../descriptions/stats.js";
import { execute } from "../execute.js";
import { parseOptions } from "../options/parse.js";
import type { Options } from "../options/schema.js";
import type { Hooks, RunContext } from "../run/context.js";
import type { Source } from "../run/source.js";
import { NOT_SETTLED, type Step } from "./ensemble.js";
import { type BetheOptions, betheSchema, type PercolationOfOptions, percolationOfSchema } from "./options.js";

const MOST_STEPS = 20_000;

interface OfGraph {
  readonly nodeCount: number;
  readonly relationshipCount: number;
  readonly converged: boolean;
  readonly warnings: readonly string[];
}

/** The shares are those of an infinite random graph with the same degrees. */
export interface GraphPercolation extends OfGraph, Shares {
  /** What leaf removal does to the graph itself. */
  readonly actual: Shares;
  readonly steps?: readonly (Step & { readonly actual: Shares })[];
}

export interface Bethe extends OfGraph, Thermodynamics {
  readonly x: number;
  readonly sweeps: number;
  readonly marginals?: readonly { readonly id: string; readonly probability: number }[];
}

/** What the graph's joint degree distribution predicts of leaf removal, beside what it does. */
export async function percolationOf(
  source: Source,
  options: PercolationOfOptions = {},
  hooks: Hooks = {},
): Promise<GraphPercolation> {
  const { steps: wantsSteps, ...reading } = parseOptions(percolationOfSchema, options);
  return onGraph(source, reading, hooks, async (digraph, _ids, { context }) => {
    const { steps: expected, ...end } = await drive(predictLeafRemoval(graphDegrees(digraph), MOST_STEPS), context);
    const { steps: seen, ...actual } = await drive(simulateLeafRemoval(digraph), context);
    if (!end.converged) context.warn(NOT_SETTLED);
    const { unobserved, occupied } = end;
    const length = wantsSteps ? Math.max(expected.length, seen.length) : 0;
    const steps = Array.from({ length }, (_, step) => ({
      step,
      ...(expected[step] ?? { unobserved, occupied }),
      actual: seen[step] ?? actual,
    }));
    return { ...end, actual, ...(wantsSteps && { steps }) };
  });
}

/** Belief propagation's estimate of the graph's thermodynamics at `x`, per node. It is exact on trees. */
export async function bethe(source: Source, options: BetheOptions, hooks: Hooks = {}): Promise<Bethe> {
  const { x, marginals: wantsMarginals, maxSweeps, ...reading } = parseOptions(betheSchema, options ?? {});
  return onGraph(source, reading, hooks, async (digraph, ids, { context }) => {
    const { marginals, ...state } = await drive(passMessages(digraph, x, maxSweeps), context);
    if (!state.converged) {
      context.warn(
        `The messages have not converged in ${counted(maxSweeps, "sweep")}, so these figures may be far off. ` +
          "Lower `x`, or raise `maxSweeps`.",
      );
    }
    const listed = wantsMarginals && Array.from(marginals, (probability, node) => ({ id: ids.at(node), probability }));
    return { x, ...state, ...(listed && { marginals: listed }) };
  });
}

function onGraph<Result extends object>(
  source: Source,
  options: Options,
  hooks: Hooks,
  study: (digraph: Digraph, ids: NodeNames, runContext: RunContext) => Promise<Result>,
): Promise<Result & Omit<OfGraph, "converged">> {
  const run = async (runContext: RunContext): Promise<Result & Omit<OfGraph, "converged">> => {
    const { adapter, configuration, context, warnings } = runContext;
    const graph = await adapter.load({ ...configuration, wanted: [] }, stats, context);
    try {
      const { ids } = graph;
      if (ids.count === 0)
        throw badInput("The graph is empty, so it has no shares of nodes. Give one that has a node.");
      checkCapacity({ nodeCount: ids.count, arcCount: 2 * graph.arcs.count }, "bpd");
      const digraph = await digraphOf(graph, configuration, context);
      return {
        nodeCount: ids.count,
        relationshipCount: digraph.arcCount,
        ...(await study(digraph, ids, runContext)),
        warnings,
      };
    } finally {
      await graph.close?.();
    }
  };
  return execute({ ...stats, run }, source, options, hooks);
}
