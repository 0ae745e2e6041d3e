// Declares the commands to commander, and parses the arguments.
import { createRequire } from "node:module";
import { Command, CommanderError, type Option } from "commander";
import { badInput } from "../adapters/common/errors.js";
import { quote } from "../adapters/common/phrases.js";
import { didYouMean } from "../adapters/common/suggest.js";
import { TABLE_FORMATS, type TableFormat } from "../adapters/files/formats/node-table/rows.js";
import { affects, type Options } from "../procedures/options/schema.js";
import { watchRepeats } from "./flag-values.js";
import { credentialsFlag, newFlag, optionFlags, summaryFlags, timetableFlags } from "./flags.js";
import { COMMAND_HELP, COMMANDS, type CommandName, PROGRAM_HELP } from "./help.js";
import { addHelpCommand, commandsOf, withHelp } from "./help-pages.js";
import { variablesFor } from "./login/hints.js";
import { refuseIdleFlags, refuseValueFor, refuseWordAfterSwitch } from "./misused-flags.js";
import { addTheoryCommands, type Study } from "./theory/commands.js";

/** The flags that only the command has. The others are options of the library. */
interface OwnFlags {
  readonly format?: TableFormat;
  readonly json?: boolean;
  readonly summary?: string;
  readonly credentials?: string;
  readonly config?: string;
}

export interface Invocation<Name extends CommandName = CommandName> extends OwnFlags {
  readonly command: Name;
  readonly file: string | undefined;
  /** Warnings about the flags, such as one that was given twice. */
  readonly warnings?: readonly string[];
  /** Not yet checked. For `schedule` they include the timetable, until `jobOf` takes it out. */
  readonly options: Options;
}

/** What the arguments ask for, or undefined if that was help or the version, which is then printed. */
export function parseArguments(
  argv: readonly string[],
): ((Invocation | Study) & { readonly warnings: readonly string[] }) | undefined {
  let invocation: Invocation | Study | undefined;
  const program = withHelp(new Command("domset"), PROGRAM_HELP)
    .version(createRequire(import.meta.url)("../../package.json").version)
    .showSuggestionAfterError(false)
    .configureOutput({ outputError: () => {} });
  program.exitOverride((error) => reword(error, program, argv));
  program.hook("preAction", (_, command) => refuseWordAfterSwitch(argv, command));
  const addCommand = (parent: Command, name: keyof typeof COMMAND_HELP): Command => {
    const command = withHelp(parent.command(name), COMMAND_HELP[name]);
    return command.exitOverride((error) => reword(error, command, argv));
  };

  for (const name of COMMANDS) {
    const command = addCommand(program, name).argument("[FILE]");
    const [procedure, timetable] = name === "schedule" ? (["write", timetableFlags()] as const) : [name, []];
    const login = credentialsFlag().hideHelp(!affects("database", procedure));
    for (const flag of [...ownFlags(name), ...timetable, ...optionFlags(procedure), login]) command.addOption(flag);
    command.action((file: string | undefined, flags: Options & OwnFlags) => {
      const { format, json, summary, credentials, config, ...options } = flags;
      refuseIdleFlags(flags, procedure);
      invocation = { command: name, file, options, format, json, summary, credentials, config };
    });
  }
  addTheoryCommands(program, addCommand, (study) => {
    invocation = study;
  });
  const help = addHelpCommand(program);
  help.exitOverride((error) => reword(error, help, argv));

  const warningsSoFar = watchRepeats(program);
  try {
    program.parse(argv, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
  }
  return invocation && { ...(invocation as Invocation | Study), warnings: warningsSoFar() };
}

function ownFlags(name: CommandName): Option[] {
  const format = newFlag("--format <name>", "how to print the rows").choices(TABLE_FORMATS).default("csv");
  return [
    newFlag("--config <path>", "job file, JSON or YAML; flags override it, as --no-roles does roles: true", "jobs"),
    ...(name === "stream" ? [format] : []),
    ...summaryFlags(name !== "stream" && name !== "sets" && name !== "schedule"),
  ];
}

function loginHint(flag: string): string | undefined {
  const variables = variablesFor(flag.slice(2));
  return variables && `Set ${variables}, or use --credentials.`;
}

/** Replaces commander's error with ours. Commander would print `--password=secret` back whole, and suggests only near-exact matches. */
function reword(error: CommanderError, command: Command, argv: readonly string[]): never {
  if (error.exitCode === 0) throw error;
  const typed = /'([^'=]*)/.exec(error.message)?.[1] ?? "";
  const flags = command.options.map((option) => option.long ?? "");
  const commands = commandsOf(command).map((one) => one.name());
  const help = `domset${command.parent ? ` ${command.name()}` : ""} --help`;
  switch (error.code) {
    case "commander.help":
      throw badInput(`Name a command: ${commands.join(", ")}.`);
    case "commander.unknownCommand":
      throw badInput(
        `There is no command ${quote(typed)}. ${didYouMean(typed, commands, `There are ${commands.join(", ")}.`, String)} See ${help}.`,
      );
    case "commander.unknownOption": {
      const flag = typed.startsWith("--") ? typed : typed.slice(0, 2);
      refuseValueFor(flag, command);
      const cure =
        commands.length > 0
          ? `Flags follow the command: see ${help}.`
          : (loginHint(flag) ?? didYouMean(flag, flags, `See ${help}.`, String));
      throw badInput(`${command.name()} has no flag ${quote(flag)}. ${cure}`);
    }
    case "commander.missingArgument":
      throw badInput("Name an ensemble, er or rr, as in: domset generate er --node-count 1000 --density 3");
    case "commander.excessArguments":
      refuseWordAfterSwitch(argv, command);
      if (command.registeredArguments[0]?.name() !== "FILE")
        throw badInput(`${command.name()} takes no FILE. See its --help.`);
      throw badInput(`${command.name()} takes at most one FILE. To give a flag several values, repeat the flag.`);
    default:
      throw badInput(`${error.message.replace(/^error: (.)/, (_, first) => first.toUpperCase()).replace(/\.?$/, ".")}`);
  }
}
