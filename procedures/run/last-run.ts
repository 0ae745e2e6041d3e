// A run that is given no subgraph and no rule takes those that the present tags were made with.
import { badInput, DomsetError, messageOf } from "../../adapters/common/errors.js";
import type { LastRun } from "../../adapters/common/graph-source.js";
import { quote } from "../../adapters/common/phrases.js";
import { didYouMean } from "../../adapters/common/suggest.js";
import { configure } from "../options/configure.js";
import { PROPERTY_OPTIONS } from "../options/rules.js";
import { type Configuration, type OptionKey, type Options, optionsSchema } from "../options/schema.js";
import { affects } from "../options/usage.js";
import type { RunContext } from "./context.js";
import type { Engine } from "./engine.js";
import {
  ACCOMPANYING_KEYS,
  differences,
  differing,
  MARK_KEYS,
  meaningOf,
  PROBLEM_KEYS,
  type Settings,
  setting,
} from "./job-options.js";

const ID_KEYS: readonly OptionKey[] = ["keyProperty", "keyProperties"];

/** The source's own run record, or if that has no figures, the scheduler's last success. */
export function lastKnown(found: LastRun | undefined, { lastSuccess }: RunContext): LastRun | undefined {
  return found?.figures || !lastSuccess ? found : { ...lastSuccess, ...found };
}

/** `last` is given where the run record was read in order to judge its tags. */
export async function withRecordedOptions(
  runContext: RunContext,
  engine: Engine,
): Promise<{ configuration: Configuration; last?: LastRun }> {
  const { procedure, adapter } = runContext;
  if (procedure.writes) return { configuration: await configurationForWrite(runContext, engine) };
  return procedure.set !== "new" && adapter.kind === "Neo4j" ? configurationForTags(runContext, engine) : runContext;
}

/** A write that states no problem repeats the recorded job. */
async function configurationForWrite(runContext: RunContext, engine: Engine): Promise<Configuration> {
  const { given, configuration } = runContext;
  if (statesProblem(given)) return configuration;
  const last = lastKnown(await engine.lastRun(configuration), runContext);
  const taken = keysToTake(last?.options ?? {}, given, MARK_KEYS);
  // If the last job had only `roles`, a bare write means to take them off.
  return last && taken.some((key) => key !== "roles") ? recalled(last, taken, runContext) : configuration;
}

/** Tags are judged against the problem that they were made for, unless the options state another. */
async function configurationForTags(
  runContext: RunContext,
  engine: Engine,
): Promise<{ configuration: Configuration; last?: LastRun }> {
  const { procedure, given, configuration, context } = runContext;
  const last = await engine.lastRun(configuration).catch((error: unknown) => {
    if (!statesProblem(given) || !(error instanceof DomsetError) || error.code !== "BAD_INPUT") throw error;
    context.warn(`The options could not be compared with those of the last write. ${error.message}`);
    return undefined;
  });
  if (!last?.options) return { configuration };
  const marks: OptionKey[] = affects("writeRelationshipType", procedure) ? ["writeRelationshipType"] : [];
  const taken = statesProblem(given) ? [] : keysToTake(last.options, given, marks);
  const stated = taken.length > 0 ? recalled(last, taken, runContext) : configuration;
  // The label is one of the tags, whichever problem they are judged against.
  const { data: writeLabel } = optionsSchema.shape.writeLabel.safeParse(stated.writeLabel ?? last.options.writeLabel);
  const used = affects("writeLabel", procedure) && writeLabel !== undefined ? { ...stated, writeLabel } : stated;
  const changed = differing([...PROBLEM_KEYS, "parameters"], last.options, used);
  if (changed.length > 0) {
    context.warn(
      "These options differ from those in the run record, so the tags are judged against another problem than they " +
        `were made for: ${differences(changed, last.options, used)}.`,
    );
  }
  return { configuration: used, last };
}

/** A property of the last write's rules that came from the table `nodes`, if this run needs it and has no table. */
export function lackingTable(
  { options = {}, tableProperties }: LastRun,
  now: Pick<Configuration, "nodes"> & Settings,
): string | undefined {
  const used = PROPERTY_OPTIONS.filter(({ key, isPreference }) => !isPreference && options[key] === now[key]);
  return now.nodes === undefined
    ? tableProperties.find((name) => used.some(({ key }) => now[key] === name))
    : undefined;
}

export function statesProblem(given: Options): boolean {
  return PROBLEM_KEYS.some((key) => given[key] !== undefined);
}

/** Never the path of `nodes`: what is in a record must not choose which of this machine's files are read. */
function keysToTake(recorded: Settings, given: Options, marks: readonly OptionKey[]): OptionKey[] {
  const keys: OptionKey[] = [
    ...PROBLEM_KEYS,
    "parameters",
    ...(ID_KEYS.some((key) => given[key] !== undefined) ? [] : ID_KEYS),
    ...[...ACCOMPANYING_KEYS, ...marks].filter((key) => given[key] === undefined),
  ];
  return keys.filter((key) => meaningOf(recorded, key) !== undefined && (key !== "idColumn" || given.nodes));
}

function recalled(
  last: LastRun,
  taken: readonly OptionKey[],
  { procedure, adapter, given, configuration, context }: RunContext,
): Configuration {
  const options: Record<string, unknown> = {
    ...configuration,
    // Its default depends on the recorded options.
    hops: undefined,
    ...Object.fromEntries(taken.map((key) => [key, last.options?.[key]])),
  };
  const tabled = lackingTable(last, options);
  if (tabled !== undefined) {
    throw badInput(`The last write took ${quote(tabled)} from a table. Give the command that table as \`nodes\`.`);
  }
  if (given.parameters && taken.includes("parameters")) {
    options.parameters = withNewValues({ ...(options.parameters as object) }, configuration.parameters ?? {});
  }
  try {
    const used = configure(options, procedure, adapter.kind);
    const settings = taken.map((key) => setting(key, options[key])).join("; ");
    context.warn(`No subgraph or rule was given, so these are taken from the run record: ${settings}.`);
    return used;
  } catch (error) {
    throw badInput(
      `The options in the run record cannot be used, so give the subgraph and the rules. ${messageOf(error)}`,
    );
  }
}

/** A mistyped name would leave the old value in force. */
function withNewValues(recorded: Settings, given: Settings): Settings {
  const names = Object.keys(recorded);
  const stranger = Object.keys(given).find((name) => !names.includes(name));
  if (stranger === undefined) return { ...recorded, ...given };
  const cure = didYouMean(stranger, names, "Leave it out of `parameters`.");
  throw badInput(`The Cypher in the run record has no parameter ${quote(stranger)}. ${cure}`);
}
