// The checks that keep the code's structure, tried on a copy in which that structure is broken.
import { appendFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inProject } from "../../dist/dev/paths.js";
import { run } from "../support/command.js";
import { file, folder } from "../support/files.js";
import { copyProject } from "../support/project.js";

function copy() {
  const cwd = folder();
  copyProject(cwd);
  symlinkSync(inProject("node_modules"), join(cwd, "node_modules"), "junction");
  return cwd;
}

const checkLayers = (cwd) => run("npm", ["run", "--silent", "lint:layers"], { cwd });

test("lint refuses a cycle, and an import that goes up or across a layer, even of a type", async () => {
  const cwd = copy();
  const add = (path, line) => appendFileSync(join(cwd, path), `${line}\n`);
  add("src/util/random.ts", 'import type { Effort } from "../plans/effort.js";');
  add("src/graph/arc-list.ts", 'import type { Digraph } from "./digraph.js";');
  add("adapters/graphology/load.ts", 'await import("../neo4j/common/defaults.js");');
  add("procedures/library.ts", 'export * from "../src/plans/under-rules.js";');
  add("src/problem/check-shape.ts", 'import "../graph/breadth-first.js";');
  add("src/util/clock.ts", 'import "node:fs";');
  const { code, stdout } = await checkLayers(cwd);
  expect(code).toBe(6);
  expect(stdout).toContain("src/util must not import src/plans");
  expect(stdout).toContain("no import cycles: src/graph/");
  expect(stdout).toContain("adapters/graphology must not import adapters/neo4j");
  expect(stdout).toContain("the solver has one entry");
  expect(stdout).toContain("the solver needs no Node");
  expect(stdout).toContain("the checker has its own reach");
});

test("lint refuses a folder that is in no layer", async () => {
  const cwd = copy();
  mkdirSync(join(cwd, "src/other"));
  const { code, stderr } = await checkLayers(cwd);
  expect([code > 0, stderr]).toEqual([true, expect.stringContaining("src/other is in no layer")]);
});

const SOLVER = "src/plans/solve.ts";
const CHECKER = "src/problem/check-rules.ts";
const COUNT_TARGETS = [
  "adapters/neo4j/write/cover.ts",
  "adapters/neo4j/write/relationships.ts",
  "report/gather.ts",
  "procedures/run/sentences.ts",
  "src/problem/contributions.ts",
];

const DEFINE_OR_NAME_REACH = [
  "src/problem/reach.ts",
  "procedures/descriptions/estimate.ts",
  "adapters/neo4j/write/cover.ts",
  "adapters/neo4j/write/cover-by-rereading.ts",
  "report/gather.ts",
  "procedures/run/sentences.ts",
];

test.each([
  ["{ holds: (limit, occupied) => sizeOf(occupied) >= limit }", [SOLVER]],
  ['"verdict"', [SOLVER, CHECKER]],
  ['"coverage"', [SOLVER, CHECKER, ...COUNT_TARGETS]],
  ['"reach"', [SOLVER, CHECKER, ...DEFINE_OR_NAME_REACH]],
])("a new rule with the check %s does not compile until each part handles it", async (check, parts) => {
  const cwd = copy();
  const table = join(cwd, "src/problem/rules.ts");
  const entry = `novel: rule({
    options: { novelLimit: { kind: "limit", help: "a new rule" } },
    read: ({ novelLimit }) => novelLimit,
    isIdle: () => false,
    check: ${check},
  }),`;
  writeFileSync(table, readFileSync(table, "utf8").replace("export const RULES = {", `$&${entry}`));
  const { stdout } = await run(process.execPath, [inProject("node_modules/typescript/bin/tsc"), "--noEmit"], { cwd });
  expect(new Set(stdout.match(/^[\w/-]+\.ts(?=\()/gm))).toEqual(new Set(parts));
  expect(stdout).toContain("novel");
});

test("a new procedure is a command with flags and help once it has a description, a row in the table and an output", async () => {
  const cwd = copy();
  const replace = (path, old, more) =>
    writeFileSync(join(cwd, path), readFileSync(join(cwd, path), "utf8").replace(old, `$&${more}`));
  writeFileSync(
    join(cwd, "procedures/descriptions/novel.ts"),
    `import { READING } from "../options/usage.js";
    import { runPipeline } from "../run/pipeline.js";
    import type { Procedure } from "../run/procedure.js";
    import type { CommonSummary } from "../run/results.js";
    export const novel: Procedure<CommonSummary> = {
      name: "novel",
      help: { description: "Do a new thing", mainFlags: "--hops", examples: [] },
      takes: [...READING, "solving"],
      set: "new",
      run: (runContext, engine) => runPipeline(runContext, engine, ({ summary }) => summary),
    };`,
  );
  replace("procedures/descriptions/table.ts", 'from "./clear.js";', 'import { novel } from "./novel.js";');
  replace("procedures/descriptions/table.ts", "PROCEDURES = {", "novel,");
  const tsc = () => run(process.execPath, [inProject("node_modules/typescript/bin/tsc")], { cwd });
  expect(new Set((await tsc()).stdout.match(/^[\w/-]+\.ts(?=\()/gm))).toEqual(new Set(["cli/outputs.ts"]));

  replace("cli/outputs.ts", "stats: summaryIn(describeSet),", 'novel: summaryIn(({ size }) => [size + " will do"]),');
  expect(await run(process.execPath, ["dev/build.mjs"], { cwd })).toMatchObject({ code: 0 });
  const domset = (...args) => run(process.execPath, ["dist/cli/main.js", ...args], { cwd });
  expect((await domset("novel", file("a b\nb c\n"), "--hops", "2")).stdout).toBe("1 will do\n");
  expect((await domset("novel", "--help")).stdout).toMatch(/Do a new thing.*--hops/s);
  expect((await domset("novel", "g.txt", "--spark", "sc://127.0.0.1")).stderr).toContain("novel does not run on Spark");
});
