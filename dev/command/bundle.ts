// Bundles the command and the program of its worker threads into dist/bundle/, for cli/bundle.ts to start.
//
// Loading some 400 modules would be half of a short run. So the command starts from one script, and save-bytecode.ts
// runs that once and saves V8's bytecode for this release of Node. Any other release compiles the script. The library
// is not bundled, so a test that patches a module in dist/ does not reach the command.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { licencesOf } from "../licences.mjs";
import { inProject } from "../paths.js";

/** At the same depth as dist/cli/, so that the relative path to package.json still holds. */
const FOLDER = inProject("dist/bundle");

/**
 * The packages to bundle: those that every run needs, and those that `require` cannot load. The rest load on demand.
 */
const BUNDLED = ["commander", "fastest-levenshtein", "p-limit", "zod", "hyparquet", "hyparquet-compressors"];

const { dependencies } = JSON.parse(readFileSync(inProject("package.json"), "utf8")) as { dependencies: object };
const shared = {
  outdir: FOLDER,
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  bundle: true,
  platform: "node",
  target: "node20",
  sourcemap: "linked",
  sourcesContent: false,
  minifyWhitespace: true,
  // Short lines, since Node prints the whole source line of an uncaught error.
  lineLimit: 200,
  legalComments: "none",
  metafile: true,
  write: false,
} as const satisfies BuildOptions;

const [command, worker] = await Promise.all([
  build({
    ...shared,
    entryPoints: [inProject("dist/cli/command.js")],
    // Node 20 takes bytecode only for a script, which has neither `import` nor `import.meta`.
    format: "cjs",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: '(function (require, bundleUrl) { "use strict";' },
    footer: { js: "})" },
  }),
  build({ ...shared, entryPoints: [inProject("dist/adapters/threads/worker.js")], format: "esm" }),
]);

// The old bytecode must go first: V8 would run it for any script of the same length.
rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
for (const { path, text } of [...command.outputFiles, ...worker.outputFiles]) writeFileSync(path, inAscii(text));
writeFileSync(join(FOLDER, "licences-of-bundled-packages.txt"), licencesOf(command.metafile));
execFileSync(process.execPath, [inProject("dist/dev/command/save-bytecode.js")], {
  stdio: ["ignore", "ignore", "inherit"],
  // Bytecode holds only for the flags of V8 that it was made with.
  env: { ...process.env, NODE_OPTIONS: "" },
});

/**
 * Escapes the non-ASCII characters that esbuild leaves in regular expressions. One is enough to double the script's
 * size in memory.
 */
function inAscii(code: string): string {
  return code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
