// A slip or a bad load must not replace a good set. Compares a write with the last one, before anything is written.
import { AbsentNameError, badInput, DomsetError, RefusedError } from "../../adapters/common/errors.js";
import type { Context, LastRun, OpenSource } from "../../adapters/common/graph-source.js";
import { quote } from "../../adapters/common/phrases.js";
import type { Configuration, OptionKey } from "../options/schema.js";
import type { RunContext } from "./context.js";
import type { CheckedSet, Engine, EngineGraph } from "./engine.js";
import { differences, differing, GRAPH_KEYS, MARK_KEYS, meaningOf, RULE_KEYS, type Settings } from "./job-options.js";
import { lackingTable, lastKnown, statesProblem } from "./last-run.js";
import { type Figures, type LossLimit, losses, namesUsedIn, slipOfUnit } from "./losses.js";
import { type Moves, movesPast } from "./moves.js";

/** The limit without `maxChange`. It has a floor, because on a small graph even ordinary changes are a large share. */
const USUAL_LIMIT: LossLimit = { share: 0.2, least: 10 };
/** Without `maxChange`, any other change above this share gets a warning. */
const SHARE_WORTH_A_WARNING = 0.5;

const HOW_TO_ACCEPT = "If the change is right, run write once with `acceptChange`.";

/** Refuses a write that takes another graph than the last, or drops one of its rules, its label or its type. */
export function checkJob(last: LastRun | undefined, runContext: RunContext): void {
  const { given, configuration, context } = runContext;
  if (!last?.options) return;
  const { options } = last;
  const changed = differing([...GRAPH_KEYS, ...RULE_KEYS, "parameters", ...MARK_KEYS], options, configuration);
  const isLost = (key: OptionKey): boolean => {
    if (GRAPH_KEYS.includes(key)) return true;
    if (meaningOf(options, key) === undefined || key === "parameters") return false;
    // A default that the user states, such as `hops: 1`, is a new value and not a dropped rule.
    return MARK_KEYS.includes(key) || (meaningOf(configuration, key) === undefined && typeof given[key] !== "number");
  };
  const tabled = lackingTable(last, configuration);
  const lost = [
    differences(changed.filter(isLost), options, configuration),
    tabled !== undefined && `${quote(tabled)} came from a table, and \`nodes\` is not set`,
  ].filter(Boolean);
  if (lost.length > 0 && !configuration.acceptChange) {
    const found = `This write departs from the last one, in the run record: ${lost.join("; ")}.`;
    refuse(`${found} That may be a slip`, "Give the last write's options, or none at all to repeat it.", runContext);
    return;
  }
  const ofProblem = changed.filter((key) => !MARK_KEYS.includes(key));
  if (ofProblem.length === 0) return;
  context.warn(
    `These options differ from those of the last write, in the run record: ${differences(ofProblem, options, configuration)}.`,
  );
}

/**
 * Tags can outlive their record, as when Gephi saves a file. If they still fit the graph, and a write that states no
 * problem would move monitors all the same, they were most likely made under a rule.
 */
export async function checkUnrecordedTags(source: OpenSource, set: CheckedSet, runContext: RunContext): Promise<void> {
  const { given, configuration } = runContext;
  const { algorithm, fresh, seedProperty, acceptChange } = configuration;
  const isBare = !statesProblem(given) && algorithm === "auto" && !fresh && seedProperty === undefined;
  if (!isBare || acceptChange || source.monitorsOutside !== 0 || lastKnown(source.lastRun, runContext)?.options) return;
  if (!(await set.displacesFittingTags())) return;
  refuse(
    "The tags have no run record, and their monitors would move though they still fit the graph. That may undo a rule",
    "Give the rules that they were made with.",
    runContext,
  );
}

/** Refuses a write after a load that has lost too much, or under `maxChange` one that moves too many monitors. */
export function checkChange(last: LastRun | undefined, now: Figures, moves: Moves, runContext: RunContext): void {
  const { configuration, context } = runContext;
  const { maxChange } = configuration;
  if (!isGuarded(configuration)) return;
  const moved = movesPast(maxChange ?? SHARE_WORTH_A_WARNING, last, moves, runContext);
  const shrunk = losses(last, now, configuration, limitOf(configuration));
  const lost = shrunk.length > 0 ? shrunk : slipOfUnit(last, { ...now, size: moves.size }, configuration);
  if (lost.length > 0 || (maxChange !== undefined && moved.length > 0)) {
    refuse(`${[...lost, ...moved].join(" ")} ${tooMuch(configuration)}`, "Check the load.", runContext);
    return;
  }
  const notable = [
    ...losses(last, now, configuration, { share: maxChange ?? SHARE_WORTH_A_WARNING, least: 1 }),
    ...moved,
  ];
  if (notable.length > 0)
    context.warn(`${notable.join(" ")} If a bad load can cause that, set \`maxChange\` to refuse such a write.`);
}

/** Refuses a subgraph that looks like a mistake in the options. */
export function checkDoubts(doubts: readonly string[], isSettled: boolean, context: Context): void {
  if (doubts.length > 0 && !isSettled) throw badInput(doubts[0]);
  for (const doubt of doubts) context.warn(doubt);
}

/**
 * A doubt needs no refusal if the options chose the same subgraph in the last write, and the user has either turned the
 * guard off or accepted a subgraph without arcs before.
 */
export function isDoubtSettled(last: LastRun | undefined, configuration: Configuration): boolean {
  return hasSameGraph(last, configuration) && (!isGuarded(configuration) || last.figures.relationshipCount === 0);
}

/**
 * A half-loaded graph often fails early as bad input, for a broken rule or a missing label. The scheduler retries a
 * refused load but not bad input. So if the graph has also lost too much, this returns the guard's refusal instead.
 * Otherwise it returns the error.
 */
export async function refusalIfShrunk(
  error: unknown,
  graph: EngineGraph | undefined,
  engine: Engine,
  runContext: RunContext,
): Promise<unknown> {
  const { configuration } = runContext;
  const isBadInput = error instanceof DomsetError && error.code === "BAD_INPUT";
  if (!isBadInput || !isGuarded(configuration) || configuration.dryRun) return error;
  if (graph) {
    const { source } = graph;
    const last = lastKnown(source.lastRun, runContext);
    if (!hasSameGraph(last, configuration)) return error;
    const now = { ...(await graph.count()), namesUsed: namesUsedIn(source) };
    const lost = losses(last, now, configuration, limitOf(configuration));
    // The same options raised no doubt in the last write, so the graph must have changed.
    const isDoubt = source.doubts?.includes(error.message);
    if (lost.length === 0 && !isDoubt) return error;
    const finding =
      lost.length > 0 ? `${lost.join(" ")} ${tooMuch(configuration)}` : "The graph has changed since the last write";
    const cure = ["Check the load.", error.message, ...(isDoubt ? [HOW_TO_ACCEPT] : [])];
    return new RefusedError(`${finding}, so nothing was written. ${cure.join(" ")}`);
  }
  if (!(error instanceof AbsentNameError)) return error;
  const last = lastKnown(await engine.lastRun(configuration), runContext);
  if (!last?.figures || ![...namesIn(last.options), ...(last.namesPresent ?? [])].includes(error.absent)) return error;
  return new RefusedError(
    `The database no longer has the label or type ${quote(error.absent)} of the last write, so nothing was written. ` +
      "Check the load, or take that name out of the options and run write once with `acceptChange`.",
  );
}

function namesIn(options: Settings = {}): unknown[] {
  const named = Object.entries(options).filter(([key]) => /(Labels|Types)$|^(labelWeights|keyProperties)$/.test(key));
  return named.flatMap(([, names]) => (Array.isArray(names) ? names : Object.keys(names ?? {})));
}

function isGuarded({ acceptChange, maxChange }: Configuration): boolean {
  return !acceptChange && maxChange !== 1;
}

function hasSameGraph(
  last: LastRun | undefined,
  configuration: Configuration,
): last is LastRun & Required<Pick<LastRun, "figures">> {
  return (
    last?.figures !== undefined && differing(GRAPH_KEYS, last.options ?? configuration, configuration).length === 0
  );
}

function limitOf({ maxChange }: Configuration): LossLimit {
  return maxChange === undefined ? USUAL_LIMIT : { share: maxChange, least: 1 };
}

function tooMuch({ maxChange }: Configuration): string {
  return maxChange === undefined ? "That looks like a bad load" : `That is more than \`maxChange\` ${maxChange} allows`;
}

/** A dry run goes on, to show what would change. */
function refuse(finding: string, cure: string, { configuration, context }: RunContext): void {
  if (!configuration.dryRun) throw new RefusedError(`${finding}, so nothing was written. ${cure} ${HOW_TO_ACCEPT}`);
  context.warn(`${finding}, so a write is refused without \`acceptChange\`.`);
}
