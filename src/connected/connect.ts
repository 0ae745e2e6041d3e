// Makes a connected cover from any choice of nodes. Groups are joined first by single nodes that touch several, and
// then by shortest paths, as in the Steiner tree heuristic of Mehlhorn (1988).
import { listAt } from "../graph/csr.js";
import { costOf, sizeOf } from "../problem/costs.js";
import type { Cover } from "../set-cover/model/instance.js";
import { DisjointSets } from "../util/disjoint-sets.js";
import { nodesWhere } from "../util/nodes-where.js";
import type { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import { WorkList } from "../util/work-list.js";
import { type ConnectedCover, firstOf, groupsOf, sufficientGroups } from "./model.js";

const { groupsSavedByPass } = TUNING.connected;

/** The result may have redundant nodes. */
export function connect(instance: ConnectedCover, choice: Cover, random: Random): Cover {
  const isAvailable = availableNodes(instance, choice);
  const joiner = new Joiner(instance, isAvailable);
  for (let node = 0; node < choice.length; node++) if (choice[node] && isAvailable[node]) joiner.take(node);
  joiner.coverRows();
  joiner.takeJunctions(random);
  joiner.takePaths();
  return joiner.cover;
}

/**
 * Flags the nodes to choose from. In each part that is a group of `choice` which covers all the part's rows, or else
 * the usable group that has the most chosen nodes.
 */
function availableNodes(instance: ConnectedCover, choice: Cover): Uint8Array {
  const { links, parts, usable } = instance;
  const chosen = groupsOf(links, choice);
  const isSufficient = sufficientGroups(instance, chosen);
  const [sufficientIn, usableIn] = [0, 1].map(() => new Int32Array(parts.count).fill(-1));
  const shares = new Int32Array(usable.count).map((_, group) =>
    listAt(usable.members, group).reduce((sum, node) => sum + choice[node], 0),
  );
  for (let group = 0; group < chosen.count; group++) {
    const node = firstOf(chosen, group);
    if (isSufficient[group] && usable.groupOf[node] >= 0) sufficientIn[parts.groupOf[node]] = group;
  }
  for (let group = 0; group < usable.count; group++) {
    const part = parts.groupOf[firstOf(usable, group)];
    if (usableIn[part] < 0 || shares[group] > shares[usableIn[part]]) usableIn[part] = group;
  }
  return choice.map((_, node) => {
    const part = parts.groupOf[node];
    if (sufficientIn[part] >= 0) return Number(chosen.groupOf[node] === sufficientIn[part]);
    return Number(usableIn[part] >= 0 && usable.groupOf[node] === usableIn[part]);
  });
}

class Joiner {
  readonly cover: Cover;
  private readonly instance: ConnectedCover;
  private readonly isAvailable: Uint8Array;
  private readonly groups: DisjointSets;
  private readonly metIn: Int32Array;
  private count = 0;

  constructor(instance: ConnectedCover, isAvailable: Uint8Array) {
    this.instance = instance;
    this.isAvailable = isAvailable;
    this.cover = new Uint8Array(instance.columnCount);
    this.groups = new DisjointSets(instance.columnCount);
    this.metIn = new Int32Array(instance.columnCount);
  }

  take(node: number): void {
    const { start, nodes } = this.instance.links;
    this.cover[node] = 1;
    for (let link = start[node], end = start[node + 1]; link < end; link++) {
      if (this.cover[nodes[link]]) this.groups.join(node, nodes[link]);
    }
  }

  coverRows(): void {
    const { rowCount, rowsOf, columnsOf } = this.instance;
    const meritOf = (node: number): number => (rowsOf.start[node + 1] - rowsOf.start[node]) / this.costAt(node);
    for (let row = 0; row < rowCount; row++) {
      const columns = listAt(columnsOf, row);
      if (columns.some((node) => this.cover[node])) continue;
      this.take(
        columns
          .filter((node) => this.isAvailable[node])
          .reduce((best, node) => (meritOf(node) > meritOf(best) ? node : best)),
      );
    }
  }

  takeJunctions(random: Random): void {
    const { cover, isAvailable, instance } = this;
    const usualCost = costOf(cover, instance.costs) / sizeOf(cover);
    const others = random.shuffled(nodesWhere(cover.length, (node) => isAvailable[node] && !cover[node]));
    // Each node's saving when it was last computed. Savings seldom rise, so a node with a low one is skipped.
    const savings = new Float64Array(cover.length).fill(Number.POSITIVE_INFINITY);
    for (const least of groupsSavedByPass) {
      for (const node of others) {
        if (cover[node] || savings[node] < least) continue;
        savings[node] = ((this.groupsAround(node) - 1) * usualCost) / this.costAt(node) || 0;
        if (savings[node] >= least) this.take(node);
      }
    }
  }

  /** Each node belongs to its nearest group. A link between two such regions is a path, and the cheapest go first. */
  takePaths(): void {
    const { cover, groups } = this;
    const { start, nodes } = this.instance.links;
    const { distances, previous } = this.nearest();
    const homes = new DisjointSets(cover.length);
    for (let node = 0; node < cover.length; node++) if (previous[node] >= 0) homes.join(node, previous[node]);
    const areApart = (one: number, other: number): boolean =>
      groups.find(homes.find(one)) !== groups.find(homes.find(other));
    const [tails, heads] = [0, 1].map(() => new Int32Array(nodes.length / 2));
    let count = 0;
    for (let one = 0; one < cover.length; one++) {
      for (let link = start[one]; this.isAvailable[one] && link < start[one + 1] && nodes[link] < one; link++) {
        if (!this.isAvailable[nodes[link]] || !areApart(one, nodes[link])) continue;
        tails[count] = one;
        heads[count++] = nodes[link];
      }
    }
    const costs = new Float64Array(count).map((_, path) => distances[tails[path]] + distances[heads[path]]);
    for (const path of new Int32Array(count).map((_, path) => path).sort((a, b) => costs[a] - costs[b])) {
      const [one, other] = [tails[path], heads[path]];
      if (!areApart(one, other)) continue;
      for (const end of [one, other]) for (let node = end; !cover[node]; node = previous[node]) this.take(node);
    }
  }

  /** By the label-correcting method of Bellman, Ford and Moore, which without costs is a breadth-first search. */
  private nearest(): { distances: Float64Array; previous: Int32Array } {
    const { cover, isAvailable } = this;
    const { start, nodes } = this.instance.links;
    const distances = new Float64Array(cover).map((isChosen) => (isChosen ? 0 : Number.POSITIVE_INFINITY));
    const previous = new Int32Array(cover.length).fill(-1);
    const queue = new WorkList(cover.length);
    for (let node = 0; node < cover.length; node++) if (cover[node]) queue.add(node);
    while (queue.length > 0) {
      const node = queue.take();
      for (let link = start[node], end = start[node + 1]; link < end; link++) {
        const other = nodes[link];
        if (!isAvailable[other] || distances[node] + this.costAt(other) >= distances[other]) continue;
        distances[other] = distances[node] + this.costAt(other);
        previous[other] = node;
        queue.add(other);
      }
    }
    return { distances, previous };
  }

  private groupsAround(node: number): number {
    const { start, nodes } = this.instance.links;
    let found = 0;
    this.count++;
    for (let link = start[node], end = start[node + 1]; link < end; link++) {
      if (!this.cover[nodes[link]]) continue;
      const group = this.groups.find(nodes[link]);
      if (this.metIn[group] !== this.count) found++;
      this.metIn[group] = this.count;
    }
    return found;
  }

  private costAt(node: number): number {
    return this.instance.costs ? this.instance.costs.values[node] : 1;
  }
}
