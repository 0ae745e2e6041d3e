import { isUtf8 } from "node:buffer";
import { newArcList } from "../capacity.js";
import { badInput, badLine } from "../errors.js";
import { decodeCodePage, READ_AS_CODE_PAGE } from "../files/encoding.js";
import type { Chunks } from "../files/input.js";
import { type LineReader, readLines } from "../files/lines.js";
import type { Context, RawGraph } from "../home.js";
import { NodeIds } from "../node-ids.js";
import { isNumeral } from "../numeral.js";
import { counted, grouped, quote } from "../phrases.js";
import { detectLayout, isComment, type Layout, splitFields } from "./layout.js";

const byteClass = (pattern: RegExp): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte))));
const IS_PLAIN = byteClass(/(?![",;#%])[!-~]/);
const IS_NUMERIC = byteClass(/[\d.-]/);
/** A UTF-8 sequence, or a byte that Windows-1252 does not use. */
const NOT_WINDOWS_1252 = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xf4][\x80-\xbf]{2}|[\x81\x8d\x8f\x90\x9d]/;

export async function readEdgeList(
  chunks: Chunks,
  head: string,
  name: string,
  context: Context,
): Promise<RawGraph<NodeIds>> {
  const reader = new EdgeListReader(detectLayout(head), name, context);
  await readLines(chunks, name, reader);
  reader.finish();
  return { ids: reader.ids, arcs: reader.arcs };
}

class EdgeListReader implements LineReader {
  readonly ids = new NodeIds();
  readonly arcs = newArcList();
  private readonly layout: Layout;
  private readonly name: string;
  private readonly context: Context;
  private edgeCount = 0;
  private first: { line: number; fields: readonly string[] } | undefined;
  private idsHaveSpaces = false;
  private hasOtherEncoding = false;
  private hasCodePage = false;
  /** The shape of the last line that was checked in full. Lines of that shape need no string. */
  private separator = -1;
  private columnCount = 0;

  constructor(layout: Layout, name: string, context: Context) {
    this.layout = layout;
    this.name = name;
    this.context = context;
  }

  readLine(bytes: Buffer, start: number, end: number, line: number): void {
    if (this.readPlain(bytes, start, end) || line <= (this.layout.header?.line ?? 0)) return;
    const raw = bytes.subarray(start, end);
    const isUnicode = isUtf8(raw);
    const text = (isUnicode ? raw.toString() : decodeCodePage(raw, "windows-1252")).replace(/^\uFEFF/, "");
    if (isComment(text) || /^[\s,;]*$/.test(text) || text === "\x1a") return;
    if (!isUnicode || text.length < raw.length) this.checkOneEncoding(raw, isUnicode, line);
    this.readInFull(text, line);
  }

  finish(): void {
    const { declaredEdges = 0, header } = this.layout;
    if (this.edgeCount < declaredEdges) {
      throw badInput(
        `${this.name} is cut off: its header declares ${counted(declaredEdges, "edge")}, but it has ` +
          `${grouped(this.edgeCount)}. Get a whole copy or, if it was shortened on purpose, delete the "# Nodes:" line.`,
      );
    }
    if (this.edgeCount === 0) this.warn("it has no edges, so the graph is empty.");
    if (header?.names.some((id) => this.ids.find(id) >= 0)) {
      this.warn(`line ${header.line} was skipped as a header. If it is an edge, move it further down.`);
    }
    if (!header && this.first && this.onlyFirstLineHasWords()) {
      this.warn(`line ${this.first.line} looks like a header, but was read as an edge. To skip it, start it with #.`);
    }
  }

  private readPlain(bytes: Buffer, start: number, end: number): boolean {
    const { separator } = this;
    let index = start;
    while (index < end && IS_PLAIN[bytes[index]]) index++;
    if (index === start || index === end || bytes[index] !== separator) return false;
    const targetStart = ++index;
    while (index < end && IS_PLAIN[bytes[index]]) index++;
    const targetEnd = index;
    let columnCount = 2;
    for (; index < end; index++) {
      if (bytes[index] === separator) columnCount++;
      else if (!IS_NUMERIC[bytes[index]]) return false;
    }
    if (targetEnd === targetStart || columnCount !== this.columnCount) return false;
    this.arcs.add(this.ids.addBytes(bytes, start, targetStart - 1), this.ids.addBytes(bytes, targetStart, targetEnd));
    this.edgeCount++;
    return true;
  }

  /** In a file that mixes encodings, one id could be read as two. */
  private checkOneEncoding(raw: Buffer, isUnicode: boolean, line: number): void {
    this.hasOtherEncoding ||= isUnicode || NOT_WINDOWS_1252.test(raw.toString("latin1"));
    this.hasCodePage ||= !isUnicode;
    if (this.hasOtherEncoding && this.hasCodePage) {
      throw badLine(this.name, line, "the text is neither all UTF-8 nor all Windows-1252. Save the file as UTF-8.");
    }
    if (!isUnicode) this.warn(READ_AS_CODE_PAGE);
  }

  private readInFull(text: string, line: number): void {
    const { header } = this.layout;
    const { sourceColumn = 0, targetColumn = 1 } = header ?? {};
    const refuse = (problem: string): Error => badLine(this.name, line, `${quote(text.trim())} ${problem}`);
    if (/(?!\t)\p{Cc}/u.test(text)) throw refuse("has a control character. Check that the file is a whole edge list.");
    const delimiter = this.delimiterOf(text);
    const fields = splitFields(text, delimiter);
    if (!fields) throw refuse("has a quote that does not close at the end of its field. Correct the line.");
    if (fields.length === 0) return;
    const source = fields[sourceColumn];
    const target = fields[targetColumn];
    if (!source || !target) {
      throw refuse('lacks a source or a target. Write "source target", or "v v" for a node that has no arc.');
    }

    this.first ??= { line, fields };
    if (fields.length > 2) {
      const isData = delimiter !== undefined || header !== undefined || isNumeral(fields[2]);
      if (!isData) throw refuse("has more than two ids. Quote ids that hold spaces, and start a comment with #.");
      this.warn("columns other than source and target were ignored. Each line is one arc, from source to target.");
    }
    // An optional weight is common. Any greater variety is more likely an adjacency list, or lines run together.
    const usual = this.first.fields.length;
    if (!header && source !== target && fields.length !== usual && Math.max(fields.length, usual) > 3) {
      throw refuse(`has ${fields.length} columns, but line ${this.first.line} has ${usual}. Write one edge a line.`);
    }
    if (isComment(target) && !text.includes(`"${target}"`)) {
      this.warn(
        "some ids start with # or %, and lines that start so were skipped as comments. Put such ids in quotes.",
      );
    }

    this.idsHaveSpaces ||= source.includes(" ") || target.includes(" ");
    this.arcs.add(this.ids.add(source), this.ids.add(target));
    this.edgeCount++;
    // A loop is excused from the column count, so it sets no example. Nor does a space that could be inside an id.
    const setsShape =
      sourceColumn === 0 && targetColumn === 1 && source !== target && (delimiter !== undefined || !this.idsHaveSpaces);
    this.separator = setsShape ? (delimiter ?? " ").charCodeAt(0) : -1;
    this.columnCount = fields.length;
  }

  /** Blanks and commas separate where the file's delimiter is missing, unless they could be part of an id. */
  private delimiterOf(text: string): string | undefined {
    const { delimiter } = this.layout;
    if (delimiter === undefined || (delimiter === "\t" && /^[\d.-]+ [\d.\s-]+$/.test(text))) return undefined;
    return text.includes(delimiter) || this.idsHaveSpaces ? delimiter : undefined;
  }

  private onlyFirstLineHasWords(): boolean {
    const { ids } = this;
    if (ids.count < 4 || isNumeral(ids.at(0)) || isNumeral(ids.at(1))) return false;
    for (let node = 2; node < Math.min(ids.count, 1000); node++) if (!isNumeral(ids.at(node))) return false;
    return true;
  }

  private warn(problem: string): void {
    this.context.warn(`${this.name}: ${problem}`);
  }
}
