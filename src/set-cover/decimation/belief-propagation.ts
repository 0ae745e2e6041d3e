// Belief propagation for set cover, or hitting set (Mézard and Tarzia, 2007), with sequential updates.
// It is exact on trees without mutual arcs. With them it is an approximation, whose sets are still smaller than `bpd`'s
// on random undirected graphs.
// The data is laid out for the sweep of assembly/sweep.ts, which takes four columns at once, one in each SIMD lane.

import type { Random } from "../../util/random.js";
import { TopK } from "../../util/top-k.js";
import { TUNING } from "../../util/tuning.js";
import type { SetCover } from "../model/instance.js";
import type { Residual, ResidualListener } from "./residual.js";
import { SWEEP_BINARY } from "./sweep-binary.js";

const { windowLength, leastFirstMessage } = TUNING.decimation;

const LANES = 4;
/** The sizes of a step and of a group (see assembly/sweep.ts), in 32-bit words like all offsets in this file. */
const STEP = 2 * LANES;
const GROUP = 3 * LANES;
const WORDS_PER_PAGE = 1 << 14;
/** Keeps a weight above the subnormal range of 32-bit floats. */
const LEAST_WEIGHT = 1e-30;

type Sweep = (groups: number, groupCount: number, steps: number, scratch: number, damping: number) => void;
let compiled: WebAssembly.Module | undefined;

/**
 * Estimates how likely each column is to be in a small cover that completes a residual.
 *
 * An entry's message is 1 over the chance that its column is not chosen, in the instance without its row. A row holds
 * the product of those chances. A covered row holds 0 and a dropped column has weight 0, so their entries have no
 * effect until `compact` removes them. Lanes are padded with entries of a spare row that is always covered.
 */
export class BeliefPropagation implements ResidualListener {
  /** Entries in memory, dead ones included: the residual's `entriesLeft` when it was last laid out. */
  entriesHeld = 0;

  /** The column in each lane of each group, or -1. */
  private readonly columnAt: Int32Array;
  private slotCount = 0;
  private readonly residual: Residual;
  private readonly weightOf: (column: number) => number;
  private readonly slotOf: Int32Array;
  private readonly integers: Int32Array;
  private readonly floats: Float32Array;
  private readonly run: Sweep;
  private readonly spareRow: number;
  private readonly groups: number;
  private readonly scratch: number;
  private readonly steps: number;
  private stepsEnd = 0;
  private readonly window: Window;

  /** A cover of cost `c` has weight `exp(-x c)`. `residual` must have no chosen column yet. */
  constructor(instance: SetCover, residual: Residual, x: number, random: Random) {
    const { rowCount, columnCount, rowsOf, costs } = instance;
    const { longest, stepBound } = measure(residual.gain);
    const groupCount = Math.ceil(columnCount / LANES);
    this.residual = residual;
    const unitWeight = Math.exp(-x);
    this.weightOf = costs ? (column) => Math.max(Math.exp(-x * costs.values[column]), LEAST_WEIGHT) : () => unitWeight;
    this.columnAt = new Int32Array(LANES * groupCount);
    this.slotOf = new Int32Array(columnCount);
    this.window = new Window(residual.entriesLeft);
    this.spareRow = rowCount;
    this.groups = STEP * Math.ceil((rowCount + 1) / STEP);
    this.scratch = this.groups + STEP * Math.ceil((GROUP * groupCount) / STEP);
    this.steps = this.scratch + STEP * Math.ceil(longest / 2);
    const memory = new WebAssembly.Memory({ initial: Math.ceil((this.steps + STEP * stepBound) / WORDS_PER_PAGE) });
    compiled ??= new WebAssembly.Module(SWEEP_BINARY);
    this.run = new WebAssembly.Instance(compiled, { env: { memory } }).exports.sweep as Sweep;
    this.integers = new Int32Array(memory.buffer);
    this.floats = new Float32Array(memory.buffer);

    this.beginLayout();
    const { window } = this;
    for (let column = 0; column < columnCount; column++) {
      // Equal messages would stay equal on a symmetric graph, and then favour no column.
      const message = 1 + (leastFirstMessage + random.fraction()) * (rowCount / this.entriesHeld);
      for (let entry = rowsOf.start[column], end = rowsOf.start[column + 1]; entry < end; entry++) {
        window.addEntry(rowsOf.nodes[entry], message);
      }
      window.endColumn(column);
      if (window.count === windowLength) this.layOutWindow();
    }
    this.layOutWindow();
  }

  rowCovered(row: number): void {
    this.floats[row] = 0;
  }

  columnDropped(column: number): void {
    this.floats[this.weightAt(this.slotOf[column])] = 0;
  }

  /** Renews the messages, one group after another. Each keeps the share `damping` of its last value. */
  sweep(damping: number): void {
    this.run(4 * this.groups, this.slotCount / LANES, 4 * this.steps, 4 * this.scratch, damping);
  }

  /**
   * The live columns with the highest odds of being chosen, best first. If there are fewer than `count`, the rest are
   * 0.
   */
  likeliest(count: number): Int32Array {
    const { floats, columnAt, slotCount } = this;
    const { gain } = this.residual;
    const top = new TopK(count);
    let bar = -1;
    for (let slot = 0, place = this.groups + LANES; slot < slotCount; slot += LANES, place += GROUP) {
      for (let lane = 0; lane < LANES; lane++) {
        const odds = floats[place + lane];
        if (odds <= bar) continue;
        const column = columnAt[slot + lane];
        if (column < 0 || gain[column] === 0) continue;
        top.offer(column, -odds);
        bar = -top.highestScore;
      }
    }
    return top.sorted();
  }

  /**
   * Removes the entries of covered rows and dropped columns. It works in place, since writing never overtakes reading.
   */
  compact(): void {
    const { integers, floats, columnAt, window, slotCount } = this;
    const { gain, options } = this.residual;
    let first = this.steps;
    this.beginLayout();
    for (let slot = 0; slot < slotCount; slot += LANES) {
      const end = integers[this.weightAt(slot) + 2 * LANES] >>> 2;
      for (let lane = 0; lane < LANES; lane++) {
        const column = columnAt[slot + lane];
        if (column < 0 || gain[column] === 0) continue;
        for (let place = first + lane, left = gain[column]; left > 0; place += STEP) {
          const row = integers[place] >>> 2;
          if (options[row] === 0) continue;
          window.addEntry(row, floats[place + LANES]);
          left--;
        }
        window.endColumn(column);
      }
      first = end;
      if ((slot + LANES) % windowLength === 0) this.layOutWindow();
    }
    this.layOutWindow();
  }

  private weightAt(slot: number): number {
    return this.groups + GROUP * (slot >> 2) + (slot & 3);
  }

  private beginLayout(): void {
    const { options, entriesLeft } = this.residual;
    for (let row = 0; row < options.length; row++) this.floats[row] = Math.min(options[row], 1);
    this.entriesHeld = entriesLeft;
    this.slotCount = 0;
    this.stepsEnd = this.steps;
  }

  private layOutWindow(): void {
    const { integers, floats, window } = this;
    const { start, rows, messages } = window;
    const order = window.longestFirst();
    for (let index = 0; index < order.length; index += LANES) {
      const end = this.stepsEnd + STEP * window.lengthOf(order[index]);
      integers[this.weightAt(this.slotCount) + 2 * LANES] = 4 * end;
      for (let lane = 0; lane < LANES; lane++) {
        const slot = this.slotCount++;
        let place = this.stepsEnd + lane;
        this.columnAt[slot] = -1;
        floats[this.weightAt(slot)] = 0;
        if (index + lane < order.length) {
          const held = order[index + lane];
          this.columnAt[slot] = window.columns[held];
          this.slotOf[window.columns[held]] = slot;
          floats[this.weightAt(slot)] = this.weightOf(window.columns[held]);
          for (let entry = start[held], last = start[held + 1]; entry < last; entry++, place += STEP) {
            integers[place] = 4 * rows[entry];
            floats[place + LANES] = messages[entry];
            floats[rows[entry]] /= messages[entry];
          }
        }
        for (; place < end; place += STEP) {
          integers[place] = 4 * this.spareRow;
          floats[place + LANES] = 1;
        }
      }
      this.stepsEnd = end;
    }
    window.clear();
  }
}

/** Buffers consecutive columns, so that they can be laid out longest first and the lanes of a group end together. */
class Window {
  readonly columns = new Int32Array(windowLength);
  readonly start = new Int32Array(windowLength + 1);
  readonly rows: Int32Array;
  readonly messages: Float32Array;
  count = 0;
  private used = 0;
  private readonly order = new Int32Array(windowLength);

  /** The arrays are sized for the worst case, but pages that are never written take no physical memory. */
  constructor(mostEntries: number) {
    this.rows = new Int32Array(mostEntries);
    this.messages = new Float32Array(mostEntries);
  }

  addEntry(row: number, message: number): void {
    this.rows[this.used] = row;
    this.messages[this.used++] = message;
  }

  endColumn(column: number): void {
    this.columns[this.count++] = column;
    this.start[this.count] = this.used;
  }

  lengthOf(held: number): number {
    return this.start[held + 1] - this.start[held];
  }

  /** A counting sort by length. Columns of 64 entries or more share a bucket, which is then sorted by comparison. */
  longestFirst(): Int32Array {
    const order = this.order.subarray(0, this.count);
    const next = new Int32Array(66);
    for (let held = 0; held < this.count; held++) next[65 - Math.min(this.lengthOf(held), 64)]++;
    for (let bucket = 1; bucket < 66; bucket++) next[bucket] += next[bucket - 1];
    const longCount = next[1];
    for (let held = 0; held < this.count; held++) order[next[64 - Math.min(this.lengthOf(held), 64)]++] = held;
    order.subarray(0, longCount).sort((a, b) => this.lengthOf(b) - this.lengthOf(a));
    return order;
  }

  clear(): void {
    this.count = 0;
    this.used = 0;
  }
}

/** The length of the longest column, and an upper bound on the steps that the layout takes. */
function measure(lengths: Int32Array): { longest: number; stepBound: number } {
  let longest = 0;
  let stepBound = 0;
  for (let first = 0; first < lengths.length; first += windowLength) {
    let most = 0;
    let sum = 0;
    for (let column = first; column < Math.min(first + windowLength, lengths.length); column++) {
      most = Math.max(most, lengths[column]);
      sum += lengths[column];
    }
    longest = Math.max(longest, most);
    // No group but the first is longer than any lane of the group before it.
    stepBound += most + Math.ceil(sum / LANES);
  }
  return { longest, stepBound };
}
