// The fast path for edges: a line of bare ASCII ids with the table's number of cells is read as bytes, with no string.
import type { ArcList } from "../../../../src/graph/arc-list.js";
import type { NodeIds } from "../../../common/node-ids.js";
import type { PlainReader } from "../common/table.js";
import type { Layout } from "./layout.js";

const byteClass = (pattern: RegExp): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte))));
/** A plus is in a float such as 1e+05. */
const IS_IN_ID = byteClass(/(?![",;|#%(){}+])[!-~]/);
/** The excluded bytes start rulers, comments and ellipses. */
const MAY_START = byteClass(/[^-=+_:.#%\s]/);
const IS_UNQUOTED = byteClass(/[^"{]/);
const [POINT, ZERO] = [0x2e, 0x30];

export class PlainLines implements PlainReader {
  /** How many lines it has read. */
  count = 0;
  pairSeparator = -1;
  /** Set once the reader of decimal marks has no use for another whole number. */
  takesWeights = false;
  /** Set once a point in a weight is known to be decimal. */
  takesPoints = false;
  private separator = -1;
  private width = 0;
  private isInOther: Uint8Array = IS_IN_ID;
  private readonly source: number;
  private readonly target: number;
  private readonly weight: number;
  private readonly header: Buffer;
  private readonly ids: NodeIds;
  private readonly arcs: ArcList;
  private readonly onLoop: (node: number) => void;

  /** A line like the header is left to the reader of rows. */
  constructor(ids: NodeIds, arcs: ArcList, { ends, weight, header }: Layout, onLoop: (node: number) => void) {
    this.ids = ids;
    this.arcs = arcs;
    this.source = ends.source;
    this.target = ends.target;
    this.weight = weight;
    this.header = Buffer.from(header?.row.text ?? "");
    this.onLoop = onLoop;
  }

  pause(): void {
    this.separator = -1;
    this.pairSeparator = -1;
  }

  /** Takes the next lines that have `width` cells with this byte between them. */
  resume(separator: number, width: number, isBlank: boolean): void {
    this.separator = separator;
    this.width = width;
    this.isInOther = isBlank ? IS_IN_ID : IS_UNQUOTED;
    this.pairSeparator = width === 2 && this.source === 0 && this.weight < 0 ? separator : -1;
  }

  readPairs(numbers: Int32Array, lineCount: number): void {
    const { ids, arcs } = this;
    for (let index = 0; index < 2 * lineCount; index += 2) {
      arcs.add(ids.addNumber(numbers[index]), ids.addNumber(numbers[index + 1]));
    }
    this.count += lineCount;
  }

  take(bytes: Buffer, start: number, end: number): boolean {
    const { separator, source, target, header, isInOther } = this;
    if (separator < 0 || !MAY_START[bytes[start]]) return false;
    if (end - start === header.length && bytes[start] === header[0] && bytes[end - 1] === header.at(-1)) return false;
    let sourceStart = 0;
    let sourceEnd = 0;
    let targetStart = 0;
    let targetEnd = 0;
    let column = 0;
    let weight = Number.NaN;
    for (let index = start; index <= end; index++, column++) {
      const first = index;
      if (column === source || column === target) {
        while (index < end && IS_IN_ID[bytes[index]]) index++;
        if (index === first || mayBeFloat(bytes, first, index)) return false;
        if (column === source) {
          sourceStart = first;
          sourceEnd = index;
        } else {
          targetStart = first;
          targetEnd = index;
        }
      } else {
        while (index < end && bytes[index] !== separator && isInOther[bytes[index]]) index++;
        if (index === first && isInOther === IS_IN_ID) return false;
        if (column === this.weight && this.takesWeights) weight = numberIn(bytes, first, index, this.takesPoints);
      }
      if (index < end && bytes[index] !== separator) return false;
    }
    if (column !== this.width || (this.weight >= 0 && Number.isNaN(weight))) return false;
    const tail = this.ids.addBytes(bytes, sourceStart, sourceEnd);
    const head = this.ids.addBytes(bytes, targetStart, targetEnd);
    if (tail === head) this.onLoop(tail);
    this.arcs.add(tail, head, weight);
    this.count++;
    return true;
  }
}

/** NaN unless the bytes are digits, with at most one point. */
function numberIn(bytes: Buffer, start: number, end: number, takesPoint: boolean): number {
  let whole = 0;
  let scale = 0;
  for (let index = start; index < end; index++) {
    const digit = bytes[index] ^ ZERO;
    if (digit <= 9) {
      whole = 10 * whole + digit;
      scale *= 10;
    } else if (bytes[index] === POINT && takesPoint && scale === 0) scale = 1;
    else return Number.NaN;
  }
  if (start === end || scale === 1) return Number.NaN;
  // Up to this length both numbers are exact, so their quotient is rounded as the text would be.
  return end - start <= 15 ? whole / (scale || 1) : Number(bytes.toString("latin1", start, end));
}

/** Whether the id ends in a point and zeros. */
function mayBeFloat(bytes: Buffer, start: number, end: number): boolean {
  let index = end - 1;
  while (index > start && bytes[index] === ZERO) index--;
  return bytes[index] === POINT;
}
