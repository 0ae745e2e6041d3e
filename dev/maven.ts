import { execFile, spawnSync } from "node:child_process";
import { promisify } from "node:util";
import { inProject } from "./paths.js";

/** On Windows, Maven is a batch file. */
const shell = process.platform === "win32";

export function hasMaven(): boolean {
  return spawnSync("mvn", ["--version"], { shell }).status === 0;
}

/** `task` says what Maven is run for, and completes the sentence "Maven could not …". */
export async function maven(folder: string, words: readonly string[], task: string): Promise<void> {
  const args = ["--batch-mode", "--no-transfer-progress", ...words].map((word) => (shell ? `"${word}"` : word));
  await promisify(execFile)("mvn", args, { cwd: inProject(folder), shell }).catch((error: { stdout?: string }) => {
    throw new Error(
      error.stdout
        ? `Maven could not ${task}. It said:\n${error.stdout.replace(/^\[INFO\].*\n/gm, "")}`
        : `It takes Maven and a JDK of Java 17 or later to ${task}. Install them.`,
    );
  });
}
