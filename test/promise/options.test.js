import { readFileSync } from "node:fs";
import Graph from "graphology";
import { expect, test } from "vitest";
import { domset } from "../support/command.js";
import { file } from "../support/files.js";
import { entry, expectKept, flagsInHelp, isRecording, pathOf, released } from "../support/promise.js";

const [main, graphology, theory] = await Promise.all(["domset", "domset/graphology", "domset/theory"].map(entry));
const { properties } = JSON.parse(readFileSync(pathOf("domset/job.schema.json"), "utf8"));

const UNKNOWN = "noSuchKey";
const graph = () => Graph.from({ nodes: [{ key: "a" }, { key: "b" }], edges: [{ source: "a", target: "b" }] });
const ER = { ensemble: "er", density: 2 };
const SMALL = { populationSize: 1000, sweeps: 20 };

/** Each function, with the options that it cannot do without, and a call that takes options and hooks. */
const FUNCTIONS = [
  ...["stream", "stats", "write", "verify", "sets", "estimate", "clear"].map((name) => [
    name,
    {},
    (...rest) => main[name](graph(), ...rest),
  ]),
  ["inspect", {}, (...rest) => main.inspect(file("a b\n"), ...rest)],
  ["dominatingSets", {}, (options) => graphology.dominatingSets(graph(), options)],
  ["dominatingSet", {}, (options) => graphology.dominatingSet(graph(), options)],
  ["dominatingSet.assign", {}, (options) => graphology.dominatingSet.assign(graph(), options)],
  ["dominatingSet.detailed", {}, (options) => graphology.dominatingSet.detailed(graph(), options)],
  ["isDominatingSet", {}, (options) => graphology.isDominatingSet(graph(), ["a"], options)],
  ["leafRemoval", {}, (options) => graphology.leafRemoval(graph(), options)],
  ["generate", { ...ER, nodeCount: 10 }, (...rest) => theory.generate(...rest)],
  ["threshold", { ensemble: "er" }, (...rest) => theory.threshold(...rest)],
  ["percolation", ER, (...rest) => theory.percolation(...rest)],
  ["replica", { ...ER, ...SMALL, x: 2 }, (...rest) => theory.replica(...rest)],
  ["percolationOf", {}, (...rest) => theory.percolationOf(graph(), ...rest)],
  ["bethe", { x: 2 }, (...rest) => theory.bethe(graph(), ...rest)],
];

async function refusalOf(call, ...args) {
  try {
    await call(...args);
    return "";
  } catch (error) {
    return String(error.message);
  }
}

/** The keys to try. The theory has some that no job file has, and its help names those. */
async function candidates() {
  if (!isRecording) return released("options").map(([, name]) => name.split("=")[0]);
  const commands = ["generate", "theory percolation", "theory replica", "theory bethe"];
  const shown = await Promise.all(commands.map((command) => flagsInHelp(command.split(" "))));
  const flags = shown.flat().map((flag) => flag.replace(/^--|=$/g, ""));
  return [...Object.keys(properties), ...flags.map((flag) => flag.replace(/-(\w)/g, (_, next) => next.toUpperCase()))];
}

/** A key is listed by itself, and once for each word that it takes, as in `algorithm=glr`. */
async function optionsOf(call, needed, keys) {
  expect(await refusalOf(call, { ...needed, [UNKNOWN]: undefined })).toContain(UNKNOWN);
  const names = [];
  for (const key of keys) {
    if (await refusalOf(call, { [key]: undefined, ...needed })) continue;
    const wordsInsteadOf = async (word) =>
      /must be one of (.*?), but/.exec(await refusalOf(call, { ...needed, [key]: word }))?.[1].split(", ") ?? [];
    const words = await wordsInsteadOf(0);
    names.push(key, ...words.map((word) => `${key}=${word}`));
    if (words.length > 0 && (await wordsInsteadOf(words[0].toUpperCase())).length === 0) names.push(`${key}=ANY-CASE`);
  }
  return names;
}

test("the functions take the options that they did", async () => {
  const keys = new Set(await candidates());
  const found = {};
  for (const [name, needed, call] of FUNCTIONS) found[name] = await optionsOf(call, needed, keys);
  expectKept("options", found);
});

test("a job file takes the keys that it did", async () => {
  const keys = Object.keys(properties);
  const job = Object.fromEntries([...keys, UNKNOWN].map((key) => [key, 1]));
  const { stderr } = await domset(["stats", "--config", file(JSON.stringify(job), "job.json")]);
  expect(stderr, "the first key that the command does not know").toContain(UNKNOWN);
  const wordsOf = (key) => (properties[key].anyOf?.[0].enum ?? []).map((word) => `${key}=${word}`);
  expectKept("job-file", { "job file": keys.flatMap((key) => [key, ...wordsOf(key)]) });
});

test("the functions heed the hooks that they did", async () => {
  const found = {};
  const listen = async (name, call) => {
    const heard = [];
    await call({
      onProgress: (progress) => heard.push("onProgress", ...Object.keys(progress).map((key) => `onProgress.${key}`)),
      onWarning: () => heard.push("onWarning"),
    });
    if ((await refusalOf(call, { signal: AbortSignal.abort(new Error("enough")) })) === "enough") heard.push("signal");
    found[name] = heard;
  };
  for (const [name, needed, call] of FUNCTIONS) await listen(name, (hooks) => call(needed, hooks));
  await listen("bethe that does not converge", (hooks) => theory.bethe(graph(), { x: 2, maxSweeps: 1 }, hooks));
  expectKept("hooks", found);
});
