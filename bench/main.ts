// `npm run bench`: domset beside its peers, whole process against whole process. docs/performance.md has the method.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { messageOf } from "../adapters/common/errors.js";
import { FORMAT_NAMES } from "../adapters/files/formats/formats.js";
import { ORIENTATIONS, type Orientation } from "../src/graph/digraph.js";
import { ALGORITHMS } from "../src/plans/solve.js";
import { contest, type Result, type Settings } from "./contest.js";
import { readBest } from "./folder/best.js";
import { compareInstances } from "./folder/compare.js";
import { instancesIn, isFolder } from "./folder/instances.js";
import { GRAPH_NAMES, graphFile } from "./graphs.js";
import { PYTHON_PEERS, pythonPeers, shellPeer } from "./peers.js";
import { CASE_HELP, type Choice } from "./planning/cases.js";
import { comparePlanning } from "./planning/compare.js";
import { PLANNING_PEERS } from "./planning/peers.js";
import { report } from "./report.js";
import { underRules } from "./rules.js";
import { variants } from "./variants.js";

interface Flags extends Choice {
  readonly peer?: string[];
  readonly exact?: boolean;
  readonly best?: string;
  readonly seconds?: number[];
  readonly only?: string[];
  readonly runs?: number;
  readonly orientation: Orientation;
  readonly plot?: string;
  readonly rules?: boolean;
  readonly variants?: boolean;
  readonly planning?: boolean;
  readonly timeLimit?: number;
  readonly neo4j?: number[];
  readonly plugin?: number[];
  readonly files?: number[];
  readonly formats?: string[];
  readonly spark?: boolean;
  readonly workers?: number[];
}

const SOLVERS = [...ALGORITHMS, "timed", ...PYTHON_PEERS];
const USUAL_SECONDS = 10;
const DEFAULT_GRAPH = "er:100000:5";

function positive(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a number above 0.");
}

function someOf(known: readonly string[]): (text: string) => string[] {
  return (text) => {
    const names = text.split(",");
    if (names.every((name) => known.includes(name))) return names;
    throw new InvalidArgumentError(`The names are ${known.join(", ")}.`);
  };
}

function repeated(one: string, all: string[] = []): string[] {
  return [...all, one];
}

function atSizes(flag: string, help: string, usual = "100000,1000000"): Option {
  return new Option(flag, `${help} instead, at these numbers of nodes`)
    .preset(usual)
    .argParser((text) => text.split(",").map((nodes) => Math.ceil(positive(nodes))))
    .conflicts(["peer", "exact", "best", "only", "plot", "rules", "variants", "seconds", "orientation"]);
}

const program = new Command("npm run bench --")
  .argument(
    "[GRAPH...]",
    `files, folders of them, or graphs to make: ${GRAPH_NAMES.join(", ")} (default: ${DEFAULT_GRAPH})`,
  )
  .option("--peer <command>", "a PACE hitting-set solver; repeat for more", repeated)
  .option("--exact", "each --peer is exact: an answer before its time is up is proven")
  .option("--best <path>", "a CSV file of the best published sizes, to show beside the others")
  .option("--seconds <list>", `times for timed runs and peers, as 3,30 (default: ${USUAL_SECONDS})`, (text) =>
    text.split(",").map(positive),
  )
  .option(
    "--only <list>",
    `besides auto and --peer, run only these of ${SOLVERS.join(",")}; with --planning, of ${PLANNING_PEERS.join(",")}`,
    someOf([...SOLVERS, ...PLANNING_PEERS]),
  )
  .option(
    "--runs <number>",
    "runs of each algorithm, of which the median is shown (default: 3, or 1 for a folder)",
    (text) => Math.ceil(positive(text)),
  )
  .addOption(new Option("--orientation <name>").choices(ORIENTATIONS).default("natural"))
  .option("--plot <path>", "also draw size against time, as SVG")
  .addOption(new Option("--rules", "try placement rules instead, beside HiGHS").conflicts(["peer", "only", "plot"]))
  .addOption(
    new Option("--variants", "try redundancy, roles and the variants instead, beside HiGHS and NetworkX").conflicts([
      "peer",
      "plot",
      "rules",
    ]),
  )
  .addOption(
    new Option("--planning", "try worth, money, a goal and distances instead, beside HiGHS and spopt").conflicts([
      "peer",
      "exact",
      "best",
      "plot",
      "rules",
      "variants",
      "orientation",
      "neo4j",
      "plugin",
      "files",
      "spark",
    ]),
  )
  .option("--snap <path>", "with --planning, an edge list or a folder of them, for worth; repeat for more", repeated)
  .option("--roads <path>", "the same for maxDistance, with the columns source,target,metres", repeated)
  .option("--pmed <path>", "the same for p-center, in the format of OR-Library", repeated)
  .option("--cases <list>", `with --planning, only these, ${CASE_HELP}`, (text, all: string[] = []) => [
    ...all,
    ...text.split(","),
  ])
  .option("--time-limit <seconds>", "with --planning, also run domset with this limit", positive)
  .addOption(atSizes("--neo4j [nodes]", "time writes and rules by label on Neo4j"))
  .addOption(atSizes("--plugin [nodes]", "time the plugin's calls", "200000"))
  .addOption(atSizes("--files [nodes]", "time reading and tagging files", "100000"))
  .addOption(
    new Option("--spark", "solve on a throwaway Spark cluster instead, beside auto").conflicts([
      "peer",
      "exact",
      "best",
      "only",
      "plot",
      "rules",
      "variants",
      "seconds",
      "runs",
      "neo4j",
      "plugin",
      "files",
    ]),
  )
  .option("--workers <list>", "with --spark, the numbers of workers (default: 2, and without GRAPH also 1)", (text) =>
    text.split(",").map((count) => Math.ceil(positive(count))),
  )
  .option("--formats <list>", "with --files, only these formats; tagging goes with gexf", someOf(FORMAT_NAMES))
  .parse();
// npm runs scripts in the project's root, not where the user typed the paths.
process.chdir(process.env.INIT_CWD ?? ".");
const { exact = false, best } = program.opts<Flags>();
const isSideBySide = exact || best !== undefined || program.args.some(isFolder);
const {
  peer = [],
  seconds = [USUAL_SECONDS],
  rules,
  variants: triesVariants,
  planning,
  snap,
  roads,
  pmed,
  cases,
  timeLimit,
  neo4j,
  plugin,
  files,
  formats,
  spark,
  workers,
  only = planning
    ? PLANNING_PEERS
    : rules || spark || neo4j || plugin || files
      ? []
      : isSideBySide
        ? ["timed"]
        : SOLVERS,
  runs = isSideBySide ? 1 : 3,
  orientation,
  plot,
} = program.opts<Flags>();
if (formats && !files) program.error("--formats needs --files.");
if (workers && !spark) program.error("--workers needs --spark.");
if (!planning && (snap || roads || pmed || cases || timeLimit)) {
  program.error("--snap, --roads, --pmed, --cases and --time-limit need --planning.");
}
if (planning && program.args.length > 0) program.error("--planning takes its graphs from --snap, --roads and --pmed.");
const stray = only.find((name) => name !== "auto" && PLANNING_PEERS.includes(name) !== Boolean(planning));
if (stray) program.error(`--only ${stray} ${planning ? "does not go with" : "needs"} --planning.`);
if (exact && peer.length === 0) program.error("--exact needs --peer.");
if (isSideBySide && (rules || triesVariants || plot !== undefined)) {
  program.error("--rules, --variants and --plot do not go with a folder, --exact or --best.");
}

const folder = mkdtempSync(join(tmpdir(), "domset-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
const settings: Settings = {
  algorithms: ALGORITHMS.filter((name) => name === "auto" || only.includes(name)),
  isTimedToo: only.includes("timed"),
  peers: [
    ...pythonPeers(PYTHON_PEERS.filter((name) => only.includes(name) && !triesVariants)),
    ...peer.map((command) => shellPeer(command, exact)),
  ],
  seconds: seconds.toSorted((a, b) => a - b),
  isBrief: isSideBySide,
  runs,
  orientation,
  folder,
};

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
if (neo4j || plugin || files) {
  if (program.args.length > 0) program.error("--neo4j, --plugin and --files make their own graphs. Leave GRAPH out.");
  if (files) await (await import("./files/compare.js")).compareOnFiles(files, formats ?? FORMAT_NAMES, runs, folder);
  if (neo4j) await (await import("./neo4j/compare.js")).compareOnNeo4j(neo4j, runs, folder);
  if (plugin) await (await import("./neo4j/plugin.js")).comparePlugin(plugin, runs);
  process.exit();
}
if (planning) {
  const peers = PLANNING_PEERS.filter((name) => only.includes(name));
  const agrees = await comparePlanning(
    { snap, roads, pmed, cases },
    { peers, seconds: Math.max(...seconds), timeLimit, runs, folder },
  ).catch((error: unknown) => program.error(messageOf(error)));
  process.exit(agrees ? 0 : 1);
}
if (spark) {
  const { compareOnSpark } = await import("./spark.js");
  await compareOnSpark(program.args, workers, settings).catch((error: unknown) => program.error(messageOf(error)));
  process.exit();
}
const names = program.args.length > 0 ? program.args : [DEFAULT_GRAPH];
if (isSideBySide) {
  try {
    const bestOf = best === undefined ? undefined : readBest(best);
    const paths: string[] = [];
    for (const name of names)
      paths.push(...(isFolder(name) ? instancesIn(name, best) : [await graphFile(name, folder)]));
    console.log();
    process.exit((await compareInstances(paths, settings, bestOf)) ? 0 : 1);
  } catch (error) {
    program.error(messageOf(error));
  }
}
const contests = new Map<string, Result[]>();
for (const name of names) {
  const file = await graphFile(name, folder).catch((error: unknown) => program.error(messageOf(error)));
  if (rules || triesVariants) {
    const table = await (rules ? underRules(file, settings) : variants(file, settings, only.includes("networkx")));
    console.log(`\n${basename(file)}\n${table}`);
    continue;
  }
  const results = await contest(file, settings);
  contests.set(basename(file), results);
  console.log(`\n${report(basename(file), results)}`);
}
if (plot !== undefined) writeFileSync(plot, await (await import("./plot.js")).plot(contests));
