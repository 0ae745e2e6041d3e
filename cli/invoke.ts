// Runs a procedure for the command: on the file or on Neo4j, and with the files that the flags name.
import { existsSync } from "node:fs";
import { badInput } from "../adapters/common/errors.js";
import { isSameFile } from "../adapters/files/io/output.js";
import { PROCEDURES } from "../procedures/descriptions/table.js";
import { execute } from "../procedures/execute.js";
import type { Hooks, Source } from "../procedures/index.js";
import { configure } from "../procedures/options/configure.js";
import type { JobHooks } from "../procedures/run/context.js";
import type { Procedure } from "../procedures/run/procedure.js";
import { OUTPUTS, type Outcome, type Output } from "./outputs.js";
import type { Invocation } from "./program.js";
import { checkSummaryPath, saveSummary } from "./summary-file.js";

type Paths = Pick<Invocation, "summary" | "credentials"> & { readonly file?: string };

/** Refuses what is wrong whatever the graph holds. */
export async function checkInvocation(invocation: Invocation): Promise<void> {
  const { file, procedure, options, config } = invocation;
  if (
    file !== undefined &&
    file !== "-" &&
    Object.values(options).some((value) => typeof value === "object") &&
    !existsSync(file) &&
    options.spark === undefined
  ) {
    throw badInput("A word after the flags was taken for a FILE. To give a flag several values, repeat the flag.");
  }
  configure(options, PROCEDURES[procedure], file === undefined ? "Neo4j" : "a file");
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
export async function invoke(invocation: Invocation, hooks: JobHooks): Promise<Outcome> {
  // Before connecting, so that a typo in a flag is not hidden behind a missing NEO4J_URI.
  await checkInvocation(invocation);
  const procedure: Procedure = PROCEDURES[invocation.procedure];
  const output: Output<unknown> = OUTPUTS[invocation.procedure];
  const result = await onSource(invocation, invocation.options, (source, options, neo4jLogin) =>
    execute(procedure, source, options, { ...hooks, neo4jLogin }),
  );
  const outcome = output.of(result, invocation);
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
