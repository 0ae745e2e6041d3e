// The options that a run record is compared by, and how a message shows them.
import { isDeepStrictEqual } from "node:util";
import { goesByDistance } from "../../adapters/common/arc-weights.js";
import { printable } from "../../adapters/common/phrases.js";
import { isUsual } from "../options/kinds.js";
import { DECLARED } from "../options/rules.js";
import { type OptionKey, optionsSchema, SUBGRAPH_KEYS } from "../options/schema.js";

/** Options as a record holds them: not yet checked. */
export type Settings = Readonly<Record<string, unknown>>;

/** They say which graph is solved. */
export const GRAPH_KEYS: readonly OptionKey[] = [
  ...SUBGRAPH_KEYS.filter((key) => key !== "nodeQuery"),
  "orientation",
  "defaultEdgeType",
  "dotArrows",
  "sourceColumn",
  "targetColumn",
  "sheet",
];
export const ARC_NUMBER_KEYS: readonly OptionKey[] = ["relationshipWeightProperty", "minRelationshipWeight"];
/** They say which sets are valid in it, and what each costs. */
export const RULE_KEYS: readonly OptionKey[] = [
  "nodeQuery",
  "addListedNodes",
  ...ARC_NUMBER_KEYS,
  ...DECLARED.filter(({ isPreference }) => !isPreference).map(({ key }) => key),
];
export const PROBLEM_KEYS: readonly OptionKey[] = [...GRAPH_KEYS, ...RULE_KEYS];
/** What a write keeps beside the tags. */
export const MARK_KEYS: readonly OptionKey[] = ["writeLabel", "writeRelationshipType"];
/** A run that takes its problem from the run record takes these too, unless it is given them. */
export const ACCOMPANYING_KEYS: readonly OptionKey[] = [
  "optionalProperties",
  "nulls",
  "hashLines",
  "encoding",
  "idColumn",
  "roles",
];

/** What a later write needs in order to repeat this one. None is a path. */
export function recordedOptions(configuration: Settings): Settings {
  const keys = [...PROBLEM_KEYS, ...ACCOMPANYING_KEYS].filter((key) => meaningOf(configuration, key) !== undefined);
  return Object.fromEntries(keys.map((key) => [key, configuration[key]]));
}

/** An option's value in a form that can be compared: a list as a set, and the default as undefined. */
export function meaningOf(settings: Settings, key: OptionKey): unknown {
  const value = settings[key];
  // By distance, `hops` has no default, so 1 is a limit like any other.
  if (key === "hops" && goesByDistance(settings)) return value;
  if (isUsual(optionsSchema.shape[key], value) || isDeepStrictEqual(value, {})) return undefined;
  if (!Array.isArray(value)) return value;
  return value.includes("*") && (key === "nodeLabels" || key === "relationshipTypes") ? undefined : new Set(value);
}

export function differing(keys: readonly OptionKey[], before: Settings, now: Settings): OptionKey[] {
  return keys.filter((key) => !isDeepStrictEqual(meaningOf(before, key), meaningOf(now, key)));
}

export function differences(keys: readonly OptionKey[], before: Settings, now: Settings): string {
  const difference = (key: OptionKey): string =>
    key === "parameters"
      ? `\`parameters\` has other values for ${changedNames({ ...(before[key] as object) }, { ...(now[key] as object) })}`
      : `\`${key}\` was ${shown(key, before[key])} and is ${shown(key, now[key])}`;
  return keys.map(difference).join("; ");
}

function changedNames(before: Settings, now: Settings): string {
  const names = Object.keys({ ...before, ...now }).filter((name) => !isDeepStrictEqual(before[name], now[name]));
  return names.map(printable).join(", ");
}

export function setting(key: OptionKey, value: unknown): string {
  if (typeof value !== "boolean") return `\`${key}\` ${shown(key, value)}`;
  return value ? `\`${key}\`` : `\`${key}: false\``;
}

/**
 * A value is shown in full, since it may be Cypher that is about to run. Parameters may be secrets, so only by name.
 */
function shown(key: OptionKey, value: unknown): string {
  const json = (part: unknown): string => printable(JSON.stringify(part));
  if (typeof value !== "object" || value === null) return value === undefined ? "not set" : json(value);
  if (key === "parameters") return Object.keys(value).map(printable).join(", ");
  const parts = Array.isArray(value)
    ? value.map(json)
    : Object.entries(value).map(([name, part]) => `${printable(name)}=${json(part)}`);
  return parts.join(", ");
}
