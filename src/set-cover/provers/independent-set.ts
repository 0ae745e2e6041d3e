// Where every row has two columns, those outside a cover are an independent set. This finds a heaviest one by branch
// and bound on bit sets (San Segundo, Rodríguez-Losada and Jiménez, 2011). It prunes by a cover of the candidates with
// cliques (Tomita and Seki, 2003), which split the weights among them (Tavares, 2016).
import { meets, sumOf } from "../../problem/costs.js";
import { lowestBit } from "../../util/bits.js";
import type { Budget } from "../../util/budget.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import type { Incumbent } from "../model/incumbent.js";
import type { Cover, SetCover } from "../model/instance.js";
import { pairCount, pairGraphOf } from "../model/pair-graph.js";

const { mostColumns, leastDensity, workBetweenPauses } = TUNING.bitSetBranching;

export function isDenseGraph(instance: SetCover): boolean {
  const { rowCount, columnCount } = instance;
  return (
    columnCount <= mostColumns && 2 * rowCount >= leastDensity * columnCount ** 2 && pairCount(instance) === rowCount
  );
}

export function* proveByIndependentSets(incumbent: Incumbent, budget: Budget): Work<void> {
  const search = new Search(incumbent);
  if (yield* budget.meter(search.run(), search)) incumbent.raise(incumbent.cost);
}

/** A level of the search tree. Each adds one vertex to the independent set. */
interface Level {
  readonly candidates: Int32Array;
  /** The vertices to branch on. The last is tried first. */
  readonly branches: Int32Array;
  /** For each branch, an upper bound on the weight that it can add, from the candidates that are left at its turn. */
  readonly gains: Float64Array;
  count: number;
  weight: number;
}

class Search {
  work = 0;
  private readonly incumbent: Incumbent;
  private readonly words: number;
  /** The column of each vertex. */
  private readonly order: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly weights: Float64Array;
  private readonly total: number;
  /** Each vertex's weight that no clique accounts for yet. */
  private readonly unpaid: Float64Array;
  private readonly left: Int32Array;
  private readonly joinable: Int32Array;
  private readonly clique: Int32Array;
  private readonly levels: Level[] = [];

  constructor(incumbent: Incumbent) {
    const { columnCount, costs } = incumbent.instance;
    const { start, nodes } = pairGraphOf(incumbent.instance);
    const words = (columnCount + 31) >> 5;
    this.incumbent = incumbent;
    this.words = words;
    this.order = new Int32Array(columnCount);
    // The vertex with the most neighbours among those that are left comes last, so it is the first branch.
    const degrees = this.order.map((_, column) => start[column + 1] - start[column]);
    const vertexOf = new Int32Array(columnCount);
    for (let vertex = columnCount - 1; vertex >= 0; vertex--) {
      let column = 0;
      for (let other = 1; other < columnCount; other++) if (degrees[other] > degrees[column]) column = other;
      this.order[vertex] = column;
      vertexOf[column] = vertex;
      degrees[column] = -1;
      for (let entry = start[column]; entry < start[column + 1]; entry++) degrees[nodes[entry]]--;
    }
    this.neighbours = new Int32Array(words * columnCount);
    this.order.forEach((column, vertex) => {
      for (let entry = start[column]; entry < start[column + 1]; entry++) {
        this.neighbours[vertex * words + (vertexOf[nodes[entry]] >> 5)] |= 1 << vertexOf[nodes[entry]];
      }
    });
    this.weights = Float64Array.from(this.order, (column) => costs?.values[column] ?? 1);
    this.total = sumOf(this.weights);
    this.unpaid = new Float64Array(columnCount);
    this.clique = new Int32Array(columnCount);
    this.left = new Int32Array(words);
    this.joinable = new Int32Array(words);
  }

  *run(): Generator<void, true> {
    const root = this.levelAt(0);
    for (let vertex = 0; vertex < this.order.length; vertex++) root.candidates[vertex >> 5] |= 1 << vertex;
    this.listBranches(root);
    for (let depth = this.advance(0); depth >= 0; depth = this.advance(depth)) yield;
    return true;
  }

  /** Searches until a pause is due, and returns the depth at which to go on. */
  private advance(from: number): number {
    const { words, neighbours, incumbent, total } = this;
    let depth = from;
    for (const pause = this.work + workBetweenPauses; depth >= 0 && this.work < pause; ) {
      const level = this.levels[depth];
      if (level.count === 0 || meets(incumbent.cost, total - level.weight - level.gains[level.count - 1])) {
        depth--;
        continue;
      }
      const vertex = level.branches[--level.count];
      const next = this.levelAt(++depth);
      level.candidates[vertex >> 5] ^= 1 << vertex;
      for (let word = 0; word < words; word++)
        next.candidates[word] = level.candidates[word] & ~neighbours[vertex * words + word];
      next.weight = level.weight + this.weights[vertex];
      if (!meets(incumbent.cost, total - next.weight)) this.offer(depth);
      this.listBranches(next);
    }
    return depth;
  }

  /**
   * Covers the candidates greedily with cliques. Only vertices that lift this bound past the incumbent are branches.
   */
  private listBranches(level: Level): void {
    const { words, neighbours, weights, unpaid, left, joinable, clique } = this;
    const { candidates, branches, gains } = level;
    const isWeighted = this.incumbent.instance.costs !== undefined;
    const needed = this.total - this.incumbent.cost - level.weight;
    let [count, gain, met] = [0, 0, 0];
    for (let word = 0; word < words; word++) left[word] = candidates[word];
    if (isWeighted) unpaid.set(weights);
    for (let first = 0; first < words; ) {
      if (left[first] === 0) {
        first++;
        continue;
      }
      let size = 0;
      for (let word = first; word < words; word++) joinable[word] = left[word];
      for (let word = first; word < words; word++) {
        while (joinable[word] !== 0) {
          const vertex = (word << 5) + lowestBit(joinable[word]);
          clique[size++] = vertex;
          for (let rest = word; rest < words; rest++) joinable[rest] &= neighbours[vertex * words + rest];
        }
      }
      let share = isWeighted ? unpaid[clique[0]] : 1;
      for (let place = 1; isWeighted && place < size; place++) share = Math.min(share, unpaid[clique[place]]);
      gain += share;
      met += size;
      for (let place = 0; place < size; place++) {
        const vertex = clique[place];
        if (isWeighted) unpaid[vertex] -= share;
        if (isWeighted && unpaid[vertex] > 0) continue;
        left[vertex >> 5] ^= 1 << vertex;
        if (gain <= needed) continue;
        branches[count] = vertex;
        gains[count++] = gain;
      }
    }
    level.count = count;
    this.work += 4 + ((met * (words + 12)) >> 4);
  }

  private levelAt(depth: number): Level {
    const { length } = this.order;
    this.levels[depth] ??= {
      candidates: new Int32Array(this.words),
      branches: new Int32Array(length),
      gains: new Float64Array(length),
      count: 0,
      weight: 0,
    };
    return this.levels[depth];
  }

  private offer(depth: number): void {
    const cover: Cover = new Uint8Array(this.order.length).fill(1);
    for (const { branches, count } of this.levels.slice(0, depth)) cover[this.order[branches[count]]] = 0;
    this.incumbent.offer(cover);
  }
}
