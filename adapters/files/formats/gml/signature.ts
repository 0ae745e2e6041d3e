const GAP = String.raw`(?:\s|#[^\r\n]*[\r\n])`;
/**
 * The pairs before `graph`, such as `Creator` and `Version`. Some programs leave the quotes out. A brace would mean
 * DOT.
 */
const PREAMBLE = String.raw`(?:${GAP}*[A-Za-z]\w*[ \t]+(?:"[^"]*"|[\d.]+\s|[A-Za-z][^{\r\n]*[\r\n])){0,20}?`;
const OPENING = new RegExp(String.raw`^${PREAMBLE}${GAP}*graph${GAP}*\[\s*([a-z_#\]]|$)`, "i");

export function isGml(start: string): boolean {
  return OPENING.test(start);
}
