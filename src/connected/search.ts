// Local search over connected covers, under annealing. A step adds a node and removes those that it makes redundant.
// Chosen nodes have heights, and each but its part's root has a lower neighbour. That proves them connected, and tells
// at once which can go: a form of the spanning tree that FastCDS keeps (Zhang, Li, Cai and Wang, 2021).
import { meets } from "../problem/costs.js";
import { type Annealing, anneal, type Mover } from "../set-cover/local-search/annealing.js";
import { RemovalCandidates } from "../set-cover/local-search/removal-candidates.js";
import { SearchState } from "../set-cover/local-search/search-state.js";
import { type Cover, entryCount } from "../set-cover/model/instance.js";
import type { Clock } from "../util/clock.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { connect } from "./connect.js";
import { cutVertices } from "./cut-vertices.js";
import type { ConnectedCover } from "./model.js";

const { shareOnLowest, trimmingWork } = TUNING.connected;

export interface ConnectedSearch extends Annealing {
  readonly instance: ConnectedCover;
  /** Any nodes to start from. */
  readonly first: Cover;
}

export function* searchConnected(input: ConnectedSearch, millisLeft: Clock): Work<Cover> {
  const { instance, first } = input;
  const random = new Random(input.seed);
  yield { stage: "Joining the monitors", done: 0 };
  const search = new Search(instance, connect(instance, first, random), random);
  search.dropSpare();
  search.state.reset(yield* anneal(search, input, millisLeft), 1);
  search.dropSpare();
  yield* search.trim(millisLeft);
  return search.state.isChosen;
}

class Search implements Mover {
  readonly state: SearchState;
  readonly random: Random;
  private readonly instance: ConnectedCover;
  private readonly candidates: RemovalCandidates;
  private readonly heights: Float64Array;
  /** For each chosen node, its lower chosen neighbours. 0 for a root. */
  private readonly supports: Int32Array;
  private readonly queue: Int32Array;
  /** The nodes that a step may have made spare, and those that it has removed. */
  private readonly maybeSpare: number[] = [];
  private readonly removed: number[] = [];

  constructor(instance: ConnectedCover, cover: Cover, random: Random) {
    this.instance = instance;
    this.random = random;
    this.state = new SearchState(instance);
    this.state.reset(cover, 1);
    this.candidates = new RemovalCandidates(this.state);
    this.heights = new Float64Array(cover.length);
    this.supports = new Int32Array(cover.length);
    this.queue = new Int32Array(cover.length);
  }

  /** Assigns new heights by a search from random roots. Nodes that no row needs come last, so few depend on them. */
  beginPass(): void {
    const { state, heights, supports, queue, random } = this;
    const { start, nodes } = this.instance.links;
    const { chosen, isChosen, score } = state;
    const order = random.shuffled(chosen.items.slice(0, chosen.size));
    for (const node of order) supports[node] = heights[node] = 0;
    const isMet = new Uint8Array(heights.length);
    const waiting: number[] = [];
    let height = 0;
    for (const root of [...order.filter((node) => score[node] > 0), ...order]) {
      if (isMet[root]) continue;
      isMet[root] = 1;
      queue[0] = root;
      for (let [next, length] = [0, 1]; next < length || waiting.length > 0; ) {
        const node = next < length ? queue[next++] : takeAny(waiting, random);
        heights[node] = ++height;
        for (let link = start[node], end = start[node + 1]; link < end; link++) {
          const other = nodes[link];
          if (!isChosen[other] || heights[other] > 0) continue;
          supports[other]++;
          if (isMet[other]) continue;
          isMet[other] = 1;
          if (score[other] > 0) queue[length++] = other;
          else waiting.push(other);
        }
        state.work += 8 + start[node + 1] - start[node];
      }
    }
  }

  step(node: number, allowance: number): void {
    const { state, candidates, maybeSpare, removed } = this;
    state.work += 4;
    if (state.isChosen[node]) maybeSpare.push(node);
    const before = state.cost;
    const neighbourCount = state.isChosen[node] || this.instance.usable.groupOf[node] < 0 ? 0 : this.place(node);
    const isAdded = neighbourCount > 0;
    if (isAdded) {
      for (let index = candidates.gather(node, -1) - 1; index >= 0; index--) {
        const other = candidates.columns[index];
        if (candidates.regained[other] === state.score[other]) maybeSpare.push(other);
        candidates.regained[other] = 0;
      }
      // The node would neither replace another nor link two, so nothing could be removed to pay for it.
      if (maybeSpare.length === 0 && neighbourCount === 1 && allowance < state.costAt(node)) return;
      this.add(node);
    }
    removed.length = 0;
    while (maybeSpare.length > 0) {
      const other = takeAny(maybeSpare, this.random);
      if ((isAdded && other === node) || !this.isSpare(other)) continue;
      this.remove(other, true);
      removed.push(other);
    }
    if (!isAdded || meets(state.cost, before + allowance)) return;
    for (const other of removed.reverse()) this.add(other);
    this.remove(node, false);
    maybeSpare.length = 0;
  }

  /** Removes what the heights show to be spare, the most expensive first. */
  dropSpare(): void {
    const { chosen } = this.state;
    this.beginPass();
    const order = chosen.items
      .slice(0, chosen.size)
      .sort((a, b) => this.state.costAt(b) - this.state.costAt(a) || a - b);
    for (const node of order) if (this.state.isChosen[node]) this.step(node, 0);
  }

  /** Removes the spare nodes that the heights do not show, by cut vertices. One removal per part and round is safe. */
  *trim(millisLeft: Clock): Work<void> {
    const { state, instance } = this;
    const { chosen, isChosen, score } = state;
    for (let work = 0, before = -1; chosen.size !== before && work < trimmingWork && millisLeft() > 0; ) {
      yield { stage: "Joining the monitors", done: 0 };
      const isCut = cutVertices(instance.links, isChosen, isChosen);
      const isTrimmed = new Uint8Array(instance.parts.count);
      before = chosen.size;
      for (const node of chosen.items.slice(0, chosen.size)) {
        if (score[node] > 0 || isCut[node] || isTrimmed[instance.parts.groupOf[node]]) continue;
        isTrimmed[instance.parts.groupOf[node]] = 1;
        state.remove(node);
      }
      work += 10 * instance.columnCount + entryCount(instance);
    }
  }

  /** Gives a node a height just above a chosen neighbour, the lowest or a random one. Returns how many are chosen. */
  private place(node: number): number {
    const { state, heights, random } = this;
    const { start, nodes } = this.instance.links;
    const wantsLowest = random.fraction() < shareOnLowest;
    let [below, count] = [Number.POSITIVE_INFINITY, 0];
    for (let link = start[node], end = start[node + 1]; link < end; link++) {
      if (!state.isChosen[nodes[link]]) continue;
      count++;
      if (wantsLowest ? heights[nodes[link]] < below : random.below(count) === 0) below = heights[nodes[link]];
    }
    state.work += 2 * (start[node + 1] - start[node]);
    heights[node] = below + (1 + random.fraction()) / 1024;
    return count;
  }

  /** Also notes in `maybeSpare` the nodes whose place as a lower neighbour it could take. */
  private add(node: number): void {
    const { state, heights, supports } = this;
    const { start, nodes } = this.instance.links;
    supports[node] = 0;
    for (let link = start[node], end = start[node + 1]; link < end; link++) {
      const other = nodes[link];
      if (!state.isChosen[other]) continue;
      if (heights[other] < heights[node]) supports[node]++;
      else if (heights[other] > heights[node] && ++supports[other] === 2) this.noteLowerNeighbours(other);
    }
    state.work += start[node + 1] - start[node];
    state.add(node);
  }

  private remove(node: number, notesNeighbours: boolean): void {
    const { state, heights, supports } = this;
    const { start, nodes } = this.instance.links;
    state.remove(node);
    for (let link = start[node], end = start[node + 1]; link < end; link++) {
      if (state.isChosen[nodes[link]] && heights[nodes[link]] > heights[node]) supports[nodes[link]]--;
    }
    state.work += start[node + 1] - start[node];
    if (notesNeighbours) this.noteLowerNeighbours(node);
  }

  private noteLowerNeighbours(node: number): void {
    const { state, heights } = this;
    const { start, nodes } = this.instance.links;
    for (let link = start[node], end = start[node + 1]; link < end; link++) {
      const other = nodes[link];
      if (state.isChosen[other] && state.score[other] === 0 && heights[other] < heights[node])
        this.maybeSpare.push(other);
    }
    state.work += start[node + 1] - start[node];
  }

  private isSpare(node: number): boolean {
    const { state, heights, supports } = this;
    const { start, nodes } = this.instance.links;
    if (!state.isChosen[node] || state.score[node] > 0 || supports[node] === 0) return false;
    state.work += start[node + 1] - start[node];
    for (let link = start[node], end = start[node + 1]; link < end; link++) {
      const other = nodes[link];
      if (state.isChosen[other] && heights[other] > heights[node] && supports[other] < 2) return false;
    }
    return true;
  }
}

function takeAny(items: number[], random: Random): number {
  const place = random.below(items.length);
  const item = items[place];
  items[place] = items[items.length - 1];
  items.pop();
  return item;
}
