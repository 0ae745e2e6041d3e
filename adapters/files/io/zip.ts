// Reads the members of a zip archive with yauzl. Nothing is extracted, so a name such as ../x does no harm.
import { isUtf8 } from "node:buffer";
import crc32 from "crc-32";
import { type Entry, getFileNameLowLevel, openPromise, type ZipFile } from "yauzl";
import { badInput, DomsetError, messageOf } from "../../common/errors.js";
import type { Context } from "../../common/graph-source.js";
import { grouped, printable, quote } from "../../common/phrases.js";
import { explainRead } from "./file-errors.js";
import type { Chunks } from "./input.js";
import { MOST_MEMBERS, tooLarge } from "./limits.js";

const UTF8_NAME = 0x800;

/** A file that can be read in any order. */
export interface PackedFile {
  readonly path: string;
  /** For messages. */
  readonly name: string;
  /** How many bytes it may unpack to. */
  readonly mostBytes: number;
}

export interface Member {
  /** Its path in the archive. */
  readonly name: string;
  readonly size: number;
  /** Throws at the end if the checksum differs. With a `stage`, it reports progress. */
  read(stage?: string): Chunks;
}

export interface Zip {
  /** Only files, not the entries for folders. */
  readonly members: readonly Member[];
  close(): void;
}

export async function openZip(file: PackedFile, context: Context): Promise<Zip> {
  let zip: ZipFile | undefined;
  try {
    // With `decodeStrings`, yauzl refuses names such as ../graph.txt, which are harmless here.
    const opened = await openPromise(file.path, { autoClose: false, decodeStrings: false });
    zip = opened;
    if (zip.entryCount > MOST_MEMBERS) {
      throw badInput(`${file.name} holds more than ${grouped(MOST_MEMBERS)} files. Unpack it, and give the graph.`);
    }
    const members: Member[] = [];
    for await (const entry of zip.eachEntry()) {
      const name = nameOf(entry);
      const read = (stage?: string): Chunks => readEntry(opened, entry, file.name, context, stage);
      if (!name.endsWith("/")) members.push({ name, size: entry.uncompressedSize, read });
    }
    // yauzl stops a member that grows past the size that it declares.
    if (members.reduce((sum, { size }) => sum + size, 0) > file.mostBytes) throw tooLarge(file.name);
    return { members, close: () => opened.close() };
  } catch (error) {
    zip?.close();
    throw explain(error, file.name);
  }
}

/** macOS and Info-ZIP write UTF-8 without saying so. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  const flags = isUtf8(fileNameRaw) ? UTF8_NAME : generalPurposeBitFlag;
  return getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
}

async function* readEntry(zip: ZipFile, entry: Entry, file: string, context: Context, stage?: string): Chunks {
  if (entry.isEncrypted()) throw encrypted(file);
  if (!entry.canDecodeFileData()) {
    throw badInput(`${file} is a zip archive packed by another method than Deflate. Unpack it first: 7z x FILE`);
  }
  let checksum = 0;
  let done = 0;
  try {
    for await (const chunk of (await zip.openReadStreamPromise(entry)) as Chunks) {
      if (context.signal?.aborted) break;
      checksum = crc32.buf(chunk, checksum);
      done += chunk.length;
      if (stage) context.progress({ stage, done, total: entry.uncompressedSize });
      yield chunk;
    }
  } catch (error) {
    throw explain(error, file);
  }
  context.signal?.throwIfAborted();
  if (checksum >>> 0 !== entry.crc32) throw damaged(file, `the checksum of ${quote(nameOf(entry))} is wrong`);
}

function explain(error: unknown, file: string): unknown {
  if (error instanceof DomsetError) return error;
  if (error instanceof Error && "syscall" in error) return explainRead(error, file);
  const problem = messageOf(error);
  if (problem.includes("encryption")) return encrypted(file);
  return damaged(file, problem.includes("not found") ? "its list of files is missing" : printable(problem));
}

function encrypted(file: string): DomsetError {
  return badInput(`${file} is an encrypted zip archive. Unpack it with its password first: 7z x FILE`);
}

function damaged(file: string, problem: string): DomsetError {
  return badInput(`${file} is a zip archive or workbook that is cut off or damaged (${problem}). Get a whole copy.`);
}
