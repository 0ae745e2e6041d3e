import { existsSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { badInput, codeOf } from "../adapters/errors.js";
import { explainWrite } from "../adapters/files/file-errors.js";
import { checkWritable, isSameFile, writeAtomically } from "../adapters/files/output.js";
import { tableText } from "../adapters/table/rows.js";
import { configure } from "../procedures/configure.js";
import {
  type Hooks,
  type Options,
  type Source,
  type Summary,
  stats,
  stream,
  verify,
  write,
} from "../procedures/index.js";
import type { Invocation } from "./program.js";
import { report } from "./report.js";

export interface Outcome {
  readonly summary: Summary;
  /** What goes to standard output. */
  readonly text: Iterable<string>;
}

/** Runs the procedure on the file or on Neo4j, and saves its summary if asked to. */
export async function execute(invocation: Invocation, hooks: Hooks): Promise<Outcome> {
  const { file, procedure, options, credentials, summary } = invocation;
  if (file !== undefined && file !== "-" && (options.nodeLabels ?? options.relationshipTypes) && !existsSync(file)) {
    throw badInput("A word after the flags was taken for a FILE. To give a flag several values, repeat the flag.");
  }
  // Before connecting, so that a slip in a flag is not hidden behind a missing NEO4J_URI.
  configure(options, procedure, file === undefined ? "Neo4j" : "a file");
  if (file !== undefined && credentials !== undefined)
    throw badInput("--credentials is for Neo4j. Leave it or FILE out.");
  if (summary !== undefined) await checkSummaryPath(summary, [file, options.output, options.nodes, credentials]);
  const outcome = await (file === undefined ? callOnNeo4j(invocation, hooks) : call(invocation, file, options, hooks));
  if (summary !== undefined) await writeAtomically(summary, [`${JSON.stringify(outcome.summary, null, 2)}\n`]);
  return outcome;
}

async function callOnNeo4j(invocation: Invocation, hooks: Hooks): Promise<Outcome> {
  const { connect } = await import("./connection.js");
  const { driver, database } = await connect(invocation.credentials);
  try {
    return await call(invocation, driver, { database, ...invocation.options }, hooks);
  } finally {
    await driver.close();
  }
}

async function call(
  { procedure, format, json }: Invocation,
  source: Source,
  options: Options,
  hooks: Hooks,
): Promise<Outcome> {
  if (procedure === "stream") {
    const rows = await stream(source, options, hooks);
    return { summary: rows.summary, text: tableText(rows, format ?? "csv") };
  }
  const summary = await { stats, write, verify }[procedure](source, options, hooks);
  return { summary, text: [json ? `${JSON.stringify(summary)}\n` : report(summary)] };
}

async function checkSummaryPath(path: string, inUse: readonly (string | undefined)[]): Promise<void> {
  if (path === "" || path === "-")
    throw badInput("--summary takes the path of a file. To print the summary, use --json.");
  await checkWritable(path);
  for (const other of inUse) {
    if (other !== undefined && (await isSameFile(path, other))) {
      throw badInput(`--summary would replace ${other}. Choose another path.`);
    }
  }
}

export async function print(text: Iterable<string>, signal: AbortSignal | undefined): Promise<void> {
  try {
    // Ending standard output would shut a socket for the other processes that share it.
    await pipeline(text, process.stdout, { signal, end: false });
  } catch (error) {
    // A reader such as `head` has seen enough.
    if (codeOf(error) !== "EPIPE") throw explainWrite(error, "to standard output");
  }
}
