// Matrix Market: the matrix is the graph's adjacency matrix.
import { badInput } from "../../common/errors.js";
import type { NodeIndex } from "../../common/graph-source.js";
import { grouped } from "../../common/phrases.js";
import { statedBy, type Weight, warnOfZeros } from "./common/edges.js";
import { LineFile } from "./common/line-file.js";
import type { FileGraph, Reading } from "./common/reading.js";
import { MTX_BANNER } from "./common/signatures.js";

const BASIS = "an entry of a general matrix goes from its row to its column";
const NOT_FINITE = /^[+-]?(nan|inf|infinity)$/i;
const NO_BANNER =
  'is not the banner of a matrix, such as "%%MatrixMarket matrix coordinate pattern general". Start the file with one ' +
  "or, if no line gives the matrix's size and each is an edge, set `inputFormat` to edgelist.";
const PARTS =
  /^%+\s*matrixmarket\s+matrix\s+(coordinate|array(?!\s+pattern))\s+(pattern|real|double|(?:unsigned-)?integer|complex)\s+(general|symmetric|skew-symmetric|hermitian)$/;

export async function readMtx(reading: Reading): Promise<FileGraph> {
  const file = new LineFile(reading);
  /** From the banner. Unless the symmetry is "general", the file holds only one triangle of the matrix. */
  let [layout, field, symmetry] = ["", "", ""];
  let sizes: { readonly ids: NodeIndex; readonly entryCount: number; readonly line: number } | undefined;
  let [count, storedZeros] = [0, 0];
  /** How many numbers make up a value. Published coordinates do not always match their banner, so the first decides. */
  let valueWidth: number | undefined;
  /** The cell of the current entry. An array lists its values column by column. */
  let [row, column] = [0, 0];
  /** Where a column of an array starts. The diagonal of a skew-symmetric matrix is zero, and is left out. */
  const firstRow = (): number => (symmetry === "general" ? 0 : symmetry === "skew-symmetric" ? column + 1 : column);

  function readBanner(): void {
    if (layout) throw file.refusal("starts a second matrix. Save each in its own file.");
    [, layout, field, symmetry] = PARTS.exec(file.wholeLine().toLowerCase()) ?? [];
    if (!layout) throw file.refusal(NO_BANNER);
    if (layout === "array") [valueWidth, row] = [field === "complex" ? 2 : 1, firstRow()];
  }

  function readSizes(): void {
    if (!layout) throw file.refusal(NO_BANNER);
    const [, size, columns, entries] = /^(\d+) +(\d+)(?: +(\d+))?$/.exec(file.wholeLine()) ?? [];
    if (!size || !entries !== (layout === "array"))
      throw file.refusal("should give the numbers of rows, columns and, except in an array, entries. Correct it.");
    const ids = file.numberedNodes(Number(size));
    if (ids.count !== Number(columns)) {
      throw file.refusal(
        "declares a matrix that is not square, so its rows and columns are not the same nodes. If they are two kinds " +
          "of node, save the square matrix that SciPy's bmat([[None, A], [A.T, None]]) makes of it.",
      );
    }
    const longest = ids.count - firstRow();
    const cellCount = symmetry === "general" ? longest ** 2 : (longest * (longest + 1)) / 2;
    sizes = { ids, entryCount: Number(entries ?? cellCount), line: file.line };
  }

  function readIndex(size: number): number {
    const index = file.integer();
    if (index >= 1 && index <= size) return index - 1;
    throw file.refusal(`does not start with a row and a column from 1 to ${size}. Correct it, or the line of sizes.`);
  }

  function readEntry(size: number): void {
    const isArray = layout === "array";
    if (!isArray) {
      row = readIndex(size);
      file.next();
      column = readIndex(size);
    }
    let [width, zeros] = [0, 0];
    let weight: Weight;
    for (let hasWord = isArray || file.next(); hasWord; hasWord = file.next()) {
      // In a skew-symmetric matrix, an entry is negative one way or the other.
      if (width++ === 0 && field !== "complex" && symmetry !== "skew-symmetric") weight = file.weight(isArray);
      const isZero = file.isZero();
      if (isZero) zeros++;
      else if (isZero === undefined && (isArray || !NOT_FINITE.test(file.text())))
        throw file.refusal("has a value that is no finite number. Correct it.");
    }
    valueWidth ??= width;
    if (width !== valueWidth) throw file.refusal("has too many or too few numbers. Put each entry on its own line.");
    if (!isArray || zeros < width) file.edges.add(row, column, undefined, weight);
    if (width > 0 && zeros === width && row !== column) storedZeros++;
    if (!isArray || ++row < size) return;
    column++;
    row = firstRow();
  }

  await file.read(() => {
    if (file.startsWith("%") || file.startsWith("#")) {
      if (MTX_BANNER.test(file.wholeLine())) readBanner();
    } else if (!sizes) readSizes();
    else if (count++ < sizes.entryCount) readEntry(sizes.ids.count);
  });
  if (!sizes) throw badInput(`${file.name} is cut off before the size of its matrix. Get a whole copy.`);
  file.checkCount(sizes.line, sizes.entryCount, count, "entries");
  if (storedZeros > 0 && layout === "array") warnOfZeros(reading);
  else if (storedZeros > 0 && reading.options.relationshipWeightProperty === undefined) {
    file.warn(
      `it lists ${grouped(storedZeros)} of its entries with the value 0. They were read as arcs, as SciPy and ` +
        "NetworkX do. If they are none, save the matrix after eliminate_zeros().",
    );
  }
  const stated = statedBy(`its banner says ${symmetry}`, symmetry === "general" ? undefined : "undirected");
  const notes = [
    "Each row is a node, whose id is its number from 1.",
    layout === "array" ? "Every value but 0 is an arc." : "Every entry that is listed is an arc, whatever its value.",
  ];
  return { ids: sizes.ids, ...file.edges.finish({ type: "directed", basis: BASIS }, stated), notes };
}
