// Refuses flags that a command knows, but that would not do what the user meant.
import { existsSync } from "node:fs";
import type { Command } from "commander";
import { badInput } from "../adapters/common/errors.js";
import { PROCEDURES } from "../procedures/descriptions/table.js";
import type { OptionKey, Options } from "../procedures/options/schema.js";
import { affects, type Usage } from "../procedures/options/usage.js";
import { flagOf } from "./flags.js";

const TRUTH_VALUE = /^(true|false|yes|no|on|off|0|1)$/i;

/** Each is for one command, and the others refuse it as a flag. */
const OF_ONE_COMMAND: readonly OptionKey[] = ["limit", "minimal", "captions", "maxChange", "acceptChange"];

const namesWhere = (holds: (procedure: Usage) => boolean): string =>
  Object.values(PROCEDURES)
    .filter(holds)
    .map(({ name }) => name)
    .join(", ");
const changesOrSaves = (procedure: Usage): boolean =>
  procedure.takes.includes("changing") || affects("output", procedure);

/** Refuses flags that would do nothing. A job file may hold the same keys, since one file serves every command. */
export function refuseIdleFlags(flags: Options & { summary?: string; config?: string }, procedure: Usage): void {
  const refusal = (key: OptionKey, uses: string): Error =>
    badInput(`${flagOf(key)} is for ${uses}, and would do nothing in ${procedure.name}. Leave it out.`);

  const key = OF_ONE_COMMAND.find((one) => (flags[one] ?? false) !== false && !affects(one, procedure));
  if (key)
    throw refusal(
      key,
      namesWhere((other) => affects(key, other)),
    );
  // Any command can save a summary, and a job file may name one.
  const maySave = changesOrSaves(procedure) || flags.summary !== undefined || flags.config !== undefined;
  if (flags.overwrite && !maySave) throw refusal("overwrite", `${namesWhere(changesOrSaves)} and --summary`);
}

/** Call it for a flag that was given a value. It throws if that flag is a switch. */
export function refuseValueFor(flag: string, command: Command): void {
  const switches = command.options.filter(({ required }) => !required).map(({ long }) => long);
  if (!switches.includes(flag)) return;
  const on = flag.replace(/^--no-/, "--");
  const off = on.replace("--", "--no-");
  const otherwise = switches.includes(off) ? `${off} to turn it off` : "leave it out";
  throw badInput(`${flag} takes no value. Write ${on} to turn it on, or ${otherwise}.`);
}

/** Commander takes the `false` of `--roles false` for FILE. Allow that only if it is the sole argument, and exists. */
export function refuseWordAfterSwitch(argv: readonly string[], command: Command): void {
  const { args, registeredArguments } = command;
  if (args.length === 1 && registeredArguments.length === 1 && existsSync(args[0])) return;
  for (const [place, word] of argv.entries()) {
    if (TRUTH_VALUE.test(word) && args.includes(word)) refuseValueFor(argv[place - 1], command);
  }
}
