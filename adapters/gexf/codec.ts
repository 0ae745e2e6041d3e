import { badInput } from "../errors.js";
import { decodeStrictly, markedEncoding } from "../files/encoding.js";
import type { Chunks } from "../files/input.js";
import { quote } from "../phrases.js";

const ONE_BYTE_ENCODING = /^(windows-|iso-8859-|koi8-|ibm866|macintosh|x-mac-)/;

/** The encoding of an XML document. Both decoders give text of the same length, so positions agree. */
export interface XmlCodec {
  decode(chunks: Chunks): AsyncIterable<string>;
  /** Text that `encode` turns back into the very same bytes. Only ASCII may be added to it. */
  decodeForCopy(chunks: Chunks): AsyncIterable<string>;
  encode(text: string): Buffer;
}

export function codecOf(head: Buffer, name: string): XmlCodec {
  const encoding = markedEncoding(head) ?? declaredEncoding(head, name);
  const decode = (chunks: Chunks): AsyncIterable<string> => decodeStrictly(chunks, encoding, name);
  if (ONE_BYTE_ENCODING.test(encoding)) {
    return { decode, decodeForCopy: byteForCharacter, encode: (text) => Buffer.from(text, "latin1") };
  }
  const encode = (text: string): Buffer => {
    const bytes = Buffer.from(text, encoding === "utf-8" ? "utf8" : "utf16le");
    return encoding === "utf-16be" ? bytes.swap16() : bytes;
  };
  return { decode, decodeForCopy: decode, encode };
}

async function* byteForCharacter(chunks: Chunks): AsyncIterable<string> {
  for await (const chunk of chunks) yield chunk.toString("latin1");
}

function declaredEncoding(head: Buffer, name: string): string {
  const label = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(head.toString("latin1", 0, 1024))?.[1] ?? "utf-8";
  // A declaration that reads as ASCII is not UTF-16, whatever it says: the file was converted since.
  if (/^utf-?(8|16)/i.test(label)) return "utf-8";
  const encoding = canonicalName(label);
  if (ONE_BYTE_ENCODING.test(encoding)) return encoding;
  throw badInput(`${name} is in the encoding ${quote(label)}, which domset does not read. Save it as UTF-8.`);
}

function canonicalName(label: string): string {
  try {
    return new TextDecoder(label.replace(/^latin-1$/i, "latin1")).encoding;
  } catch {
    return "";
  }
}
