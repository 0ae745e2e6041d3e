import type { Adjacency } from "../../graph/csr.js";
import { TUNING } from "../../util/tuning.js";
import { WorkList } from "../../util/work-list.js";

const { longestShortLine } = TUNING.reductions;

/**
 * The rows, or the columns, of an instance that is being reduced. A *line* is a row or a column, and its members are
 * the lines that cross it.
 *
 * A line is gone once its `size` is 0. Until then `size` counts its live members, which lie in ascending order between
 * `start` and `end`, among dead ones that `tidy` has not yet swept out. `signature` has a bit for at least each live
 * member, which rules out most subset tests at once, as in MiniSat's subsumption test. A line that has shrunk since the
 * rules last examined it waits in the queue `short` or `long`. Long lines wait until no short one is left, so that a
 * hub is not read again for each neighbour that goes.
 */
export class Lines {
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly members: Int32Array;
  readonly size: Int32Array;
  readonly signature: Int32Array;
  readonly short: WorkList;
  readonly long: WorkList;

  /** Uses the given arrays without a copy, and changes them. */
  constructor({ start, nodes }: Adjacency) {
    const count = start.length - 1;
    this.start = start;
    this.end = start.slice(1);
    this.members = nodes;
    this.size = new Int32Array(count);
    this.signature = new Int32Array(count);
    this.short = new WorkList(count);
    this.long = new WorkList(count);
    for (let line = 0; line < count; line++) {
      let signature = 0;
      for (let entry = start[line]; entry < start[line + 1]; entry++) signature |= bitOf(nodes[entry]);
      this.signature[line] = signature;
      this.size[line] = start[line + 1] - start[line];
      this.lookAgainAt(line);
    }
  }

  remove(line: number, crossing: Lines): void {
    this.size[line] = 0;
    this.signature[line] = 0;
    for (let entry = this.start[line], end = this.end[line]; entry < end; entry++) {
      const member = this.members[entry];
      if (crossing.size[member] === 0) continue;
      crossing.size[member]--;
      crossing.lookAgainAt(member);
    }
  }

  /** Sweeps the dead members out of a live line's list, which makes the line *tidy*. */
  tidy(line: number, crossing: Lines): void {
    const { members } = this;
    const end = this.end[line];
    let kept = this.start[line];
    if (end - kept === this.size[line]) return;
    let signature = 0;
    for (let entry = kept; entry < end; entry++) {
      if (crossing.size[members[entry]] === 0) continue;
      signature |= bitOf(members[entry]);
      members[kept++] = members[entry];
    }
    this.end[line] = kept;
    this.signature[line] = signature;
  }

  /** How many members of the tidy line `inner` are found in `outer` before one is missing. */
  sharedRun(inner: number, outer: number): number {
    const { members } = this;
    const first = this.start[inner];
    const outerEnd = this.end[outer];
    let low = this.start[outer];
    for (let entry = first, end = this.end[inner]; entry < end; entry++) {
      const wanted = members[entry];
      if (low < outerEnd && members[low] < wanted) {
        for (let high = outerEnd; low < high; ) {
          const middle = (low + high) >>> 1;
          if (members[middle] < wanted) low = middle + 1;
          else high = middle;
        }
      }
      if (low === outerEnd || members[low++] !== wanted) return entry - first;
    }
    return this.size[inner];
  }

  /** Appends a member, which must be higher than the others. There must be room after the line's end. */
  push(line: number, member: number): void {
    this.members[this.end[line]++] = member;
    this.size[line]++;
    this.signature[line] |= bitOf(member);
    this.lookAgainAt(line);
  }

  /** The live members. It is a view, valid only until the line changes. */
  at(line: number, crossing: Lines): Int32Array {
    this.tidy(line, crossing);
    return this.members.subarray(this.start[line], this.end[line]);
  }

  lookAgainAtAll(): void {
    for (let line = 0; line < this.size.length; line++) this.lookAgainAt(line);
  }

  lookAgainAt(line: number): void {
    const size = this.size[line];
    if (size > 0) (size > longestShortLine ? this.long : this.short).add(line);
  }
}

function bitOf(member: number): number {
  return 1 << (Math.imul(member, 0x9e3779b1) >>> 27);
}
