// Vertex separators, which every connected cover must meet and so can be rows of their own (Buchanan, Sung, Butenko
// and Pasiliao, 2015). These functions find separators that a given cover misses.
import { listAt } from "../graph/csr.js";
import type { Cover } from "../set-cover/model/instance.js";
import type { Clock } from "../util/clock.js";
import { DisjointSets } from "../util/disjoint-sets.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { type ConnectedCover, firstOf, type Groups, groupsOf, sufficientGroups } from "./model.js";

export const MOST_NODES_TO_SEPARATE = TUNING.connected.mostNodesToSeparate;
const { minimisingWork, longestInLargePart } = TUNING.connected;

interface Request {
  readonly instance: ConnectedCover;
  readonly cover: Cover;
  readonly seed: number;
}

/**
 * Finds none if in every part one group of the cover covers all rows by itself. In small parts it adds a node of each
 * new separator to a copy of the cover and looks again, which saves many rounds of solving.
 */
export function* separate({ instance, cover, seed }: Request, millisLeft: Clock): Work<Int32Array[]> {
  const { links, parts } = instance;
  const random = new Random(seed);
  const finder = new Finder(instance, random);
  const grown = cover.slice();
  const found = new Map<string, Int32Array>();
  for (let round = 0, before = -1; found.size > before && finder.work < minimisingWork && millisLeft() > 0; round++) {
    yield { stage: "Bounding", done: round };
    before = found.size;
    const groups = groupsOf(links, grown);
    const isSettled = new Uint8Array(parts.count);
    for (const [group, isSufficient] of sufficientGroups(instance, groups).entries())
      isSettled[parts.groupOf[firstOf(groups, group)]] |= isSufficient;
    const fresh: Int32Array[] = [];
    for (let group = 0; group < groups.count; group++) {
      const part = parts.groupOf[firstOf(groups, group)];
      if (isSettled[part] || instance.rowsInPart[part] === 0) continue;
      const isSmall = listAt(parts.members, part).length <= MOST_NODES_TO_SEPARATE && finder.work < minimisingWork;
      const separator = isSmall
        ? finder.minimalNear(groups, group, grown)
        : round === 0 && finder.border(groups, group);
      if (!separator) continue;
      found.set(String(separator), separator);
      if (isSmall) fresh.push(separator);
    }
    if (fresh.length === 0) break;
    for (const row of fresh) if (!row.some((node) => grown[node])) grown[row[random.below(row.length)]] = 1;
    finder.work += 10 * instance.columnCount + 2 * links.nodes.length;
  }
  return [...found.values()];
}

class Finder {
  work = 0;
  private readonly instance: ConnectedCover;
  private readonly random: Random;
  /** For each node, the `mark` of the last group that it was in or next to. */
  private readonly nearTo: Int32Array;
  /** For each node, its index among the members of its part. */
  private readonly placeOf: Int32Array;
  private mark = 0;

  constructor(instance: ConnectedCover, random: Random) {
    const { columnCount, parts } = instance;
    this.instance = instance;
    this.random = random;
    this.nearTo = new Int32Array(columnCount);
    this.placeOf = new Int32Array(columnCount).fill(-1);
    for (let part = 0; part < parts.count; part++) {
      for (const [place, node] of listAt(parts.members, part).entries()) this.placeOf[node] = place;
    }
  }

  /** A group's neighbours, if some row has no column beyond them. Any connected cover must then include one of them. */
  border(groups: Groups, group: number): Int32Array | undefined {
    const { rowsOf, columnsOf, usable } = this.instance;
    const neighbours = this.neighboursOf(groups, group);
    const isEnclosed = (row: number): boolean =>
      listAt(columnsOf, row).every((node) => this.nearTo[node] === this.mark || usable.groupOf[node] < 0);
    const isUseful = neighbours.length <= longestInLargePart;
    return isUseful && listAt(groups.members, group).some((node) => listAt(rowsOf, node).some(isEnclosed))
      ? Int32Array.from(neighbours).sort()
      : undefined;
  }

  /**
   * A minimal separator. It takes nodes one by one, the cover's first and the group's neighbours last, but skips each
   * that would let one group cover all rows. The skipped nodes are the separator.
   */
  minimalNear(groups: Groups, group: number, cover: Cover): Int32Array {
    const { links, parts, rowsOf, rowsInPart, usable } = this.instance;
    const part = parts.groupOf[firstOf(groups, group)];
    const members = listAt(parts.members, part);
    this.neighboursOf(groups, group);
    const rank = (node: number): number => (cover[node] ? 0 : this.nearTo[node] === this.mark ? 2 : 1);
    const order = this.random.shuffled(members.filter((node) => usable.groupOf[node] >= 0));
    const { placeOf } = this;
    const joined = new DisjointSets(members.length);
    // For the root of each group, the rows that it covers, as bits. Rows are numbered as they are met.
    const rowBits: (bigint | undefined)[] = [];
    const bitOf = new Map<number, bigint>();
    const all = (1n << BigInt(rowsInPart[part])) - 1n;
    const left: number[] = [];
    for (const node of [0, 1, 2].flatMap((turn) => [...order.filter((one) => rank(one) === turn)])) {
      let bits = 0n;
      for (const row of listAt(rowsOf, node)) {
        if (!bitOf.has(row)) bitOf.set(row, 1n << BigInt(bitOf.size));
        bits |= bitOf.get(row) as bigint;
      }
      const taken = listAt(links, node).filter((other) => rowBits[placeOf[other]] !== undefined);
      for (const other of taken) bits |= rowBits[joined.find(placeOf[other])] as bigint;
      this.work += 50 + 30 * listAt(links, node).length;
      if (bits === all) {
        left.push(node);
        continue;
      }
      for (const other of taken) joined.join(placeOf[other], placeOf[node]);
      rowBits[placeOf[node]] = bits;
    }
    return Int32Array.from(left).sort();
  }

  /** The group's usable neighbours. It marks all its neighbours, and its own nodes, in `nearTo`. */
  private neighboursOf({ members }: Groups, group: number): number[] {
    const { links, usable } = this.instance;
    const mark = ++this.mark;
    const neighbours: number[] = [];
    for (const node of listAt(members, group)) this.nearTo[node] = mark;
    for (const node of listAt(members, group)) {
      for (const other of listAt(links, node)) {
        if (this.nearTo[other] !== mark && usable.groupOf[other] >= 0) neighbours.push(other);
        this.nearTo[other] = mark;
      }
    }
    return neighbours;
  }
}
