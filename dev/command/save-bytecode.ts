// Runs the bundled command once, and saves the bytecode of the functions that V8 compiled on the way.
import { mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BYTECODE, startBundle } from "../../cli/bundle.js";
import { Random } from "../../src/util/random.js";

// Small, but with a core, so that the usual methods all run.
const [NODES, ARCS] = [60, 300];

const folder = mkdtempSync(join(tmpdir(), "domset-build-"));
const graph = join(folder, "graph.txt");
const random = new Random(1);
writeFileSync(graph, Array.from({ length: ARCS }, () => `${random.below(NODES)} ${random.below(NODES)}\n`).join(""));

process.argv.splice(2, Number.POSITIVE_INFINITY, "stats", graph);
const script = startBundle();
process.on("exit", () => {
  rmSync(folder, { recursive: true });
  // Written under another name first, so that a command that starts meanwhile does not read half a file.
  const unfinished = new URL(`${BYTECODE}.part`);
  writeFileSync(unfinished, script.createCachedData());
  renameSync(unfinished, BYTECODE);
});
