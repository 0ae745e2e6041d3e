// Lays out the help: one screen for a command, all of its flags, or a topic.
import { type Command, Help, type Option } from "commander";
import { badInput } from "../adapters/common/errors.js";
import { quote } from "../adapters/common/phrases.js";
import { didYouMean } from "../adapters/common/suggest.js";
import type { CommandHelp } from "../procedures/run/procedure.js";
import { examplesSection, helpFooter } from "./help.js";
import { TOPICS, type TopicName } from "./help-topics.js";

/** Also the width of commander's tables. */
const WIDTH = 80;
const TOPIC_NAMES = Object.keys(TOPICS) as TopicName[];
const layout = new Help();
// Commander's own limit is 40 columns, and the longest flags leave fewer for their descriptions.
layout.minWidthToWrap = 30;

/** Makes `--help` print one screen. */
export function withHelp(command: Command, help: CommandHelp): Command {
  return command.description(help.description).configureHelp({ formatHelp: () => screenOf(command, help) });
}

/** Replaces commander's own `help` command, which knows no topics. */
export function addHelpCommand(program: Command): Command {
  return program
    .command("help", { hidden: true })
    .argument("[NAME...]")
    .option("--all")
    .configureHelp({ formatHelp: () => program.helpInformation() })
    .action((words: string[], { all }: { all?: boolean }) => void process.stdout.write(pageFor(program, words, all)));
}

/** The subcommands, other than `help`. */
export function commandsOf(parent: Command): Command[] {
  return parent.commands.filter((command) => command.name() !== "help");
}

function pageFor(program: Command, words: readonly string[], listsAll = false): string {
  const named = (parent: Command, word: string) => commandsOf(parent).find((command) => command.name() === word);
  const [first] = words;
  if (first === undefined || named(program, first)) {
    const command = words.reduce((parent, word) => named(parent, word) ?? parent, program);
    return listsAll ? fullPageOf(command) : command.helpInformation();
  }
  const topic = TOPIC_NAMES.find((name) => name === first.toLowerCase());
  if (topic) return topicPage(program, topic);
  const names = [...commandsOf(program).map((command) => command.name()), ...TOPIC_NAMES];
  const cure = didYouMean(first, names, `The topics are ${TOPIC_NAMES.join(", ")}.`, String);
  throw badInput(`There is no command or topic ${quote(first)}. ${cure} See domset --help.`);
}

function screenOf(command: Command, { mainFlags, examples }: CommandHelp): string {
  const flags = flagsOf(command);
  const main = mainFlags.split(" ").flatMap((long) => flags.filter((flag) => flag.long === long));
  const commands = commandsOf(command).map((one): Row => [one.name(), one.description()]);
  const topics = TOPIC_NAMES.filter((name) => name === "exit-codes" || inTopic(flags, name).length > 0);
  const helpCommand = ["domset help", ...pathOf(command)].join(" ");
  const more: Row[] = [
    commands.length > 0
      ? [`${helpCommand} COMMAND`, "its main flags; with --all, every flag"]
      : [`${helpCommand} --all`, "every flag"],
    ["domset help TOPIC", topics.join(", ")],
    ...(command.parent ? [] : [["domset --version", "the version"] as const]),
  ];
  return page(
    ...introductionOf(command),
    table("Commands:", commands),
    table("Main flags:", main.map(rowOf)),
    examplesSection(examples),
    table("More:", more),
  );
}

function fullPageOf(command: Command): string {
  const flags = flagsOf(command);
  const ofCommander = layout.visibleOptions(command).filter((flag) => flag.helpGroupHeading === undefined);
  return page(
    ...introductionOf(command),
    ...TOPIC_NAMES.map((name) =>
      table(`${TOPICS[name].title} (domset help ${name}):`, inTopic(flags, name).map(rowOf)),
    ),
    table("Other flags:", ofCommander.map(rowOf)),
    command.parent ? "" : helpFooter(),
  );
}

function topicPage(program: Command, name: TopicName): string {
  const { title, notes, examples } = TOPICS[name];
  const flags = table("Flags:", inTopic(flagsOf(program), name).map(rowOf));
  return page(title, layout.boxWrap(notes.join("\n"), WIDTH), flags, examplesSection(examples));
}

function introductionOf(command: Command): string[] {
  const has = (topic: TopicName): boolean =>
    command.commands.length === 0 && inTopic(flagsOf(command), topic).length > 0;
  const lines = [
    `${command.description()}.`,
    ...command.registeredArguments.map((one) => one.description && `${one.name()} is ${one.description}.`),
    has("files") && "FILE is a graph file, or - for standard input.",
    has("neo4j") && "Without FILE, the graph is in the Neo4j that NEO4J_URI names.",
  ];
  return [`Usage: ${layout.commandUsage(command)}`, lines.filter(Boolean).join("\n")];
}

/** The visible flags of a command and of those under it. Of several with one name, the first is kept. */
function flagsOf(command: Command): Option[] {
  const flags = [...command.options.filter(({ hidden }) => !hidden), ...commandsOf(command).flatMap(flagsOf)];
  return flags.filter((flag) => flag === flags.find(({ long }) => long === flag.long));
}

function inTopic(flags: readonly Option[], topic: TopicName): Option[] {
  return flags.filter((flag) => flag.helpGroupHeading === topic);
}

/** The words after `domset` that name a command. */
function pathOf(command: Command): string[] {
  return command.parent ? [...pathOf(command.parent), command.name()] : [];
}

type Row = readonly [term: string, description: string];

function rowOf(flag: Option): Row {
  return [flag.flags, layout.optionDescription(flag)];
}

function table(heading: string, rows: readonly Row[]): string {
  if (rows.length === 0) return "";
  const termWidth = Math.max(...rows.map(([term]) => term.length));
  return [heading, ...rows.map(([term, text]) => layout.formatItem(term, termWidth, text, layout))].join("\n");
}

function page(...sections: readonly string[]): string {
  return `${sections.filter(Boolean).join("\n\n")}\n`;
}
