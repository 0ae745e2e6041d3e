import { badInput } from "../../../common/errors.js";
import { grouped } from "../../../common/phrases.js";
import { Edges } from "../common/edges.js";
import type { LineFile } from "../common/line-file.js";
import { firstRow, type Header } from "./header.js";

const NOT_FINITE = /^[+-]?(nan|inf|infinity)$/i;

/** The lines below the sizes: `row column value` for coordinates, and for an array its values, column by column. */
export class Entries {
  readonly edges = new Edges();
  readonly header: Header;
  private readonly file: LineFile;
  private count = 0;
  private storedZeros = 0;
  /**
   * How many numbers follow the coordinates. Published files do not always match their banner, so the first entry
   * decides.
   */
  private valueWidth = -1;
  /** The next cell of an array. */
  private row: number;
  private column = 0;

  constructor(file: LineFile, header: Header) {
    this.file = file;
    this.header = header;
    this.row = firstRow(0, header);
  }

  readLine(): void {
    const { entryCount, isArray } = this.header;
    if (++this.count > entryCount) {
      throw this.file.refusal(`is one entry more than the ${grouped(entryCount)} declared. Correct the line of sizes.`);
    }
    if (isArray) this.readCell();
    else this.readCoordinates();
  }

  close(): void {
    const { file, count, header, storedZeros } = this;
    if (count < header.entryCount) {
      throw badInput(
        `${file.name} is cut off: it has ${grouped(count)} of the ${grouped(header.entryCount)} entries that it ` +
          "declares. Get a whole copy, or correct the line of sizes.",
      );
    }
    if (storedZeros > 0) {
      file.warn(
        `it lists ${grouped(storedZeros)} of its entries with the value 0. They were read as arcs, as SciPy and ` +
          "NetworkX do. If they are none, save the matrix after eliminate_zeros().",
      );
    }
  }

  private readCoordinates(): void {
    const { file } = this;
    const { words } = file;
    const row = this.index();
    words.next();
    const column = this.index();
    let width = 0;
    let zeros = 0;
    for (; words.next(); width++) {
      const isZero = words.isZero();
      if (isZero) zeros++;
      else if (isZero === undefined && !NOT_FINITE.test(words.text())) {
        throw file.refusal("has a value that is no number. Correct it.");
      }
    }
    if (this.valueWidth < 0) this.valueWidth = width;
    if (width !== this.valueWidth) {
      const problem = `has ${width + 2} numbers, but the first entry has ${this.valueWidth + 2}.`;
      throw file.refusal(`${problem} Correct it, or get a whole copy of the file.`);
    }
    if (width > 0 && zeros === width && row !== column) this.storedZeros++;
    this.edges.untyped.add(row, column);
  }

  private index(): number {
    const { nodeCount } = this.header;
    const index = this.file.words.integer();
    if (index >= 1 && index <= nodeCount) return index - 1;
    throw this.file.refusal(
      Number.isNaN(index)
        ? "does not start with a row and a column. Put spaces between the numbers, and % before a comment."
        : `is not within rows and columns 1 to ${nodeCount}. Number them from 1, or correct the line of sizes.`,
    );
  }

  private readCell(): void {
    const { file, header } = this;
    let width = 0;
    let isArc = false;
    do {
      const isZero = file.words.isZero();
      if (isZero === undefined) throw file.refusal("is no finite number. Write 0 where there is no arc.");
      isArc ||= !isZero;
      width++;
    } while (file.words.next());
    if (width !== header.valueWidth)
      throw file.refusal("is not one value. Put each on its own line, column by column.");
    if (isArc) this.edges.untyped.add(this.row, this.column);
    if (++this.row === header.nodeCount) this.row = firstRow(++this.column, header);
  }
}
