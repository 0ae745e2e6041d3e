// Ejection chains (Glover, 1996): flip one node in or out, repair what that breaks, and go on with a monitor that the
// repair has made less needed. A chain flips each node once, and its best valid prefix counts (Kernighan and Lin,
// 1970).
import { hasBudget, isPartial } from "../../problem/rules.js";
import { nodesWhere } from "../../util/nodes-where.js";
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import { Links } from "./links.js";
import { compare, type Placement, type Score } from "./placement.js";

const { mostLookedAt, noise } = TUNING.ejectionChains;

/** What `nextRepair` returns in place of a node: nothing is broken, or no flip that is allowed would help. */
const [VALID, STUCK] = [-2, -1];
/** What a flip counts as, in addition to the arcs that it reads. */
const WORK_PER_FLIP = 30;

export interface Chain {
  readonly flips: readonly number[];
  readonly score: Score;
}

export class Chains {
  readonly placement: Placement;
  /** How many nodes may differ from the last monitors. */
  mostMoves = Number.POSITIVE_INFINITY;
  /** If it is set, a node may flip only to its value here. That is path relinking (Glover, 1997). */
  guide: Uint8Array | undefined;
  /** The nodes that differ from the last monitors, as of the last `survey`. */
  moved: Int32Array = new Int32Array(0);
  private readonly random: Random;
  private readonly links: Links | undefined;
  private readonly isLocked: Uint8Array;
  private readonly tally: Int32Array;
  private readonly flips: number[] = [];
  /** The nodes that have changed since the set was last valid. */
  private changed: number[] = [];
  /** Monitors that fewer targets need since the chain began, the latest last. */
  private readonly relieved: number[] = [];
  /** Under a budget: the monitors as of the last `survey`, with those that the fewest targets need at the end. */
  private weakest: number[] = [];
  private flipCount = 0;

  constructor(placement: Placement, random: Random) {
    const { graph, rules } = placement.problem;
    this.placement = placement;
    this.random = random;
    this.links = rules.independent || rules.connected ? new Links(placement) : undefined;
    this.isLocked = new Uint8Array(graph.nodeCount);
    this.tally = new Int32Array(graph.nodeCount);
  }

  get work(): number {
    return this.placement.work + (this.links?.work ?? 0) + WORK_PER_FLIP * this.flipCount;
  }

  /** Brings `moved` and `weakest` up to date. */
  survey(): void {
    const { placement } = this;
    const { occupied, problem } = placement;
    this.moved = nodesWhere(occupied.length, (node) => occupied[node] !== problem.from[node] && placement.isFree(node));
    if (!hasBudget(problem.rules)) return;
    this.weakest = [...nodesWhere(occupied.length, (node) => occupied[node] && placement.isFree(node))]
      .map((node) => ({ node, loss: placement.lossAt(node) }))
      .sort((a, b) => b.loss - a.loss || placement.costAt(a.node) - placement.costAt(b.node))
      .map(({ node }) => node);
  }

  /** Makes any set valid, unless that takes more than `work`. A node may change more than once. */
  repair(work: number): boolean {
    const { occupied } = this.placement;
    this.survey();
    this.changed = this.links ? [...nodesWhere(occupied.length, (node) => occupied[node])] : [];
    for (const end = this.work + work; this.work < end; ) {
      const node = this.nextRepair();
      if (node >= 0) this.push(node);
      else if (node === STUCK && this.flips.length > 0) this.keep();
      else {
        this.keep();
        return node === VALID;
      }
    }
    return false;
  }

  /** The best prefix of a chain of up to `length` nodes, if it improves the set. The set is left as it was. */
  grow(first: number, length: number): Chain | undefined {
    const { placement, flips } = this;
    const before = placement.score();
    let [best, bestLength] = [before, 0];
    for (let node = this.mayFlip(first) ? first : STUCK; node >= 0 && flips.length < length; ) {
      this.push(node);
      node = this.nextRepair();
      if (node !== VALID) continue;
      if (compare(placement, best, this.mostMoves) < 0) [best, bestLength] = [placement.score(), flips.length];
      node = this.nextEjection();
    }
    const chain = bestLength > 0 ? { flips: flips.slice(0, bestLength), score: best } : undefined;
    this.backTo(0);
    return chain;
  }

  /** Keeps the longest prefix that leaves the set valid and `isWanted`. Returns whether there is one. */
  follow(flips: readonly number[], isWanted: (before: Score) => boolean): boolean {
    const { placement } = this;
    const before = placement.score();
    let keptLength = 0;
    for (const node of flips) {
      this.push(node);
      if (isWanted(before) && this.nextRepair() === VALID) keptLength = this.flips.length;
    }
    this.backTo(keptLength);
    return keptLength > 0;
  }

  private push(node: number): void {
    const { placement, relieved, links } = this;
    const { occupied } = placement;
    const note = (other: number): unknown => occupied[other] && this.mayFlip(other) && relieved.push(other);
    let looks = mostLookedAt;
    this.isLocked[node] = 1;
    placement.flip(node, (target) => looks-- > 0 && placement.forEachPossibleObserver(target, note));
    links?.flipped(node);
    // A neighbouring monitor may have served only to connect this node, or to make a link that this node now makes.
    if (placement.problem.rules.connected) links?.monitorsBeside(node).subarray(0, mostLookedAt).forEach(note);
    this.flips.push(node);
    if (links) this.changed.push(node);
    this.flipCount++;
  }

  private backTo(length: number): void {
    for (const node of this.flips.splice(length).reverse()) {
      this.placement.flip(node);
      this.links?.flipped(node);
      this.isLocked[node] = 0;
    }
    this.changed.length = 0;
    this.keep();
  }

  /** Ends the chain, and leaves its flips in place. */
  private keep(): void {
    for (const node of this.flips) this.isLocked[node] = 0;
    this.flips.length = this.relieved.length = 0;
  }

  private mayFlip(node: number): boolean {
    const { placement, guide } = this;
    return !this.isLocked[node] && placement.isFree(node) && guide?.[node] !== placement.occupied[node];
  }

  /** A node whose flip helps to repair a broken rule, or `VALID`, or `STUCK`. */
  private nextRepair(): number {
    const { placement, links, changed, random } = this;
    const { independent, connected } = placement.problem.rules;
    for (; links && independent && changed.length > 0; changed.pop()) {
      const node = changed[changed.length - 1];
      const [other] = placement.occupied[node] ? links.monitorsBeside(node) : [];
      if (other !== undefined) return this.leastNeeded([node, other]);
    }
    if (placement.isOverBudget())
      return this.leastNeeded([...this.lastOf(this.relieved), ...this.lastOf(this.weakest)]);
    const last = placement.missed > 0 ? placement.lastAffordable() : -1;
    if (last >= 0) return this.mostUseful(last);
    const group = connected ? links?.detached(changed) : undefined;
    if (links && group) {
      const isSpare = group.length === 1 && !placement.isNeeded(group[0]);
      const leaving = isSpare || random.fraction() < noise ? this.leastNeeded(group.slice(-mostLookedAt)) : STUCK;
      const node = leaving >= 0 ? leaving : links.stepOutOf(group, (other) => this.mayFlip(other), random);
      return node >= 0 ? node : this.leastNeeded(group);
    }
    changed.length = 0;
    return VALID;
  }

  /** The node with which a chain goes on once its set is valid. Above `mostMoves`, only undoing a move can help. */
  private nextEjection(): number {
    const { placement, moved, random } = this;
    const isPast = placement.moves > this.mostMoves;
    const node = isPast && random.below(2) ? STUCK : this.leastNeeded(this.lastOf(this.relieved));
    const other = node < 0 && isPast && moved.length > 0 ? moved[random.below(moved.length)] : node;
    return other >= 0 && this.mayFlip(other) ? other : STUCK;
  }

  /** The last few nodes of a list that are monitors and may be flipped. It also pops outdated ones off its end. */
  private lastOf(list: number[]): number[] {
    const { occupied } = this.placement;
    while (list.length > 0 && !occupied[list[list.length - 1]] && !this.isLocked[list[list.length - 1]]) list.pop();
    const found: number[] = [];
    for (let place = list.length - 1; place >= 0 && found.length < mostLookedAt; place--) {
      if (occupied[list[place]] && this.mayFlip(list[place])) found.push(list[place]);
    }
    return found;
  }

  private leastNeeded(monitors: readonly number[]): number {
    const { placement, random } = this;
    const { rules } = placement.problem;
    const countsCost = (rules.maxCost ?? rules.minCoverage) !== undefined;
    const priceOf = (node: number): number => (countsCost ? placement.costAt(node) || Number.EPSILON : 1);
    const isByChance = random.fraction() < noise;
    let [best, least] = [STUCK, Number.POSITIVE_INFINITY];
    for (const node of monitors) {
      if (!this.mayFlip(node)) continue;
      const loss = isByChance ? 0 : placement.lossAt(node);
      // Under a budget or a goal the loss decides. Otherwise it only biases the draw, as one new monitor may make up
      // for it all.
      const rank = isPartial(rules) ? (loss + random.fraction()) / priceOf(node) : loss * random.fraction();
      const drawn = isByChance ? random.fraction() : rank;
      if (drawn < least) [best, least] = [node, drawn];
    }
    return best;
  }

  /**
   * For one of the targets that last lost an observer, up to the place `last`, picks a node that observes many of those
   * for its cost.
   */
  private mostUseful(last: number): number {
    const { placement, tally, random, links } = this;
    const { occupied, lacking, problem } = placement;
    const count = Math.min(last + 1, mostLookedAt);
    const latest = (back: number): number => lacking.items[last - (back % count)];
    const first = problem.rules.maxCost === undefined ? random.below(count) : 0;
    const options: number[] = [];
    placement.forEachPossibleObserver(latest(first), (node) => {
      if (occupied[node] || !this.mayFlip(node) || !placement.affords(placement.costAt(node))) return;
      options.push(node);
      tally[node] = 1;
    });
    for (let done = 1; done < count && options.length > 1; done++) {
      placement.forEachPossibleObserver(latest(first + done), (node) => tally[node] > 0 && tally[node]++);
    }
    const isByChance = random.fraction() < noise;
    let [best, highest] = [STUCK, -1];
    for (const node of options) {
      const ejected = problem.rules.independent && links ? links.monitorsBeside(node).length : 0;
      const gain = tally[node] ** 2 / (1 + ejected) ** 2 / (placement.costAt(node) || Number.MIN_VALUE);
      const merit = isByChance ? random.fraction() : gain * (1 + random.fraction());
      if (merit > highest) [best, highest] = [node, merit];
      tally[node] = 0;
    }
    return best;
  }
}
