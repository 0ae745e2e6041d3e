import { badInput, codeOf } from "../errors.js";
import type { Chunks } from "./input.js";

/** The encoding that a file's first bytes show. Without a byte-order mark, UTF-16 shows as zeros around ASCII. */
export function markedEncoding(head: Buffer): "utf-8" | "utf-16le" | "utf-16be" | undefined {
  const [first, second, third, fourth] = head;
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0 && third > 0 && fourth === 0))
    return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0 && third === 0 && fourth > 0))
    return "utf-16be";
  return undefined;
}

/** The text of a small file or of the start of a large one, without its byte-order mark. Never fails. */
export function decodeLeniently(bytes: Buffer): string {
  return new TextDecoder(markedEncoding(bytes) ?? "utf-8").decode(bytes);
}

export const READ_AS_CODE_PAGE = "it is not UTF-8, and was read as Windows-1252. If ids look wrong, save it as UTF-8.";

export async function isUtf8Throughout(chunks: Chunks): Promise<boolean> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for await (const chunk of chunks) decoder.decode(chunk, { stream: true });
    decoder.decode();
    return true;
  } catch (error) {
    if (isInvalidText(error)) return false;
    throw error;
  }
}

function isInvalidText(error: unknown): boolean {
  return codeOf(error) === "ERR_ENCODING_INVALID_ENCODED_DATA";
}

/** For encodings of one byte a character. Without `stream`, some Node releases take Windows-1252 for Latin-1. */
export function decodeCodePage(bytes: Uint8Array, encoding: string): string {
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

/** Keeps a byte-order mark, so that encoding the text again gives the same bytes. */
export async function* decodeStrictly(chunks: Chunks, encoding: string, name: string): AsyncIterable<string> {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  try {
    for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
    yield decoder.decode();
  } catch (error) {
    if (!isInvalidText(error)) throw error;
    throw badInput(
      `${name} is not valid ${encoding.toUpperCase()} text: it is cut off, or in another encoding. ` +
        "Get a whole copy, or save it as UTF-8.",
    );
  }
}

/** Turns UTF-16 into UTF-8, and passes anything else on. */
export async function* asUtf8(chunks: Chunks, head: Buffer, name: string): Chunks {
  const encoding = markedEncoding(head);
  if (!encoding?.startsWith("utf-16")) return yield* chunks;
  for await (const text of decodeStrictly(chunks, encoding, name)) yield Buffer.from(text);
}
