// Installs the locked dependencies if they are missing or out of date, then compiles into dist/.
// Plain JavaScript, because on a fresh clone it runs before there is a compiler.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";

const STAMP = "node_modules/.domset-lock";

/**
 * Output goes to standard error, so that standard output holds only what the script that follows prints.
 * @param {string} command
 * @returns {void}
 */
function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Deletes dist/ if it holds output of a source file that was moved or deleted. tsc leaves that behind, and it would be
 * packed, and could be tested.
 * @returns {void}
 */
function removeOrphans() {
  if (!existsSync("dist")) return;
  const isOrphan = (/** @type {string} */ path) => {
    const stem = /^(.*)\.js$/.exec(path)?.[1];
    return stem !== undefined && !stem.startsWith("bundle") && !existsSync(`${stem}.ts`) && !existsSync(`${stem}.d.ts`);
  };
  if (readdirSync("dist", { recursive: true, encoding: "utf8" }).some(isOrphan)) rmSync("dist", { recursive: true });
}

// The built package runs on any Node 20. On an older one than these, the tools fail with errors that name no cause.
const [major, minor] = process.versions.node.split(".").map(Number);
if (!(major > 22 || (major === 22 && minor >= 13) || (major === 20 && minor >= 19))) {
  console.error(
    `Building domset takes Node 20.19+ or 22.13+, but this is ${process.versions.node}. Install a newer Node.`,
  );
  process.exit(1);
}

const lock = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");
const installed = existsSync(STAMP) && readFileSync(STAMP, "utf8") === lock;
const justInstalled = process.argv.includes("--installed") && existsSync("node_modules/typescript");
// npm prepares a global install from git without dependencies, and links to a clone that it then deletes (npm/cli#3692).
if (!justInstalled && process.env.npm_config_global === "true" && /git-clone\w+$/.test(process.cwd())) {
  console.error("This npm cannot install globally from a git URL. Run npm pack in a clone, and install that file.");
  process.exit(1);
}
// The flags undo settings that npm passes down from `install --global`, `--omit=dev` and `pack --dry-run`.
if (!installed && !justInstalled) run("npm ci --include=dev --ignore-scripts --global=false --dry-run=false");
writeFileSync(STAMP, lock);
removeOrphans();
run("node node_modules/typescript/bin/tsc");
run("node dev/build-assembly.mjs");
run("node dev/build-page.mjs");
run("node dist/dev/command/bundle.js");
chmodSync("dist/cli/main.js", 0o755);
