// The ids of a graph from a file or Neo4j live in one byte buffer with a hash table of their own. A `Map` ends at 2^24
// entries, and would need a string for every id that a reader meets.
import { scramble } from "../../src/util/random.js";
import { badInput } from "./errors.js";
import type { NodeIndex } from "./graph-source.js";
import { IntList } from "./int-list.js";

const MOST_BYTES = 2 ** 31 - 1;
const ZERO = 0x30;
/** Numeric ids below this skip the hash table. They index an array, whose pages are allocated on demand. */
const DIRECT_BELOW = 1 << 24;
const PAGE_BITS = 14;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** Numbers ids in the order in which they appear. Ids are UTF-8, compared byte for byte, so `7` and `007` differ. */
export class NodeIds implements NodeIndex {
  count = 0;
  /** Whether every id so far is a plain number: up to nine digits, without a sign or a leading zero. */
  areAllNumbers = true;
  /** Open addressing, at most half full. A slot is two integers: a key, and its node plus one (0 if free). */
  private slots = new Int32Array(2 * 1024);
  private slotsUsed = 0;
  /**
   * For each numeric id below `DIRECT_BELOW`, its node plus one. That takes 4 bytes, against 16 or more in the hash
   * table, so more ids fit the CPU's cache.
   */
  private readonly pages: (Int32Array | undefined)[] = Array.from({ length: DIRECT_BELOW >> PAGE_BITS });
  private text = Buffer.allocUnsafe(1 << 12);
  /** The id of node `n` lies in `text` from `offsets[n]` to `offsets[n + 1]`. */
  private offsets = new IntList();
  private scratch = Buffer.allocUnsafe(256);

  constructor() {
    this.offsets.push(0);
  }

  at(node: number): string {
    return this.text.toString("utf8", this.offsets.at(node), this.offsets.at(node + 1));
  }

  /** The node with this id, which is added if it is new. */
  add(id: string): number {
    const length = this.encode(id);
    return this.addBytes(this.scratch, 0, length);
  }

  addBytes(bytes: Uint8Array, start: number, end: number): number {
    const key = keyOf(bytes, start, end);
    if (key >= 0 && key < DIRECT_BELOW) {
      const page = this.pages[key >> PAGE_BITS] ?? this.addPage(key >> PAGE_BITS);
      if (page[key & PAGE_MASK] === 0) page[key & PAGE_MASK] = this.store(bytes, start, end);
      return page[key & PAGE_MASK] - 1;
    }
    const slot = this.slotOf(key, bytes, start, end);
    if (this.slots[slot + 1] !== 0) return this.slots[slot + 1] - 1;
    this.slots[slot + 1] = this.store(bytes, start, end);
    this.slots[slot] = key;
    this.areAllNumbers &&= key >= 0;
    if (4 * ++this.slotsUsed > this.slots.length) this.doubleSlots();
    return this.count - 1;
  }

  /** As `add`, for a whole number from 0, of up to nine digits. */
  addNumber(value: number): number {
    const entry =
      value < DIRECT_BELOW
        ? (this.pages[value >> PAGE_BITS]?.[value & PAGE_MASK] ?? 0)
        : this.slots[this.slotOf(value, this.scratch, 0, 0) + 1];
    return entry > 0 ? entry - 1 : this.addDigits(value);
  }

  find(id: string): number {
    const length = this.encode(id);
    const key = keyOf(this.scratch, 0, length);
    if (key >= 0 && key < DIRECT_BELOW) return (this.pages[key >> PAGE_BITS]?.[key & PAGE_MASK] ?? 0) - 1;
    return this.slots[this.slotOf(key, this.scratch, 0, length) + 1] - 1;
  }

  /** Renumbers the nodes: plain numbers first, by value, and then the rest by their bytes. Returns the old numbers. */
  sort(): Int32Array {
    const { text, slots } = this;
    const offsets = this.offsets.view();
    const ranks = new Float64Array(this.count).map((_, node) => rankOf(text, offsets[node], offsets[node + 1]));
    const order = new Int32Array(this.count)
      .map((_, node) => node)
      .sort(
        (one, other) =>
          ranks[one] - ranks[other] ||
          compare(text, offsets[one], offsets[one + 1], offsets[other], offsets[other + 1]),
      );
    const entryOf = new Int32Array(this.count + 1);
    [this.text, this.offsets, this.count] = [Buffer.allocUnsafe(text.length), new IntList(), 0];
    this.offsets.push(0);
    for (const node of order) entryOf[node + 1] = this.store(text, offsets[node], offsets[node + 1]);
    for (let slot = 1; slot < slots.length; slot += 2) slots[slot] = entryOf[slots[slot]];
    for (const page of this.pages) page?.set(page.map((entry) => entryOf[entry]));
    return order;
  }

  private addDigits(value: number): number {
    const { scratch } = this;
    let start = scratch.length;
    for (let rest = value; rest > 0 || start === scratch.length; rest = (rest / 10) | 0) {
      scratch[--start] = ZERO + (rest % 10);
    }
    return this.addBytes(scratch, start, scratch.length);
  }

  private addPage(index: number): Int32Array {
    const page = new Int32Array(1 << PAGE_BITS);
    this.pages[index] = page;
    return page;
  }

  private encode(id: string): number {
    if (this.scratch.length < 3 * id.length) this.scratch = Buffer.allocUnsafe(3 * id.length);
    // Most ids are short and ASCII, and copying those here is faster than a call into Node.
    for (let index = 0; index < id.length; index++) {
      const code = id.charCodeAt(index);
      if (code > 0x7f) return this.scratch.write(id);
      this.scratch[index] = code;
    }
    return id.length;
  }

  private slotOf(key: number, bytes: Uint8Array, start: number, end: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    for (let slot = scramble(key) & mask; ; slot = (slot + 2) & mask) {
      if (slots[slot + 1] === 0) return slot;
      if (slots[slot] === key && (key >= 0 || this.hasId(slots[slot + 1] - 1, bytes, start, end))) return slot;
    }
  }

  private hasId(node: number, bytes: Uint8Array, start: number, end: number): boolean {
    let offset = this.offsets.at(node);
    if (this.offsets.at(node + 1) - offset !== end - start) return false;
    for (let index = start; index < end; index++) if (bytes[index] !== this.text[offset++]) return false;
    return true;
  }

  /** Adds a node, and returns the new count. */
  private store(bytes: Uint8Array, start: number, end: number): number {
    let offset = this.offsets.at(this.count);
    const needed = offset + end - start;
    if (needed > MOST_BYTES) throw badInput("The node ids add up to more than 2 GB of text. Use shorter ids.");
    if (needed > this.text.length) this.text = Buffer.concat([this.text], Math.min(2 * needed, MOST_BYTES));
    for (let index = start; index < end; index++) this.text[offset++] = bytes[index];
    this.offsets.push(offset);
    return ++this.count;
  }

  private doubleSlots(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = scramble(old[from]) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}

/** A sort key that decides most comparisons: a plain number's value, or else 2^48 plus the id's first six bytes. */
function rankOf(bytes: Uint8Array, start: number, end: number): number {
  const key = keyOf(bytes, start, end);
  if (key >= 0) return key;
  let rank = 1;
  for (let index = start; index < start + 6; index++) rank = 256 * rank + (index < end ? bytes[index] : 0);
  return rank;
}

function compare(bytes: Uint8Array, start: number, end: number, otherStart: number, otherEnd: number): number {
  for (let index = start, other = otherStart; index < end && other < otherEnd; index++, other++) {
    if (bytes[index] !== bytes[other]) return bytes[index] - bytes[other];
  }
  return end - start - (otherEnd - otherStart);
}

/**
 * The key in the hash table. A plain number of up to nine digits is its own key, so its bytes need no comparing. Any
 * other id gets a hash (a variant of FNV-1a) with the sign bit set.
 */
function keyOf(bytes: Uint8Array, start: number, end: number): number {
  const length = end - start;
  if (length === 1 || (length > 1 && length <= 9 && bytes[start] !== ZERO)) {
    let value = 0;
    let index = start;
    for (; index < end && (bytes[index] ^ ZERO) <= 9; index++) value = 10 * value + (bytes[index] ^ ZERO);
    if (index === end) return value;
  }
  let hash = length;
  for (let index = start; index < end; index++) hash = Math.imul(hash ^ bytes[index], 0x01000193);
  return hash | (1 << 31);
}
