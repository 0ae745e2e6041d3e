// The encoding of a document that is tagged by inserting into its text.
import { badInput } from "../../common/errors.js";
import type { Context } from "../../common/graph-source.js";
import { quote } from "../../common/phrases.js";
import {
  decodeCodePage,
  decodeStrictly,
  EncodingGuess,
  MIXED_ENCODINGS,
  markedEncoding,
  READ_AS_CODE_PAGE,
} from "./encoding.js";
import type { Chunks, Input, Peeked } from "./input.js";
import { replacingFirstToken } from "./record-token.js";

const ONE_BYTE_ENCODING = /^(windows-|iso-8859-|koi8-|ibm866|macintosh|x-mac-)/;
const LONGEST_CHARACTER = 4;

export type Texts = AsyncIterable<string>;

/** A file that is open, with its first bytes read. */
export interface OpenFile {
  readonly input: Input;
  readonly peeked: Peeked;
  readonly context: Context;
}

export class Codec {
  /** The run record that `read` came across. */
  recordToken: string | undefined;
  private readonly reading: OpenFile;
  private encoding: string;

  constructor(reading: OpenFile) {
    const { peeked, input } = reading;
    this.reading = reading;
    this.encoding = markedEncoding(peeked.head) ?? declaredEncoding(peeked.head, input.name);
  }

  read(): Texts {
    return replacingFirstToken(this.decode(this.reading.peeked.all), (token) => (this.recordToken = token));
  }

  /**
   * Reads the file again. `change` gets text with the positions that `read` gave, and adds ASCII or `speller`'s text.
   */
  async *copy(change: (texts: Texts) => Texts): Chunks {
    const { input } = this.reading;
    await input.checkUnchanged();
    const chunks = input.read("Writing the file");
    const isOneByte = ONE_BYTE_ENCODING.test(this.encoding);
    for await (const text of change(isOneByte ? byteForCharacter(chunks) : this.decode(chunks))) {
      const bytes = Buffer.from(text, isOneByte ? "latin1" : this.encoding === "utf-8" ? "utf8" : "utf16le");
      yield this.encoding === "utf-16be" ? bytes.swap16() : bytes;
    }
    await input.checkUnchanged();
  }

  /**
   * For a format without escapes: gives a function that encodes text for `copy` to insert. Call it after `read` has
   * ended.
   */
  speller(): (text: string) => string {
    const { encoding, reading } = this;
    if (!ONE_BYTE_ENCODING.test(encoding)) return (text) => text;
    const characters = decodeCodePage(
      Uint8Array.from({ length: 256 }, (_, byte) => byte),
      encoding,
    );
    return (text) =>
      text.replace(/\P{ASCII}/gu, (character) => {
        if (characters.includes(character)) return String.fromCharCode(characters.indexOf(character));
        throw badInput(`The encoding of ${reading.input.name} has no ${quote(character)}. Save the file as UTF-8.`);
      });
  }

  private decode(chunks: Chunks): Texts {
    const { encoding, reading } = this;
    return encoding === "utf-8" ? this.decodeByGuess(chunks) : decodeStrictly(chunks, encoding, reading.input.name);
  }

  /** Falls back to Windows-1252, since an editor that saves in it leaves the XML declaration at UTF-8. */
  private async *decodeByGuess(chunks: Chunks): Texts {
    const { input, context } = this.reading;
    const guess = new EncodingGuess();
    for await (const bytes of inWholeCharacters(chunks)) {
      const text = guess.decode(bytes);
      if (guess.isMixed) throw badInput(`${input.name}: ${MIXED_ENCODINGS}`);
      yield text;
    }
    if (!guess.isCodePage) return;
    this.encoding = "windows-1252";
    context.warn(`${input.name}: ${READ_AS_CODE_PAGE}`);
  }
}

async function* inWholeCharacters(chunks: Chunks): Chunks {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    let last = bytes.length - 1;
    while (last > 0 && last > bytes.length - LONGEST_CHARACTER && bytes[last] >> 6 === 0b10) last--;
    const end = bytes[last] >= 0xc0 ? last : bytes.length;
    rest = bytes.subarray(end);
    yield bytes.subarray(0, end);
  }
  yield rest;
}

async function* byteForCharacter(chunks: Chunks): Texts {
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
