// What the pipeline asks of an engine. There are two: one on this machine's arrays, and one on Spark's tables.
import type { LastRun, OpenSource, ReadOptions, ThisRun, Written } from "../../adapters/common/graph-source.js";
import type { Configuration } from "../options/schema.js";
import type { RunContext } from "./context.js";
import type { Changes, CommonSummary, Notes, Rows, SparkRows, VerifySummary } from "./results.js";

/** An engine serves one call of a procedure. */
export interface Engine<Checked extends CheckedSet = CheckedSet> {
  /** From the source's run record, without reading the graph. */
  lastRun(configuration: Configuration): Promise<LastRun | undefined>;
  load(runContext: RunContext, wanted: ReadOptions["wanted"]): Promise<EngineGraph<Checked>>;
  close?(): Promise<void>;
}

/** A graph that an engine has read. */
export interface EngineGraph<Checked extends CheckedSet = CheckedSet> {
  readonly source: OpenSource;
  /** Whether any node has tags. */
  hasTags(): boolean;
  /** How many of its nodes are monitors of the set that a write would replace. */
  lastMonitorCount(): number;
  count(): Promise<Pick<CommonSummary, "nodeCount" | "relationshipCount">>;
  /** Reads the rules' values, and refuses those that are missing or contradict each other. */
  readProblem(startsFromLastSet: boolean): Promise<EngineProblem<Checked>>;
}

export interface EngineProblem<Checked extends CheckedSet = CheckedSet> {
  /** Whether the tags include roles, and these can be proven under the rules. */
  hasProvableRoles?(): boolean;
  solve(request: Request): Promise<Checked>;
}

export interface Request {
  readonly configuration: Configuration;
  /** The tagged set is checked and bounded, and no new one is sought. */
  readonly isJudged: boolean;
  /** How many nodes may join or leave the last set, if the graph allows so few. */
  readonly mostMoves?: number;
}

/** The figures of a summary that an engine works out. */
export type Findings = Omit<CommonSummary, keyof Notes | "inputFormat" | "preProcessingMillis" | "computeMillis">;

/** A set that the checker has judged against the whole graph. */
export interface CheckedSet {
  readonly findings: Findings;
  /** When the graph was built and solving began, by `performance.now`. */
  readonly built: number;
  /** One for each node. */
  rows(): Omit<Rows, "summary"> | Omit<SparkRows, "summary">;
  verdict(): Promise<Omit<VerifySummary, keyof CommonSummary>>;
  /** How it differs from the tags that a write replaces, and from the nodes that `seedProperty` flags. */
  changes(): { readonly hasTags: boolean; readonly fromTags: Changes; readonly fromSeed: Changes | undefined };
  /** Whether the replaced tags have other monitors, and yet count each node's observers rightly. */
  displacesFittingTags(): Promise<boolean>;
  write(run: ThisRun): Promise<Written & { readonly writeRelationshipCount?: number }>;
}
