// Lists covers: quickly by a walk, or all of them, as the product of those of each component.

import { FREE } from "../set-cover/model/fixing.js";
import { type Cover, entryCount, type SetCover } from "../set-cover/model/instance.js";
import type { Clock } from "../util/clock.js";
import { nodesWhere } from "../util/nodes-where.js";
import { Random, scramble } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { minimalCovers } from "./minimal-covers.js";
import { minimumCovers } from "./minimum-covers.js";
import type { Oracle } from "./oracle.js";
import { type Fixings, type Part, partsLeft, reductionOf, wholePart } from "./part.js";
import { CoverWalk } from "./walk.js";

const {
  patienceSteps,
  patiencePasses,
  stepsBetweenPauses,
  leastWorkPerCover,
  workPerCoverAndEntry,
  columnsBetweenPauses,
} = TUNING.allCovers;

const stage = "Listing sets";

export interface ListRequest {
  readonly instance: SetCover;
  /** A cover of the kind that is wanted. */
  readonly first: Cover;
  /** If true, it lists covers from which no column can be dropped. If false, covers that cost as much as `first`. */
  readonly isMinimal: boolean;
  /** Listing ends at this many. */
  readonly count: number;
  /** The search ends this long before time is up, so that the covers can still be checked. */
  readonly millisReserved: number;
}

export interface CoverList {
  /** Each cover's columns, in ascending order. */
  readonly covers: readonly Int32Array[];
  /** It is proven that there is no other. */
  readonly areAll: boolean;
}

/** Finds distinct covers by a random walk from `first`. A large instance has plenty of them near any one cover. */
export function* walkCovers(request: ListRequest & { seed: number }, millisLeft: Clock): Work<CoverList> {
  const { instance, first, isMinimal, count, millisReserved } = request;
  const walk = new CoverWalk(instance, first, !isMinimal, new Random(request.seed));
  const { chosen } = walk.state;
  const current = (): Int32Array => chosen.items.slice(0, chosen.size).sort();
  const covers = [current()];
  // Zobrist hashing. Two covers that share a hash would only make the walk miss one.
  let [low, high] = [0, 0];
  const seen = new Set([0]);
  for (let idle = 0; idle < Math.max(patienceSteps, patiencePasses * chosen.size) && chosen.size > 0; ) {
    for (const hasMoved of walk.pass()) {
      if (covers.length === count || millisLeft() <= millisReserved) return { covers, areAll: false };
      if (++idle % stepsBetweenPauses === 0) yield { stage, done: covers.length, total: count };
      for (const column of hasMoved ? walk.moved : []) {
        low ^= scramble(2 * column + 1);
        high ^= scramble(2 * column + 2);
      }
      const hash = (high >> 12) * 2 ** 32 + low;
      if (seen.has(hash)) continue;
      seen.add(hash);
      covers.push(current());
      idle = 0;
      yield { stage, done: covers.length, total: count };
    }
  }
  return { covers, areAll: false };
}

/** Lists covers exhaustively. `fixings` must exclude no wanted cover. Unless `isMinimal`, `first` is a minimum one. */
export function* listCovers(request: ListRequest & { fixings: Fixings }, oracle: Oracle): Work<CoverList> {
  const { first, fixings, isMinimal, count, millisReserved } = request;
  // Costs do not bear on which covers are minimal, so no reduction may go by them.
  const instance = isMinimal ? { ...request.instance, costs: undefined } : request.instance;
  const all = new Uint8Array(instance.columnCount).fill(1);
  const reduction = reductionOf(instance, fixings, { keepsIn: all, keepsOut: all });
  if (!reduction) throw new Error("The roles found so far leave no cover.");
  const parts = yield* partsLeft(wholePart(instance), reduction, oracle.millisLeft);
  const { chosen, columns } = reduction;

  // Every cover takes one list of columns from each factor.
  const factors: (readonly Int32Array[])[] = [[nodesWhere(chosen.length, (column) => chosen[column])]];
  let product = 1;
  for (let column = 0; column < chosen.length && product < count; column++) {
    const isOptional = instance.costs?.values[column] === 0 && fixings[column] === FREE;
    if (!isOptional || chosen[column] || columns.size[column] > 0) continue;
    factors.push([Int32Array.of(), Int32Array.of(column)]);
    product *= 2;
  }
  let areAll = true;
  for (const part of parts) {
    const own = Uint8Array.from(part.origin, (column) => first[column]);
    const list = yield* coversOf(part, { first: own, isMinimal, count: Math.ceil(count / product) }, oracle);
    factors.push(list.covers);
    product *= list.covers.length;
    areAll &&= list.areAll;
  }
  const total = Math.min(product, count);
  // The search may have used all of its time, so this step can take a part of the reserve.
  const covers = yield* combinations(factors, total, () => oracle.millisLeft() + millisReserved / 2);
  return { covers, areAll: areAll && product < count && covers.length === total };
}

function* combinations(
  factors: readonly (readonly Int32Array[])[],
  total: number,
  millisLeft: Clock,
): Work<Int32Array[]> {
  const covers: Int32Array[] = [];
  for (let columns = 0; covers.length < total; ) {
    const cover = combination(factors, covers.length);
    covers.push(cover);
    columns += cover.length + factors.length;
    if (columns < columnsBetweenPauses) continue;
    columns = 0;
    yield { stage, done: covers.length, total };
    if (millisLeft() <= 0) break;
  }
  return covers;
}

function* coversOf(
  { instance, origin }: Part,
  request: Omit<ListRequest, "instance" | "millisReserved">,
  oracle: Oracle,
): Work<CoverList> {
  const { first, isMinimal, count } = request;
  const inWhole = (cover: Cover): Int32Array => origin.filter((_, column) => cover[column]);
  const search = isMinimal ? minimalCovers(instance, oracle) : minimumCovers(instance, first, oracle);
  const covers: Int32Array[] = [];
  let areAll = false;
  while (count > 1 && covers.length < count) {
    const step = search.next();
    if (step.done) {
      areAll = step.value;
      break;
    }
    yield { stage, done: covers.length };
    if (!step.value) continue;
    covers.push(inWhole(step.value));
    if (oracle.millisLeft() <= 0) break;
    oracle.workLeft += leastWorkPerCover + workPerCoverAndEntry * entryCount(instance);
  }
  return { covers: covers.length > 0 ? covers : [inWhole(first)], areAll };
}

/** The digits of `index`, in the mixed radix of the factors' lengths, pick one list from each. */
function combination(factors: readonly (readonly Int32Array[])[], index: number): Int32Array {
  const columns: number[] = [];
  let rest = index;
  for (const lists of factors) {
    for (const column of lists[rest % lists.length]) columns.push(column);
    rest = Math.floor(rest / lists.length);
  }
  return Int32Array.from(columns).sort();
}
