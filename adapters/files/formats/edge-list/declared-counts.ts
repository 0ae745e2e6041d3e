// Checks an edge list against the numbers of nodes and edges that its comments declare.
import { MOST_NODES } from "../../../common/capacity.js";
import { badInput, badLine } from "../../../common/errors.js";
import type { NodeIds } from "../../../common/node-ids.js";
import { counted, grouped } from "../../../common/phrases.js";
import type { Reading } from "../common/reading.js";
import type { Preamble } from "./preamble.js";

/** Prefixes that keep apart the ids of the two sides of a bipartite graph. */
export const SIDES = ["left:", "right:"] as const;

export function checkNotCutOff({ counts }: Preamble, edgeCount: number, file: string): void {
  if (!counts || edgeCount >= counts.edges) return;
  throw badInput(
    `${file} is cut off: its header declares ${counted(counts.edges, "edge")}, but it has ` +
      `${grouped(edgeCount)}. Get a whole copy or, if it was shortened on purpose, delete line ${counts.line}.`,
  );
}

export function fewerNodes(declared: number, found: number, file: string): string {
  return `${file}: its header declares ${counted(declared, "node")}, but its edges name only ${grouped(found)}.`;
}

export const TO_ADD_NODES = "To add them, list all nodes in a table `nodes`, and set `addListedNodes`.";

export function applyCounts(preamble: Preamble, ids: NodeIds, edgeCount: number, { input, context }: Reading): void {
  const { counts, format, isBipartite } = preamble;
  if (!counts) return;
  checkNotCutOff(preamble, edgeCount, input.name);
  const declared = counts.nodes.reduce((sum, count) => sum + count);
  if (declared <= ids.count) return;
  if (declared > MOST_NODES) {
    throw badLine(input.name, counts.line, `more than ${grouped(MOST_NODES)} nodes are too many. Check this line.`);
  }
  const prefixes = isBipartite ? SIDES : [""];
  // KONECT numbers its nodes from 1, so the missing ones are known. SNAP's ids are arbitrary.
  if (format === "konect" && isNumberedWithin(ids, prefixes, counts.nodes)) {
    for (const [side, prefix] of prefixes.entries()) {
      for (let number = 1; number <= counts.nodes[side]; number++) ids.add(prefix + number);
    }
    return;
  }
  context.warn(`${fewerNodes(declared, ids.count, input.name)} The rest are left out. ${TO_ADD_NODES}`);
}

function isNumberedWithin(ids: NodeIds, prefixes: readonly string[], counts: readonly number[]): boolean {
  for (let node = 0; node < ids.count; node++) {
    const id = ids.at(node);
    const side = prefixes.findIndex((prefix) => id.startsWith(prefix));
    const number = id.slice(prefixes[side].length);
    if (!/^[1-9]\d*$/.test(number) || Number(number) > counts[side]) return false;
  }
  return true;
}
