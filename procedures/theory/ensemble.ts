// The theory of infinite random digraphs. None of its figures is a bound for a given graph.

import { badInput } from "../../adapters/common/errors.js";
import { drive } from "../../adapters/threads/drive.js";
import { type Ensemble, ensembleDegrees } from "../../src/theory/ensembles.js";
import { predictLeafRemoval, type Shares } from "../../src/theory/percolation.js";
import { minimumOf, type ReplicaMinimum, type ReplicaState, stateAt } from "../../src/theory/replica.js";
import { coreThreshold } from "../../src/theory/threshold.js";
import { parseOptions } from "../options/parse.js";
import { type Hooks, withHooks } from "../run/context.js";
import {
  checkDegree,
  type PercolationOptions,
  percolationSchema,
  type ReplicaOptions,
  replicaSchema,
  type ThresholdOptions,
  thresholdSchema,
} from "./options.js";

const MOST_STEPS = 1_000_000;
export const NOT_SETTLED =
  "The equations have not converged, as happens very near a threshold. These are their last values.";

interface OfEnsemble {
  readonly ensemble: Ensemble;
  readonly density: number;
  readonly warnings: readonly string[];
}

export interface Step extends Shares {
  /** From 0, as in the paper. The shares are those at its end. */
  readonly step: number;
}

export interface Percolation extends OfEnsemble, Shares {
  readonly converged: boolean;
  readonly steps?: readonly Step[];
}

export type Threshold = Omit<OfEnsemble, "warnings">;
export type Replica = OfEnsemble &
  ReplicaState &
  Partial<Omit<ReplicaMinimum, keyof ReplicaState>> & {
    readonly errors: { readonly minimum?: number };
  };

/** The shares of the nodes that leaf removal occupies, and that it leaves unobserved. */
export function percolation(options: PercolationOptions, hooks: Hooks = {}): Promise<Percolation> {
  return withHooks(hooks, async ({ context, warnings }) => {
    const { ensemble, density, steps: wantsSteps } = parseOptions(percolationSchema, options);
    checkDegree({ ensemble, density });
    const { steps, ...end } = await drive(predictLeafRemoval(ensembleDegrees(ensemble, density), MOST_STEPS), context);
    if (!end.converged) context.warn(NOT_SETTLED);
    const course = wantsSteps && { steps: steps.map((shares, step) => ({ step, ...shares })) };
    return { ensemble, density, ...end, ...course, warnings };
  });
}

/** The density above which leaf removal leaves a core. */
export async function threshold(options: ThresholdOptions): Promise<Threshold> {
  const { ensemble } = parseOptions(thresholdSchema, options);
  return { ensemble, density: coreThreshold(ensemble) };
}

/** The replica-symmetric state at `x`, or without it the estimate of the smallest share that dominates. */
export function replica(options: ReplicaOptions, hooks: Hooks = {}): Promise<Replica> {
  return withHooks(hooks, async ({ context, warnings }) => {
    const settings = parseOptions(replicaSchema, options);
    const { ensemble, density, x } = settings;
    checkDegree(settings);
    if (density === 0)
      throw badInput("Without arcs every node is occupied, and there is no message. Set `density` above 0.");
    const state = await drive(x === undefined ? minimumOf(settings) : stateAt(settings, x), context);
    if (!state.converged) {
      context.warn("The population has not converged, so its errors are too small. Raise `sweeps`, or lower `x`.");
    }
    if (x !== undefined && state.entropy < -3 * state.errors.entropy) {
      context.warn(
        "The entropy is negative, so sets this small are not expected to exist. Leave out `x` to find the minimum.",
      );
    }
    return { ensemble, density, ...state, warnings };
  });
}
