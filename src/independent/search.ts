// Local search for set cover with conflicts. No two chosen columns ever conflict: adding one removes those that do.
// Rows are covered as WalkSAT satisfies clauses (Selman, Kautz and Cohen, 1994), with weights. A cover is then improved
// by iterated local search, whose step forces a column in (Andrade, Resende and Werneck, 2012), under annealing.
import { listAt } from "../graph/csr.js";
import { meets } from "../problem/costs.js";
import { type Annealing, anneal, type Mover } from "../set-cover/local-search/annealing.js";
import { RemovalCandidates } from "../set-cover/local-search/removal-candidates.js";
import { SearchState } from "../set-cover/local-search/search-state.js";
import type { Cover, WithConflicts } from "../set-cover/model/instance.js";
import type { Clock } from "../util/clock.js";
import { nodesWhere } from "../util/nodes-where.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";

const { tabuRange, mostForced, mostRemovedPerAdded, workBetweenPauses } = TUNING.independent;

const NONE = -1;
/** What a flip counts as in addition to its entries. On a sparse graph this is the larger part. */
const WORK_PER_FLIP = 12;

export interface IndependentSearch extends Annealing {
  readonly instance: WithConflicts;
  /** Any columns to start from. Without them, it starts from those that `byPromise` puts first. */
  readonly first?: Cover;
}

/** Undefined if it finds no cover. */
export function* searchIndependent(input: IndependentSearch, millisLeft: Clock): Work<Cover | undefined> {
  const search = new Search(input.instance, input.first, new Random(input.seed));
  return (yield* search.complete(input, millisLeft)) ? yield* anneal(search, input, millisLeft) : undefined;
}

/**
 * Ranks the columns for a greedy start. Where hubs conflict, what matters is how many short rows each would leave to
 * others, so a column's weight is the sum of 1 / length ** 2 over its rows. Its rank is that weight, times its share of
 * the weight of itself and all that conflict with it, per cost: as in GWMIN2 (Sakai, Togasaki and Yamazaki, 2003).
 */
function byPromise({ columnCount, rowsOf, columnsOf, conflicts, costs }: WithConflicts): Int32Array {
  const weights = new Float64Array(columnCount).map((_, column) =>
    listAt(rowsOf, column).reduce((sum, row) => sum + (columnsOf.start[row + 1] - columnsOf.start[row]) ** -2, 0),
  );
  const ranks = weights.map((weight, column) => {
    const atStake = listAt(conflicts, column).reduce((sum, other) => sum + weights[other], weight);
    return weight ** 2 / atStake / (costs?.values[column] ?? 1);
  });
  return Int32Array.from(ranks.keys()).sort((a, b) => ranks[b] - ranks[a] || a - b);
}

class Search implements Mover {
  readonly state: SearchState;
  readonly random: Random;
  private readonly instance: WithConflicts;
  private readonly candidates: RemovalCandidates;
  /** For each column, how many chosen ones conflict with it. */
  private readonly blockers: Int32Array;
  /** The step in which each column last moved. */
  private readonly lastMoved: Float64Array;
  private now = 1;
  private readonly moved: number[] = [];

  constructor(instance: WithConflicts, first: Cover | undefined, random: Random) {
    const { columnCount } = instance;
    this.instance = instance;
    this.random = random;
    this.state = new SearchState(instance);
    this.state.reset(new Uint8Array(columnCount), 1);
    this.candidates = new RemovalCandidates(this.state);
    this.blockers = new Int32Array(columnCount);
    this.lastMoved = new Float64Array(columnCount);
    const wanted = first
      ? nodesWhere(columnCount, (column) => first[column]).sort((a, b) => this.meritOf(b) - this.meritOf(a) || a - b)
      : byPromise(instance);
    for (const column of wanted) if (this.blockers[column] === 0 && this.state.score[column] > 0) this.flip(column);
  }

  /** Covers all rows. That can fail only where some have no column left that is free of conflicts. */
  *complete({ work, millis }: Annealing, millisLeft: Clock): Work<boolean> {
    const { state, random } = this;
    const { uncovered } = state;
    const end = millisLeft() - millis;
    let isOver = false;
    for (let pause = 0; uncovered.size > 0; this.now++) {
      if (state.work >= pause) {
        pause = state.work + workBetweenPauses;
        isOver = state.work > work || millisLeft() <= 0 || millisLeft() < end;
        yield {
          stage: "Placing monitors",
          done: this.instance.rowCount - uncovered.size,
          total: this.instance.rowCount,
        };
      }
      const row = uncovered.items[random.below(uncovered.size)];
      const free = this.bestFreeFor(row);
      if (free === NONE && isOver) return false;
      if (free === NONE) state.raiseWeight(row);
      const column = free === NONE ? this.bestForcedFor(row, this.now - 1 - random.below(tabuRange)) : free;
      if (column !== NONE) this.force(column);
      this.moved.length = 0;
    }
    state.reset(state.isChosen.slice(), 1);
    return true;
  }

  step(column: number, allowance: number): void {
    const { state, random, moved } = this;
    const { uncovered } = state;
    moved.length = 0;
    this.now++;
    state.work += 4;
    if (state.isChosen[column] ? state.score[column] > 0 : !this.isWorthTrying(column)) return;
    const before = state.cost;
    if (state.isChosen[column]) this.flip(column);
    else this.force(column);
    for (let forced = 0; uncovered.size > 0 && forced <= mostForced; ) {
      const row = uncovered.items[random.below(uncovered.size)];
      let pick = this.bestFreeFor(row);
      if (pick === NONE && forced++ < mostForced) pick = this.bestForcedFor(row, this.now);
      if (pick !== NONE) this.force(pick);
    }
    if (uncovered.size === 0 && meets(state.cost, before + allowance)) return;
    for (const undone of moved.splice(0).reverse()) this.flip(undone);
  }

  private isWorthTrying(column: number): boolean {
    const { state } = this;
    const { start, nodes } = this.instance.conflicts;
    const lengthOf = (one: number): number => state.rowsOf.start[one + 1] - state.rowsOf.start[one];
    let removed = 0;
    for (let entry = start[column], end = start[column + 1]; entry < end; entry++) {
      if (state.isChosen[nodes[entry]]) removed += lengthOf(nodes[entry]);
    }
    state.work += start[column + 1] - start[column];
    return this.random.fraction() * removed <= mostRemovedPerAdded * lengthOf(column);
  }

  /** Adds a column, and removes those that conflict with it or are then of no use. */
  private force(column: number): void {
    const { state, candidates } = this;
    const { start, nodes } = this.instance.conflicts;
    const found = candidates.gather(column, NONE);
    // First in and then out, so that the rows that they share stay covered.
    this.flip(column);
    for (let entry = start[column]; this.blockers[column] > 0; entry++)
      if (state.isChosen[nodes[entry]]) this.flip(nodes[entry]);
    for (let index = 0; index < found; index++) {
      const other = candidates.columns[index];
      candidates.regained[other] = 0;
      if (state.isChosen[other] && state.score[other] === 0) this.flip(other);
    }
  }

  /** Of the row's columns that no chosen one conflicts with, one that covers most for its cost. */
  private bestFreeFor(row: number): number {
    const { start, nodes } = this.instance.columnsOf;
    let [best, highest, ties] = [NONE, -1, 0];
    for (let entry = start[row], end = start[row + 1]; entry < end; entry++) {
      if (this.blockers[nodes[entry]] > 0) continue;
      const merit = this.meritOf(nodes[entry]);
      if (merit > highest) [highest, ties] = [merit, 0];
      if (merit === highest && this.random.below(++ties) === 0) best = nodes[entry];
    }
    this.state.work += start[row + 1] - start[row];
    return best;
  }

  /** The row's column that leaves the least weight uncovered. Those moved in step `tabu` or later are barred. */
  private bestForcedFor(row: number, tabu: number): number {
    const { state, candidates, lastMoved } = this;
    const { columnsOf, conflicts } = this.instance;
    let [best, highest] = [NONE, Number.NEGATIVE_INFINITY];
    for (let place = columnsOf.start[row]; place < columnsOf.start[row + 1]; place++) {
      const column = columnsOf.nodes[place];
      if (lastMoved[column] >= tabu) continue;
      const found = candidates.gather(column, NONE);
      let gain = state.score[column] + this.random.fraction();
      for (let entry = conflicts.start[column], end = conflicts.start[column + 1]; entry < end; entry++) {
        const other = conflicts.nodes[entry];
        if (!state.isChosen[other]) continue;
        gain -=
          lastMoved[other] === this.now ? Number.POSITIVE_INFINITY : state.score[other] - candidates.regained[other];
      }
      for (let index = 0; index < found; index++) candidates.regained[candidates.columns[index]] = 0;
      state.work += 2 * (conflicts.start[column + 1] - conflicts.start[column]);
      if (gain > highest) [best, highest] = [column, gain];
    }
    return best;
  }

  private meritOf(column: number): number {
    return this.state.score[column] / this.state.costAt(column);
  }

  private flip(column: number): void {
    const { state, blockers } = this;
    const { start, nodes } = this.instance.conflicts;
    const change = state.isChosen[column] ? -1 : 1;
    if (change > 0) state.add(column);
    else state.remove(column);
    for (let entry = start[column], end = start[column + 1]; entry < end; entry++) blockers[nodes[entry]] += change;
    state.work += WORK_PER_FLIP + start[column + 1] - start[column];
    this.lastMoved[column] = this.now;
    this.moved.push(column);
  }
}
