// Lists the covers from which no column can be dropped, by the backtracking of MMCS (Murakami and Uno, 2014).
import { searchStateOf } from "../set-cover/local-search/multicover-state.js";
import type { SearchState } from "../set-cover/local-search/search-state.js";
import type { Cover, SetCover } from "../set-cover/model/instance.js";
import { TUNING } from "../util/tuning.js";
import type { Oracle } from "./oracle.js";

const { stepsBetweenPauses, rowsCompared } = TUNING.allCovers;

const WORK_PER_STEP = 100;

/** One level of the search: it tries each of these columns in turn, with those before it barred. */
interface Level {
  readonly columns: Int32Array;
  tried: number;
}

/**
 * Yields each cover, or `undefined` to pause, and returns whether those were all. In a minimal cover each column has a
 * row that depends on it. Adding columns never gives it a new one, so a branch ends as soon as a column has none.
 */
export function* minimalCovers(instance: SetCover, oracle: Oracle): Generator<Cover | undefined, boolean> {
  const { state, candidates } = searchStateOf(instance);
  state.reset(new Uint8Array(instance.columnCount), 1);
  const isBarred = new Uint8Array(instance.columnCount);
  const levels = [levelFor(state, isBarred)];
  for (let steps = 1; levels.length > 0; steps++) {
    if (steps % stepsBetweenPauses === 0) {
      oracle.workLeft -= state.work + stepsBetweenPauses * WORK_PER_STEP;
      state.work = 0;
      if (!oracle.hasBudget()) return false;
      yield undefined;
    }
    const level = levels[levels.length - 1];
    if (level.tried > 0) state.remove(level.columns[level.tried - 1]);
    if (level.tried === level.columns.length) {
      for (const column of level.columns) isBarred[column] = 0;
      levels.pop();
      continue;
    }
    const column = level.columns[level.tried++];
    const affected = candidates.columns.subarray(0, candidates.gather(column, -1));
    for (const other of affected) candidates.regained[other] = 0;
    isBarred[column] = 1;
    state.add(column);
    if (affected.some((other) => state.score[other] === 0)) continue;
    if (state.uncovered.size === 0) yield state.isChosen;
    else levels.push(levelFor(state, isBarred));
  }
  return true;
}

/** Branches on an uncovered row with few columns left. The last ones in the list are near the latest choices. */
function levelFor({ uncovered, columnsOf: { start, nodes } }: SearchState, isBarred: Uint8Array): Level {
  const lists = Array.from(
    uncovered.items.subarray(Math.max(uncovered.size - rowsCompared, 0), uncovered.size),
    (row) => nodes.subarray(start[row], start[row + 1]).filter((column) => !isBarred[column]),
  );
  return { columns: lists.reduce((shortest, list) => (list.length < shortest.length ? list : shortest)), tried: 0 };
}
