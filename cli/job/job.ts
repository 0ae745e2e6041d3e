// Merges a job file with the flags, which override it.
import { tagNames } from "../../adapters/common/tags.js";
import { TABLE_FORMATS } from "../../adapters/files/formats/table/tag-rows.js";
import { extensionOf } from "../../adapters/files/io/output.js";
import { PROCEDURES } from "../../procedures/descriptions/table.js";
import { parseOptions } from "../../procedures/options/parse.js";
import { type Options, optionsSchema } from "../../procedures/options/schema.js";
import type { Invocation } from "../program.js";
import { readJobFile } from "./read.js";
import type { JobFile } from "./schema.js";
import { type Timetable, timetableSchema } from "./schema.js";

export interface ResolvedJob {
  readonly invocation: Invocation;
  readonly timetable: Timetable;
  readonly warning?: string;
}

export async function jobOf(given: Invocation): Promise<ResolvedJob> {
  const { procedure, config } = given;
  const filed: Partial<JobFile> = config === undefined ? {} : await readJobFile(config);
  // One file serves all commands, but its `output` is the tagged copy, so only write and schedule get that.
  const { output, ...forAll } = filed;
  const settings = { ...(PROCEDURES[procedure].writes ? filed : forAll), ...given.options };
  // A flag sets one entry of a map, and leaves the file's others.
  for (const key of ["labelWeights", "keyProperties", "parameters"] as const) {
    if (filed[key]) Object.assign(settings, { [key]: { ...filed[key], ...given.options[key] } });
  }
  const timetable = parseOptions(timetableSchema, pick(settings, timetableSchema.shape));
  const stated: Options = pick(settings, optionsSchema.shape);
  const { algorithm, writePrefix, fresh } = parseOptions(optionsSchema, stated);
  const options = { ...stated, writePrefix };
  // A scheduled job starts from the tagged monitors. Every command does so, so that a dry run matches the real one.
  if (timetable.cron !== undefined && !fresh && algorithm === "auto") {
    options.seedProperty ??= tagNames(writePrefix)[0];
  }
  const { file = filed.file, summary = filed.summary, credentials = filed.credentials } = given;
  const invocation = { ...given, options, file, summary, credentials };
  return { invocation, timetable, warning: warningOnOutput(given, filed) };
}

/** Warns that `verify` reads the job's `file`, like every other command, although the tags are in its `output`. */
function warningOnOutput({ procedure, file, options }: Invocation, filed: Partial<JobFile>): string | undefined {
  const { output } = filed;
  const judges = PROCEDURES[procedure].set === "tagged";
  if (!judges || file !== undefined || filed.file === undefined || output === undefined) return undefined;
  if ([filed.file, filed.nodes].includes(output) || options.nodes !== undefined) return undefined;
  const isTable =
    (options.spark ?? filed.spark) !== undefined || TABLE_FORMATS.some((format) => format === extensionOf(output));
  const cure =
    isTable && filed.nodes !== undefined
      ? `join ${output} to the job's \`nodes\` and give that as --nodes, or write a graph file such as .gexf`
      : `give ${output} as ${isTable ? "--nodes" : "FILE"}`;
  return `${procedure} reads the job's \`file\`. To check its \`output\`, ${cure}.`;
}

function pick(settings: object, shape: object): object {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => key in shape));
}
