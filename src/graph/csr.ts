// Adjacency lists in compressed sparse row (CSR) form: one array of offsets, and one of all lists end to end.
import { sharedIntegers } from "../util/shared-arrays.js";
import { TUNING } from "../util/tuning.js";

const { fillBatch } = TUNING.graphBuilding;

/** The neighbours of `node` are `nodes[start[node]]` up to, but without, `nodes[start[node + 1]]`. */
export interface Adjacency {
  readonly start: Int32Array;
  readonly nodes: Int32Array;
}

/** A view of one list, not a copy. Creating a view is too slow for a hot loop. */
export function listAt({ start, nodes }: Adjacency, node: number): Int32Array {
  return nodes.subarray(start[node], start[node + 1]);
}

/** Lays lists end to end. */
export function adjacencyOf(lists: readonly ArrayLike<number>[]): Adjacency {
  const start = sharedIntegers(lists.length + 1);
  for (const [index, list] of lists.entries()) start[index + 1] = start[index] + list.length;
  const nodes = sharedIntegers(start[lists.length]);
  for (const [index, list] of lists.entries()) nodes.set(list, start[index]);
  return { start, nodes };
}

/** The lists with only the members for which `isKept` holds. Lists that become empty are dropped. */
export function filtered({ start, nodes }: Adjacency, isKept: (node: number) => unknown): Adjacency {
  const kept = { start: sharedIntegers(start.length), nodes: sharedIntegers(nodes.length) };
  let [count, used] = [0, 0];
  for (let list = 0; list < start.length - 1; list++) {
    for (let place = start[list]; place < start[list + 1]; place++)
      if (isKept(nodes[place])) kept.nodes[used++] = nodes[place];
    if (used > kept.start[count]) kept.start[++count] = used;
  }
  return { start: kept.start.subarray(0, count + 1), nodes: kept.nodes.subarray(0, used) };
}

/** One list for each node, which holds only that node. */
export function singletons(nodes: Int32Array): Adjacency {
  return { start: new Int32Array(nodes.length + 1).map((_, list) => list), nodes };
}

/** The lists of `one`, and then those of `other`. */
export function concatenated(one: Adjacency, other: Adjacency): Adjacency {
  const start = sharedIntegers(one.start.length + other.start.length - 1);
  start.set(one.start);
  start.set(
    other.start.map((place) => one.nodes.length + place),
    one.start.length - 1,
  );
  const nodes = sharedIntegers(one.nodes.length + other.nodes.length);
  nodes.set(one.nodes);
  nodes.set(other.nodes, one.nodes.length);
  return { start, nodes };
}

/** Prefix sums in place: turns list lengths into list ends, and returns their total. */
export function accumulate(counts: Int32Array): number {
  for (let index = 1; index < counts.length; index++) counts[index] += counts[index - 1];
  return counts[counts.length - 1];
}

/** Reverses every arc, by counting sort. The result has `count` lists, which ascend, and is stored in `nodes`. */
export function transpose(source: Adjacency, count: number, nodes: Int32Array): Adjacency {
  const start = sharedIntegers(count + 1);
  for (let arc = 0; arc < nodes.length; arc++) start[source.nodes[arc]]++;
  accumulate(start);
  const filler = new ListFiller({ start, nodes });
  for (let node = source.start.length - 2; node >= 0; node--) {
    for (let arc = source.start[node], end = source.start[node + 1]; arc < end; arc++) {
      filler.add(source.nodes[arc], node);
    }
  }
  return filler.flush();
}

/**
 * Fills lists backwards. `start` must begin as the lists' ends, and ends up as their starts. It looks up the places of
 * a whole batch before it writes to any, so that cache misses overlap: on a large graph that is nearly three times as
 * fast.
 */
export class ListFiller {
  private readonly lists: Adjacency;
  private readonly places = new Int32Array(fillBatch);
  private readonly members = new Int32Array(fillBatch);
  private count = 0;

  constructor(lists: Adjacency) {
    this.lists = lists;
  }

  add(owner: number, member: number): void {
    this.places[this.count] = owner;
    this.members[this.count] = member;
    if (++this.count === fillBatch) this.flush();
  }

  /** Writes the pending batch. The lists are complete only after this. */
  flush(): Adjacency {
    const { places, members, count } = this;
    const { start, nodes } = this.lists;
    for (let index = 0; index < count; index++) places[index] = --start[places[index]];
    for (let index = 0; index < count; index++) nodes[places[index]] = members[index];
    this.count = 0;
    return this.lists;
  }
}
