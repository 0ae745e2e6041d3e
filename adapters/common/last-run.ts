// Reads the options and figures of the last write from its stored summary.
import type { LastRun, RunFigures } from "./graph-source.js";

type Members = Readonly<Record<string, unknown>>;

/** Undefined if the summary does not hold a run's options. */
export function lastRunIn(summary: object | undefined): LastRun | undefined {
  const {
    configuration,
    size,
    targetCount,
    nodeCount,
    relationshipCount,
    unobservedCount,
    observedWeight,
    totalWeight,
  }: Members = {
    ...summary,
  };
  if (typeof configuration !== "object" || configuration === null) return undefined;
  const options = { ...configuration };
  const figures = { size, targetCount, nodeCount, relationshipCount, unobservedCount };
  const hasFigures = Object.values(figures).every(Number.isInteger);
  const worth = typeof observedWeight === "number" &&
    typeof totalWeight === "number" && { observedWeight, totalWeight };
  return {
    options,
    tableProperties: [],
    isIncomplete: false,
    ...(hasFigures && { figures: { ...(figures as RunFigures), ...worth }, figureOptions: options }),
  };
}

/** Undefined for text that is not a JSON object, as after an edit by hand. */
export function objectIn(json: string | null): Members | undefined {
  try {
    const value: unknown = JSON.parse(json ?? "null");
    return typeof value === "object" && value !== null ? { ...value } : undefined;
  } catch {
    return undefined;
  }
}
