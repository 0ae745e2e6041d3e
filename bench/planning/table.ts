// The answers to one question side by side, and where they cannot all be true.
import { grouped } from "../../adapters/common/phrases.js";
import { tableLines } from "../../cli/table.js";

export interface Answer {
  readonly solver: string;
  /** The objective of its best set, as the benchmark judges it, or why there is none. */
  readonly result: number | string;
  readonly bound?: number;
  readonly isProven: boolean;
  /** What domset says that the objective is. */
  readonly claim?: number;
  readonly millis: number;
  readonly peakBytes: number;
  /** From a peer: each of its valid sets, in the order found. */
  readonly steps?: readonly { readonly result: number; readonly millis: number }[];
}

export function isAsGood(one: number, other: number, isMaximized: boolean): boolean {
  return isMaximized ? one >= other : one <= other;
}

/**
 * Each peer is set against each of domset's runs: when it first had a set as good, and how many times later that was.
 */
export function answerLines(
  own: readonly Answer[],
  peers: readonly Answer[],
  baseline: { readonly name: string; readonly millis: number },
  isMaximized: boolean,
): string[] {
  const rivals = peers.some(({ steps }) => steps) ? own : [];
  const header = [
    ...["solver", "result", "bound", "seconds", `÷ ${baseline.name}`, "peak MB"],
    ...rivals.flatMap(({ solver }) => [`as good as ${solver} at`, "÷ its time"]),
  ];
  const rows = [...own, ...peers].map(({ solver, result, bound, isProven, millis, peakBytes, steps }) => {
    const against = (rival: Answer): string[] => {
      const goal = rival.result;
      if (!steps || typeof goal !== "number") return ["-", "-"];
      const first = steps.find((step) => isAsGood(step.result, goal, isMaximized));
      const times = ((first?.millis ?? millis) / rival.millis).toFixed(1);
      return first ? [secondsOf(first.millis), times] : ["never", `> ${times}`];
    };
    return [
      solver,
      typeof result === "number" ? grouped(result) : result,
      isProven ? "proven" : bound === undefined ? "-" : grouped(bound),
      ...(millis > 0 ? [secondsOf(millis), (millis / baseline.millis).toFixed(2)] : ["-", "-"]),
      peakBytes > 0 ? grouped(Math.round(peakBytes / 1e6)) : "-",
      ...rivals.flatMap(against),
    ];
  });
  return tableLines([header, ...rows]);
}

/** A sentence for each set that is not what its solver says, and for each bound that some set beats. */
export function contradictions(answers: readonly Answer[], isMaximized: boolean): string[] {
  return answers.flatMap(({ solver, result, bound, claim }) => {
    if (result === "invalid") return [`${solver} has a set that breaks a rule`];
    if (claim !== undefined && claim !== result) return [`${solver} says ${claim}, but its set has ${result}`];
    const better = answers.find(
      (other) => bound !== undefined && typeof other.result === "number" && !isAsGood(bound, other.result, isMaximized),
    );
    return better ? [`${solver} has the bound ${bound}, but ${better.solver} has a set with ${better.result}`] : [];
  });
}

/** Every objective is a whole number, so a bound may be rounded towards the sets, but for a solver's tolerance. */
export function wholeBound(bound: number | undefined, isMaximized: boolean): number | undefined {
  const tolerance = 1e-4;
  if (bound === undefined) return undefined;
  return isMaximized ? Math.floor(bound + tolerance) : Math.max(0, Math.ceil(bound - tolerance));
}

export function secondsOf(millis: number): string {
  return (millis / 1000).toFixed(2);
}
