import { extensionOf } from "../../io/output.js";

/** Network Repository writes it with one percent sign. */
export const BANNER = /^[ \t]*%+[ \t]*MatrixMarket\b/im;

/** Also matches a .mtx file without a banner, whose line of sizes would otherwise be read as an edge. */
export function resemblesMtx(start: string, name: string): boolean {
  return BANNER.test(start) || extensionOf(name) === "mtx";
}
