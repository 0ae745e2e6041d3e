// The invariants of the local searches over covers.
import { SearchState } from "../../../dist/src/set-cover/local-search/search-state.js";
import { checkAfter, checkDrawableSet, checkWorkList, close, listOf, must, same, sumOver } from "./common.js";

/** For `SearchState`, and for its subclass with demands. */
export function checkSearchState(state) {
  const { isChosen, weight, demands, columnsOf, costs } = state;
  const scores = new Float64Array(isChosen.length);
  const isUncovered = new Uint8Array(weight.length);
  for (let row = 0; row < weight.length; row++) {
    const columns = listOf(columnsOf, row);
    const demand = demands ? demands[row] : 1;
    let [count, xor] = [0, 0];
    for (const column of columns) {
      count += isChosen[column];
      xor ^= isChosen[column] * column;
    }
    same(state.count[row], count, "count of row", row);
    must(weight[row] >= 1, "weight below 1 at row", row);
    if (demands) checkChosenOf(state, row, columns);
    else same(state.coverers[row], xor, "coverers of row", row);
    isUncovered[row] = Number(count < demand);
    // A row counts for a column if it would be uncovered without that column.
    for (const column of columns) if (count - isChosen[column] < demand) scores[column] += weight[row];
  }
  let cost = 0;
  for (let column = 0; column < isChosen.length; column++) {
    same(state.score[column], scores[column], "score of column", column);
    if (isChosen[column]) cost += costs ? costs[column] : 1;
  }
  close(state.cost, cost, "cost");
  checkDrawableSet(state.chosen, (column) => isChosen[column], "chosen");
  checkDrawableSet(state.uncovered, (row) => isUncovered[row], "uncovered");
  checkWorkList(state.journal, "journal");
}

function checkChosenOf({ chosenOf, firstOf, count, isChosen }, row, columns) {
  const kept = chosenOf.subarray(firstOf[row], firstOf[row] + count[row]);
  for (const column of columns) if (isChosen[column]) must(kept.includes(column), "chosenOf is wrong at row", row);
}

export function checkSaved({ isChosen }, cover) {
  for (let column = 0; column < isChosen.length; column++)
    same(cover[column], isChosen[column], "saved column", column);
}

/** Between steps, for any search that gathers removal candidates. */
export function checkCandidates({ candidates: { regained } }) {
  for (let column = 0; column < regained.length; column++) same(regained[column], 0, "regained of column", column);
}

/** Between steps of the annealing over independent covers. */
export function checkIndependentSearch(search) {
  const { state, blockers, instance } = search;
  checkCandidates(search);
  same(state.uncovered.size, 0, "count of uncovered rows");
  for (let column = 0; column < instance.columnCount; column++) {
    const count = sumOver(listOf(instance.conflicts, column), (other) => state.isChosen[other]);
    same(blockers[column], count, "blockers of column", column);
    must(count === 0 || !state.isChosen[column], "conflict at chosen column", column);
  }
}

/** Between steps of the annealing over connected covers. One root in each part proves the cover connected. */
export function checkConnectedSearch(search) {
  const { state, heights, supports, instance } = search;
  const { isChosen } = state;
  checkCandidates(search);
  same(state.uncovered.size, 0, "count of uncovered rows");
  const roots = new Int32Array(instance.parts.count);
  for (let node = 0; node < isChosen.length; node++) {
    if (!isChosen[node]) continue;
    const lower = sumOver(listOf(instance.links, node), (other) => isChosen[other] && heights[other] < heights[node]);
    same(supports[node], lower, "supports of node", node);
    if (lower === 0) roots[instance.parts.groupOf[node]]++;
  }
  for (const [part, count] of roots.entries()) same(count, 1, "count of roots in part", part);
}

/** For the search near the last monitors. `observedBy[node]` is what a monitor there observes. */
export function checkPlacement(placement, observedBy) {
  const { problem, occupied } = placement;
  const monitors = [...occupied.keys()].filter((node) => occupied[node]);
  const observers = new Int32Array(occupied.length);
  for (const monitor of monitors) for (const node of observedBy[monitor]) observers[node]++;
  for (const [node, count] of observers.entries()) same(placement.observers[node], count, "observers of node", node);
  checkDrawableSet(placement.lacking, (node) => observers[node] < problem.demands[node], "lacking");
  const moves = sumOver(occupied.keys(), (node) => occupied[node] !== problem.from[node]);
  const cost = sumOver(monitors, (node) => problem.rules.costs?.values[node] ?? 1);
  same(placement.missed, placement.lacking.size, "missed");
  same(placement.size, monitors.length, "size");
  same(placement.moves, moves, "moves");
  close(placement.cost, cost, "cost");
}

export function checkCoverageState({ problem, count, isChosen, missed, spent }) {
  same(
    missed,
    sumOver(count.keys(), (row) => (count[row] === 0 ? problem.worths.values[row] : 0)),
    "missed",
  );
  same(
    spent,
    sumOver(isChosen.keys(), (column) => isChosen[column] * problem.prices.values[column]),
    "spent",
  );
}

/** Checks every `SearchState` after every move, until the test ends. A subclass that overrides moves is passed in. */
export function checkEveryMove(Class = SearchState) {
  return {
    moves: checkAfter(Class, ["add", "remove"], checkSearchState),
    others: checkAfter(SearchState, ["reset", "raiseWeight"], checkSearchState),
    saves: checkAfter(SearchState, ["saveTo"], (state, _, cover) => checkSaved(state, cover)),
  };
}
