// A partition of the columns into cliques of the pair graph. A cover leaves out at most one column of each clique.
import { listAt } from "../../graph/csr.js";
import { DrawableSet } from "../../util/drawable-set.js";
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { SetCover } from "./instance.js";
import { pairGraphOf } from "./pair-graph.js";

const { mostPasses, mostIdlePasses, workPerPassAndArc, mostNeighboursRead } = TUNING.cliques;

/**
 * A local search for a partition into few cliques. A column may join a clique that is at least as large as the rest of
 * its own. A column that is alone, and can join none, pulls a neighbour out of that neighbour's clique. Where all
 * cliques are pairs, this is a random walk along an augmenting path of a matching.
 */
export function cliquesOf(instance: SetCover, random: Random): number[][] {
  const { columnCount } = instance;
  const graph = pairGraphOf(instance);
  const { start, nodes } = graph;
  const cliqueOf = new Int32Array(columnCount).map((_, column) => column);
  const members = Array.from(cliqueOf, (column) => [column]);
  const met = new Int32Array(columnCount);
  const alone = new DrawableSet(columnCount);
  const paired = cliqueOf.filter((column) => start[column + 1] > start[column]);
  for (const column of paired) alone.add(column);
  let [work, emptied] = [0, 0];

  const move = (column: number, clique: number): void => {
    const [from, to] = [members[cliqueOf[column]], members[clique]];
    for (const list of [from, to]) if (list.length === 1) alone.delete(list[0]);
    from.splice(from.indexOf(column), 1);
    to.push(column);
    cliqueOf[column] = clique;
    if (from.length === 1) alone.add(from[0]);
    if (from.length === 0) emptied++;
  };
  const improve = (column: number): boolean => {
    const [first, end] = [start[column], Math.min(start[column + 1], start[column] + mostNeighboursRead)];
    let [best, size, ties] = [-1, Math.max(members[cliqueOf[column]].length - 1, 1), 0];
    for (let place = first; place < end; place++) {
      const clique = cliqueOf[nodes[place]];
      if (++met[clique] < members[clique].length || met[clique] < size || clique === cliqueOf[column]) continue;
      ties = met[clique] > size ? 1 : ties + 1;
      if (random.below(ties) === 0) [best, size] = [clique, met[clique]];
    }
    for (let place = first; place < end; place++) met[cliqueOf[nodes[place]]] = 0;
    work += end - first + 1;
    if (best >= 0) move(column, best);
    return best >= 0;
  };

  for (let [pass, idle] = [1, 0]; pass <= mostPasses && idle < mostIdlePasses; pass++) {
    const before = emptied;
    for (const column of random.shuffled(paired)) improve(column);
    while (alone.size > 0 && work < workPerPassAndArc * pass * nodes.length) {
      const column = alone.items[random.below(alone.size)];
      const neighbours = listAt(graph, column);
      if (!improve(column)) move(neighbours[random.below(neighbours.length)], cliqueOf[column]);
    }
    idle = emptied > before ? 0 : idle + 1;
  }
  return members.filter((clique) => clique.length > 0);
}
