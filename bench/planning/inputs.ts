// The three kinds of file that `--planning` reads.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { quote } from "../../adapters/common/phrases.js";
import { type Arcs, bothWays, LENGTH_COLUMN, saveArcs } from "../graphs.js";
import { Network } from "./network.js";

export interface Input {
  /** What domset reads. */
  readonly file: string;
  readonly network: Network;
  /** The p of a p-center instance. */
  readonly centers?: number;
}

export type Reader = (path: string, folder: string) => Promise<Input>;

const ROAD_HEADER = `source,target,${LENGTH_COLUMN}`;

export const readSnap: Reader = async (file) => ({ file, network: new Network(arcsOf(file, linesOf(file), 2)) });

export const readRoads: Reader = async (file) => {
  const [header, ...lines] = linesOf(file);
  if (header !== ROAD_HEADER) throw new Error(`${file} must start with the line ${ROAD_HEADER}.`);
  return { file, network: new Network(arcsOf(file, lines, 3)) };
};

/** OR-Library's format: the nodes, the edges and p, and then undirected edges. Of a repeated one, the last counts. */
export const readPmed: Reader = async (path, folder) => {
  const [[nodeCount, edgeCount, centers], ...edges] = arcsOf(path, linesOf(path), 3);
  const distinct = new Map(edges.map((edge) => [`${Math.min(edge[0], edge[1])} ${Math.max(edge[0], edge[1])}`, edge]));
  const arcs = [...distinct.values()].flatMap((edge) => [...bothWays(...edge)]);
  const network = new Network(arcs);
  if (network.ids.length !== nodeCount || edges.length !== edgeCount) {
    throw new Error(
      `${path} must start with its counts of nodes and edges, ${network.ids.length} ${edges.length}, and p.`,
    );
  }
  return { file: await saveArcs(join(folder, "pmed"), arcs, true), network, centers };
};

function linesOf(path: string): string[] {
  const bytes = readFileSync(path);
  const lines = String(path.endsWith(".gz") ? gunzipSync(bytes) : bytes)
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("#"));
  if (lines.length === 0) throw new Error(`${path} is empty.`);
  return lines;
}

/** Worth and cost follow from the ids, and whole lengths add up exactly. */
function* arcsOf(path: string, lines: readonly string[], width: 2 | 3): Arcs {
  for (const line of lines) {
    const words = line.split(/[\s,]+/);
    if (words.length !== width || !words.every((word) => /^(0|[1-9]\d{0,14})$/.test(word))) {
      throw new Error(`${path} has the line ${quote(line)}. Each must be ${width} whole numbers.`);
    }
    const [tail, head, length] = words.map(Number);
    yield [tail, head, length];
  }
}
