// The invariants of the reductions: those of set cover, the rewriting ones, and leaf removal.
import { Reduction } from "../../../dist/src/set-cover/reduce/reductions.js";
import { Rewriting } from "../../../dist/src/set-cover/rewrite/rewriting.js";
import { undo } from "../../../dist/src/set-cover/rewrite/undo-log.js";
import { checkAfter, checkWorkList, close, listOf, must, same, sumOver } from "./common.js";

const RULES = [
  "chooseIfForced",
  "chooseIfDominant",
  "dropRowsContaining",
  "dropColumnIfContained",
  "dropColumnIfUndercut",
];

const storedOf = ({ members, start, end }, line) => members.subarray(start[line], end[line]);
const liveOf = (lines, crossing, line) => storedOf(lines, line).filter((member) => crossing.size[member] > 0);
const bitOf = (member) => 1 << (Math.imul(member, 0x9e3779b1) >>> 27);

function checkLines(lines, crossing, kind) {
  for (let line = 0; line < lines.size.length; line++) {
    if (lines.size[line] === 0) continue;
    let [size, previous] = [0, -1];
    for (const member of storedOf(lines, line)) {
      must(member > previous, `members out of order in ${kind}`, line);
      previous = member;
      if (crossing.size[member] === 0) continue;
      size++;
      must(lines.signature[line] & bitOf(member), `signature lacks a member of ${kind}`, line);
      must(storedOf(crossing, member).includes(line), `entry is stored only in ${kind}`, line);
    }
    same(lines.size[line], size, `size of ${kind}`, line);
  }
  checkWorkList(lines.short, `short ${kind}s`);
  checkWorkList(lines.long, `long ${kind}s`);
}

/** The lists agree with their sizes and with each other, and each live row can still be covered. */
export function checkReduction({ rows, columns, chosen, demands }) {
  checkLines(rows, columns, "row");
  checkLines(columns, rows, "column");
  for (const [column, size] of columns.size.entries())
    must(!(size > 0 && chosen[column]), "live chosen column", column);
  for (const [row, size] of rows.size.entries()) {
    if (demands && size > 0) must(demands[row] >= 1 && demands[row] <= size, "impossible demand at row", row);
  }
}

/** Each list stays in the room that it was given, and no two columns share any. */
export function checkRewriting({ reduction, rows, columns, limit, rowCount, rowEntries, columnEntries }) {
  checkReduction(reduction);
  must(rowEntries <= rows.members.length && columnEntries <= columns.members.length, "entries beyond the arrays");
  for (const [row, size] of rows.size.entries()) {
    if (size > 0) must(row < rowCount && rows.end[row] <= rowEntries, "no room for row", row);
  }
  let used = 0;
  for (const column of [...limit.keys()].sort((a, b) => columns.start[a] - columns.start[b])) {
    if (columns.size[column] === 0) continue;
    const fits = used <= columns.start[column] && columns.end[column] <= limit[column];
    must(fits && limit[column] <= columnEntries, "no room for column", column);
    used = limit[column];
  }
}

/** A line whose size differs from that at its last examination must be queued, or a rule that fits it is missed. */
export function checkQueued(lines, examinedSizes) {
  for (const [line, size] of lines.size.entries()) {
    const isQueued = lines.short.isWaiting[line] || lines.long.isWaiting[line];
    must(size === 0 || size === examinedSizes[line] || isQueued, "changed, but not queued: line", line);
  }
}

/** What is left of a reduction's instance, in the form of set-cover.js. */
function problemLeft({ rows, columns, demands, costs }) {
  const live = [...rows.size.keys()].filter((row) => rows.size[row] > 0);
  return {
    columnCount: columns.size.length,
    rows: live.map((row) => [...liveOf(rows, columns, row)]),
    demands: demands && live.map((row) => demands[row]),
    costs: costs && [...costs],
  };
}

const costOf = (costs, cover) => sumOver(cover.keys(), (column) => (cover[column] ? (costs?.[column] ?? 1) : 0));
const lackOf = ({ rows, demands }, cover, row) => (demands?.[row] ?? 1) - sumOver(rows[row], (one) => cover[one]);

/** Branches on the first uncovered row. No cost may be below 0. */
function cheapestOf(problem) {
  const [cover, isTried] = [0, 1].map(() => new Uint8Array(problem.columnCount));
  let best = { cost: Number.POSITIVE_INFINITY };
  const branch = (cost) => {
    if (cost >= best.cost) return;
    const row = problem.rows.find((_, index) => lackOf(problem, cover, index) > 0);
    if (!row) best = { cost, cover: cover.slice() };
    const untried = row?.filter((column) => !isTried[column]) ?? [];
    for (const column of untried) {
      cover[column] = isTried[column] = 1;
      branch(cost + (problem.costs?.[column] ?? 1));
      cover[column] = 0;
    }
    for (const column of untried) isTried[column] = 0;
  };
  branch(0);
  return best;
}

/**
 * Gives a check that a reduction has kept the minimum of `problem`: a cheapest cover of what is left, with the chosen
 * columns and with any rewriting undone, is a cheapest cover of the whole. It solves by brute force.
 */
export function minimumCheckOf(problem) {
  const least = cheapestOf(problem).cost;
  const solved = new Map();
  return (reduction, rewriting) => {
    const left = problemLeft(reduction);
    const key = JSON.stringify(left);
    if (!solved.has(key)) solved.set(key, cheapestOf(left).cover);
    must(solved.get(key), "no cover is left");
    const cover = solved.get(key).map((flag, column) => flag | reduction.chosen[column]);
    close(costOf(reduction.costs, cover) + sumOver(rewriting?.spent ?? [], (term) => term), least, "minimum");
    if (rewriting) undo(rewriting.log.steps(), cover);
    for (const row of problem.rows.keys()) must(lackOf(problem, cover, row) <= 0, "minimum misses row", row);
    close(costOf(problem.costs, cover), least, "minimum after undoing");
  };
}

/**
 * Checks every `Reduction` and `Rewriting` after every step, until the test ends. `afterRule(reduction, rewriting)` is
 * called too, whenever a whole rule has been applied. `rewriting` is absent until it has changed something.
 */
export function checkEveryReduction(afterRule = () => {}) {
  const [rewritings, examined] = [new WeakMap(), new WeakMap()];
  const ruleDone = (reduction) => afterRule(reduction, rewritings.get(reduction));
  const examinedSizes = (lines) => examined.get(lines) ?? examined.set(lines, []).get(lines);
  const lookedAt = (kind) => (reduction, _, line) => {
    examinedSizes(reduction[kind])[line] = reduction[kind].size[line];
    for (const lines of [reduction.rows, reduction.columns]) checkQueued(lines, examinedSizes(lines));
  };
  checkAfter(Reduction, ["lookAtRow"], lookedAt("rows"));
  checkAfter(Reduction, ["lookAtColumn"], lookedAt("columns"));
  const steps = checkAfter(Reduction, ["choose", "drop"], checkReduction);
  const rules = checkAfter(Reduction, [...RULES, "propagate"], (reduction) => {
    checkReduction(reduction);
    ruleDone(reduction);
  });
  const rewrites = checkAfter(Rewriting, ["addRow", "dropRow"], (rewriting) => {
    rewritings.set(rewriting.reduction, rewriting);
    checkRewriting(rewriting);
  });
  // It ends the removal of a side, and a fold of columns that differ in cost.
  const costs = checkAfter(Rewriting, ["setCost"], (rewriting) => {
    checkRewriting(rewriting);
    afterRule(rewriting.reduction, rewriting);
  });
  return { steps, rules, rewrites, costs };
}

/** For `Residual`, the leaf removal of greedy choice and decimation. `demands` are the instance's. */
export function checkResidual(residual, demands) {
  const { cover, gain, options, lack, rowsOf, columnsOf } = residual;
  let [uncovered, entries] = [0, 0];
  for (let row = 0; row < options.length; row++) {
    const missing = Math.max((demands?.[row] ?? 1) - sumOver(listOf(columnsOf, row), (column) => cover[column]), 0);
    const live = missing && sumOver(listOf(columnsOf, row), (column) => gain[column] > 0);
    if (lack) same(lack[row], missing, "lack of row", row);
    same(options[row], live, "options of row", row);
    must(live >= missing, "too few options at row", row);
    uncovered += missing > 0;
    entries += live;
  }
  for (let column = 0; column < gain.length; column++) {
    if (gain[column] === 0) continue;
    const rows = cover[column] ? 0 : sumOver(listOf(rowsOf, column), (row) => options[row] > 0);
    same(gain[column], rows, "gain of column", column);
  }
  same(residual.uncoveredCount, uncovered, "uncoveredCount");
  same(residual.entriesLeft, entries, "entriesLeft");
}

/** For `PartialCover`, the paper's leaf removal. */
export function checkPartialCover(cover) {
  const { graph, occupied, observed, released, isPending } = cover;
  const pending = cover.pending.subarray(0, cover.pendingCount);
  for (let node = 0; node < graph.nodeCount; node++) {
    const predecessors = listOf(graph.predecessors, node);
    const isObserved = occupied[node] || predecessors.some((tail) => occupied[tail]);
    const inward = sumOver(predecessors, (tail) => !released[tail]);
    const outward = sumOver(listOf(graph.successors, node), (head) => !observed[head]);
    same(observed[node], Number(isObserved), "observed of node", node);
    same(cover.unobservedSuccessors[node], outward, "unobservedSuccessors of node", node);
    if (!isObserved) same(cover.predecessorsLeft[node], inward, "predecessorsLeft of node", node);
    const ruleFits = isObserved ? !released[node] && outward === 1 : inward === 0 || (inward === 1 && outward === 0);
    must(!ruleFits || isPending[node], "a rule fits, but not pending: node", node);
    same(
      isPending[node],
      sumOver(pending, (other) => other === node),
      "isPending of node",
      node,
    );
  }
  same(cover.size, sumOver(occupied, Number), "size");
  same(cover.unobservedCount, graph.nodeCount - sumOver(observed, Number), "unobservedCount");
}
