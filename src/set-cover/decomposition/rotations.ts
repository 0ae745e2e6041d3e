// Makes a branch decomposition cheaper by simulated annealing on tree rotations, as is done for the contraction order
// of tensor networks (Kalachev, Panteleev and Yung, 2021).
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import { type BranchTree, joinWork } from "./branch-tree.js";

const { firstTemperature, lastTemperature, leastShareOfWidest, sweepsPerList } = TUNING.decomposition;

export class Rotations {
  private readonly tree: BranchTree;
  private readonly random: Random;
  private readonly marks: Int32Array;
  private stamp = 0;
  private scratch: number[] = [];

  constructor(tree: BranchTree, rowCount: number, random: Random) {
    this.tree = tree;
    this.random = random;
    this.marks = new Int32Array(rowCount);
  }

  /**
   * Tries some rotations at the widest joins, and returns its work, counted in rotations. `progress` runs from 0 to 1
   * as the tree cools.
   */
  sweep(progress: number): number {
    const { left, right, boundary } = this.tree;
    const temperature = firstTemperature * (lastTemperature / firstTemperature) ** progress;
    const widest = boundary.reduce((most, rows) => Math.max(most, rows.length), 0);
    const least = leastShareOfWidest * widest;
    const nodes: number[] = [];
    for (let node = (boundary.length + 1) >> 1; node < boundary.length; node++) {
      if (Math.max(boundary[left[node]].length, boundary[right[node]].length) >= least) nodes.push(node);
    }
    for (let sweep = 0; sweep < sweepsPerList; sweep++) for (const node of nodes) this.tryAt(node, temperature);
    return sweepsPerList * nodes.length + (boundary.length >> 5) + 1;
  }

  /** Tries a random rotation at `top`: from ((stays, leaves), uncle) to ((stays, uncle), leaves). */
  private tryAt(top: number, temperature: number): void {
    const { random } = this;
    const { left, right, boundary } = this.tree;
    const choice = random.below(4);
    const isLeft = left[right[top]] < 0 || (choice & 1 && left[left[top]] >= 0);
    const inner = isLeft ? left[top] : right[top];
    const uncle = isLeft ? right[top] : left[top];
    if (left[inner] < 0) return;
    const stays = choice & 2 ? left[inner] : right[inner];
    const leaves = choice & 2 ? right[inner] : left[inner];
    const width = this.boundaryOf(boundary[stays], boundary[uncle], boundary[leaves], boundary[top]);

    const ofStays = boundary[stays].length;
    const ofLeaves = boundary[leaves].length;
    const ofUncle = boundary[uncle].length;
    const ofInner = boundary[inner].length;
    const ofTop = boundary[top].length;
    const before = joinWork(ofStays, ofLeaves, ofInner) + joinWork(ofInner, ofUncle, ofTop);
    const after = joinWork(ofStays, ofUncle, width) + joinWork(width, ofLeaves, ofTop);
    if (!(after <= before || Math.log(after / before) < -temperature * Math.log(1 - random.fraction()))) return;

    boundary[inner] = this.scratch.slice(0, width);
    left[inner] = stays;
    right[inner] = uncle;
    left[top] = inner;
    right[top] = leaves;
  }

  /** Puts in `scratch` the rows of the first two lists that are also in one of the last two. Returns their number. */
  private boundaryOf(one: number[], other: number[], sibling: number[], parent: number[]): number {
    const { marks, scratch } = this;
    const stamp = ++this.stamp;
    for (let place = 0; place < sibling.length; place++) marks[sibling[place]] = stamp;
    for (let place = 0; place < parent.length; place++) marks[parent[place]] = stamp;
    let width = 0;
    for (let place = 0; place < one.length; place++) {
      const row = one[place];
      if (marks[row] === stamp) scratch[width++] = row;
      marks[row] = 0;
    }
    for (let place = 0; place < other.length; place++)
      if (marks[other[place]] === stamp) scratch[width++] = other[place];
    return width;
  }
}
