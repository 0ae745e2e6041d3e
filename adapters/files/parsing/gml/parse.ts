// A streaming parser of GML's syntax: keys, each with a value or a list of further keys.
import { badLine, type DomsetError } from "../../../common/errors.js";
import { isNumeral } from "../../../common/numeral.js";
import { quote } from "../../../common/phrases.js";
import type { Texts } from "../../io/codec.js";
import { DEEPEST_NESTING, tooDeep } from "../../io/limits.js";
import { type Cursor, endOfLine, isBlank, Tokenizer } from "../tokenizer.js";
import { decodeEntities } from "./entities.js";

const [OPEN, CLOSE, QUOTE, HASH, BACKSLASH, NINE] = [...'[]"#\\9'].map((one) => one.charCodeAt(0));
const ID_KEYS = ["id", "source", "target"];

export interface GmlCursor extends Cursor {
  /** The keys of the lists around the token. A list's own brackets are outside it. */
  readonly path: readonly string[];
  /** The current value as text, without its quotes and entities. */
  value(): string;
  isQuoted(): boolean;
}

export interface GmlVisitor {
  key(cursor: GmlCursor): void;
  scalar(key: string, cursor: GmlCursor): void;
  open(key: string, cursor: GmlCursor): void;
  close(cursor: GmlCursor): void;
}

export async function parseGml(texts: Texts, file: string, visitor: GmlVisitor): Promise<void> {
  const parser = new Parser(file, visitor);
  await parser.read(texts);
  if (!parser.isComplete()) throw parser.cutOff();
}

class Parser extends Tokenizer implements GmlCursor {
  readonly path: string[] = [];
  private readonly visitor: GmlVisitor;
  /** The key that waits for its value, or "". */
  private key = "";
  private keyLine = 0;
  private source = "";
  private hasEscapes = false;
  /** Gephi writes one pair a line, and no quotes around an id, whatever is in it. */
  private isByGephi = false;
  private takesRestOfLine = false;

  constructor(file: string, visitor: GmlVisitor) {
    super(file);
    this.visitor = visitor;
  }

  isComplete(): boolean {
    return this.key === "" && this.path.length === 0;
  }

  isQuoted(): boolean {
    return this.source.charCodeAt(0) === QUOTE;
  }

  value(): string {
    if (!this.isQuoted()) return this.source;
    const text = this.source.slice(1, -1).replace(/\r\n?/g, "\n");
    return decodeEntities(this.hasEscapes ? text.replace(/\\(["\\])/g, "$1") : text);
  }

  protected endOfToken(text: string, start: number): number {
    const first = text.charCodeAt(start);
    if (first === QUOTE) return this.endOfString(text, start);
    if (this.takesRestOfLine) return endOfLine(text, start);
    if (first === OPEN || first === CLOSE) return start + 1;
    if (first === HASH) return endOfLine(text, start);
    let end = start + 1;
    while (end < text.length && isInWord(text.charCodeAt(end))) end++;
    return end;
  }

  protected take(text: string, start: number, end: number): boolean {
    const isRestOfLine = this.takesRestOfLine && text.charCodeAt(start) !== QUOTE;
    const first = isRestOfLine ? 0 : text.charCodeAt(start);
    if (first === HASH) return false;
    const { key, path, visitor } = this;
    this.source = isRestOfLine ? text.slice(start, end).trimEnd() : text.slice(start, end);
    this.key = "";
    this.takesRestOfLine = false;
    if (key === "") {
      if (first === CLOSE && path.pop() !== undefined) visitor.close(this);
      else this.takeKey(first);
    } else if (first === OPEN) {
      visitor.open(key, this);
      if (path.push(key) > DEEPEST_NESTING) throw tooDeep(this.file, this.line);
    } else {
      // Gephi writes words without quotes. One on a later line than its key is the next key.
      const isWord = first !== QUOTE && this.line > this.keyLine && !isNumeral(this.source);
      if (first === CLOSE || isWord) throw this.malformed(`a value for ${quote(key)}`);
      if (first === QUOTE && end < text.length && !mayFollowString(text.charCodeAt(end))) throw this.strayQuote();
      this.isByGephi ||= key === "Creator" && this.value() === "Gephi";
      visitor.scalar(key, this);
    }
    return first === QUOTE;
  }

  private takeKey(first: number): void {
    if (first <= NINE || first === OPEN || first === CLOSE) throw this.malformed("a key");
    // Text from a web page is indented with no-break spaces.
    this.key = this.source.trim();
    this.keyLine = this.line;
    this.takesRestOfLine = this.isByGephi && ID_KEYS.includes(this.key) && this.margin() !== undefined;
    this.visitor.key(this);
  }

  /**
   * GML has no escapes, so `"C:\"` is a whole string. But OGDF writes `\"`, so it counts as an escape if text follows
   * it directly.
   */
  private endOfString(text: string, start: number): number {
    this.hasEscapes = false;
    for (let index = start + 1; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === QUOTE) return index + 1;
      if (code !== BACKSLASH) continue;
      this.hasEscapes ||=
        text[index + 1] === '"' && index + 2 < text.length && !mayFollowString(text.charCodeAt(index + 2));
      if (this.hasEscapes) index++;
    }
    return text.length + 1;
  }

  private malformed(expected: string): DomsetError {
    const problem = `the GML is malformed: expected ${expected}, but found ${quote(this.source)}.`;
    return badLine(
      this.file,
      this.line,
      `${problem} Check the brackets, and put quotes around any value with a space.`,
    );
  }

  private strayQuote(): DomsetError {
    const problem = `the text ${quote(this.source.slice(1, -1))} has a quote inside it, or does not close.`;
    return badLine(this.file, this.line, `${problem} Close it, and write a quote inside it as &quot;.`);
  }
}

function isInWord(code: number): boolean {
  return !isBlank(code) && code !== OPEN && code !== CLOSE && code !== QUOTE;
}

function mayFollowString(code: number): boolean {
  return isBlank(code) || code === CLOSE;
}
