// Formats the theory's results as tables, each with a line on how far it can be trusted.
import { counted, quote } from "../../adapters/common/phrases.js";
import type { Bethe, GraphPercolation, Percolation, Replica, Threshold } from "../../procedures/theory/index.js";
import { tableLines } from "../table.js";

const STATE_KEYS = ["occupied", "freeEnergy", "entropy"] as const;

const fixed = (value: number): string => value.toFixed(5).replace(/^-(?=0\.0+$)/, "");

function subject(result: Percolation | Replica | GraphPercolation | Bethe): string {
  return "ensemble" in result
    ? `Infinite ${result.ensemble.toUpperCase()} digraphs of density ${result.density}`
    : `${counted(result.nodeCount, "node")} and ${counted(result.relationshipCount, "relationship")}`;
}

function unsettled({ converged }: { readonly converged: boolean }): string[] {
  return converged ? [] : ["The iteration has not converged. Do not rely on these figures."];
}

export function describePercolation(result: Percolation | GraphPercolation): string[] {
  const row = (
    name: string,
    {
      unobserved,
      occupied,
      actual,
    }: Pick<Percolation, "unobserved" | "occupied"> & Partial<Pick<GraphPercolation, "actual">>,
  ): string[] => [
    name,
    ...(actual ? [unobserved, actual.unobserved, occupied, actual.occupied] : [unobserved, occupied]).map(fixed),
  ];
  const header = "actual" in result ? ["unobserved", "actual", "occupied", "actual"] : ["unobserved", "occupied"];
  const steps = (result.steps ?? []).map((step) => row(String(step.step), step));
  const easy = "No core is expected, so leaf removal alone finds a minimum.";
  const verdict = result.unobserved > 0 ? "A core is expected, which leaf removal cannot solve." : easy;
  return [
    `${subject(result)}, shares of the nodes after leaf removal:`,
    ...tableLines([["step", ...header], ...steps, row("end", result)]),
    ...("actual" in result
      ? ["The theory is for a random graph with these degrees. Short cycles and mutual arcs lead away from it."]
      : result.converged
        ? [verdict]
        : []),
    ...unsettled(result),
  ];
}

export function describeThreshold({ ensemble, density }: Threshold): string[] {
  const how = ensemble === "er" ? "and grows from nothing" : "the least that a whole degree allows";
  return [
    `In infinite ${ensemble.toUpperCase()} digraphs the core appears at density ${Number(fixed(density))}, ${how}.`,
  ];
}

export function describeReplica(result: Replica): string[] {
  const { minimum, errors, x, entropyVanishes } = result;
  const rows =
    minimum === undefined
      ? STATE_KEYS.map((key) => [key, fixed(result[key]), fixed(errors[key])])
      : [["minimum", fixed(minimum), fixed(errors.minimum ?? 0)]];
  const where =
    minimum === undefined
      ? "at"
      : entropyVanishes
        ? "where the entropy reaches 0, near"
        : "whose entropy is still positive at";
  return [
    `${subject(result)}, ${where} x = ${minimum === undefined ? x : Number(x.toFixed(1))}:`,
    ...tableLines([["per node", "estimate", "± error"], ...rows]),
    "This is a replica-symmetric estimate, and no bound. The error is that of sampling alone.",
    ...unsettled(result),
  ];
}

export function describeBethe(result: Bethe): string[] {
  const { x, sweeps, converged, marginals } = result;
  const nodes = marginals?.map(({ id, probability }) => `${probability.toFixed(9)}  ${quote(id)}`);
  return [
    `${subject(result)}, at x = ${x}:`,
    ...tableLines([["per node", "estimate"], ...STATE_KEYS.map((key) => [key, fixed(result[key])])]),
    ...(converged
      ? [
          `It converged in ${counted(sweeps, "sweep")}. This is exact on a tree. Elsewhere it is an estimate, and no bound.`,
        ]
      : []),
    ...unsettled(result),
    ...(nodes ? ["", "probability  node", ...nodes] : []),
  ];
}
