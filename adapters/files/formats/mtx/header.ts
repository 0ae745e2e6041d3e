// The banner of a Matrix Market file, and its line of sizes.
import { MOST_NODES } from "../../../common/capacity.js";
import { grouped } from "../../../common/phrases.js";
import type { LineFile } from "../common/line-file.js";

export const USUAL_BANNER = '"%%MatrixMarket matrix coordinate pattern general"';
const PARTS =
  /^%+\s*matrixmarket\s+matrix\s+(coordinate|array)\s+(pattern|real|double|(?:unsigned-)?integer|complex)\s+(general|symmetric|skew-symmetric|hermitian)$/;

export interface Banner {
  readonly isArray: boolean;
  /** How many numbers make up one value. */
  readonly valueWidth: number;
  /** Unless it is "general", the file holds only one triangle of the matrix. */
  readonly symmetry: string;
}

export interface Header extends Banner {
  readonly nodeCount: number;
  readonly entryCount: number;
}

export function readBanner(file: LineFile): Banner {
  const [, layout, field, symmetry] = PARTS.exec(file.words.line().toLowerCase()) ?? [];
  if (!layout || (layout === "array" && field === "pattern")) {
    throw file.refusal(`is not the banner of a matrix, such as ${USUAL_BANNER}. Correct it.`);
  }
  return { isArray: layout === "array", valueWidth: field === "pattern" ? 0 : field === "complex" ? 2 : 1, symmetry };
}

export function readSizes(file: LineFile, banner: Banner): Header {
  const { words } = file;
  const sizes = [words.integer()];
  while (words.next()) sizes.push(words.integer());
  if (sizes.length !== (banner.isArray ? 2 : 3) || !sizes.every((size) => size >= 0)) {
    const expected = banner.isArray ? "rows and columns" : "rows, columns and entries";
    throw file.refusal(
      `should give the numbers of ${expected}, with spaces between them. Add that line, or correct it.`,
    );
  }
  const [rows, columns, entries] = sizes;
  if (rows !== columns) {
    throw file.refusal(
      "declares a matrix that is not square, so its rows and columns are not the same nodes. If they are two kinds " +
        "of node, save the square matrix that SciPy's bmat([[None, A], [A.T, None]]) makes of it.",
    );
  }
  if (rows > MOST_NODES) throw file.refusal(`declares more than ${grouped(MOST_NODES)} nodes. Check it.`);
  return { ...banner, nodeCount: rows, entryCount: entries ?? cellCount(rows, banner) };
}

/** Where a column of an array starts. The diagonal of a skew-symmetric matrix is zero, and is left out. */
export function firstRow(column: number, { symmetry }: Banner): number {
  return symmetry === "general" ? 0 : symmetry === "skew-symmetric" ? column + 1 : column;
}

function cellCount(size: number, banner: Banner): number {
  const firstColumn = size - firstRow(0, banner);
  return banner.symmetry === "general" ? size * size : (firstColumn * (firstColumn + 1)) / 2;
}
