// Ejection chains (Glover, 1996): change one node, mend what that breaks, and go on with a monitor that the mending has
// relieved. Each node changes once in a chain, and its best valid prefix counts, as in Kernighan and Lin (1970).
import { nodesWhere } from "../../util/nodes-where.js";
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning-plans.js";
import { Links } from "./links.js";
import { compare, type Placement, type Standing } from "./placement.js";

const { mostLookedAt, noise } = TUNING.ejectionChains;

/** What `nextMend` gives in place of a node. */
const [VALID, STUCK] = [-2, -1];
/** Beside the arcs that it reads. */
const WORK_PER_FLIP = 30;

export interface Chain {
  readonly flips: readonly number[];
  readonly standing: Standing;
}

export class Chains {
  readonly placement: Placement;
  /** The moves that a set may have. */
  most = Number.POSITIVE_INFINITY;
  /** If it is set, a node may change only to what it is here. That is path relinking (Glover, 1997). */
  guide: Uint8Array | undefined;
  /** The nodes that had moved when `survey` last looked. */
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
  /** Under a budget, the monitors that the fewest targets needed when `survey` last looked, those last. */
  private weakest: number[] = [];
  private flipCount = 0;

  constructor(placement: Placement, random: Random) {
    const { graph, rules } = placement.site;
    this.placement = placement;
    this.random = random;
    this.links = rules.independent || rules.connected ? new Links(placement) : undefined;
    this.isLocked = new Uint8Array(graph.nodeCount);
    this.tally = new Int32Array(graph.nodeCount);
  }

  get work(): number {
    return this.placement.work + (this.links?.work ?? 0) + WORK_PER_FLIP * this.flipCount;
  }

  survey(): void {
    const { placement } = this;
    const { occupied, site } = placement;
    this.moved = nodesWhere(occupied.length, (node) => occupied[node] !== site.from[node] && placement.isFree(node));
    if (site.rules.maxSize === undefined) return;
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
      const node = this.nextMend();
      if (node >= 0) this.push(node);
      else if (node === STUCK && this.flips.length > 0) this.keep();
      else {
        this.keep();
        return node === VALID;
      }
    }
    return false;
  }

  /** The best prefix of a chain of up to `length` nodes, if it betters the set. The set is left as it was. */
  grow(first: number, length: number): Chain | undefined {
    const { placement, flips } = this;
    const before = placement.standing();
    let [best, bestLength] = [before, 0];
    for (let node = this.mayFlip(first) ? first : STUCK; node >= 0 && flips.length < length; ) {
      this.push(node);
      node = this.nextMend();
      if (node !== VALID) continue;
      if (compare(placement, best, this.most) < 0) [best, bestLength] = [placement.standing(), flips.length];
      node = this.nextKick();
    }
    const chain = bestLength > 0 ? { flips: flips.slice(0, bestLength), standing: best } : undefined;
    this.backTo(0, before);
    return chain;
  }

  /** Keeps the longest prefix that leaves the set valid and `isWanted`. Returns whether there is one. */
  follow(flips: readonly number[], isWanted: (before: Standing) => boolean): boolean {
    const { placement } = this;
    const before = placement.standing();
    let [kept, keptLength] = [before, 0];
    for (const node of flips) {
      this.push(node);
      if (isWanted(before) && this.nextMend() === VALID) [kept, keptLength] = [placement.standing(), this.flips.length];
    }
    this.backTo(keptLength, kept);
    return keptLength > 0;
  }

  private push(node: number): void {
    const { placement, relieved, links } = this;
    const { occupied } = placement;
    const note = (other: number): unknown => occupied[other] && this.mayFlip(other) && relieved.push(other);
    let looks = mostLookedAt;
    this.isLocked[node] = 1;
    placement.flip(node, (target) => looks-- > 0 && placement.around(target, note));
    links?.flipped(node);
    // A neighbour may have been there only to join it, or for what it now joins.
    if (placement.site.rules.connected) links?.monitorsBeside(node).subarray(0, mostLookedAt).forEach(note);
    this.flips.push(node);
    if (links) this.changed.push(node);
    this.flipCount++;
  }

  private backTo(length: number, { cost }: Standing): void {
    for (const node of this.flips.splice(length).reverse()) {
      this.placement.flip(node);
      this.links?.flipped(node);
      this.isLocked[node] = 0;
    }
    this.placement.cost = cost;
    this.changed.length = 0;
    this.keep();
  }

  private keep(): void {
    for (const node of this.flips) this.isLocked[node] = 0;
    this.flips.length = this.relieved.length = 0;
  }

  private mayFlip(node: number): boolean {
    const { placement, guide } = this;
    return !this.isLocked[node] && placement.isFree(node) && guide?.[node] !== placement.occupied[node];
  }

  /** A node whose change mends a broken rule. */
  private nextMend(): number {
    const { placement, links, changed, random } = this;
    const { independent, connected, maxSize = Number.POSITIVE_INFINITY } = placement.site.rules;
    for (; links && independent && changed.length > 0; changed.pop()) {
      const node = changed[changed.length - 1];
      const [other] = placement.occupied[node] ? links.monitorsBeside(node) : [];
      if (other !== undefined) return this.leastNeeded([node, other]);
    }
    if (placement.size > maxSize)
      return this.leastNeeded([...this.lastOf(this.relieved), ...this.lastOf(this.weakest)]);
    if (placement.missed > 0 && placement.size < maxSize) return this.mostUseful();
    const group = connected ? links?.detached(changed) : undefined;
    if (links && group) {
      const isSpare = group.length === 1 && placement.lossAt(group[0], 1) === 0;
      const leaving = isSpare || random.fraction() < noise ? this.leastNeeded(group.slice(-mostLookedAt)) : STUCK;
      const node = leaving >= 0 ? leaving : links.stepOutOf(group, (other) => this.mayFlip(other), random);
      return node >= 0 ? node : this.leastNeeded(group);
    }
    changed.length = 0;
    return VALID;
  }

  /** Where a valid chain goes on. Past the limit, only taking back some move can help. */
  private nextKick(): number {
    const { placement, moved, random } = this;
    const isPast = placement.moves > this.most;
    const node = isPast && random.below(2) ? STUCK : this.leastNeeded(this.lastOf(this.relieved));
    const other = node < 0 && isPast && moved.length > 0 ? moved[random.below(moved.length)] : node;
    return other >= 0 && this.mayFlip(other) ? other : STUCK;
  }

  /** The last few of a list that are monitors and may go. */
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
    const isByChance = random.fraction() < noise;
    let [best, least] = [STUCK, Number.POSITIVE_INFINITY];
    for (const node of monitors) {
      if (!this.mayFlip(node)) continue;
      const loss = isByChance ? 0 : placement.lossAt(node);
      // Under a budget each target counts. Otherwise one new monitor may do for several.
      const rank = placement.site.rules.maxSize === undefined ? loss * random.fraction() : loss + random.fraction();
      const drawn = isByChance ? random.fraction() : rank;
      if (drawn < least) [best, least] = [node, drawn];
    }
    return best;
  }

  /** Of the nodes that could observe one of the latest targets to lack an observer, one that observes many for its cost. */
  private mostUseful(): number {
    const { placement, tally, random, links } = this;
    const { occupied, lacking, site } = placement;
    const count = Math.min(lacking.size, mostLookedAt);
    const latest = (back: number): number => lacking.items[lacking.size - 1 - (back % count)];
    const first = random.below(count);
    const options: number[] = [];
    placement.around(latest(first), (node) => {
      if (occupied[node] || !this.mayFlip(node)) return;
      options.push(node);
      tally[node] = 1;
    });
    for (let done = 1; done < count && options.length > 1; done++) {
      placement.around(latest(first + done), (node) => tally[node] > 0 && tally[node]++);
    }
    const isByChance = random.fraction() < noise;
    let [best, highest] = [STUCK, -1];
    for (const node of options) {
      const ejected = site.rules.independent && links ? links.monitorsBeside(node).length : 0;
      const gain = tally[node] ** 2 / (1 + ejected) ** 2 / (placement.costAt(node) || Number.MIN_VALUE);
      const merit = isByChance ? random.fraction() : gain * (1 + random.fraction());
      if (merit > highest) [best, highest] = [node, merit];
      tally[node] = 0;
    }
    return best;
  }
}
