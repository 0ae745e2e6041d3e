// A random simple regular graph, by the pairing model (Bollobás, 1980) and the switch chain (see Greenhill,
// arXiv:1412.5249). Each node has `degree` consecutively numbered stubs (half-edges), and an edge is a pair of stubs.
import type { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";

const {
  mostDegreeForRetries,
  triesToRepair,
  switchWork,
  fewestSwitchesPerEdge,
  mostSwitchesPerEdge,
  switchesBetweenPauses,
} = TUNING.randomGraphs;

const stage = "Drawing the graph";

/** For each stub, the one that it is paired with. `degree` is below half of `nodeCount`. */
export function* regularPartners(nodeCount: number, degree: number, random: Random): Work<Int32Array> {
  const pairing = new Pairing(nodeCount, degree, random);
  const mayRepair = degree > mostDegreeForRetries;
  do {
    yield { stage, done: 0 };
    pairing.shuffle();
  } while (!pairing.makeSimple(mayRepair ? triesToRepair : 0));
  if (!mayRepair) return pairing.partners;

  // A repair favours some graphs. Random switches undo that, since their stationary distribution is uniform over simple
  // graphs.
  const edgeCount = (nodeCount * degree) / 2;
  const total = Math.min(
    Math.max(switchWork / degree, fewestSwitchesPerEdge * edgeCount),
    mostSwitchesPerEdge * edgeCount,
  );
  for (let done = 0; done < total; done++) {
    if (done % switchesBetweenPauses === 0) yield { stage, done, total };
    pairing.trySwitch(random.evenlyBelow(2 * edgeCount));
  }
  return pairing.partners;
}

class Pairing {
  readonly partners: Int32Array;
  private readonly degree: number;
  private readonly random: Random;

  constructor(nodeCount: number, degree: number, random: Random) {
    this.partners = new Int32Array(nodeCount * degree);
    this.degree = degree;
    this.random = random;
  }

  /** Draws a uniformly random pairing. Stubs are added two at a time, and the pairing so far stays uniform. */
  shuffle(): void {
    const { partners, random } = this;
    for (let stub = 0; stub < partners.length; stub += 2) {
      const other = random.evenlyBelow(stub + 1);
      if (other < stub) this.join(stub, partners[other]);
      this.join(stub + 1, other);
    }
  }

  /** Removes each loop and repeated edge by switches. False if one is still there after `tries` of them. */
  makeSimple(tries: number): boolean {
    for (let stub = 0; stub < this.partners.length; stub++) {
      for (let tried = 0; this.count(stub, this.partners[stub]) > 1; tried++) {
        if (tried === tries) return false;
        this.trySwitch(stub);
      }
    }
    return true;
  }

  /** Swaps ends with a random edge, unless that would make a loop or repeat an edge. */
  trySwitch(stub: number): void {
    const { partners } = this;
    const other = this.random.evenlyBelow(partners.length);
    const [end, otherEnd] = [partners[stub], partners[other]];
    const [a, b, c, d] = [this.nodeOf(stub), this.nodeOf(other), this.nodeOf(end), this.nodeOf(otherEnd)];
    if (a === b || c === d || (a === c && b === d) || this.count(stub, other) > 0 || this.count(end, otherEnd) > 0)
      return;
    this.join(stub, other);
    this.join(end, otherEnd);
  }

  /** The number of edges between the nodes of two stubs. A loop counts twice. */
  private count(one: number, other: number): number {
    const { partners, degree } = this;
    const [from, to] = [one - (one % degree), other - (other % degree)];
    let count = 0;
    for (let stub = from; stub < from + degree; stub++)
      if (partners[stub] >= to && partners[stub] < to + degree) count++;
    return count;
  }

  private nodeOf(stub: number): number {
    return Math.floor(stub / this.degree);
  }

  private join(one: number, other: number): void {
    this.partners[one] = other;
    this.partners[other] = one;
  }
}
