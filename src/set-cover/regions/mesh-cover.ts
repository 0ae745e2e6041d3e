// A first cover of a regular mesh: it tries several shifts of a repeating pattern (see tiling.ts), and keeps the best.
// The *rim*, the area around the rows that a pattern leaves uncovered, is solved exactly.
import { listAt } from "../../graph/csr.js";
import { sizeOf } from "../../problem/costs.js";
import { Budget } from "../../util/budget.js";
import type { Clock } from "../../util/clock.js";
import { nodesWhere } from "../../util/nodes-where.js";
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import { Residual } from "../decimation/residual.js";
import { Decomposer } from "../decomposition/decomposer.js";
import { type Cover, entryCount, type SetCover } from "../model/instance.js";
import { SubInstance } from "../model/sub-instance.js";
import { isMeshLike } from "./regions.js";
import { regularRowsOf, tile } from "./tiling.js";

const { workPerTry, workPerTryPerEntry, workForAllTries, overheadPerEntry, mostTries, rimDepth, thinRimShare } =
  TUNING.tiling;

export interface MeshCover {
  readonly cover: Cover;
  /** Whether the pattern covered all regular rows, and nearly all rows. */
  readonly isWhole: boolean;
}

/** `undefined` if the instance is not a regular mesh. */
export function* meshCover(instance: SetCover, random: Random, millisLeft: Clock): Work<MeshCover | undefined> {
  const isRegular = regularRowsOf(instance);
  if (!isRegular || !isMeshLike(instance, random)) return undefined;
  const entries = entryCount(instance);
  const middle = isRegular.indexOf(1, instance.rowCount >> 1);
  // A pattern has exactly one column of a regular row, so starting from each of them gives all its shifts.
  const seeds = listAt(instance.columnsOf, middle >= 0 ? middle : isRegular.lastIndexOf(1));
  const decomposer = new Decomposer(random);
  let best: MeshCover | undefined;
  for (let [tries, spent] = [0, 0]; tries < mostTries && spent < workForAllTries && millisLeft() > 0; tries++) {
    const budget = new Budget(workPerTry + workPerTryPerEntry * entries, millisLeft);
    const pattern = yield* tile(instance, isRegular, seeds[tries % seeds.length], budget, random);
    if (!pattern) break;
    const residual = new Residual(instance);
    residual.adopt(pattern);
    const uncovered = nodesWhere(instance.rowCount, (row) => residual.options[row]);
    const isWhole = uncovered.length < thinRimShare * instance.rowCount && !uncovered.some((row) => isRegular[row]);
    const solved = yield* withBestRim(instance, pattern, uncovered, decomposer, budget);
    const cover = solved ?? residual.finishGreedily(random);
    if (!best || sizeOf(cover) < sizeOf(best.cover)) best = { cover, isWhole };
    if (!solved) break;
    spent += budget.spent + overheadPerEntry * entries;
  }
  return best;
}

function* withBestRim(
  { columnCount, rowsOf, columnsOf }: SetCover,
  pattern: Cover,
  uncovered: Iterable<number>,
  decomposer: Decomposer,
  budget: Budget,
): Work<Cover | undefined> {
  const rim = new SubInstance(columnCount);
  const rows = new Set(uncovered);
  for (let depth = 0; depth < rimDepth; depth++) {
    for (const row of rows) for (const column of listAt(columnsOf, row)) if (!rim.has(column)) rim.addColumn(column);
    for (const column of rim.columns) for (const row of listAt(rowsOf, column)) rows.add(row);
  }
  const cover = pattern.slice();
  for (const column of rim.columns) cover[column] = 0;
  for (const row of rows)
    if (!listAt(columnsOf, row).some((column) => cover[column])) rim.addRow(listAt(columnsOf, row));
  const found = yield* decomposer.reduceAndSolve(rim.build(undefined), budget);
  for (const column of found ? rim.chosenIn(found) : []) cover[column] = 1;
  return found && cover;
}
