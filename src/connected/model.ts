// Connected set cover: the columns are the nodes of a graph, and in each of its parts the chosen ones must be joined.
import type { Adjacency } from "../graph/csr.js";
import type { Cover, SetCover } from "../set-cover/model/instance.js";
import { sharedIntegers } from "../util/shared-arrays.js";

/** A required node has a row of its own. */
export interface ConnectedCover extends SetCover {
  /** Each node's neighbours, directions ignored. */
  readonly links: Adjacency;
  /** The weakly connected parts. */
  readonly parts: Groups;
  /** How many rows each part has. */
  readonly rowsInPart: Int32Array;
  /** The nodes that can be in a connected cover: those in a group of allowed nodes that covers all rows of its part. */
  readonly usable: Groups;
}

/** Some nodes, divided into the groups that links among them join. */
export interface Groups {
  readonly count: number;
  /** For each node its group, or -1. */
  readonly groupOf: Int32Array;
  /** For each group its nodes, in the order of a breadth-first search. */
  readonly members: Adjacency;
}

export function groupsOf({ start, nodes }: Adjacency, isMember: Cover): Groups {
  const groupOf = sharedIntegers(isMember.length).fill(-1);
  const queue = sharedIntegers(isMember.length);
  const ends = [0];
  let length = 0;
  for (let first = 0; first < isMember.length; first++) {
    if (!isMember[first] || groupOf[first] >= 0) continue;
    const group = ends.length - 1;
    groupOf[first] = group;
    queue[length++] = first;
    for (let next = ends[group]; next < length; next++) {
      for (let link = start[queue[next]], end = start[queue[next] + 1]; link < end; link++) {
        if (!isMember[nodes[link]] || groupOf[nodes[link]] >= 0) continue;
        groupOf[nodes[link]] = group;
        queue[length++] = nodes[link];
      }
    }
    ends.push(length);
  }
  return {
    count: ends.length - 1,
    groupOf,
    members: { start: Int32Array.from(ends), nodes: queue.subarray(0, length) },
  };
}

export function firstOf({ members }: Groups, group: number): number {
  return members.nodes[members.start[group]];
}

/** For each group, 1 if it covers all rows of its part by itself. */
export function sufficientGroups(instance: Omit<ConnectedCover, "usable">, groups: Groups): Uint8Array {
  const { rowCount, columnsOf, parts, rowsInPart } = instance;
  const covered = new Int32Array(groups.count);
  const lastRow = new Int32Array(groups.count).fill(-1);
  for (let row = 0; row < rowCount; row++) {
    for (let entry = columnsOf.start[row], end = columnsOf.start[row + 1]; entry < end; entry++) {
      const group = groups.groupOf[columnsOf.nodes[entry]];
      if (group < 0 || lastRow[group] === row) continue;
      lastRow[group] = row;
      covered[group]++;
    }
  }
  return Uint8Array.from(covered, (count, group) =>
    Number(count > 0 && count === rowsInPart[parts.groupOf[firstOf(groups, group)]]),
  );
}

/** What a cover costs in each part. */
export function costsOfParts({ parts, costs }: ConnectedCover, cover: Cover): Float64Array {
  const sums = new Float64Array(parts.count);
  for (let node = 0; node < cover.length; node++)
    if (cover[node]) sums[parts.groupOf[node]] += costs?.values[node] ?? 1;
  return sums;
}

/** Takes in each part the cheaper of two connected covers. */
export function cheaperOf(instance: ConnectedCover, one: Cover, other: Cover): Cover {
  const [ofOne, ofOther] = [one, other].map((cover) => costsOfParts(instance, cover));
  const { groupOf } = instance.parts;
  return one.map((flag, node) => (ofOther[groupOf[node]] < ofOne[groupOf[node]] ? other[node] : flag));
}
