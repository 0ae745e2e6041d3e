// `--mode` chooses the suite: main (`npm test`), slow, quick, or one of dev/test-on.ts. Without it, every test runs.
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** `npm run test:slow`. `npm test` is all the other files. These start first, in this order, so that none ends last. */
const SLOW = [
  "spark/**/*",
  "neo4j/own-server",
  "neo4j/old-releases",
  "project/docs-install",
  "project/install",
  "neo4j/docker",
  "neo4j/launcher",
  "neo4j/examples",
  "project/bench",
  "files/programs",
];

/** The folders whose tests get a Neo4j server. */
const ON_NEO4J = ["neo4j/**/*", "spark/**/*"];

/** `npm run test:quick` is `npm test` without these, which need a browser or another program, or take long. */
const NOT_QUICK = [
  ...ON_NEO4J,
  "browser/**/*",
  "cli/{alerts,command,job,rules,schedule,variants}",
  "files/{fuzz,guards,properties}",
  "procedures/{report,rules,threads,variants}",
  "project/{bench-folder,bench-planning,structure,tally}",
  "promise/{commands,outputs,scheduler}",
  "src/{auto,invariants,max-coverage,placement,planning,shapes,variants}",
  "theory/{command,percolation,thermodynamics}",
];

const LEFT_OUT = { main: SLOW, quick: [...SLOW, ...NOT_QUICK], neo4j: ["spark/**/*"], spark: ["neo4j/**/*"] };

const folderOf = (name) => name.split("/")[0];
const isOnNeo4j = (name) => ON_NEO4J.map(folderOf).includes(folderOf(name));
const globs = (names) => names.map((name) => `test/${name}.test.js`);

class SlowFirst extends BaseSequencer {
  async sort(files) {
    const place = ({ moduleId }) => {
      const index = SLOW.findIndex((name) => moduleId.includes(`/test/${name.replace("**/*", "")}`));
      return index < 0 ? SLOW.length : index;
    };
    return (await super.sort(files)).sort((one, other) => place(one) - place(other));
  }
}

const SHARED = {
  testTimeout: 120_000,
  hookTimeout: 600_000,
  setupFiles: ["test/support/seed.js"],
  // Node loads the build much sooner than vitest would.
  server: { deps: { external: [/\/dist\//] } },
};

export default defineConfig(({ mode }) => {
  // A project that extended the root would copy its `maxWorkers`, and so ignore --maxWorkers.
  const project = (name, include, exclude, more) => ({
    test: {
      ...SHARED,
      name,
      include: globs(include),
      exclude: globs([...exclude, ...(LEFT_OUT[mode] ?? [])]),
      ...more,
    },
  });
  const isSlow = mode === "slow";
  return {
    test: {
      reporters: ["default", "./test/support/tally.js"],
      // Each worker gets a Neo4j of its own, since Community has only one database.
      maxWorkers: 2,
      sequence: { sequencer: SlowFirst },
      projects: [
        project("local", isSlow ? SLOW : ["**/*"], ON_NEO4J),
        project("neo4j", isSlow ? SLOW.filter(isOnNeo4j) : ON_NEO4J, [], {
          globalSetup: "test/support/neo4j-setup.js",
        }),
      ],
    },
  };
});
