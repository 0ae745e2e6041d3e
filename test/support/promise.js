// A program written against the released functions, arguments, flags, procedures or output keys keeps working in
// every later release. Each folder in test/promise/ lists what one release had, and is never edited.
//
// A new release adds its folder: set the version in package.json, run `DOMSET_RECORD=1 npx vitest run -t "that (it|they) did"`
// where Neo4j and Spark can run, then `npm run format`, and commit the new files. So each test that records has those
// words in its name. Exports, flags and keys are found by themselves. A new function, or a key that comes only under
// some option, first needs a call in these tests.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { parse, stringify } from "yaml";
import { inProject } from "../../dist/dev/paths.js";
import { domset } from "./command.js";

const LISTS = inProject("test/promise");
const require = createRequire(inProject("package.json"));

export const manifest = require("./package.json");
export const isRecording = Boolean(process.env.DOMSET_RECORD);

/** These go through `exports`, as a user's program does. */
export const pathOf = (specifier) => require.resolve(specifier);
export const entry = (specifier) => import(pathToFileURL(pathOf(specifier)).href);

export async function printedBy(...args) {
  const { code, stdout, stderr } = await domset(args);
  expect(code, stderr).toBe(0);
  return stdout;
}

/** The long flags in the full help of a command, with a "=" after those that take a value. */
export async function flagsInHelp(words) {
  // Where `help` has no --all, --help is the full help.
  const pages = await Promise.all([printedBy("help", ...words, "--all"), printedBy(...words, "--help")]);
  return matches(pages.join(""), /^ {2}(--[\w-]+(?: <)?)/gm).map((flag) => flag.replace(" <", "="));
}

/** The `[place, name]` pairs of all releases. */
export function released(kind) {
  return readdirSync(LISTS)
    .map((version) => join(LISTS, version, `${kind}.yaml`))
    .filter((path) => existsSync(path))
    .flatMap((path) => parse(readFileSync(path, "utf8")))
    .flatMap((group) => group.in.split(", ").flatMap((place) => group.has.split(" ").map((name) => [place, name])));
}

/** `found` has, for each place, the names that this build has there. No place has a comma, and no name a space. */
export function expectKept(kind, found) {
  if (isRecording) record(kind, found);
  const promised = released(kind);
  expect(promised, `the lists of ${kind}`).not.toEqual([]);
  const gone = promised.filter(([place, name]) => !found[place]?.includes(name)).map((pair) => pair.join(": "));
  expect([...new Set(gone)], "released, and now gone").toEqual([]);
}

/** Names that are in the same places share a group, which keeps the list short. */
function record(kind, found) {
  const groups = new Map();
  for (const name of new Set(Object.values(found).flat())) {
    const places = Object.keys(found)
      .filter((place) => found[place].includes(name))
      .join(", ");
    groups.set(places, [...(groups.get(places) ?? []), name]);
  }
  const list = [...groups].map(([places, names]) => ({ in: places, has: names.join(" ") }));
  const folder = join(LISTS, manifest.version);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${kind}.yaml`), stringify(list, { lineWidth: 120 }), { flag: "wx" });
}

/** The keys at every depth, as in `leafRemoval.occupied` and `steps[].step`. The keys of `names` are ids, and left out. */
export function keysOf(value, path = "") {
  if (Array.isArray(value)) return keysOf(value[0], `${path}[]`);
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => {
    const name = path ? `${path}.${key}` : key;
    return inner === undefined ? [] : [name, ...(key === "names" ? [] : keysOf(inner, name))];
  });
}

/** For columns and arguments, which a program may know by position. */
export const numbered = (names) => names.map((name, index) => `${index + 1}:${name}`);

export const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, match]) => match);
