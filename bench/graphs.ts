// The graphs that the benchmark makes itself, by names such as er:100000:5. Each is the same on every machine.
import { join } from "node:path";
import { inBlocks, writeAtomically } from "../adapters/files/io/output.js";

export type Arcs = Iterable<readonly [tail: number, head: number, length?: number]>;

interface Family {
  /** One in brackets may be left out. */
  readonly parameters: readonly string[];
  readonly hasLengths?: boolean;
  arcs(...values: number[]): Arcs;
}

const FAMILIES: Readonly<Record<string, Family>> = {
  er: { parameters: ["NODES", "DENSITY", "[SEED]"], arcs: randomPairs },
  rr: { parameters: ["NODES", "DENSITY", "[SEED]"], arcs: randomRegular },
  road: { parameters: ["NODES", "[SEED]"], hasLengths: true, arcs: roads },
  grid: {
    parameters: ["SIDE"],
    *arcs(side) {
      for (let node = 0; node < side * side; node++) {
        if (node % side > 0) yield* bothWays(node - 1, node);
        if (node >= side) yield* bothWays(node - side, node);
      }
    },
  },
  cycle: {
    parameters: ["NODES"],
    *arcs(count) {
      for (let node = 0; node < count; node++) yield [node, (node + 1) % count];
    },
  },
  triangles: {
    parameters: ["COUNT"],
    *arcs(count) {
      for (let node = 0; node < 3 * count; node++) yield [node, node % 3 === 2 ? node - 2 : node + 1];
    },
  },
  hubs: {
    parameters: ["NEIGHBOURS"],
    *arcs(count) {
      for (let node = 2; node < count + 2; node++) yield* [...bothWays(0, node), ...bothWays(1, node)];
    },
  },
  clique: {
    parameters: ["NODES"],
    *arcs(count) {
      for (let node = 0; node < count; node++) for (let other = 0; other < node; other++) yield* bothWays(other, node);
    },
  },
};

export const LENGTH_COLUMN = "metres";

export const GRAPH_NAMES = Object.entries(FAMILIES).map(([name, { parameters }]) => [name, ...parameters].join(":"));

/** Saves the named graph in `folder`. Any other name is a path, and comes back as it is. */
export async function graphFile(name: string, folder: string): Promise<string> {
  const [kind, ...words] = name.split(":");
  if (words.length === 0 || !Object.hasOwn(FAMILIES, kind)) return name;
  const { parameters, hasLengths = false, arcs } = FAMILIES[kind];
  const values = words.map(Number);
  const fits = (parameter: string, place: number): boolean =>
    place >= values.length
      ? parameter.startsWith("[")
      : values[place] > 0 && (parameter === "DENSITY" ? Number.isFinite : Number.isInteger)(values[place]);
  if (values.length > parameters.length || !parameters.every(fits)) {
    throw new Error(`Write ${name} as ${[kind, ...parameters].join(":")}, with numbers above 0.`);
  }
  return saveArcs(join(folder, [kind, ...words].join("-")), arcs(...values), hasLengths);
}

/** As an edge list, or with lengths as a table. Gives the path, which is `stem` with the extension. */
export async function saveArcs(stem: string, arcs: Arcs, hasLengths: boolean): Promise<string> {
  const path = `${stem}.${hasLengths ? "csv" : "txt"}`;
  await writeAtomically(path, inBlocks(linesOf(arcs, hasLengths)));
  return path;
}

function* linesOf(arcs: Arcs, hasLengths: boolean): Iterable<string> {
  if (hasLengths) yield `source,target,${LENGTH_COLUMN}\n`;
  for (const [tail, head, length] of arcs) yield hasLengths ? `${tail},${head},${length}\n` : `${tail} ${head}\n`;
}

export function bothWays(one: number, other: number, length?: number): Arcs {
  return [
    [one, other, length],
    [other, one, length],
  ];
}

/**
 * Crossings lie on a square grid of 100 metres, each moved at random. Each has a street to the west or the north, so
 * all are connected, and half have both, of which one in five is one-way. That makes three streets at a crossing.
 */
function* roads(nodeCount: number, seed = 1): Arcs {
  const below = drawsFrom(seed);
  const side = Math.ceil(Math.sqrt(nodeCount));
  const east = new Int32Array(nodeCount).map((_, node) => 100 * (node % side) + below(80));
  const south = new Int32Array(nodeCount).map((_, node) => 100 * Math.floor(node / side) + below(80));
  const street = (one: number, other: number): Arcs =>
    bothWays(one, other, Math.round(Math.sqrt((east[one] - east[other]) ** 2 + (south[one] - south[other]) ** 2)));
  for (let node = 1; node < nodeCount; node++) {
    const neighbours = [...(node % side > 0 ? [node - 1] : []), ...(node >= side ? [node - side] : [])];
    const [first, second] = below(2) === 0 ? neighbours : neighbours.toReversed();
    yield* street(node, first);
    if (second === undefined || below(2) === 0) continue;
    const arcs = [...street(node, second)];
    yield* below(5) === 0 ? [arcs[below(2)]] : arcs;
  }
}

/** Both ends of each arc are drawn at random. The few loops and repeats stay in, unlike with `domset generate`. */
function randomPairs(nodeCount: number, density: number, seed = 1): Arcs {
  const below = drawsFrom(seed);
  return paired(
    nodeCount,
    new Int32Array(2 * Math.round(nodeCount * density)).map(() => below(nodeCount)),
  );
}

/** The pairing model: every node has the same number of ends, which a Fisher-Yates shuffle pairs up. */
function randomRegular(nodeCount: number, density: number, seed = 1): Arcs {
  const below = drawsFrom(seed);
  const ends = new Int32Array(2 * Math.round(nodeCount * density));
  for (let end = 0; end < ends.length; end++) {
    const place = below(end + 1);
    ends.copyWithin(end, place, place + 1);
    ends[place] = end % nodeCount;
  }
  return paired(nodeCount, ends);
}

/** A node that got no arc is declared by a loop. */
function* paired(nodeCount: number, ends: Int32Array): Arcs {
  const hasArc = new Uint8Array(nodeCount);
  for (const node of ends) hasArc[node] = 1;
  for (let end = 0; end < ends.length; end += 2) yield [ends[end], ends[end + 1]];
  for (let node = 0; node < nodeCount; node++) if (!hasArc[node]) yield [node, node];
}

/** A Weyl sequence through MurmurHash3's finalizer. Not the solver's `Random`, so a change there changes no graph. */
function drawsFrom(seed: number): (bound: number) => number {
  let draws = 0;
  return (bound) => {
    let bits = (seed + Math.imul(++draws, 0x9e3779b9)) | 0;
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return Math.floor((((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32) * bound);
  };
}
