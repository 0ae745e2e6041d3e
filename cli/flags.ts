// Makes flags of the options: their names, values, help and topics.
import { Option } from "commander";
import type { ZodType } from "zod";
import { infoOf } from "../procedures/options/kinds.js";
import { OPTION_KEYS, optionsSchema } from "../procedures/options/schema.js";
import { affects, type Usage } from "../procedures/options/usage.js";
import { betheSchema, generateSchema, replicaSchema } from "../procedures/theory/options.js";
import { entryOf, isPair, numberOrText } from "./flag-values.js";
import { type TopicName, topicOf } from "./help-topics.js";
import { TIMETABLE_KEYS, timetableSchema } from "./job/schema.js";

const THEORY_KEYS = [generateSchema, replicaSchema, betheSchema].flatMap(({ shape }) => Object.keys(shape));

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function negatedFlagOf(key: string): string {
  return flagOf(key).replace("--", "--no-");
}

/** The library's messages name options by key. At the command line they are flags. */
export function withFlagNames(message: string): string {
  return message.replace(/`(\w+)(: false)?`/g, (whole, key, isOff) => {
    if (![...OPTION_KEYS, ...TIMETABLE_KEYS, ...THEORY_KEYS].includes(key)) return whole;
    return isOff ? negatedFlagOf(key) : flagOf(key);
  });
}

/** With a job file, messages keep the keys. `acceptChange` still becomes a flag, since a job file must not set it. */
export function withJobNames(message: string): string {
  return message.replaceAll("`acceptChange`", flagOf("acceptChange"));
}

/** Every option is a flag of every procedure, but the help hides those that do not affect it. */
export function optionFlags(procedure: Usage): Option[] {
  return OPTION_KEYS.flatMap((key) => {
    const flags = overridesOf(key, optionsSchema.shape[key]);
    return affects(key, procedure) ? flags : flags.map((flag) => flag.hideHelp());
  });
}

export function timetableFlags(): Option[] {
  return Object.entries(timetableSchema.shape).flatMap(([key, schema]) => overridesOf(key, schema, "jobs"));
}

/** The flags that override a key of a job file. A switch has two, as in `--roles` and `--no-roles`. */
function overridesOf(key: string, schema: ZodType, topic = topicOf(key, infoOf(schema))): Option[] {
  const { value, helpIfOff } = infoOf(schema);
  const flag = flagFor(key, schema, topic);
  if (value !== "switch") return [flag];
  const off = newFlag(negatedFlagOf(key), helpIfOff ?? "", topic);
  // If `--no-x` came first, commander would default x to true, which would override the job file.
  return [flag, off.hideHelp(helpIfOff === undefined)];
}

export function credentialsFlag(): Option {
  return newFlag("--credentials <path>", "dotenv file with the NEO4J_ variables", "neo4j");
}

export function summaryFlags(isPrinted: boolean): Option[] {
  return [
    ...(isPrinted ? [newFlag("--json", "print the summary as one JSON object")] : []),
    newFlag("--summary <path>", "also save the JSON summary in this file"),
  ];
}

/** Commander's help group holds the topic. */
export function newFlag(flags: string, help: string, topic: TopicName = "general"): Option {
  return new Option(flags, help).helpGroup(topic);
}

export function flagFor(key: string, schema: ZodType, topic = topicOf(key, infoOf(schema))): Option {
  const { value, help } = infoOf(schema);
  const defaultValue = schema.safeParse(undefined).data;
  const isList = value === "names";
  const usual = defaultValue === undefined ? "" : ` (default: ${defaultValue})`;
  const note = isList || isPair(value) ? " (repeat the flag for more)" : usual;
  const argument = value === "switch" ? "" : ` <${isList ? "name" : value}>`;
  const option = newFlag(flagOf(key) + argument, help + note, topic);
  if (isList) option.argParser((name, earlier: string[] = []) => [...earlier, name]);
  if (isPair(value)) option.argParser((text, earlier: object = {}) => ({ ...earlier, ...entryOf(key, value, text) }));
  if (value === "number" || value === "seconds") option.argParser(numberOrText);
  return option;
}
