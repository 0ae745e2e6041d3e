import { expect, test } from "vitest";
import { flagOf } from "../../dist/cli/flags.js";
import { COMMAND_HELP } from "../../dist/cli/help.js";
import { TOPICS } from "../../dist/cli/help-topics.js";
import { timetableSchema } from "../../dist/cli/job/schema.js";
import { PROCEDURES } from "../../dist/procedures/descriptions/table.js";
import { OPTION_KEYS } from "../../dist/procedures/options/schema.js";
import { affects } from "../../dist/procedures/options/usage.js";
import { betheSchema, generateSchema, percolationSchema, replicaSchema } from "../../dist/procedures/theory/options.js";
import { domset, expectOneMessage } from "../support/command.js";

const [MOST_LINES, MOST_COLUMNS] = [30, 80];
const OF_THEORY = ["percolation", "threshold", "replica", "bethe"];
const wordsOf = (name) => (OF_THEORY.includes(name) ? ["theory", name] : [name]);
const flagsIn = (text) => [...text.matchAll(/^ {2}(--[\w-]+)/gm)].map(([, flag]) => flag);

async function printed(...args) {
  const { code, stdout, stderr } = await domset(args);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(stdout.split("\n").filter((line) => line.length > MOST_COLUMNS)).toEqual([]);
  return stdout;
}

function expectOneScreen(text) {
  expect(text.trimEnd().split("\n").length).toBeLessThanOrEqual(MOST_LINES);
  expect(text).toMatch(/^Usage: domset.*\nExamples:\n {2}domset .*domset help TOPIC/s);
}

test("the program's help is one screen, with every command and topic", async () => {
  const text = await printed("--help");
  expectOneScreen(text);
  for (const name of [...Object.keys(PROCEDURES), "schedule", "generate", "theory"])
    expect(text).toContain(`\n  ${name} `);
  for (const name of Object.keys(TOPICS)) expect(text.split("domset help TOPIC")[1]).toContain(name);
  expect(await printed("help")).toBe(text);
});

test.each(Object.entries(COMMAND_HELP))("the help of %s is one screen, with its main flags", async (name, help) => {
  const text = await printed(...wordsOf(name), "--help");
  expectOneScreen(text);
  expect(flagsIn(text).join(" ")).toBe(help.mainFlags);
});

test.each(["write", "schedule", "bethe"])("help %s prints the same as --help", async (name) => {
  expect(await printed("help", ...wordsOf(name))).toBe(await printed(...wordsOf(name), "--help"));
});

test.each(Object.keys(PROCEDURES))("help %s --all lists the options that affect it, and no others", async (name) => {
  const listed = flagsIn(await printed("help", name, "--all"));
  const keys = OPTION_KEYS.filter((key) => listed.includes(flagOf(key)));
  expect(keys).toEqual(OPTION_KEYS.filter((key) => affects(key, PROCEDURES[name])));
});

test("every flag is in exactly one topic, and no command hides a topic", async () => {
  const listed = [];
  for (const name of Object.keys(TOPICS)) {
    const text = await printed("help", name);
    expect(text.split("\n")[0]).toBe(TOPICS[name].title);
    listed.push(...flagsIn(text));
  }
  const schemas = [timetableSchema, generateSchema, percolationSchema, replicaSchema, betheSchema];
  const keys = [...OPTION_KEYS, ...schemas.flatMap(({ shape }) => Object.keys(shape))];
  const own = ["--config", "--credentials", "--json", "--summary", "--no-self-observing"];
  expect(listed.sort()).toEqual([...new Set([...keys.map(flagOf), ...own])].sort());
  expect(flagsIn(await printed("help", "--all")).sort()).toEqual(listed);
});

test.each([
  ["general", "--time-limit"],
  ["rules", "--hops"],
  ["rules", "--relationship-weight-property"],
  ["files", "--source-column"],
  ["neo4j", "--node-labels"],
  ["writing", "--write-label"],
  ["spark", "--max-local-arcs"],
  ["jobs", "--cron"],
  ["random-graphs", "--density"],
])("the topic %s has %s", async (topic, flag) => {
  expect(flagsIn(await printed("help", topic))).toContain(flag);
});

test.each([
  ["help rule", /no command or topic "rule"\. Did you mean rules\?/],
  ["help purge", /The topics are general, rules, /],
  ["help write --every", /help has no flag "--every"/],
])("%s is refused", async (line, message) => expectOneMessage(await domset(line.split(" ")), 2, message));
