// Removes *sides*: small parts that are joined to the rest by one row or column, a cut vertex of the bipartite graph of
// rows and columns (Hopcroft and Tarjan, 1973). A side is solved twice, with and without help from the rest, and is
// replaced by the difference in cost.
import type { Budget } from "../../util/budget.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import type { Decomposer } from "../decomposition/decomposer.js";
import { SubInstance } from "../model/sub-instance.js";
import type { Rewriting } from "./rewriting.js";

const { mostWorkPerSide, mostLinesPerSide } = TUNING.rewriting;

/** In `cut` and `lines`, a row is its own number and a column is `~column`. */
interface Side {
  readonly cut: number;
  readonly lines: readonly number[];
}

/** Returns how many rows it removed. Costs must be whole, so that their differences are exact. */
export function* cutOffSides(rewriting: Rewriting, decomposer: Decomposer, budget: Budget): Work<number> {
  const part = new SubInstance(rewriting.instance.columnCount);
  const cheapest = function* (columns: number[], rows: number[]): Work<number[] | undefined> {
    part.clear();
    for (const column of columns) part.addColumn(column);
    for (const row of rows) part.addRow(rewriting.columnsAt(row));
    const cover = yield* decomposer.reduceAndSolve(part.build(rewriting.instance.costs), budget.part(mostWorkPerSide));
    return cover && part.chosenIn(cover);
  };
  const costOf = (columns: number[]): number => columns.reduce((sum, column) => sum + rewriting.costAt(column), 0);

  let gone = 0;
  for (const { cut, lines } of smallSides(rewriting)) {
    if (budget.left() <= 0) break;
    if ((cut < 0 ? rewriting.columns.size[~cut] : rewriting.rows.size[cut]) === 0) continue;
    const rows = lines.filter((line) => line >= 0);
    const columns = lines.filter((line) => line < 0).map((line) => ~line);
    // The side is helped if the cut column is chosen, or if the cut row is covered from outside it.
    const helped = yield* cheapest(
      columns,
      cut < 0 ? rows.filter((row) => !rewriting.columnsAt(row).includes(~cut)) : rows,
    );
    const alone = helped && (yield* cheapest(columns, cut < 0 ? rows : [...rows, cut]));
    if (!helped || !alone) continue;
    const difference = costOf(alone) - costOf(helped);
    rewriting.spent.push(costOf(cut < 0 ? alone : helped));
    for (const row of rows) rewriting.dropRow(row);
    gone += rows.length;
    if (cut < 0) {
      rewriting.log.add([[~cut]], helped, alone);
      rewriting.setCost(~cut, rewriting.costAt(~cut) - difference);
      continue;
    }
    // One column stays, and stands for covering the row from this side.
    const [stays, ...others] = columns.filter((column) => rewriting.columns.size[column] > 0);
    for (const column of others) rewriting.reduction.drop(column);
    rewriting.log.add([[stays]], [~stays, ...alone], helped);
    rewriting.setCost(stays, difference);
  }
  rewriting.reduction.propagate();
  return gone;
}

/** Finds the sides by depth-first search, which visits a side's lines consecutively. No side is within another. */
function smallSides(rewriting: Rewriting): Side[] {
  const { rows, columns, rowCount } = rewriting;
  const { columnCount } = rewriting.instance;
  const order: number[] = [];
  /** Indexed by `columnCount + line`. Places in `order` count from 1. */
  const [place, low, next] = [0, 1, 2].map(() => new Int32Array(columnCount + rowCount));
  const found: { cut: number; from: number; to: number }[] = [];
  const path: number[] = [];
  const enter = (line: number): void => {
    place[columnCount + line] = low[columnCount + line] = order.push(line);
    if (line < 0) columns.tidy(~line, rows);
    else rows.tidy(line, columns);
    next[columnCount + line] = line < 0 ? columns.start[~line] : rows.start[line];
    path.push(line);
  };
  for (let root = 0; root < rowCount; root++) {
    if (rows.size[root] > 0 && place[columnCount + root] === 0) enter(root);
    while (path.length > 0) {
      const line = path[path.length - 1];
      const at = columnCount + line;
      if (next[at] < (line < 0 ? columns.end[~line] : rows.end[line])) {
        const other = line < 0 ? columns.members[next[at]++] : ~rows.members[next[at]++];
        if (place[columnCount + other] === 0) enter(other);
        else low[at] = Math.min(low[at], place[columnCount + other]);
        continue;
      }
      path.pop();
      if (path.length === 0) break;
      const cut = path[path.length - 1];
      const from = place[at] - 1;
      low[columnCount + cut] = Math.min(low[columnCount + cut], low[at]);
      if (low[at] < place[columnCount + cut] || order.length - from > mostLinesPerSide || order.length - from === 1)
        continue;
      while (found.length > 0 && found[found.length - 1].from >= from) found.pop();
      found.push({ cut, from, to: order.length });
    }
  }
  return found.map(({ cut, from, to }) => ({ cut, lines: order.slice(from, to) }));
}
