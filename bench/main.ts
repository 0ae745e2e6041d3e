// `npm run bench -- [--runs N] [FILE...]`: each algorithm on each file, as whole processes of the command.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { Command } from "commander";
import { counted, grouped } from "../adapters/phrases.js";
import { COMMAND } from "../dev/paths.js";
import { tableLines } from "../dev/table.js";
import type { Summary } from "../procedures/index.js";
import { Random } from "../src/random.js";
import type { Algorithm } from "../src/solve.js";

const IN_ORDER: readonly Algorithm[] = ["glr", "greedy", "hybrid", "bpd", "auto"];
const PEER: Algorithm = "hybrid";

interface Measurement {
  readonly algorithm: Algorithm;
  readonly summary: Summary;
  readonly wholeMillis: number;
  readonly peakBytes: number;
}

function measure(file: string, algorithm: Algorithm): Measurement {
  const probe = new URL("report-memory.js", import.meta.url).href;
  const args = ["--import", probe, COMMAND, "stats", file, "--algorithm", algorithm, "--json"];
  const started = performance.now();
  const { status, output } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const wholeMillis = performance.now() - started;
  if (status !== 0) {
    process.stderr.write(output[2] ?? "");
    process.exit(status ?? 1);
  }
  return { algorithm, summary: JSON.parse(output[1] ?? ""), wholeMillis, peakBytes: Number(output[3]) };
}

function benchmark(file: string, runs: number): void {
  // The algorithms take turns, so that a slow spell of the machine falls on all alike.
  const all = Array.from({ length: runs }, () => IN_ORDER.map((algorithm) => measure(file, algorithm))).flat();
  const median = (algorithm: Algorithm, figure: (measurement: Measurement) => number): number => {
    const values = all.filter((one) => one.algorithm === algorithm).map(figure);
    return values.sort((a, b) => a - b)[values.length >> 1];
  };
  const withRatio = (algorithm: Algorithm, figure: (measurement: Measurement) => number): string[] => {
    const [own, peer] = [median(algorithm, figure), median(PEER, figure)];
    return [grouped(Math.round(own)), peer > 0 ? (own / peer).toFixed(2) : "-"];
  };
  const ratio = `÷ ${PEER}`;
  const rows = all
    .slice(0, IN_ORDER.length)
    .map(({ algorithm, summary }) => [
      algorithm,
      grouped(summary.size),
      grouped(summary.unobservedCount),
      summary.optimal ? "proven" : grouped(summary.lowerBound),
      ...withRatio(algorithm, (one) => one.summary.computeMillis),
      ...withRatio(algorithm, (one) => one.wholeMillis),
      ...withRatio(algorithm, (one) => one.peakBytes / 1e6),
    ]);
  const { nodeCount, relationshipCount, coreSize } = all[0].summary;
  console.log(
    `\n${basename(file)}: ${counted(nodeCount, "node")}, ${counted(relationshipCount, "arc")}, core of ${grouped(coreSize)}`,
  );
  const header = ["algorithm", "size", "unobserved", "bound", "compute ms", ratio, "whole ms", ratio, "peak MB", ratio];
  console.log(tableLines([header, ...rows]).join("\n"));
}

/** An edge list of 100,000 nodes and 500,000 random arcs, in a folder that goes when this process ends. */
function randomDigraph(): string {
  const [nodeCount, density, random] = [100_000, 5, new Random(1)];
  const folder = mkdtempSync(join(tmpdir(), "domset-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const nodes = Array.from({ length: nodeCount }, (_, node) => `${node} ${node}\n`);
  const arcs = Array.from(
    { length: nodeCount * density },
    () => `${random.below(nodeCount)} ${random.below(nodeCount)}\n`,
  );
  const file = join(folder, "random-digraph.txt");
  writeFileSync(file, arcs.join("") + nodes.join(""));
  return file;
}

const program = new Command("npm run bench --")
  .argument("[FILE...]", "graphs to solve (default: a random digraph)")
  .option("--runs <number>", "runs of each algorithm, of which the median is shown", "3")
  .parse();
const runs = Number(program.opts().runs);
if (!Number.isInteger(runs) || runs < 1) program.error("--runs must be a whole number from 1 up.", { exitCode: 2 });

console.log(
  `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}, median of ${counted(runs, "run")}`,
);
// npm runs scripts in the project's root, not where the user typed the paths.
const files = program.args.map((file) => resolve(process.env.INIT_CWD ?? ".", file));
for (const file of files.length > 0 ? files : [randomDigraph()]) benchmark(file, runs);
