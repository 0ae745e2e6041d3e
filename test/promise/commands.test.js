// The lists write a flag that takes a value with a "=". Whether a command takes a flag is found by trying it, since the
// help does not show every flag.
import { expect, test } from "vitest";
import { domset } from "../support/command.js";
import { expectKept, flagsInHelp, isRecording, matches, printedBy, released } from "../support/promise.js";

const UNKNOWN = "--no-such-flag";
/** These print something and end the command, so each is tried by itself. */
const PRINTING = { "-h": /^Usage: /, "--help": /^Usage: /, "-V": /^\d+\.\d+/, "--version": /^\d+\.\d+/ };
const wordsOf = (command) => command.split(" ").slice(1);
const releasedIn = (command) => released("commands").flatMap(([place, name]) => (place === command ? [name] : []));

/** Each command, as in "domset theory bethe", with the names of its subcommands. */
async function treeOf(command) {
  const help = await printedBy(...wordsOf(command), "--help");
  const names = matches(/^Commands:\n(.+\n)+/m.exec(help)?.[0] ?? "", /^ {2}(\w+)/gm).filter((name) => name !== "help");
  const tree = { [command]: names };
  for (const name of names) Object.assign(tree, await treeOf(`${command} ${name}`));
  return tree;
}

/** A command names the first flag that it does not know, or the first switch that has a value, and then does nothing. */
async function accepted(command, flags) {
  if (flags.length === 0) return [];
  const given = flags.map((flag) => flag.replace("=", flag === "--format=" ? "=csv" : "=a=1"));
  const { stderr } = await domset([...wordsOf(command), ...given, UNKNOWN]);
  const [refused] = matches(stderr, /(--[\w-]+)/g);
  if (refused === UNKNOWN) return flags;
  const others = flags.filter((flag) => flag.replace("=", "") !== refused);
  expect(others, stderr).not.toEqual(flags);
  return accepted(command, others);
}

/** Leaves out the switches that have come to take a value, which `accepted` cannot tell. */
async function inTheirForm(command, flags) {
  const shown = await flagsInHelp(wordsOf(command));
  return flags.filter((flag) => !shown.includes(`${flag}=`));
}

async function printing(command, candidates) {
  const found = [];
  for (const [word, pattern] of Object.entries({ ...PRINTING, help: /^Usage: / })) {
    if (candidates.includes(word) && pattern.test((await domset([...wordsOf(command), word])).stdout)) found.push(word);
  }
  return found;
}

/** All the flags that the help of any command shows, and the `--no-` form of each switch. */
async function flagsToRecord(commands) {
  const flags = new Set();
  for (const command of commands) for (const flag of await flagsInHelp(wordsOf(command))) flags.add(flag);
  const negated = [...flags].filter((flag) => !/^--no-|=$/.test(flag)).map((flag) => flag.replace("--", "--no-"));
  return [...flags, ...negated].filter((flag) => !(flag in PRINTING));
}

test("the commands take the flags that they did", { timeout: 600_000 }, async () => {
  const tree = await treeOf("domset");
  const recorded = isRecording && (await flagsToRecord(Object.keys(tree)));
  const found = {};
  for (const [command, subcommands] of Object.entries(tree)) {
    const isParent = subcommands.length > 0;
    const ownWords = isParent ? ["help", ...(command === "domset" ? ["-V", "--version"] : [])] : [];
    const candidates = recorded ? ["-h", "--help", ...ownWords, ...recorded] : releasedIn(command);
    const flags = [...new Set(candidates)].filter((word) => word.startsWith("--") && !(word in PRINTING));
    found[command] = [
      ...subcommands,
      ...(await printing(command, candidates)),
      ...(isParent ? [] : await inTheirForm(command, await accepted(command, flags))),
    ];
  }
  expectKept("commands", found);
});
