// Compares a run's options with those that the present tags were made with, or takes those over.
import { isDeepStrictEqual } from "node:util";
import { badInput, DomsetError, messageOf } from "../../adapters/common/errors.js";
import type { Context, LastRun } from "../../adapters/common/graph-source.js";
import { printable, quote } from "../../adapters/common/phrases.js";
import { configure } from "../options/configure.js";
import { isUsual, type Procedure } from "../options/kinds.js";
import { DECLARED, PROPERTY_OPTIONS } from "../options/rules.js";
import { type Configuration, type OptionKey, type Options, optionsSchema, SUBGRAPH_KEYS } from "../options/schema.js";
import type { RunContext } from "./context.js";

/** Together they say which sets are valid and what each costs. */
const PROBLEM_KEYS: readonly OptionKey[] = [
  ...SUBGRAPH_KEYS,
  "orientation",
  ...DECLARED.filter(({ isPreference }) => !isPreference).map(({ key }) => key),
];
const ID_KEYS: readonly OptionKey[] = ["keyProperty", "keyProperties"];
const COMPARED_KEYS: readonly OptionKey[] = [...PROBLEM_KEYS, "parameters"];

type Settings = Readonly<Record<string, unknown>>;

/** The configuration for `verify` and `report`, which judge tags that an earlier run made, and what is known of that. */
export async function configurationForTags(
  { adapter, given, configuration, context }: RunContext,
  procedure: Procedure,
): Promise<{ configuration: Configuration; last?: LastRun }> {
  const statesProblem = PROBLEM_KEYS.some((key) => given[key] !== undefined);
  const last = await adapter.lastRun?.(configuration, context).catch((error: unknown) => {
    if (!statesProblem || !(error instanceof DomsetError) || error.code !== "BAD_INPUT") throw error;
    context.warn(`The options could not be compared with those of the last write. ${error.message}`);
    return undefined;
  });
  if (!last) return { configuration };
  const stated = statesProblem ? configuration : recalled(last, configuration, given, procedure, context);
  // The label is one of the tags, whichever problem they are judged against.
  const { data: writeLabel } = optionsSchema.shape.writeLabel.safeParse(
    stated.writeLabel ?? (last.options ?? {}).writeLabel,
  );
  const used = procedure === "verify" && writeLabel !== undefined ? { ...stated, writeLabel } : stated;
  const difference = differenceOf(last, used);
  if (difference) {
    context.warn(
      `These options differ from those in the run record, so the tags are judged against another problem than they were made for: ${difference}.`,
    );
  }
  return { configuration: used, last };
}

export function warnOfNewOptions(last: LastRun | undefined, configuration: Configuration, context: Context): void {
  const difference = last && differenceOf(last, configuration);
  if (difference) context.warn(`These options differ from those of the last write, in the run record: ${difference}.`);
}

/** Never the path of `nodes`: what is in a database must not choose which of this machine's files are read. */
function recalled(
  last: LastRun,
  configuration: Configuration,
  given: Options,
  procedure: Procedure,
  context: Context,
): Configuration {
  const keys: OptionKey[] = [
    ...COMPARED_KEYS,
    ...(ID_KEYS.some((key) => given[key] !== undefined) ? [] : ID_KEYS),
    ...(given.optionalProperties === undefined ? (["optionalProperties"] as const) : []),
    ...(given.roles === undefined ? (["roles"] as const) : []),
    ...(procedure === "verify" && given.writeRelationshipType === undefined
      ? (["writeRelationshipType"] as const)
      : []),
  ];
  const taken = keys.filter((key) => meaningOf(last.options ?? {}, key) !== undefined);
  if (taken.length === 0) return configuration;
  const tabled = PROPERTY_OPTIONS.find(
    ({ key }) => taken.includes(key) && last.tableProperties.includes(String((last.options ?? {})[key])),
  );
  if (tabled && configuration.nodes === undefined) {
    throw badInput(
      `The last write took ${quote(String((last.options ?? {})[tabled.key]))} from a table. Give the command that table as \`nodes\`.`,
    );
  }
  const options: Record<string, unknown> = {
    ...configuration,
    ...Object.fromEntries(taken.map((key) => [key, (last.options ?? {})[key]])),
  };
  if (given.parameters) options.parameters = { ...(options.parameters as object), ...configuration.parameters };
  const settings = taken.map((key) => setting(key, options[key])).join("; ");
  try {
    const used = configure(options, procedure, "Neo4j");
    context.warn(`No subgraph or rule was given, so these are taken from the run record: ${settings}.`);
    return used;
  } catch (error) {
    throw badInput(
      `The options in the run record cannot be used, so give the subgraph and the rules. ${messageOf(error)}`,
    );
  }
}

function setting(key: OptionKey, value: unknown): string {
  if (typeof value !== "boolean") return `\`${key}\` ${shown(value)}`;
  return value ? `\`${key}\`` : `\`${key}: false\``;
}

/** "" if there is none. */
function differenceOf({ options = {} }: LastRun, now: Settings): string {
  return COMPARED_KEYS.filter((key) => !isDeepStrictEqual(meaningOf(options, key), meaningOf(now, key)))
    .map((key) => `\`${key}\` was ${shown(options[key])} and is ${shown(now[key])}`)
    .join("; ");
}

/** The same for two ways of saying one thing, and undefined for what the option means by default. */
function meaningOf(settings: Settings, key: OptionKey): unknown {
  const value = settings[key];
  if (isUsual(optionsSchema.shape[key], value) || isDeepStrictEqual(value, {})) return undefined;
  if (!Array.isArray(value)) return value;
  return value.includes("*") && (key === "nodeLabels" || key === "relationshipTypes") ? undefined : new Set(value);
}

/** In full, since it may be Cypher that is about to run. */
function shown(value: unknown): string {
  const json = (part: unknown): string => printable(JSON.stringify(part));
  if (typeof value !== "object" || value === null) return value === undefined ? "not set" : json(value);
  const parts = Array.isArray(value)
    ? value.map(json)
    : Object.entries(value).map(([name, part]) => `${printable(name)}=${json(part)}`);
  return parts.join(", ");
}
