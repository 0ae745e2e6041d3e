// The results of the runs so far, for Prometheus and for a health check.
import { Counter, Gauge, Registry } from "prom-client";
import type { WriteSummary } from "../../procedures/index.js";
import { type Attempt, RESULTS } from "./attempt.js";

/** Gauges of the last run that finished: the name, and its key in the summary. Each exists only if that has a value. */
const FROM_SUMMARY = {
  nodes: "nodeCount",
  relationships: "relationshipCount",
  monitors: "size",
  monitors_added: "added",
  monitors_removed: "removed",
  cost: "cost",
  cost_lower_bound: "lowerBound",
  unobserved_nodes: "unobservedCount",
  observed_weight: "observedWeight",
  total_weight: "totalWeight",
  observed_upper_bound: "observedUpperBound",
  distance: "distance",
  distance_lower_bound: "distanceLowerBound",
  properties_written: "nodePropertiesWritten",
} as const satisfies Record<string, keyof WriteSummary>;

const UNHEALTHY_RESULTS: readonly Attempt["result"][] = ["failed", "outdated", "refused"];

export class Metrics {
  readonly registry = new Registry();
  lastResult: Attempt["result"] | undefined;
  private readonly runs = this.counter("runs_total", "Tries at a run, by how they ended.", ["result"]);
  private readonly skips = this.counter("skipped_runs_total", "Times that a run was due while another went on.");
  private readonly running = this.gauge("running", "1 during a run.");
  private readonly duration = this.gauge("last_run_duration_seconds", "How long the last try took.");
  private readonly success = this.gauge(
    "last_success_timestamp_seconds",
    "When a run last finished; 0 before one has.",
  );
  private readonly troubles = this.gauge("unhealthy", "1 for the result that keeps /health at 503.", ["result"]);
  private trouble: Attempt["result"] | undefined;

  constructor(prefix: string) {
    this.registry.setDefaultLabels({ prefix });
    for (const result of RESULTS) this.runs.inc({ result }, 0);
    this.gauge("start_timestamp_seconds", "When the scheduler started.").setToCurrentTime();
    this.showTrouble(undefined);
  }

  /** False from an attempt that ends in one of the `UNHEALTHY_RESULTS` until a run finishes. */
  get isHealthy(): boolean {
    return this.trouble === undefined;
  }

  countSkip(): void {
    this.skips.inc();
  }

  async measure(run: () => Promise<Attempt>): Promise<Attempt> {
    const endTimer = this.duration.startTimer();
    this.running.set(1);
    const attempt = await run();
    this.running.set(0);
    endTimer();
    this.lastResult = attempt.result;
    this.runs.inc({ result: attempt.result });
    if (attempt.result === "finished" && attempt.summary) this.showSuccess(attempt.summary);
    // A run that was busy or stopped says nothing of the tags.
    if (UNHEALTHY_RESULTS.includes(attempt.result)) this.showTrouble(attempt.result);
    return attempt;
  }

  private showTrouble(trouble: Attempt["result"] | undefined): void {
    this.trouble = trouble;
    for (const result of UNHEALTHY_RESULTS) this.troubles.set({ result }, Number(result === trouble));
  }

  /** These gauges appear only now, since a 0 for monitors would be a false alarm. */
  private showSuccess(summary: WriteSummary): void {
    this.success.setToCurrentTime();
    this.showTrouble(undefined);
    // A run that minimises the distance seeks no bound on the cost, so the ratio of the two would be a false alarm too.
    const figures = { ...summary, ...(summary.configuration.minimizeDistance && { lowerBound: undefined }) };
    for (const [name, key] of Object.entries(FROM_SUMMARY)) {
      const value = figures[key];
      this.registry.removeSingleMetric(`domset_${name}`);
      if (value !== undefined) this.gauge(name, `${key} of the last run that finished.`).set(value);
    }
  }

  private counter(name: string, help: string, labelNames: string[] = []): Counter {
    return new Counter({ name: `domset_${name}`, help, labelNames, registers: [this.registry] });
  }

  private gauge(name: string, help: string, labelNames: string[] = []): Gauge {
    return new Gauge({ name: `domset_${name}`, help, labelNames, registers: [this.registry] });
  }
}
