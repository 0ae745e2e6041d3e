// What a file remembers of the runs that tagged it: as a token in a graph file, or in the sidecar of any other.
import * as z from "zod";
import { badInput } from "../common/errors.js";
import { bytesOf, ifReadable, textOf } from "./io/existing.js";
import type { Content, Saving } from "./io/output.js";
import { replacingFirstToken, TOKEN_START } from "./io/record-token.js";
import { digestOf, readSidecar, writeWithSidecar } from "./io/sidecar.js";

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
  }),
});
const recordSchema = z.object({
  runs: z.array(runSchema),
  /**
   * Set only in a graph file that domset created, and did not just tag in place: how many attributes it had besides
   * tags.
   */
  attributeCount: count.optional(),
});
const sidecarSchema = recordSchema.extend({ sha256: z.string() });

export type RecordedRun = z.output<typeof runSchema>;
export type FileRecord = z.output<typeof recordSchema>;

export function runUnder(prefix: string, record: FileRecord | undefined): RecordedRun | undefined {
  return record?.runs.find((run) => run.prefix === prefix);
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

/** Finds the run record in a graph file, without parsing the file. */
export async function recordInside(path: string, signal?: AbortSignal): Promise<FileRecord | undefined> {
  let token: string | undefined;
  const scan = async (): Promise<void> => {
    for await (const _ of replacingFirstToken(textOf(path, signal), (found) => (token = found))) if (token) break;
  };
  await ifReadable(scan());
  return recordIn(token, path);
}

/** Reads the run record in the file's sidecar. Undefined if the file has changed since that was written. */
export async function recordBeside(path: string, signal?: AbortSignal): Promise<FileRecord | undefined> {
  const stored = objectIn((await readSidecar(path)) ?? "");
  const record = isKnown(stored.formatVersion, path) ? sidecarSchema.safeParse(stored).data : undefined;
  return record && record.sha256 === (await ifReadable(digestOf(bytesOf(path, signal)))) ? record : undefined;
}

export function writeWithRecord(path: string, content: Content, record: FileRecord, saving: Saving): Promise<void> {
  const textFor = (sha256: string): string =>
    `${JSON.stringify({ formatVersion: FORMAT_VERSION, sha256, ...record }, null, 2)}\n`;
  return writeWithSidecar(path, content, textFor, saving);
}

function isKnown(version: unknown, file: string): boolean {
  if (typeof version === "number" && version > FORMAT_VERSION) {
    throw badInput(`The run record of ${file} has format ${version}, from a newer domset. Upgrade this one.`);
  }
  return version === FORMAT_VERSION;
}

function objectIn(json: string): Readonly<Record<string, unknown>> {
  try {
    return { ...JSON.parse(json) };
  } catch {
    return {};
  }
}
