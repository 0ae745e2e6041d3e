// Runs the Neo4j tests on each release in the first argument, and passes the other arguments to vitest. An npm script
// could set DOMSET_NEO4J_RELEASE itself, but not under cmd.exe.
import { spawnSync } from "node:child_process";
import { inProject } from "./paths.js";

const [releases, ...more] = process.argv.slice(2);
const args = [
  inProject("node_modules/vitest/vitest.mjs"),
  "run",
  "--project",
  "neo4j",
  "--exclude",
  "test/spark/**",
  ...more,
];
for (const release of releases.split(",")) {
  const env = { ...process.env, DOMSET_NEO4J_RELEASE: release };
  const { status } = spawnSync(process.execPath, args, { env, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
