// Gives an integer program to HiGHS, in a process of its own.
import { join } from "node:path";
import { grouped } from "../adapters/common/phrases.js";
import { inBlocks, writeAtomically } from "../adapters/files/io/output.js";
import { inProject } from "../dev/paths.js";
import type { Role } from "../src/problem/roles.js";
import { type Finished, measure } from "./process.js";

export async function byHighs(
  program: Iterable<string>,
  folder: string,
  seconds: number,
): Promise<{ result: string; millis: number }> {
  const { output, hasFailed, millis } = await runPeer(program, folder, seconds);
  const { value, isProven }: { value?: number; isProven?: boolean } = hasFailed ? {} : JSON.parse(output);
  return { result: value ? grouped(value) + (isProven ? " proven" : "") : "no set", millis };
}

/** The nodes that it settled, and the time that those took, without its start and its first solve. */
export async function rolesByHighs(
  program: Iterable<string>,
  folder: string,
  seconds: number,
): Promise<{ roles: [node: number, role: Role][]; millis: number }> {
  const { output, hasFailed } = await runPeer(program, folder, seconds, "roles");
  const { roles = [], millis = 0 } = hasFailed ? {} : JSON.parse(output);
  return { roles, millis };
}

async function runPeer(
  program: Iterable<string>,
  folder: string,
  seconds: number,
  ...rest: string[]
): Promise<Finished> {
  const input = join(folder, "program.lp");
  await writeAtomically(input, inBlocks(program));
  const command = [process.execPath, inProject("dist/bench/peers/highs.js"), String(seconds), ...rest];
  // HiGHS keeps to its own time limit, but not while it reads or presolves, so it is also stopped from outside.
  return measure(command, { input, seconds: 2 * seconds });
}
