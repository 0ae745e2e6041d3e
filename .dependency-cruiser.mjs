// The layers of docs/architecture.md. `npm run lint` fails on an import cycle, and on an import that does not go down.
import { readdirSync } from "node:fs";

/** A format is a folder or, if it is small, one file. */
const FORMATS = readdirSync(new URL("adapters/files/formats/", import.meta.url)).filter(
  (name) => !/^(\.|formats\.ts$|common$)/.test(name),
);

/** For each folder, its parts from top to bottom. Parts on one line are independent. `*` is the folder's own files. */
const LAYERS = {
  "": ["bench", "dev", "cli", "procedures", "report", "adapters", "src"],
  "procedures/": ["graphology plugin theory", "*", "descriptions", "engines", "run", "options"],
  "procedures/engines/": ["spark", "local"],
  "report/": ["page", "*"],
  "adapters/": ["spark", "files graphology neo4j", "threads", "common"],
  "adapters/files/": ["*", "containers", "formats", "parsing", "io"],
  "adapters/files/formats/": ["formats.ts", FORMATS.join(" "), "common"],
  "adapters/neo4j/": ["bolt plugin", "*", "write", "read", "common"],
  "adapters/spark/": ["files neo4j solve", "graph", "connect"],
  "src/": [
    "theory",
    "plans",
    "tasks",
    "all-covers connected independent max-coverage",
    "set-cover",
    "paper sat",
    "problem",
    "graph",
    "util",
  ],
  "src/set-cover/": [
    "provers",
    "regions rewrite",
    "decomposition",
    "reduce",
    "bounds decimation exact local-search",
    "model",
  ],
};

/** @type {(folder: string, part: string) => string} */
const pattern = (folder, part) => `^${folder}${part === "*" ? "[^/]+$" : `${part}(/|$)`}`;

/**
 * @param {[folder: string, lines: string[]]} entry
 * @returns {import("dependency-cruiser").IForbiddenRuleType[]}
 */
function layerRules([folder, lines]) {
  const layers = lines.map((line) => line.split(" "));
  return layers.flatMap((parts, depth) =>
    parts.flatMap((part) => {
      const barred = layers
        .slice(0, depth + 1)
        .flat()
        .filter((other) => other !== part);
      return barred.map((other) => ({
        name: `${folder}${part} must not import ${folder}${other}`,
        from: { path: pattern(folder, part) },
        to: { path: pattern(folder, other) },
      }));
    }),
  );
}

/**
 * A part that is not listed would escape the check.
 * @param {[folder: string, lines: string[]]} entry
 * @returns {void}
 */
function checkListed([folder, lines]) {
  const listed = lines.flatMap((line) => line.split(" "));
  for (const entry of readdirSync(new URL(folder, import.meta.url), { withFileTypes: true })) {
    if (!entry.isDirectory() && !entry.name.endsWith(".ts")) continue;
    if (!listed.includes(entry.name) && (entry.isDirectory() || !listed.includes("*"))) {
      throw new Error(`${folder}${entry.name} is in no layer. Move it, or list it in .dependency-cruiser.mjs.`);
    }
  }
}

for (const entry of Object.entries(LAYERS)) if (entry[0] !== "") checkListed(entry);

const forbidden = [
  { name: "no import cycles", from: {}, to: { circular: true } },
  { name: "imports must resolve", from: {}, to: { path: "^\\.", couldNotResolve: true } },
  { name: "the solver needs no Node", from: { path: "^src/" }, to: { dependencyTypes: ["core"] } },
  {
    name: "the solver has one entry",
    from: { pathNot: "^src/" },
    to: {
      path: "^src/(plans|set-cover|sat|max-coverage|all-covers|connected|independent)/",
      pathNot: "^src/plans/(solve|plan)\\.ts$",
    },
  },
  {
    name: "the checker has its own reach",
    from: { path: "^src/problem/(check[^/]*|observers|nearest-monitors)\\.ts$" },
    to: { path: "^src/(problem/reach|graph/(breadth-first|dijkstra))\\.ts$" },
  },
  ...Object.entries(LAYERS).flatMap(layerRules),
];

export default {
  forbidden: forbidden.map((rule) => ({ ...rule, severity: "error" })),
  options: {
    // It sees imports of types too. TypeScript 7 has no parser that other programs can call.
    parser: "swc",
    doNotFollow: { path: "node_modules" },
  },
};
