// What a file remembers of the runs that tagged it: as a token in a graph file, or in a hidden sidecar of any other.
import { createHash } from "node:crypto";
import { readFile, realpath } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import * as z from "zod";
import { badInput, codeOf } from "../common/errors.js";
import type { Context, LastRun } from "../common/graph-source.js";
import { objectIn } from "../common/last-run.js";
import type { FileOptions } from "./formats/common/reading.js";
import { TABLE_FORMATS } from "./formats/table/tag-rows.js";
import { bytesOf, hasContent, ifReadable } from "./io/existing.js";
import { explainRead } from "./io/file-errors.js";
import { type Content, extensionOf, isSameFile, type Saving, writeAtomically } from "./io/output.js";
import { replacingFirstToken, TOKEN_START } from "./io/record-token.js";

const FORMAT_VERSION = 1;

const count = z.int().min(0);
const names = z.array(z.string()).readonly();
const runSchema = z.object({
  prefix: z.string(),
  options: z.record(z.string(), z.unknown()),
  /** The options that were for reading the input, and do not apply to the file that holds this record. */
  inputOnly: names,
  tableProperties: names,
  namesPresent: names,
  hasRoles: z.boolean(),
  figures: z.object({
    size: count,
    nodeCount: count,
    relationshipCount: count.optional(),
    targetCount: count.optional(),
    unobservedCount: count.optional(),
    observedWeight: z.number().optional(),
    totalWeight: z.number().optional(),
  }),
});
const recordSchema = z.object({
  runs: z.array(runSchema),
  /** How many attributes it had besides tags. Only in a graph file that domset created, not one tagged in place. */
  attributeCount: count.optional(),
});

export type RecordedRun = z.output<typeof runSchema>;
export type FileRecord = z.output<typeof recordSchema>;

export function runUnder(prefix: string, record: FileRecord | undefined): RecordedRun | undefined {
  return record?.runs.find((run) => run.prefix === prefix);
}

/** The previous run of a write. `path` is the input, which is not read. */
export async function lastRunOfFile(path: string, options: Omit<FileOptions, "wanted">, context: Context) {
  const { output, writePrefix } = options;
  if (output === undefined || !(await hasContent(output))) return undefined;
  const run = runUnder(writePrefix, await recordOf(output, context.signal));
  return run && asLastRun(run, await isSameFile(path, output));
}

/** With `isInPlace`, it has only the options that apply to the file which holds the record. */
export function asLastRun(run: RecordedRun, isInPlace: boolean): LastRun {
  const { tableProperties, namesPresent, figures } = run;
  const options = without(run.options, isInPlace ? run.inputOnly : []);
  return { options, tableProperties, namesPresent, figures, isIncomplete: false };
}

export function without(options: RecordedRun["options"], keys: readonly string[]): RecordedRun["options"] {
  return Object.fromEntries(Object.entries(options).filter(([key]) => !keys.includes(key)));
}

/** In hexadecimal, since base64 has signs that some programs escape, or break a line at. */
export function tokenOf(record: FileRecord): string {
  return `${TOKEN_START}${FORMAT_VERSION}-${Buffer.from(JSON.stringify(record)).toString("hex")}`;
}

/** Parses a token. A damaged one gives undefined. */
export function recordIn(token: string | undefined, file: string): FileRecord | undefined {
  const [version, digits = ""] = token?.slice(TOKEN_START.length).split("-") ?? [];
  if (!isKnown(Number(version), file)) return undefined;
  return recordSchema.safeParse(objectIn(Buffer.from(digits, "hex").toString())).data;
}

/** The run record of an output. A graph file is only searched for its token, and not parsed. */
export async function recordOf(path: string, signal?: AbortSignal): Promise<FileRecord | undefined> {
  if (TABLE_FORMATS.some((format) => format === extensionOf(path))) return recordBeside(path, signal);
  let token: string | undefined;
  // The token is ASCII in any encoding, but for the zeros that UTF-16 puts between its letters.
  async function* texts(): AsyncIterable<string> {
    for await (const bytes of bytesOf(path, signal)) yield bytes.toString("latin1").replaceAll("\0", "");
  }
  const scan = async (): Promise<void> => {
    for await (const _ of replacingFirstToken(texts(), (found) => (token = found))) if (token) break;
  };
  await ifReadable(scan());
  return recordIn(token, path);
}

/** Reads the run record in the sidecar of a file that exists. Undefined if the file has changed since. */
export async function recordBeside(path: string, signal?: AbortSignal): Promise<FileRecord | undefined> {
  const sidecar = sidecarOf(await realpath(path));
  const text = await readFile(sidecar, "utf8").catch((error) =>
    codeOf(error) === "ENOENT" ? null : Promise.reject(explainRead(error, sidecar)),
  );
  const stored = objectIn(text);
  const record = isKnown(stored?.formatVersion, path) ? recordSchema.safeParse(stored).data : undefined;
  return record && String(stored?.sha256) === (await ifReadable(digestOf(bytesOf(path, signal)))) ? record : undefined;
}

/** The digest that ties the sidecar to the file is of the content before any compression. */
export function writeWithRecord(path: string, content: Content, record: FileRecord, saving: Saving): Promise<void> {
  const hash = createHash("sha256");
  async function* hashed(): AsyncIterable<string | Buffer> {
    for await (const chunk of content) {
      hash.update(chunk);
      yield chunk;
    }
  }
  const text = () => JSON.stringify({ formatVersion: FORMAT_VERSION, sha256: hash.digest("hex"), ...record }, null, 2);
  const companion = (real: string) => ({ path: sidecarOf(real), text: `${text()}\n` });
  return writeAtomically(path, hashed(), { ...saving, companion });
}

export async function digestOf(content: Content): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of content) hash.update(chunk);
  return hash.digest("hex");
}

function sidecarOf(path: string): string {
  return join(dirname(path), `.${basename(path)}.domset`);
}

function isKnown(version: unknown, file: string): boolean {
  if (typeof version === "number" && version > FORMAT_VERSION) {
    throw badInput(`The run record of ${file} has format ${version}, from a newer domset. Upgrade this one.`);
  }
  return version === FORMAT_VERSION;
}
