import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    testTimeout: 60_000,
    hookTimeout: 600_000,
    setupFiles: ["test/support/seed.js"],
    projects: [
      { extends: true, test: { name: "local", include: ["test/**/*.test.js"], exclude: ["test/neo4j/**"] } },
      {
        extends: true,
        test: {
          name: "neo4j",
          include: ["test/neo4j/*.test.js"],
          globalSetup: "test/support/neo4j-setup.js",
          // Community has one database, which these files take in turn.
          fileParallelism: false,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
