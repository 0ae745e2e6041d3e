// A file that a run is about to replace. It may be anything, and may be the user's.
import { badInput, DomsetError } from "../../common/errors.js";
import type { Context } from "../../common/graph-source.js";
import { statIfThere } from "./access.js";
import type { Texts } from "./codec.js";
import { markedEncoding } from "./encoding.js";
import { type Chunks, openInput, peek } from "./input.js";

/** A device, a pipe or an empty file has nothing to lose. */
export async function hasContent(path: string): Promise<boolean> {
  const stats = await statIfThere(path);
  return stats?.isFile() === true && stats.size > 0;
}

/**
 * The refusal to replace a user's file. `kind` is what was expected, such as "a report". `what` follows "Choose
 * another".
 */
export function notOwn(path: string, kind: string, what = "`output`"): DomsetError {
  return badInput(
    `${path} is not ${kind} as domset wrote it, and would be lost. Choose another ${what}, or set \`overwrite\` to replace it.`,
  );
}

/** A context without progress or warnings, for reading a file that is not the run's input. */
export function silentContext(signal?: AbortSignal): Context {
  return { signal, progress() {}, warn() {} };
}

/** Undefined if the file cannot be read, or is not what the reader takes. */
export function ifReadable<Result>(reading: Promise<Result>): Promise<Result | undefined> {
  return reading.catch((error) =>
    error instanceof DomsetError && error.code === "BAD_INPUT" ? undefined : Promise.reject(error),
  );
}

export async function* bytesOf(path: string, signal?: AbortSignal): Chunks {
  yield* (await openInput(path, 1, silentContext(signal))).read("");
}

/** The file's text. Invalid bytes are replaced, and cause no error. */
export async function* textOf(path: string, signal?: AbortSignal): Texts {
  const { head, all } = await peek(bytesOf(path, signal), 4);
  const decoder = new TextDecoder(markedEncoding(head) ?? "utf-8");
  for await (const chunk of all) yield decoder.decode(chunk, { stream: true });
}

/** At least the first `length` characters of the file's text, if it has that many. */
export async function headOf(path: string, length: number, signal?: AbortSignal): Promise<string> {
  let head = "";
  for await (const text of textOf(path, signal)) {
    head += text;
    if (head.length >= length) break;
  }
  return head;
}
