// Cuts a stream of text into tokens with white space between them, and tells where each lies.

import { badLine, type DomsetError } from "../../common/errors.js";
import type { Texts } from "../io/codec.js";
import { ChunkScanner } from "./chunk-scanner.js";

const [LINE_FEED, RETURN, SPACE, MARK] = [..."\n\r \uFEFF"].map((one) => one.charCodeAt(0));
const LINE_BREAK = /\r\n?|\n/g;

/** The current token. */
export interface Cursor {
  readonly line: number;
  /** In the decoded text. */
  readonly start: number;
  readonly end: number;
  /** Where the token or comment before it ends. */
  readonly previousEnd: number;
  /** If it starts a line: the line break and the indent before it. */
  margin(): string | undefined;
}

export abstract class Tokenizer extends ChunkScanner implements Cursor {
  start = 0;
  end = 0;
  previousEnd = 0;

  /** The end of the token or comment at `start`. Past the text, if it is still open there. */
  protected abstract endOfToken(text: string, start: number): number;

  /** Handles a token or comment. Returns whether it may hold line breaks, which must then be counted. */
  protected abstract take(text: string, start: number, end: number): boolean;

  async read(texts: Texts): Promise<void> {
    for await (const text of texts) this.write(text);
    this.scan(true);
  }

  margin(): string | undefined {
    const lead = this.text.slice(this.previousEnd - this.offset, this.start - this.offset);
    return /(\r\n?|\n)[ \t]{0,200}$/.exec(lead)?.[0];
  }

  protected scan(isAtEnd: boolean): void {
    const { text, offset } = this;
    let from = 0;
    for (;;) {
      let { line } = this;
      let start = from;
      for (; start < text.length; start++) {
        const code = text.charCodeAt(start);
        if (!isBlank(code)) break;
        if (code === LINE_FEED || (code === RETURN && text[start + 1] !== "\n")) line++;
      }
      if (start === text.length) break;
      const end = this.endOfToken(text, start);
      // A token that reaches the end of a chunk may go on in the next.
      if (end >= text.length && !isAtEnd) break;
      this.line = line;
      if (end > text.length) throw this.unclosed();
      this.previousEnd = offset + from;
      this.start = offset + start;
      this.end = offset + end;
      if (this.take(text, start, end)) this.line += lineBreaksIn(text, start, end);
      from = end;
    }
    this.text = text.slice(from);
    this.offset += from;
  }

  private unclosed(): DomsetError {
    const problem = "a text or comment opens here and never closes, or the file is cut off.";
    return badLine(this.file, this.line, `${problem} Close it, or get a whole copy.`);
  }
}

export function isBlank(code: number): boolean {
  return code <= SPACE || code === MARK;
}

export function endOfLine(text: string, start: number): number {
  LINE_BREAK.lastIndex = start;
  return LINE_BREAK.exec(text)?.index ?? text.length;
}

function lineBreaksIn(text: string, start: number, end: number): number {
  let count = 0;
  for (let index = start; index < end; index++) {
    const code = text.charCodeAt(index);
    if (code === LINE_FEED || (code === RETURN && text[index + 1] !== "\n")) count++;
  }
  return count;
}
