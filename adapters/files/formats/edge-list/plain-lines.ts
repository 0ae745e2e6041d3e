// The fast path for edge lists: a line with the same shape as the last fully checked one is read as bytes, without a
// string.
import type { ArcList } from "../../../../src/graph/arc-list.js";
import type { NodeIds } from "../../../common/node-ids.js";
import type { PairReader } from "../../parsing/rows/lines.js";

const byteClass = (pattern: RegExp): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte))));
const IS_NUMERIC = byteClass(/[\d.-]/);

export class PlainLines implements PairReader {
  /** How many lines the fast path has read. */
  count = 0;
  pairSeparator = -1;
  private takesNumbers = true;
  private separator = -1;
  private columnCount = 0;
  private readonly isPlain = byteClass(/(?![",;|#%])[!-~]/);
  /** The bytes that may start a plain line. The excluded ones start rulers, ellipses and row counts. */
  private readonly mayStart = byteClass(/[^-=+_:.(]/);
  private readonly ids: NodeIds;
  private readonly arcs: ArcList;

  constructor(ids: NodeIds, arcs: ArcList) {
    this.ids = ids;
    this.arcs = arcs;
  }

  /** Leaves lines with any of these characters to be checked in full. */
  exclude(characters: string): void {
    for (const byte of Buffer.from(characters)) this.isPlain[byte] = 0;
    this.takesNumbers &&= !/\d/.test(characters);
  }

  /** Leaves lines that start with the first byte of `text` to be checked in full. */
  excludeStart(text: string): void {
    this.mayStart[Buffer.from(text)[0]] = 0;
    this.takesNumbers &&= !/^\d/.test(text);
  }

  /** Sets the shape of a plain line. With no separator, the fast path is off. */
  expect(separator: string | undefined, columnCount = 0): void {
    this.separator = separator?.charCodeAt(0) ?? -1;
    this.columnCount = columnCount;
    this.pairSeparator = this.takesNumbers && columnCount === 2 && !this.isPlain[this.separator] ? this.separator : -1;
  }

  readPairs(numbers: Int32Array, lineCount: number): void {
    const { ids, arcs } = this;
    for (let index = 0; index < 2 * lineCount; index += 2) {
      arcs.add(ids.addNumber(numbers[index]), ids.addNumber(numbers[index + 1]));
    }
    this.count += lineCount;
  }

  /** Adds the line's arc. Returns false, and does nothing, if the line is not plain. */
  read(bytes: Buffer, start: number, end: number): boolean {
    const { separator, isPlain } = this;
    let index = start;
    while (index < end && isPlain[bytes[index]]) index++;
    if (index === start || index === end || bytes[index] !== separator || !this.mayStart[bytes[start]]) return false;
    const targetStart = ++index;
    while (index < end && isPlain[bytes[index]]) index++;
    const targetEnd = index;
    let columnCount = 2;
    for (; index < end; index++) {
      if (bytes[index] === separator) columnCount++;
      else if (!IS_NUMERIC[bytes[index]]) return false;
    }
    if (targetEnd === targetStart || columnCount !== this.columnCount) return false;
    const { ids } = this;
    this.arcs.add(ids.addBytes(bytes, start, targetStart - 1), ids.addBytes(bytes, targetStart, targetEnd));
    this.count++;
    return true;
  }
}
