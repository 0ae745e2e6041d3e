// The replica-symmetric theory of an ensemble: Habibulla, Zhao and Zhou, arXiv:1505.03537. All of it is an estimate.
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import type { Ensemble } from "./ensembles.js";
import { Population, type Sweep } from "./population.js";

const { batchCount, largestX, sweepsAtEachX, coolingStep, mostScatter, mostSlopeErrors } = TUNING.replica;

export interface ReplicaSettings {
  readonly ensemble: Ensemble;
  readonly density: number;
  readonly populationSize: number;
  /** The sweeps that are measured. Half as many run first, to let the population settle. */
  readonly sweeps: number;
  readonly randomSeed: number;
}

/** All per node. */
export interface Thermodynamics {
  readonly occupied: number;
  readonly freeEnergy: number;
  readonly entropy: number;
}

export interface ReplicaState extends Thermodynamics {
  readonly x: number;
  /** One standard error of each, from sampling alone. */
  readonly errors: Thermodynamics;
  /** The measured sweeps neither drift nor oscillate. */
  readonly converged: boolean;
}

export interface ReplicaMinimum extends ReplicaState {
  readonly minimum: number;
  readonly errors: Thermodynamics & { readonly minimum: number };
  /** If false, the entropy stays positive, and `minimum` is the occupied share at the largest `x`. */
  readonly entropyVanishes: boolean;
}

export function* stateAt(settings: ReplicaSettings, x: number): Work<ReplicaState> {
  const population = populationOf(settings);
  // A cold start at a large x would take far longer to settle.
  for (let warm = coolingStep; warm < Math.min(x, largestX); warm += coolingStep)
    yield* sweepsOf(population, warm, sweepsAtEachX / 2, "Cooling");
  return yield* measure(population, x, settings);
}

export function* minimumOf(settings: ReplicaSettings): Work<ReplicaMinimum> {
  const population = populationOf(settings);
  let last = { x: 0, entropy: Math.LN2 };
  for (let x = 1; x <= largestX; x++) {
    const sweeps = yield* sweepsOf(population, x, sweepsAtEachX, "Cooling");
    const entropy = mean(sweeps.slice(sweepsAtEachX / 2).map((sweep) => sweep.entropy));
    if (entropy < 0) {
      const state = yield* measure(population, last.x + last.entropy / (last.entropy - entropy), settings);
      // The free energy equals the occupied share where the entropy is 0, and is flat there, so an error in x is
      // harmless.
      const errors = { ...state.errors, minimum: state.errors.freeEnergy };
      return { minimum: state.freeEnergy, ...state, errors, entropyVanishes: true };
    }
    last = { x, entropy };
  }
  const state = yield* measure(population, largestX, settings);
  const errors = { ...state.errors, minimum: state.errors.occupied };
  return { minimum: state.occupied, ...state, errors, entropyVanishes: false };
}

function populationOf({ ensemble, density, populationSize, randomSeed }: ReplicaSettings): Population {
  return new Population(ensemble, density, populationSize, new Random(randomSeed));
}

function* sweepsOf(population: Population, x: number, count: number, stage: string): Work<Sweep[]> {
  const sweeps: Sweep[] = [];
  while (sweeps.length < count) {
    yield { stage: `${stage} at x = ${Number(x.toFixed(1))}`, done: sweeps.length, total: count };
    sweeps.push(population.sweep(x));
  }
  return sweeps;
}

function* measure(population: Population, x: number, settings: ReplicaSettings): Work<ReplicaState> {
  yield* sweepsOf(population, x, settings.sweeps / 2, "Settling");
  const sweeps = yield* sweepsOf(population, x, settings.sweeps, "Measuring");
  const shares = sweeps.map((sweep) => sweep.occupied);
  const [occupied, entropy, freeEnergy] = [
    shares,
    sweeps.map((sweep) => sweep.entropy),
    sweeps.map((sweep) => sweep.occupied - sweep.entropy / x),
  ].map(batchMeans);
  const errorOf = (batches: readonly number[]): number => deviation(batches) / Math.sqrt(batches.length - 1);
  const samplingError = Math.sqrt((mean(shares) * (1 - mean(shares))) / settings.populationSize);
  const swings = deviation(shares) > mostScatter * samplingError;
  return {
    x,
    occupied: mean(occupied),
    freeEnergy: mean(freeEnergy),
    entropy: mean(entropy),
    errors: { occupied: errorOf(occupied), freeEnergy: errorOf(freeEnergy), entropy: errorOf(entropy) },
    converged: !swings && !drifts(occupied) && !drifts(entropy),
  };
}

/** Whether a line fitted to the batches is far steeper than their scatter about it would explain. */
function drifts(batches: readonly number[]): boolean {
  const times = batches.map((_, batch) => batch - (batchCount - 1) / 2);
  const slope = mean(batches.map((value, batch) => value * times[batch])) / deviation(times) ** 2;
  const scatter = deviation(batches.map((value, batch) => value - slope * times[batch]));
  return Math.abs(slope) > (mostSlopeErrors * scatter) / deviation(times) / Math.sqrt(batchCount - 2) + 1e-12;
}

function batchMeans(values: readonly number[]): number[] {
  const edge = (batch: number): number => Math.round((batch * values.length) / batchCount);
  return Array.from({ length: batchCount }, (_, batch) => mean(values.slice(edge(batch), edge(batch + 1))));
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function deviation(values: readonly number[]): number {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
}
