import type { Cover, Covering } from "../covering/covering.js";

const NONE = -1;
/** Matchings here need a few dozen. The limit keeps a rare bad case from taking quadratic time. */
const MOST_PHASES = 400;

/**
 * Replaces `best` by a small cover made of its own columns and those of `other`, which need not be a cover.
 * Returns how many columns that saved.
 *
 * Columns that both have, stay. Each remaining row is tied to one column of either set, and needs one of the two. That
 * is vertex cover in a bipartite graph, which a maximum matching solves (Kőnig's theorem). So a gain in one place is
 * kept even if `other` is worse elsewhere. Ties go to `other`, which lets a search drift.
 */
export function mergeInto(best: Cover, other: Cover, covering: Covering): number {
  const ties = tieRows(best, other, covering);
  const isReached = reachedByAlternatingPaths(ties, best.length);
  if (!isReached) return 0;
  let saved = 0;
  for (const column of ties.old) {
    best[column] = isReached[column];
    saved += 1 - best[column];
  }
  for (const column of ties.fresh) {
    best[column] = 1 - isReached[column];
    saved -= best[column];
  }
  return saved;
}

/** The columns that only `best` has, those that only `other` has, and for each of the latter its `partners`. */
interface Ties {
  readonly old: readonly number[];
  readonly fresh: readonly number[];
  readonly start: Int32Array;
  readonly partners: readonly number[];
}

function tieRows(best: Cover, other: Cover, { rowCount, columnCount, rowsOf }: Covering): Ties {
  const { start, nodes } = rowsOf;
  const [UNCOVERED, COVERED, SETTLED] = [0, 1, 2];
  const state = new Uint8Array(rowCount);
  const mark = (column: number, level: number): void => {
    for (let entry = start[column], end = start[column + 1]; entry < end; entry++) state[nodes[entry]] |= level;
  };
  const candidates: number[] = [];
  const fresh: number[] = [];
  for (let column = 0; column < columnCount; column++) {
    if (other[column]) mark(column, best[column] ? SETTLED : COVERED);
    if (other[column] !== best[column]) (best[column] ? candidates : fresh).push(column);
  }

  const old: number[] = [];
  const oldOf = new Int32Array(rowCount);
  for (const column of candidates) {
    let isNeeded = false;
    for (let entry = start[column], end = start[column + 1]; entry < end; entry++) {
      oldOf[nodes[entry]] = column;
      isNeeded ||= state[nodes[entry]] === UNCOVERED;
    }
    if (isNeeded) mark(column, SETTLED);
    else old.push(column);
  }

  const partners: number[] = [];
  const partnerStart = new Int32Array(fresh.length + 1);
  fresh.forEach((column, index) => {
    for (let entry = start[column], end = start[column + 1]; entry < end; entry++) {
      if (state[nodes[entry]] === COVERED) partners.push(oldOf[nodes[entry]]);
    }
    mark(column, SETTLED);
    partnerStart[index + 1] = partners.length;
  });
  return { old, fresh, start: partnerStart, partners };
}

/** Finds a maximum matching, and flags the columns that alternating paths reach from the unmatched fresh ones. */
function reachedByAlternatingPaths({ fresh, start, partners }: Ties, columnCount: number): Uint8Array | undefined {
  // Fresh columns go by their index in `fresh`, and old ones by their own number.
  const mateOfFresh = new Int32Array(fresh.length).fill(NONE);
  const mateOfOld = new Int32Array(columnCount).fill(NONE);
  const cameFrom = new Int32Array(columnCount);
  const metInPhase = new Uint16Array(columnCount);
  const rootOf = new Int32Array(fresh.length);
  const queue = new Int32Array(fresh.length);

  for (let phase = 1; phase <= MOST_PHASES; phase++) {
    let length = 0;
    let hasGrown = false;
    for (let index = 0; index < fresh.length; index++) {
      if (mateOfFresh[index] === NONE) queue[length++] = rootOf[index] = index;
    }
    for (let head = 0; head < length; head++) {
      const from = queue[head];
      const root = rootOf[from];
      for (let tie = start[from]; tie < start[from + 1] && mateOfFresh[root] === NONE; tie++) {
        const column = partners[tie];
        if (metInPhase[column] === phase) continue;
        metInPhase[column] = phase;
        cameFrom[column] = from;
        if (mateOfOld[column] !== NONE) {
          rootOf[mateOfOld[column]] = root;
          queue[length++] = mateOfOld[column];
          continue;
        }
        hasGrown = true;
        for (let free = column; free !== NONE; ) {
          const mate = cameFrom[free];
          const released = mateOfFresh[mate];
          mateOfOld[free] = mate;
          mateOfFresh[mate] = free;
          free = released;
        }
      }
    }
    if (hasGrown) continue;
    const isReached = new Uint8Array(columnCount);
    for (const column of partners) if (metInPhase[column] === phase) isReached[column] = 1;
    for (let head = 0; head < length; head++) isReached[fresh[queue[head]]] = 1;
    return isReached;
  }
  return undefined;
}
