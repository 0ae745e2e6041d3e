import { createRequire } from "node:module";
import { Command, CommanderError, Option } from "commander";
import { badInput, nearest } from "../adapters/errors.js";
import { quote } from "../adapters/phrases.js";
import { TABLE_FORMATS, type TableFormat } from "../adapters/table/rows.js";
import { type Options, PROCEDURES, type Procedure } from "../procedures/options.js";
import { NEO4J_GROUP, optionFlags } from "./flags.js";
import { DESCRIPTIONS, helpFooter } from "./help.js";

export interface Invocation {
  readonly procedure: Procedure;
  readonly file: string | undefined;
  /** Not yet checked. */
  readonly options: Options;
  readonly format?: TableFormat;
  readonly json?: boolean;
  readonly summary?: string;
  readonly credentials?: string;
}

type Flags = Options & Pick<Invocation, "format" | "json" | "summary" | "credentials">;

/** What the arguments ask for, or undefined if that was help or the version, which is then printed. */
export function parseArguments(argv: readonly string[]): Invocation | undefined {
  let invocation: Invocation | undefined;
  const program = new Command("domset")
    .description("Find the fewest nodes that observe a directed graph, and tag them as its monitors.")
    .version(createRequire(import.meta.url)("../../package.json").version)
    .addHelpText("after", helpFooter())
    .showSuggestionAfterError(false)
    .configureOutput({ outputError: () => {} });
  program.exitOverride((error) => reword(error, program));

  for (const procedure of PROCEDURES) {
    const command = program.command(procedure).description(DESCRIPTIONS[procedure]).argument("[FILE]");
    command.exitOverride((error) => reword(error, command)).addHelpText("after", helpFooter(procedure));
    for (const flag of [...outputFlags(procedure), ...optionFlags(procedure)]) command.addOption(flag);
    command.addOption(
      new Option("--credentials <path>", "dotenv file with the NEO4J_ variables").helpGroup(NEO4J_GROUP),
    );
    command.action((file: string | undefined, { format, json, summary, credentials, ...options }: Flags) => {
      invocation = { procedure, file, options, format, json, summary, credentials };
    });
  }

  try {
    program.parse(argv, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
  }
  return invocation;
}

function outputFlags(procedure: Procedure): Option[] {
  return [
    procedure === "stream"
      ? new Option("--format <name>", "how to print the rows").choices(TABLE_FORMATS).default("csv")
      : new Option("--json", "print the summary as one JSON object"),
    new Option("--summary <path>", "also save the JSON summary in this file"),
  ];
}

/** Commander would print `--password=secret` back whole, and suggests only near-exact matches. */
function reword(error: CommanderError, command: Command): never {
  if (error.exitCode === 0) throw error;
  const typed = /'([^'=]*)/.exec(error.message)?.[1] ?? "";
  const flags = command.options.map((option) => option.long ?? "");
  switch (error.code) {
    case "commander.help":
      throw badInput(`Name a command: ${PROCEDURES.join(", ")}.`);
    case "commander.unknownCommand":
      throw badInput(
        `There is no command ${quote(typed)}. Did you mean ${nearest(typed, PROCEDURES)}? See domset --help.`,
      );
    case "commander.unknownOption": {
      const flag = typed.startsWith("--") ? typed : typed.slice(0, 2);
      const cure = !command.parent
        ? "Flags follow the command: see domset --help."
        : /^--(pass|user|uri|url)/i.test(flag)
          ? "Set NEO4J_URI, NEO4J_USERNAME and NEO4J_PASSWORD, or use --credentials."
          : `Did you mean ${nearest(flag, flags)}?`;
      throw badInput(`${command.name()} has no flag ${quote(flag)}. ${cure}`);
    }
    case "commander.excessArguments":
      throw badInput(`${command.name()} takes at most one FILE. To give a flag several values, repeat the flag.`);
    default:
      throw badInput(`${error.message.replace(/^error: (.)/, (_, first) => first.toUpperCase()).replace(/\.?$/, ".")}`);
  }
}
