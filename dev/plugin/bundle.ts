import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, type Plugin } from "esbuild";
import { licencesOf } from "../licences.mjs";
import { inProject } from "../paths.js";

/** Leaves out the adapters for files, graphology and Bolt. They are imported on demand, and a call never needs them. */
const withoutOtherAdapters: Plugin = {
  name: "without other adapters",
  setup({ onResolve }) {
    onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
      kind === "dynamic-import" && /adapters.(files|graphology|neo4j.bolt)\b|report-page/.test(join(resolveDir, path))
        ? { external: true }
        : undefined,
    );
  },
};

/** The solver as files of one folder that need nothing but Node, by their paths in the jar. */
export async function bundleSolver(): Promise<Map<string, Uint8Array | string>> {
  const { outputFiles, metafile } = await build({
    entryPoints: {
      main: inProject("dist/procedures/plugin/main.js"),
      worker: inProject("dist/adapters/threads/worker.js"),
    },
    // Nothing is written there. The source maps' paths are relative to it.
    outdir: inProject("solver"),
    sourcemap: "linked",
    sourcesContent: false,
    platform: "node",
    target: "node20",
    format: "esm",
    bundle: true,
    // HiGHS is loaded only by the runs that use it.
    splitting: true,
    minifyWhitespace: true,
    // Node prints the line of an uncaught error before its stack, and the server logs only the start of that.
    lineLimit: 200,
    plugins: [withoutOtherAdapters],
    metafile: true,
    write: false,
  });
  const files: [string, Uint8Array | string][] = [
    ...outputFiles.map(({ path, contents }): [string, Uint8Array] => [basename(path), contents]),
    ["highs.wasm", readFileSync(inProject("node_modules/highs/build/highs.wasm"))],
    ["package.json", '{ "type": "module" }\n'],
  ];
  files.push(["files.txt", files.map(([name]) => name).join("\n")]);
  return new Map([
    ...files.map(([name, contents]) => [`domset/solver/${name}`, contents] as const),
    ["META-INF/LICENSE", readFileSync(inProject("LICENSE"))],
    ["META-INF/licences-of-bundled-packages.txt", licencesOf(metafile)],
  ]);
}
