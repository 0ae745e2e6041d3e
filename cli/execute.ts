import { existsSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { setImmediate } from "node:timers/promises";
import { badInput, codeOf, DomsetError } from "../adapters/common/errors.js";
import {
  jsonLines,
  ROW_KEYS,
  type SparkRow,
  type TableFormat,
  tableText,
} from "../adapters/files/formats/node-table/rows.js";
import { explainWrite } from "../adapters/files/io/file-errors.js";
import { inBlocks, isSameFile } from "../adapters/files/io/output.js";
import {
  clear,
  estimate,
  type Hooks,
  inspect,
  type Options,
  type Source,
  type SparkRows,
  sets,
  stats,
  stream,
  verify,
  write,
} from "../procedures/index.js";
import { configure } from "../procedures/options/configure.js";
import type { Procedure } from "../procedures/options/kinds.js";
import type { JobHooks } from "../procedures/run/context.js";
import { type AnySummary, describe, describeList } from "./describe.js";
import type { Invocation } from "./program.js";
import { checkSummaryPath, saveSummary } from "./summary-file.js";

const MILLIS_BETWEEN_PAUSES = 20;
const ROWS_PER_BLOCK = 10_000;

export interface Outcome {
  readonly summary: AnySummary;
  /** What goes to standard output. */
  readonly text: Iterable<string> | AsyncIterable<string>;
  /** Must follow, whether or not the text was printed. */
  close?(): Promise<void>;
  /** What goes to standard error after it, since it is for a person and the text for a program. */
  readonly remark?: string;
}

type Paths = Pick<Invocation, "summary" | "credentials"> & { readonly file?: string };

/** Refuses what is wrong whatever the graph holds. */
export async function checkInvocation(invocation: Invocation<Procedure>): Promise<void> {
  const { file, command, options, config } = invocation;
  if (
    file !== undefined &&
    file !== "-" &&
    Object.values(options).some((value) => typeof value === "object") &&
    !existsSync(file) &&
    options.spark === undefined
  ) {
    throw badInput("A word after the flags was taken for a FILE. To give a flag several values, repeat the flag.");
  }
  configure(options, command, file === undefined ? "Neo4j" : "a file");
  await checkPaths(invocation, [options.output, options.nodes, config], options.overwrite);
  if (config !== undefined && options.output !== undefined && (await isSameFile(config, options.output))) {
    throw badInput(`Writing ${options.output} would replace the job file. Choose another \`output\`.`);
  }
}

export async function checkPaths(
  { file, credentials, summary }: Paths,
  others: readonly (string | undefined)[],
  overwrite: boolean | undefined,
): Promise<void> {
  if (file !== undefined && credentials !== undefined)
    throw badInput("--credentials is for Neo4j. Leave it or FILE out.");
  if (summary !== undefined) await checkSummaryPath(summary, [file, credentials, ...others], overwrite);
}

/** Runs the procedure on the file or on Neo4j, and saves its summary if asked to. */
export async function execute(invocation: Invocation<Procedure>, hooks: JobHooks): Promise<Outcome> {
  // Before connecting, so that a typo in a flag is not hidden behind a missing NEO4J_URI.
  await checkInvocation(invocation);
  const outcome = await onSource(invocation, invocation.options, (source, all, neo4jLogin) =>
    call(invocation, source, all, { ...hooks, neo4jLogin }),
  );
  const inputs = [invocation.file, invocation.options.nodes];
  await saveSummary(invocation.summary, outcome.summary, inputs).catch(async (error: unknown) => {
    await outcome.close?.();
    throw error;
  });
  return outcome;
}

/** Without a file, connects to Neo4j for the time of the work. */
export async function onSource<Given extends { database?: string }, Result>(
  { file, credentials }: Paths,
  options: Given,
  work: (source: Source, options: Given, login?: Hooks["neo4jLogin"]) => Promise<Result>,
): Promise<Result> {
  if (file !== undefined) return work(file, options);
  const { connect } = await import("./connection.js");
  const { driver, database, login } = await connect(credentials);
  try {
    return await work(driver, { database, ...options }, login);
  } finally {
    await driver.close();
  }
}

async function call(
  { command, format, json, warnings = [] }: Invocation<Procedure>,
  source: Source,
  options: Options,
  hooks: Hooks,
): Promise<Outcome> {
  const withFlagWarnings = (summary: AnySummary): AnySummary => ({
    ...summary,
    warnings: [...warnings, ...summary.warnings],
  });
  if (command === "stream" && options.spark !== undefined) {
    const rows = await stream(source, { ...options, spark: options.spark }, hooks);
    return { summary: withFlagWarnings(rows.summary), text: pagedText(rows, format ?? "csv"), close: rows.close };
  }
  if (command === "stream") {
    const rows = await stream(source, options, hooks);
    return {
      summary: withFlagWarnings(rows.summary),
      text: tableText(rows, format ?? "csv", [
        ...ROW_KEYS,
        ...(options.roles ? ["role"] : []),
        ...(options.captions ? ["caption"] : []),
      ]),
    };
  }
  if (command === "sets") {
    const list = await sets(source, options, hooks);
    return {
      summary: withFlagWarnings(list.summary),
      text: inBlocks(jsonLines(list)),
      remark: describeList(list.summary),
    };
  }
  const procedure =
    command === "report"
      ? (await import("../procedures/report.js")).report
      : { stats, write, verify, estimate, clear, inspect }[command];
  // `checkInvocation` has seen to it that inspect gets a file.
  const summary = withFlagWarnings(await procedure(source as string, options, hooks));
  return { summary, text: [json ? `${JSON.stringify(summary)}\n` : describe(summary)] };
}

async function* pagedText(rows: SparkRows, format: TableFormat): AsyncIterable<string> {
  yield* tableText([], format);
  const block: SparkRow[] = [];
  for await (const row of rows) if (block.push(row) === ROWS_PER_BLOCK) yield* tableText(block.splice(0), format, null);
  yield* tableText(block, format, null);
}

/** Writing to a file or a terminal never waits, so without these a signal would go unnoticed until the end. */
async function* withPauses(text: Iterable<string> | AsyncIterable<string>): AsyncIterable<string> {
  let lastPause = performance.now();
  for await (const block of text) {
    yield block;
    if (performance.now() - lastPause < MILLIS_BETWEEN_PAUSES) continue;
    await setImmediate();
    lastPause = performance.now();
  }
}

export async function print(
  text: Iterable<string> | AsyncIterable<string>,
  signal: AbortSignal | undefined,
): Promise<void> {
  try {
    // Ending standard output would shut a socket for the other processes that share it.
    await pipeline(withPauses(text), process.stdout, { signal, end: false });
  } catch (error) {
    if (error instanceof DomsetError) throw error;
    // A reader such as `head` has seen enough.
    if (codeOf(error) !== "EPIPE") throw explainWrite(error, "to standard output");
  }
}
