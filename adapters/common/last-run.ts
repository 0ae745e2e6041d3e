// What the summary of a write tells a later one.
import type { LastRun, RunFigures } from "./graph-source.js";

type Members = Readonly<Record<string, unknown>>;

/** Undefined unless it has the options of a run. */
export function lastRunIn(summary: object | undefined): LastRun | undefined {
  const { configuration, size, targetCount, nodeCount, relationshipCount, unobservedCount }: Members = { ...summary };
  if (typeof configuration !== "object" || configuration === null) return undefined;
  const options = { ...configuration };
  const figures = { size, targetCount, nodeCount, relationshipCount, unobservedCount };
  const hasFigures = Object.values(figures).every(Number.isInteger);
  return {
    options,
    tableProperties: [],
    isIncomplete: false,
    ...(hasFigures && { figures: figures as RunFigures, figureOptions: options }),
  };
}

/** Text that someone has spoilt counts as none. */
export function objectIn(json: string | null): Members | undefined {
  try {
    const value: unknown = JSON.parse(json ?? "null");
    return typeof value === "object" && value !== null ? { ...value } : undefined;
  } catch {
    return undefined;
  }
}
