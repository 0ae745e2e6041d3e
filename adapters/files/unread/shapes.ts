// Formats that have no opening of their own, and whose lines could pass for edges.
import { isNumeral } from "../../common/numeral.js";
import { HEAD_BYTES } from "../io/input.js";
import { textLines } from "../parsing/rows/lines.js";

/** This many pairs of nodes that list each other do not come about by chance. */
const CONVINCING_PAIRS = 20;

const wordsOf = (line: string): string[] => line.match(/\S+/g) ?? [];

/** Whether `start` may be cut off. The limit is halved, since UTF-16 has two bytes for each character. */
const mayBeCut = (start: string): boolean => start.length >= HEAD_BYTES / 2 - 1;

function wholeLines(start: string): string[] {
  return textLines(start).slice(0, mayBeCut(start) ? -1 : undefined);
}

/** One graph a line, in the characters from ? to ~. The first gives the number of nodes, and so the length. */
export function isGraph6(start: string, extension: string | undefined): boolean {
  if (start.startsWith(">>graph6<<")) return true;
  if (!/^[?-~\r\n]+$/.test(start)) return false;
  const [line] = textLines(start);
  const nodes = line.charCodeAt(0) - 63;
  const fits = nodes === 63 || line.length === 1 + Math.ceil((nodes * (nodes - 1)) / 12);
  return extension === "g6" || (fits && !/^~?\w+(\|~?\w+)+$/.test(line));
}

/** A line "# node", then a line for each of its neighbours, perhaps with a weight. */
export function isLgl(start: string, extension: string | undefined): boolean {
  if (!/^# \S+[ \t]*[\r\n]/.test(start)) return false;
  const owners = new Set<string>();
  const neighbours = new Set<string>();
  let owner = "";
  let hasWeights = false;
  for (const [first, second, third] of wholeLines(start).map(wordsOf)) {
    if (first === undefined) continue;
    if (third !== undefined || /[,;|]/.test(first)) return false;
    if (first === "#") {
      owner = second;
      owners.add(owner);
      continue;
    }
    // An edge list may be grouped by source, with a comment above each group.
    if (second !== undefined && (!isNumeral(second) || (first === owner && extension !== "lgl"))) return false;
    hasWeights ||= second !== undefined;
    neighbours.add(first);
  }
  if (neighbours.size === 0) return false;
  // Comments such as "# 2019" may divide an edge list too, so with weights most of them must name nodes.
  const named = [...owners].filter((name) => neighbours.has(name) && !/^\d+$/.test(name)).length;
  return extension === "lgl" || !hasWeights || (named > 0 && 2 * named >= owners.size - 1);
}

/** "NODES EDGES", perhaps with a code for weights, and then the neighbours of node i in line i. */
export function isMetis(start: string, extension: string | undefined): boolean {
  if (!/^[%\d]/.test(start)) return false;
  const [header = "", ...lines] = wholeLines(start).filter((line) => !line.startsWith("%"));
  const [, nodes, edges, code = "0", weights = "1"] =
    /^\s*(\d+)\s+(\d+)(?:\s+([01]{1,3})(?:\s+(\d+))?)?\s*$/.exec(header) ?? [];
  if (nodes === undefined || lines.slice(Number(nodes)).some((line) => line.trim() !== "")) return false;
  const [hasSize, hasWeights, hasEdgeWeights] = [...code.padStart(3, "0")].map(Number);
  const skipped = hasSize + hasWeights * Number(weights);
  const neighboursIn = (line: string): number[] =>
    wordsOf(line)
      .slice(skipped)
      .filter((_, index) => index % (1 + hasEdgeWeights) === 0)
      .map(Number);

  const lists: Set<number>[] = [];
  let pairs = 0;
  for (const line of lines.slice(0, Number(nodes))) {
    const node = lists.length + 1;
    const list = new Set(neighboursIn(line));
    for (const other of list) {
      if (!Number.isInteger(other) || other < 1 || other > Number(nodes) || other === node) return false;
      if (other < node && !lists[other - 1].has(node)) return false;
      if (other < node) pairs++;
    }
    lists.push(list);
  }
  const isNamed = extension === "graph" || extension === "metis";
  const widths = new Set([header, ...lines].map((line) => wordsOf(line).length).filter(Boolean));
  const ends = lists.reduce((sum, { size }) => sum + size, 0);
  const isWhole = pairs > 0 && pairs === Number(edges) && ends === 2 * pairs;
  return pairs >= CONVINCING_PAIRS || (isWhole && (isNamed || widths.size > 1)) || (isNamed && widths.size > 2);
}
